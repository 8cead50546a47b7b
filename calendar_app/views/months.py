"""The calendar itself: a Gregorian month, a Hijri month, a Hijri year."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from calendar_app import comparison, links, own_changes
from calendar_app.choices import MOST_ADJUST, Choices
from calendar_app.events import EVENTS, occurrences
from calendar_app.fields import one_of, required, whole_number
from calendar_app.grids import grid
from calendar_app.notices import notices
from calendar_app.outlook import FIRST_DAY, Outlook, check_day, outlooks
from calendar_app.today import Today, next_event, today_at
from calendar_app.views.kept_pages import kept
from calendar_app.views.page import page, show
from calendar_app.wording import dates as words
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.dates import check_month_number, lunation_of
from hijrical.engine.methods.method import LAST_YEAR_AT_A_PLACE


@dataclass(frozen=True)
class Card:
    """Will this month's crescent be seen? The evening before the eve, the eve, and the one after."""

    month: Month
    outlooks: list[Outlook]
    consensus: str
    other_starts: list[tuple[int, str]]


@page
def home(request: HttpRequest, choices: Choices) -> HttpResponse:
    return _home(request, choices, now=today_at(choices, timezone.now()))


@kept
def _home(request: HttpRequest, choices: Choices, now: Today) -> HttpResponse:
    ramadan, coming = choices.next_ramadan(choices.method, now.daytime), next_event(choices, now)
    context = _gregorian_month(choices, *days.to_gregorian(now.civil_day)[:2]) | {
        "now": now,
        **dict.fromkeys(("focus_month", "map_month"), choices.month_in_the_news(timezone.now())),
        "coming": coming,
        "countdown": coming and words.countdown(coming.day - now.civil_day, coming.event.is_night),
        "ramadan": ramadan,
        "ramadan_eve": outlooks(choices, [ramadan.first_day - 1])[ramadan.first_day - 1],
    }
    return show(request, choices, "home.html", context)


@page
@kept
def gregorian_month(request: HttpRequest, choices: Choices, year: int, month: int) -> HttpResponse:
    return show(request, choices, "month.html", _gregorian_month(choices, year, month))


@page
@kept
def hijri_month(request: HttpRequest, choices: Choices, year: int, month: int) -> HttpResponse:
    shown = choices.calendar.month(year, month)
    check_day(shown.first_day)
    today = choices.civil_day(timezone.now())
    context = _month(choices, shown.days, [shown], hijri_first=True) | {
        "title": words.hijri_month_title(shown),
        "subtitle": words.gregorian_span(shown.days),
        "previous": shown.lunation > lunation_of(choices.method.first_year, 1)
        and links.hijri_month(shown.lunation - 1),
        "next": shown.days.stop <= days.LAST_CIVIL_DAY and links.hijri_month(shown.lunation + 1),
        "today_path": links.hijri_month(choices.calendar.month_of(today).lunation),
        "view": "hijri",
        "jump": _jump("hijri", year, month),
    }
    return show(request, choices, "month.html", context)


@page
@kept
def hijri_year(request: HttpRequest, choices: Choices, year: int) -> HttpResponse:
    months = choices.calendar.years(year)
    check_day(months[0].first_day)
    span = range(months[0].first_day, months[-1].days.stop)
    today = choices.civil_day(timezone.now())
    eves = outlooks(choices, [month.first_day - 1 for month in months])
    context = {
        "year": year,
        "subtitle": words.gregorian_span(span),
        "months": [
            (
                month,
                words.gregorian_span(month.days),
                grid(choices, month.days, [month], eves, today, hijri_first=True, with_phases=False),
                occurrences([month], EVENTS),
            )
            for month in months
        ],
        "previous": year > choices.method.first_year and links.hijri_year(year - 1),
        "next": year < LAST_YEAR_AT_A_PLACE and links.hijri_year(year + 1),
        "today_path": links.hijri_year(choices.calendar.month_of(today).year),
        "view": "year",
        "jump": _jump("hijri", year, 1),
        "notices": notices(choices, span, months[0].lunation),
        **_other_views(months, today if today in span else span[0]),
    }
    return show(request, choices, "year.html", context)


@page
def jump(request: HttpRequest, choices: Choices) -> HttpResponse:
    """Where the "go to a month" form lands, since a form cannot build a path."""
    section = required(request.GET, "to", one_of(("calendar", "hijri", "compare")), "hijri")
    first, last = (622, 9999) if section == "calendar" else (1, LAST_YEAR_AT_A_PLACE)
    year = required(request.GET, "year", whole_number(first, last), "1447")
    month = required(request.GET, "month", whole_number(1, 12), "9")
    return redirect(f"/{section}/{year}/{month:02d}/?{choices.query}")


def _gregorian_month(choices: Choices, year: int, month: int) -> dict[str, Any]:
    check_month_number(month)
    first = days.from_gregorian(year, month, 1)
    check_day(first)
    span = range(first, first + days.gregorian_month_length(year, month))
    months = choices.calendar.months_touching(span)
    if not months:
        raise choices.calendar.out_of_range(first)
    return _month(choices, span, months, hijri_first=False) | {
        "title": words.gregorian_month_title(year, month),
        "subtitle": words.hijri_span(months),
        "previous": first > FIRST_DAY and links.gregorian_month_of(first - 1),
        "next": span.stop <= days.LAST_CIVIL_DAY and links.gregorian_month_of(span.stop),
        "today_path": "/",
        "view": "gregorian",
        "jump": _jump("calendar", year, month),
    }


def _month(choices: Choices, span: range, months: list[Month], hijri_first: bool) -> dict[str, Any]:
    # A February can lie wholly inside a Hijri month; its card is then that month's.
    starting = [month for month in months if month.first_day in span] or months
    rated = outlooks(choices, (day for month in starting for day in _three_evenings(month)))
    today = choices.civil_day(timezone.now())
    return {
        "grid": grid(choices, span, months, rated, today, hijri_first),
        "events": [each for each in occurrences(months, choices.events) if each.day in span],
        "shifts": [(n, own_changes.shift_name(n)) for n in range(MOST_ADJUST, -MOST_ADJUST - 1, -1)],
        "cards": [_card(choices, month, rated) for month in starting],
        "notices": notices(choices, span, months[0].lunation),
        "map_month": starting[0],
        **_other_views(months, today if today in span else span[0] if hijri_first else starting[0].first_day),
    }


def _three_evenings(month: Month) -> range:
    return range(month.first_day - 2, month.first_day + 1)


def _card(choices: Choices, month: Month, rated: Mapping[int, Outlook]) -> Card:
    starts = comparison.first_days(choices, choices.main_methods, month.lunation)
    return Card(
        month,
        [rated[day] for day in _three_evenings(month)],
        comparison.consensus(starts),
        own_changes.other_starts(choices, month),
    )


def _other_views(months: Sequence[Month], focus: int) -> dict[str, Any]:
    """The same time in the other views, around the day that the reader most likely cares about."""
    month = next((month for month in months if focus in month.days), months[0])
    return {
        "focus_month": month,
        "gregorian_path": links.gregorian_month_of(focus),
        "hijri_path": links.hijri_month(month.lunation),
        "year_path": links.hijri_year(month.year),
    }


def _jump(section: str, year: int, month: int) -> dict[str, Any]:
    name = words.gregorian_month_name if section == "calendar" else words.hijri_month_name
    return {"to": section, "year": year, "month": month, "months": [(n, name(n)) for n in range(1, 13)]}
