"""Who starts when: every country, grouped by its likeliest first day."""

from dataclasses import dataclass
from itertools import groupby

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from calendar_app.answers.evidence import unknown_practice
from calendar_app.answers.outlook import check_day
from calendar_app.answers.today import month_in_the_news
from calendar_app.answers.world import CountryStart, starts_by_country, world_caveats
from calendar_app.pictures.world import marker, pixel_of
from calendar_app.places.folding import fold
from calendar_app.reader.choices import Choices, encoded, location_pairs
from calendar_app.views import paths
from calendar_app.views.page import page, show
from calendar_app.wording import dates as words
from calendar_app.wording.odds import odds_of, odds_sentence
from calendar_app.wording.phrases import country_name
from hijrical.engine import days
from hijrical.engine.certainty import Status, status_of
from hijrical.engine.countries import Evidence
from hijrical.engine.directory import LOCAL
from hijrical.engine.methods.method import Source

_WORTH_SAYING_BELOW = 0.85


@dataclass(frozen=True)
class Country:
    name: str
    query: str
    is_own: bool
    is_announced: bool
    is_published: bool
    is_unchecked: bool
    odds: str


@page
def next_month(request: HttpRequest, choices: Choices) -> HttpResponse:
    current = month_in_the_news(choices, timezone.now())
    return _world(request, choices, current.year, current.month)


@page
def world(request: HttpRequest, choices: Choices, year: int, month: int) -> HttpResponse:
    return _world(request, choices, year, month)


def _world(request: HttpRequest, choices: Choices, year: int, month: int) -> HttpResponse:
    starts = starts_by_country(choices, year, month)
    own = starts[0] if starts[0].country == choices.location.country else None
    shown = starts[0].month
    check_day(shown.first_day)
    starts.sort(key=lambda each: (each.month.first_day, each is not own, fold(country_name(each.country))))
    by_day = [(day, list(same)) for day, same in groupby(starts, lambda each: each.month.first_day)]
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
                "countries": [_country(choices, each, each is own) for each in same],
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
        "own_changes": (),  # this page shows each country's dates as they are
        "ignores_own_changes": choices.adjust or choices.own_starts.first_days,
    }
    return show(request, choices, "world.html", context)


def _spot(start: CountryStart) -> tuple[int, int]:
    return pixel_of(start.city.lat, start.city.lon)


def _country(choices: Choices, start: CountryStart, is_own: bool) -> Country:
    month = start.month
    is_close = dict(month.candidates).get(month.first_day, 1) < _WORTH_SAYING_BELOW
    pairs = [
        *location_pairs(start.city),
        ("method", choices.directory.id_here(LOCAL)),
        ("lang", choices.language),
    ]
    return Country(
        name=country_name(start.country),
        query=encoded([*pairs, *(pair for pair in choices.pairs if pair[0] == "digits")]),
        is_own=is_own,
        is_announced=month.source is Source.ANNOUNCED,
        is_published=status_of(month, None) is Status.FIXED,
        is_unchecked=start.evidence in (Evidence.CUSTOM, Evidence.NONE),
        odds=odds_of(month.first_day, month.candidates) if is_close else "",
    )
