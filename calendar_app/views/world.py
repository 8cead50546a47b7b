"""Who has Eid when: every country, grouped by its likeliest day for a feast or for a month's start."""

from dataclasses import dataclass
from itertools import groupby

from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.translation import gettext, gettext_lazy

from calendar_app.answers.certainty import odds_of, odds_sentence
from calendar_app.answers.evenings import check_day
from calendar_app.answers.feasts import Occasion
from calendar_app.answers.starts import lead_sentence
from calendar_app.answers.world import (
    CountryStart,
    feasts_to_come,
    own_start,
    starts_by_country,
    starts_in,
    sureness,
    world_caveats,
)
from calendar_app.language import dates as words
from calendar_app.language.phrases import capitalised, country_name
from calendar_app.pages import paths
from calendar_app.pages.frame import show
from calendar_app.pictures.earth import marker, outlined_countries, pixel_of
from calendar_app.places.country_search import find_countries
from calendar_app.places.name_keys import fold
from calendar_app.reader.choices import GUESSED, Choices, Pairs, encoded, location_pairs
from calendar_app.reader.choices_query import read_choices
from calendar_app.reader.parameters import Query, optional
from calendar_app.routes import page
from calendar_app.traffic.costs import MODERATE
from hijrical.engine import days
from hijrical.engine.countries import Evidence
from hijrical.engine.directory import LOCAL


class WorldQuery(Query):
    find = optional(str, "", label=gettext_lazy("Country"))


@dataclass(frozen=True)
class Card:
    """The answer for the reader's own country, or for one that they searched for."""

    start: CountryStart
    answer: str
    remark: str  # follows the status
    link: str
    choices: Choices  # the country's own, so that what is shared gives its date and not the reader's


@dataclass(frozen=True)
class Country:
    name: str
    link: str
    is_own: bool
    doubt: tuple[str, ...]  # its odds and its other day, if that is worth naming


@dataclass(frozen=True)
class Day:
    """The countries that keep one day, and their part of the map."""

    occasion: Occasion
    by_sureness: list[tuple[str, list[Country]]]
    shaded: list[str]  # the codes of those that are large enough to shade
    marks: str  # an SVG path, for the others
    key: str  # the same mark, for the legend


@page(MODERATE)
def next_feast(request: HttpRequest, choices: Choices, asked: WorldQuery) -> HttpResponse:
    month = feasts_to_come(choices)[0].month
    return _world(request, choices, asked, month.year, month.month)


@page(lambda asked, year, month: MODERATE.if_near(hijri=year, years=1))
def world(request: HttpRequest, choices: Choices, asked: WorldQuery, year: int, month: int) -> HttpResponse:
    return _world(request, choices, asked, year, month)


def _world(request: HttpRequest, choices: Choices, asked: WorldQuery, year: int, month: int) -> HttpResponse:
    starts = starts_by_country(choices, year, month)
    shown = starts[0].month
    check_day(shown.first_day)
    own = [own_start(choices, year, month)] if choices.location.country else []
    if own and own[0].territory != own[0].country:  # a region does not speak for its whole country
        starts += starts_in(choices, [own[0].country], year, month)
    found = starts_in(choices, find_countries(asked.find), year, month)
    feasts = feasts_to_come(choices)
    # A country's page tells of the coming feasts, so other months lead to that month in its calendar.
    to_countries = any(feast.month.lunation == shown.lunation for feast in feasts)
    cards = [_card(choices, each, to_countries) for each in found or own]
    previewed = next((each for each in cards if not each.start.is_unknown), None)
    context = {
        "month": shown,
        "feasts": feasts,
        "occasion_year": days.to_gregorian(starts[0].occasion.day).year,
        "typed": asked.find,
        "is_found": bool(found),
        "cards": cards,
        "days": _days(choices, starts, to_countries),
        "previous": shown.lunation > 1 and paths.hijri_month(shown.lunation - 1, "world-month"),
        "next": shown.days.stop <= days.LAST_CIVIL_DAY
        and paths.hijri_month(shown.lunation + 1, "world-month"),
        "step_query": choices.query_with(find=asked.find) if found else choices.query,
        "focus_month": shown,
        "preview_month": previewed and previewed.start.month,
        "summary": previewed and lead_sentence(previewed.choices, previewed.start.month),
        "preview_choices": previewed and previewed.choices,
        "notices": world_caveats(starts),
        "shows_many_calendars": True,
        "own_changes": (),  # this page shows each country's dates as they are
        "ignores_own_changes": choices.adjust or choices.own_starts.first_days,
    }
    return show(request, choices, "world.html", context)


