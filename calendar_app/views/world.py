"""Who starts when: every country, grouped by its likeliest first day."""

from dataclasses import dataclass
from itertools import groupby

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from calendar_app.answers.certainty import odds_of, odds_sentence, status_label
from calendar_app.answers.evenings import check_day
from calendar_app.answers.feasts import FEASTS
from calendar_app.answers.starts import unknown_practice
from calendar_app.answers.today import month_in_the_news
from calendar_app.answers.world import CountryStart, starts_by_country, world_caveats
from calendar_app.language import dates as words
from calendar_app.language.phrases import country_name
from calendar_app.pages import paths
from calendar_app.pages.frame import show
from calendar_app.pictures.earth import marker, pixel_of
from calendar_app.places.name_keys import fold
from calendar_app.reader.choices import Choices, encoded, location_pairs
from calendar_app.routes import page
from calendar_app.traffic.costs import MODERATE
from hijrical.engine import days
from hijrical.engine.certainty import Status, status_of
from hijrical.engine.countries import Evidence
from hijrical.engine.directory import LOCAL
from hijrical.engine.methods.method import Source

_WORTH_SAYING_BELOW = 0.85
_YEAR_DAYS = 354


@dataclass(frozen=True)
class Country:
    name: str
    link: str
    is_own: bool
    is_announced: bool
    fixed: str  # its status, if its calendar is known ahead
    is_unchecked: bool
    odds: str


@page(MODERATE)
def next_month(request: HttpRequest, choices: Choices) -> HttpResponse:
    current = month_in_the_news(choices, timezone.now())
    return _world(request, choices, current.year, current.month, is_front_page=True)


@page(lambda year, month: MODERATE.if_near(hijri=year, years=1))
def world(request: HttpRequest, choices: Choices, year: int, month: int) -> HttpResponse:
    return _world(request, choices, year, month)


def _world(
    request: HttpRequest, choices: Choices, year: int, month: int, is_front_page: bool = False
) -> HttpResponse:
    starts = starts_by_country(choices, year, month)
    own = starts[0] if starts[0].country == choices.location.country else None
    shown = starts[0].month
    check_day(shown.first_day)
    starts.sort(key=lambda each: (each.month.first_day, each is not own, fold(country_name(each.country))))
    by_day = [(day, list(same)) for day, same in groupby(starts, lambda each: each.month.first_day)]
    # A country's page tells of the coming feasts, so other months lead to that month in its calendar.
    holds_a_coming_feast = any(
        feast.month == month and 0 <= feast.daytime_in(shown) - choices.today < _YEAR_DAYS
        for feast in FEASTS.values()
    )
    to_countries = is_front_page or holds_a_coming_feast
    context = {
        "month": shown,
        "own": own,
        "own_odds": own and odds_sentence(own.month.first_day, own.month.candidates),
        "own_practice": own and unknown_practice(choices.location.territory),
        "groups": [
            {
                "first_day": day,
                "key": marker(index, 12, 12, 8),
                "markers": "".join(marker(index, *_spot(each)) for each in same),
                "countries": [_country(choices, each, each is own, to_countries) for each in same],
            }
            for index, (day, same) in enumerate(by_day)
        ],
        "subtitle": words.gregorian_span(shown.days),
        "previous": shown.lunation > 1 and paths.hijri_month(shown.lunation - 1, "world-month"),
        "next": shown.days.stop <= days.LAST_CIVIL_DAY
        and paths.hijri_month(shown.lunation + 1, "world-month"),
        "focus_month": shown,
        "preview_month": shown if year >= choices.method.first_year else None,
        "notices": world_caveats(starts),
        "shows_many_calendars": True,
        "own_changes": (),  # this page shows each country's dates as they are
        "ignores_own_changes": choices.adjust or choices.own_starts.first_days,
    }
    return show(request, choices, "world.html", context)


def _spot(start: CountryStart) -> tuple[int, int]:
    return pixel_of(start.city.lat, start.city.lon)


def _link(choices: Choices, start: CountryStart, to_country: bool) -> str:
    personal = [("lang", choices.language), *(pair for pair in choices.pairs if pair[0] == "digits")]
    # The reader's region may have a calendar of its own, which the country's page does not lead with.
    if to_country and start.city.territory == start.country:
        return f"{paths.url('country', start.country.lower())}?{encoded(personal)}"
    pairs = [*location_pairs(start.city), ("method", choices.directory.id_here(LOCAL)), *personal]
    return f"{paths.hijri_month(start.month.lunation)}?{encoded(pairs)}"


def _country(choices: Choices, start: CountryStart, is_own: bool, to_country: bool) -> Country:
    month = start.month
    is_close = dict(month.candidates).get(month.first_day, 1) < _WORTH_SAYING_BELOW
    return Country(
        name=country_name(start.country),
        link=_link(choices, start, to_country),
        is_own=is_own,
        is_announced=month.source is Source.ANNOUNCED,
        fixed=status_label(month, None) if status_of(month, None) is Status.FIXED else "",
        is_unchecked=start.evidence in (Evidence.CUSTOM, Evidence.NONE),
        odds=odds_of(month.first_day, month.candidates) if is_close else "",
    )
