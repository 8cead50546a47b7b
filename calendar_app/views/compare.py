"""Methods side by side, for a month or a year."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext, gettext_lazy

from calendar_app.answers import comparison
from calendar_app.answers.calendars import calendar_for, main_methods
from calendar_app.answers.caveats import caveats
from calendar_app.answers.comparison import Group, covering
from calendar_app.answers.evenings import check_day, outlooks
from calendar_app.answers.today import month_in_the_news
from calendar_app.language import dates as words
from calendar_app.language.names import method_name
from calendar_app.pages import paths
from calendar_app.pages.frame import show
from calendar_app.pages.menus import Groups, method_groups
from calendar_app.pages.paths import url
from calendar_app.places.country_search import find_countries
from calendar_app.reader.choices import Choices
from calendar_app.reader.parameters import BadField, Query, blaming, optional, repeated
from calendar_app.routes import page
from calendar_app.traffic.costs import HEAVY, MODERATE
from hijrical.engine import days
from hijrical.engine.calendar import Calendar, Month
from hijrical.engine.countries import Evidence, practice_in
from hijrical.engine.dates import lunation_of
from hijrical.engine.methods import DEFAULT_METHOD
from hijrical.engine.methods.committees.country_calendars import NO_COUNTRY, CountryCalendar
from hijrical.engine.methods.method import LAST_YEAR_AT_A_PLACE, Method
from hijrical.engine.text import N_, Phrase

_MOST_METHODS = 128


class CompareQuery(Query):
    # Each may hold several ids, joined by commas, so it is the ids that are counted.
    methods = repeated(str, 1000, longest=len, label=gettext_lazy("Methods"))
    find = optional(str, "", label=gettext_lazy("Country"))  # whose calendar is added to them


@page(lambda asked: HEAVY if asked.methods or asked.find else MODERATE)
def next_month(request: HttpRequest, choices: Choices, asked: CompareQuery) -> HttpResponse:
    current = month_in_the_news(choices, timezone.now())
    return _month(request, choices, asked, current.year, current.month)


@page(lambda asked, year, month: HEAVY if asked.methods or asked.find else MODERATE.if_near(hijri=year))
def month(request: HttpRequest, choices: Choices, asked: CompareQuery, year: int, month: int) -> HttpResponse:
    return _month(request, choices, asked, year, month)


@page(HEAVY)
def year(request: HttpRequest, choices: Choices, asked: CompareQuery, year: int) -> HttpResponse:
    check_day(Calendar(DEFAULT_METHOD).month(year, 1).first_day)
    methods, context = _picked(choices, asked, year)
    lunations = range(lunation_of(year, 1), lunation_of(year + 1, 1))
    months = comparison.grouped_by_start(choices, methods, lunations)
    span = range(months[0][0].first_day, months[-1][-1].first_day + 29)
    context |= {
        "year": year,
        "subtitle": words.gregorian_span(span),
        "months": [(groups[0].answers[0].month, groups) for groups in months],
        "starts": [
            (method, _starts(calendar_for(choices, method).months(lunations), months)) for method in methods
        ],
        "previous": year > 1 and url("compare-year", year - 1),
        "next": year < LAST_YEAR_AT_A_PLACE and url("compare-year", year + 1),
        "month_path": paths.hijri_month(lunations[0], "compare-month"),
        "year_path": url("compare-year", year),
        "notices": caveats(choices, span, lunations[0], methods),
    }
    return show(request, choices, "compare/year.html", context)


def _month(
    request: HttpRequest, choices: Choices, asked: CompareQuery, year: int, month: int
) -> HttpResponse:
    civil = Calendar(DEFAULT_METHOD).month(year, month)
    check_day(civil.first_day)
    methods, context = _picked(choices, asked, year)
    (groups,) = comparison.grouped_by_start(choices, methods, range(civil.lunation, civil.lunation + 1))
    eves = outlooks(choices, (group.first_day - 1 for group in groups))
    span = range(groups[0].first_day, max(a.month.days.stop for group in groups for a in group.answers))
    every_method = bool(context["picked_by_id"])
    occasion = groups[0].occasion
    context |= {
        "month": civil,
        "focus_month": calendar_for(choices).month(year, month)
        if covering([choices.method], year)
        else civil,
        "subtitle": words.gregorian_span(span),
        "summary": comparison.eid_consensus(
            occasion.name, [each.occasion.day for each in groups], every_method
        )
        if occasion.is_eid
        else comparison.consensus([group.first_day for group in groups], every_method),
        "groups": [(group, eves[group.first_day - 1]) for group in groups],
        "strip": _strip(groups, span),
        "previous": civil.lunation > 1 and paths.hijri_month(civil.lunation - 1, "compare-month"),
        "next": civil.days.stop <= days.LAST_CIVIL_DAY
        and paths.hijri_month(civil.lunation + 1, "compare-month"),
        "month_path": paths.hijri_month(civil.lunation, "compare-month"),
        "year_path": url("compare-year", year),
        "notices": caveats(choices, span, civil.lunation, methods),
    }
    context["preview_month"] = context["focus_month"] if covering([choices.method], year) else None
    return show(request, choices, "compare/month.html", context)


def _picked(choices: Choices, asked: CompareQuery, year: int) -> tuple[list[Method], dict[str, Any]]:
    """Return the methods to compare, and what the page needs to show and keep that choice."""
    ids = list(dict.fromkeys(",".join(asked.methods).replace(",", " ").split()))
    if len(ids) > _MOST_METHODS:
        message = N_("Too many methods: %(count)s. The most is %(most)s.")
        raise BadField("methods", Phrase(message, count=len(ids), most=_MOST_METHODS))
    picked = []
    with blaming("methods"):
        for each in ids:
            if each == "all":
                picked += [choices.method, *choices.directory.offered]
            else:
                picked.append(choices.record.method_named(each, choices.location.territory))
    picked = picked or main_methods(choices)
    found = {code: choices.directory.local(code) for code in find_countries(asked.find)}
    if new_ids := [method.id for method in found.values() if method not in picked]:
        ids = [*dict.fromkeys([*new_ids, *(ids or [method.id for method in picked])])]
    picked = list(dict.fromkeys([*found.values(), *picked]))
    if not (methods := comparison.covering(picked, year)):
        raise BadField("methods", Phrase(N_("None of these methods covers the year %(year)s."), year=year))
    return methods, {
        "method_groups": _to_choose_from(choices, picked),
        "shows_many_calendars": True,
        "picked": picked,
        "picked_by_id": ids,
        "shows_all": "all" in ids,
        "typed": asked.find,
        "is_found": bool(found),
        "added": [method for method in dict.fromkeys(found.values()) if method in methods],
        "unknown_countries": [method.country for method in methods if _is_unknown_practice(method)],
        "kept_pairs": [("methods", ",".join(ids))] if ids else [],
        "left_out": [method for method in picked if method not in methods],
        "step_query": choices.query_with(methods=",".join(ids)) if ids else choices.query,
    }


def _to_choose_from(choices: Choices, picked: list[Method]) -> Groups:
    """Return the usual groups of methods, after one for the countries that the reader has added."""
    groups = method_groups(choices)
    listed = {method for _, options in groups for method, _ in options}
    added = [(method, method_name(method)) for method in picked if method.country and method not in listed]
    return [(gettext("Countries"), added), *groups] if added else groups


def _is_unknown_practice(method: Method) -> bool:
    is_a_countrys = isinstance(method, CountryCalendar) and method.country != NO_COUNTRY
    return is_a_countrys and practice_in(method.country).evidence is Evidence.NONE


def _strip(groups: list[Group], span: range) -> dict[str, Any]:
    """Return a table of each method's day numbers under the same civil days."""
    heads = []
    for day in span:
        date = days.to_gregorian(day)
        name = (
            words.gregorian_month_name(date.month, "abbreviated") if date.day == 1 or day == span[0] else ""
        )
        heads.append((name, words.weekday_heading(days.weekday(day), "narrow"), date.day))
    rows = [
        {
            "method": answer.method,
            "before": answer.month.first_day - span.start,
            "numbers": [str(number) for number in range(1, answer.month.length + 1)],
            "after": span.stop - answer.month.days.stop,
        }
        for group in groups
        for answer in group.answers
    ]
    return {"heads": heads, "rows": rows}


def _starts(own: list[Month], months: list[list[Group]]) -> list[tuple[str, str, str]]:
    return [
        (
            words.day_and_month(days.to_gregorian(month.first_day)),
            str(month.length),
            "earliest" if month.first_day == groups[0].first_day else "",
        )
        for month, groups in zip(own, months, strict=True)
    ]