def _card(choices: Choices, start: CountryStart, to_country: bool) -> Card:
    occasion = start.occasion
    both_days = odds_sentence(occasion.day, occasion.candidates)
    if start.month.is_forecast and start.evidence is Evidence.CUSTOM:
        remark = gettext("Known only by repute")
    else:
        remark = "" if both_days else odds_of(occasion.day, occasion.candidates)
    return Card(
        start,
        answer=both_days or capitalised(words.long_date(occasion.day)),
        remark=remark,
        link=_link(choices, start, to_country),
        choices=read_choices(QueryDict(encoded(_pairs_of(choices, start))), choices.record),
    )


def _days(choices: Choices, starts: list[CountryStart], to_countries: bool) -> list[Day]:
    """Return the countries whose practice we know, by their day and then by how sure that is."""

    def how_sure(start: CountryStart) -> tuple[int, str]:
        return sureness(start, choices.today)

    def order(start: CountryStart) -> tuple[int, tuple[int, str], bool, str]:
        is_own = start.territory == choices.location.territory
        return start.month.first_day, how_sure(start), not is_own, fold(country_name(start.territory))

    known = sorted((each for each in starts if not each.is_unknown), key=order)
    by_day = [list(same) for _, same in groupby(known, lambda each: each.month.first_day)]
    outlined = outlined_countries()
    return [
        Day(
            same[0].occasion,
            by_sureness=[
                (label, [_country(choices, each, to_countries) for each in alike])
                for (_, label), alike in groupby(same, how_sure)
            ],
            shaded=[each.territory for each in same if each.territory in outlined],
            marks="".join(
                marker(index, *pixel_of(each.city.lat, each.city.lon), 3)
                for each in same
                if each.territory not in outlined
            ),
            key=marker(index, 12, 12, 5),
        )
        for index, same in enumerate(by_day)
    ]


def _country(choices: Choices, start: CountryStart, to_country: bool) -> Country:
    occasion = start.occasion
    doubt: tuple[str, ...] = ()
    if other_day := occasion.other_day:
        otherwise = gettext("or %(date)s") % {"date": words.short_date(other_day)}
        doubt = odds_of(occasion.day, occasion.candidates), otherwise
    return Country(
        name=country_name(start.territory),
        link=_link(choices, start, to_country),
        is_own=start.territory == choices.location.territory,
        doubt=doubt,
    )


def _link(choices: Choices, start: CountryStart, to_country: bool) -> str:
    # The reader's region may have a calendar of its own, which the country's page does not lead with.
    if to_country and start.territory == start.country:
        return f"{paths.url('country', start.country.lower())}?{encoded(_personal_pairs(choices))}"
    return f"{paths.hijri_month(start.month.lunation)}?{encoded(_pairs_of(choices, start))}"


def _pairs_of(choices: Choices, start: CountryStart) -> Pairs:
    """Return the parameters that show a country's own calendar, in the reader's language and digits."""
    method = ("method", choices.directory.id_here(LOCAL))
    return [*location_pairs(start.city), GUESSED, method, *_personal_pairs(choices)]


def _personal_pairs(choices: Choices) -> Pairs:
    return [("lang", choices.language), *(pair for pair in choices.pairs if pair[0] == "digits")]
