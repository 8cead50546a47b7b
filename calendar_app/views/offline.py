"""What a browser fetches ahead, so that the calendar opens with no network. docs/offline.md explains it."""

import json
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse
from django.utils.translation import get_language_bidi, gettext
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.certainty import is_noteworthy, odds_sentence, status_label, with_status
from calendar_app.answers.fasting import NextTime, Ramadan
from calendar_app.answers.feasts import Occasion
from calendar_app.answers.timetable import Timetable
from calendar_app.language import dates as words
from calendar_app.language.digits import DIGITS, in_digits
from calendar_app.language.names import event_label
from calendar_app.pages.frame import refused, show
from calendar_app.pages.paths import url
from calendar_app.reader.choices import Choices
from calendar_app.reader.own_calendar import url_choices
from calendar_app.reader.titles import LONGEST_TITLE
from calendar_app.routes import Route
from calendar_app.traffic.costs import MODERATE, TRIVIAL
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import deciding_evening, other_day
from hijrical.engine.events import occurrences
from hijrical.engine.sky.evenings import date_turns, evenings_at
from hijrical.engine.text import Refusal

_MONTHS_AHEAD = 12
# The month before Ramadan, and the week for which a browser keeps this page before it fetches it again.
_TIMETABLE_DAYS_AHEAD = 30 + 7


@Route(TRIVIAL)
@cache_control(no_cache=True)
def service_worker(request: HttpRequest) -> HttpResponse:
    """Return the worker, from the root so that it covers the site. Its first line changes with a release."""
    return HttpResponse(f"const STATIC = {json.dumps(settings.STATIC_URL)};\n{_worker()}", "text/javascript")


@cache
def _worker() -> str:
    return Path(str(finders.find("js/worker.js"))).read_text("utf-8")


@Route(MODERATE)
@require_safe
def offline_page(request: HttpRequest) -> HttpResponse:
    """Return the one page that stands in for all others, with the dates from which its script draws them.

    A browser fetches it without the cookie, and only for the reader's own calendar, so it is never a visit.
    """
    try:
        return _offline_page(request, url_choices(request))
    except Refusal as refusal:
        return refused(request, None, refusal)


def _offline_page(request: HttpRequest, choices: Choices) -> HttpResponse:
    year, month, _ = days.to_gregorian(choices.today)
    last_year, last_index = divmod(12 * year + month + _MONTHS_AHEAD, 12)
    span = range(days.from_gregorian(year, month, 1), days.from_gregorian(last_year, last_index + 1, 1))
    months = calendar_for(choices).months_touching(range(span.start, span.stop + 30))
    data = {
        "firstDay": choices.today - 1,
        **_turns(choices, range(choices.today - 1, span.stop)),
        "months": [_month(choices, each) for each in months],
        "events": _events(choices, months),
        "weekStart": choices.week_start,
        "digits": DIGITS[choices.digits],
        "weekdays": [words.weekday_name(day) for day in range(7)],
        "shortWeekdays": [words.weekday_heading(day, "narrow") for day in range(7)],
        "monthsInDates": [words.gregorian_month_after_a_day(number) for number in range(1, 13)],
        "monthTitles": [words.gregorian_month_name(number) for number in range(1, 13)],
        "datePattern": gettext("%(weekday)s %(date)s"),
    }
    sheet = _timetable_in_season(choices)
    context = {
        "dates": json.dumps(data, ensure_ascii=False, separators=(",", ":")),
        "months": months,
        "sheet": sheet,
        "waits": _waits(sheet) if sheet else (),
        "longest_title": LONGEST_TITLE,
        "path": url("home"),
        "asks_whose": False,
        "news": None,
    }
    return show(request, choices, "offline.html", context)


def _timetable_in_season(choices: Choices) -> Timetable | None:
    ramadan = Ramadan.current(choices)
    is_near = ramadan.possible_days.start - choices.today <= _TIMETABLE_DAYS_AHEAD
    return Timetable(choices, ramadan) if is_near else None


def _waits(timetable: Timetable) -> Iterator[tuple[int, NextTime, Choices]]:
    """Yield each line that the home page will show, in order: when it ends, its time, and its day's choices.

    Dawn has two lines, since until midnight it is "tomorrow".
    """
    choices = timetable.choices
    for fast in timetable.fasts:
        dawn, maghrib = NextTime(fast, is_dawn=True), NextTime(fast, is_dawn=False)
        eve, day = replace(choices, today=fast.day - 1), replace(choices, today=fast.day)
        yield int(min(choices.place.midnight(fast.day), dawn.at).timestamp()), dawn, eve
        yield int(dawn.at.timestamp()), dawn, day
        yield int(maghrib.at.timestamp()), maghrib, day


def _turns(choices: Choices, span: range) -> dict[str, Any]:
    """Return when each civil day begins, and its sunset, as small numbers that compress well."""
    midnights = [int(choices.place.midnight(day).timestamp()) for day in range(span.start, span.stop + 1)]
    turns = date_turns(choices.place, evenings_at(choices.place.rounded(), span))
    lengths = [end - start for start, end in pairwise(midnights)]
    return {
        "firstMidnight": midnights[0],
        "daySeconds": lengths,
        "sunsetSeconds": [
            round(turn.at.timestamp()) - start for turn, start in zip(turns, midnights, strict=False)
        ],
    }


def _month(choices: Choices, month: Month) -> dict[str, Any]:
    evening, occasion = deciding_evening(month), Occasion(month)
    labels = [status_label(month, day) if is_noteworthy(month) else "" for day in (evening, evening + 1)]
    return {
        "year": month.year,
        "month": month.month,
        "first": month.first_day,
        "length": month.length,
        "title": _shown(choices, words.hijri_month_title(month)),
        "afterDay": _shown(choices, words.hijri_date(month.date_of(month.first_day)).removeprefix("1 ")),
        "short": _shown(choices, words.hijri_month_name(month.month, short=True)),
        "isForecast": month.is_forecast,
        "other": other_day(month.first_day, month.candidates),
        "decided": evening,
        "status": [_shown(choices, label) for label in labels],  # until that evening, and after it
        "occasion": _shown(choices, occasion.title),
        "odds": _shown(choices, odds_sentence(occasion.day, occasion.candidates, words.short_date)),
    }


def _events(choices: Choices, months: list[Month]) -> list[tuple[int, str]]:
    return [
        (each.day, _shown(choices, with_status(event_label(each.event), each.month, None)))
        for each in occurrences(months, choices.events)
    ]


def _shown(choices: Choices, text: str) -> str:
    return in_digits(text, choices.digits, get_language_bidi())
