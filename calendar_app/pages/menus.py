"""The menus at the top of every page, and the methods as a reader chooses among them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.utils.translation import gettext

from calendar_app.language import dates as words
from calendar_app.language.digits import DIGITS
from calendar_app.language.names import KINDS, method_name
from calendar_app.language.phrases import country_name
from calendar_app.pages import paths
from calendar_app.places.name_keys import fold
from calendar_app.reader.acts import Act
from calendar_app.reader.choices import Choices, encoded
from calendar_app.reader.choices_query import WEEK_STARTS
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.countries import PRACTICES
from hijrical.engine.directory import LOCAL
from hijrical.engine.methods.arithmetic import TABULAR_FAMILY
from hijrical.engine.methods.method import Kind, Method


@dataclass(frozen=True)
class Link:
    id: str
    text: str
    url: str
    is_current: bool


@dataclass(frozen=True)
class Masthead:
    methods: list[Link]
    languages: list[Link]
    digits: list[Link]
    chosen: dict[str, str]
    week_starts: list[tuple[str, int]]


def masthead(choices: Choices, path: str, own_query: str) -> Masthead:
    # Encoded once: two dozen links differ only in their last parameter.
    without_language = encoded([*choices.pairs_without("lang"), choices.keep(Act.LANGUAGE)])
    without_digits = choices.query_to(Act.DIGITS, "digits")
    return Masthead(
        methods=[
            Link(
                method_id,
                name,
                f"{path}?{choices.query_to_choose(method_id)}{own_query}",
                method_id == choices.method_id,
            )
            for method_id, name in short_list(choices)
        ],
        languages=[
            Link(
                code,
                name,
                f"{path}?{without_language}&lang={code}{own_query}",
                code == choices.language,
            )
            for code, name in settings.LANGUAGES
        ],
        digits=[
            Link(
                code,
                digits[4:7],  # Arabic and Persian write only these three differently
                f"{path}?{without_digits}&digits={code}{own_query}",
                code == choices.digits,
            )
            for code, digits in DIGITS.items()
        ],
        chosen=dict(choices.pairs),
        week_starts=list(WEEK_STARTS.items()),
    )


def other_views(months: Sequence[Month], focus: int, is_hijri: bool) -> dict[str, Any]:
    """Return the paths for the Gregorian, Hijri and Year buttons, around the day `focus`."""
    month = next((month for month in months if focus in month.days), months[0])
    gregorian_year = days.to_gregorian(min(focus, days.LAST_CIVIL_DAY)).year
    return {
        "focus_month": month,
        "gregorian_path": paths.gregorian_month_of(focus),
        "hijri_path": paths.hijri_month(month.lunation),
        "is_hijri": is_hijri,
        "hijri_year": month.year,
        "gregorian_year": gregorian_year,
    }


def jump_form(section: str, year: int, month: int) -> dict[str, Any]:
    """Return what the "Go to" form shows, for the section "calendar" or "hijri"."""
    name = words.gregorian_month_name if section == "calendar" else words.hijri_month_name
    return {"to": section, "year": year, "month": month, "months": [(n, name(n)) for n in range(1, 13)]}


Option = tuple[Method, str]
Groups = list[tuple[str, list[Option]]]

_WELL_KNOWN = ("umm-al-qura", "saudi-sighting", "yallop", "civil")
_MOST_COMMUNITIES = 3


def short_list(choices: Choices) -> list[tuple[str, str]]:
    """Return the picker's ids and names: the country's, the site's own, and a few well-known ones."""
    directory, territory = choices.directory, choices.location.territory
    local = directory.local(territory)
    communities = [each for each in directory.offered[:_MOST_COMMUNITIES] if each.kind is Kind.COMMUNITY]
    methods = dict.fromkeys(
        [
            *directory.followed_in(territory),
            *communities,
            *map(directory.built_in, _WELL_KNOWN),
            choices.method,
        ]
    )
    if choices.method_id != local.id:
        methods.pop(local, None)
    return [
        (directory.id_here(LOCAL), gettext("Usual here: %(name)s") % {"name": method_name(local)}),
        *((m.id, method_name(m)) for m in methods),
    ]


def method_groups(choices: Choices, wanted: str = "") -> Groups:
    """Return the methods in groups. `wanted` keeps those whose name, source or countries hold its words."""
    directory, country = choices.directory, choices.location.country
    own = directory.followed_in(choices.location.territory)
    groups = {gettext("My country: %(country)s") % {"country": country_name(country)}: own}
    for kind in Kind:
        rest = [method for method in directory.offered if method.kind is kind and method not in own]
        if kind is Kind.NATIONAL:
            groups[gettext("Moon-sighting committees")] = sorted(
                (m for m in rest if m.forecast), key=_sort_key
            )
            rest = [method for method in rest if not method.forecast]
        groups[str(KINDS[kind])] = rest
    if wanted:  # there are too many to list unasked
        listed = {*directory.offered, *own}
        groups[gettext("Countries")] = [m for m in directory.announcers if m not in listed]
    found = {
        label: [_option(method, choices.method) for method in methods if _matches(method, wanted)]
        for label, methods in groups.items()
    }
    return [(label, options) for label, options in found.items() if options]


def _sort_key(method: Method) -> str:
    return fold(method_name(method))


def _matches(method: Method, wanted: str) -> bool:
    if not wanted:
        return True
    countries = (
        country_name(code) for code, each in PRACTICES.items() if method.built_in_id in each.method_ids
    )
    known = fold(" ".join([method.id, method_name(method), str(method.title), method.citation, *countries]))
    return all(fold(word) in known for word in wanted.split())


def _option(method: Method, chosen: Method) -> Option:
    if method is not TABULAR_FAMILY[0]:
        return method, method_name(method)
    return chosen if chosen in TABULAR_FAMILY else method, gettext("Other tabular patterns")
