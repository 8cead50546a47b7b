"""A year's events, with the spread of their dates among the main methods."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for, main_methods
from calendar_app.answers.caveats import caveats
from calendar_app.answers.certainty import forecast_note, odds_of
from calendar_app.answers.comparison import covering
from calendar_app.answers.evenings import FIRST_DAY, check_day
from calendar_app.answers.feasts import FEASTS, feasts_from, latest_likely_day
from calendar_app.answers.starts import lead_sentence
from calendar_app.answers.years import Year
from calendar_app.language import dates as words
from calendar_app.language.names import method_name
from calendar_app.language.phrases import listed
from calendar_app.pages.frame import show
from calendar_app.pages.paths import url
from calendar_app.reader.choices import Choices
from calendar_app.routes import page
from calendar_app.traffic.costs import MODERATE
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import other_day
from hijrical.engine.dates import RAMADAN
from hijrical.engine.events import Occurrence, occurrences
from hijrical.engine.methods.method import LAST_YEAR_AT_A_PLACE


@dataclass(frozen=True)
class Line:
    occurrence: Occurrence
    is_feast: bool
    odds: str
    other_days: dict[int, str]  # each date that differs, and the main methods that give it


@page(MODERATE)
def coming(request: HttpRequest, choices: Choices) -> HttpResponse:
    """Show a year of events from the next one on. The earlier ones of its Hijri year are folded away."""
    calendar, today = calendar_for(choices), choices.today
    date = calendar.to_hijri(today)
    a_year_on = calendar.month(date.year + 1, date.month).first_day + date.day - 1
    span = range(calendar.month(calendar.to_hijri(today - 2).year, 1).first_day, a_year_on)
    months = calendar.months_touching(span)
    feast = next(feasts_from(choices, today)).month
    context = {
        "title": gettext("Ramadan, the Eids and other events"),
        "view": "coming",
        "preview_month": feast,
        "hijri_year": date.year,
        "gregorian_year": days.to_gregorian(today).year,
    }
    return _show(request, choices, months, span, context)


@page(lambda year: MODERATE.if_near(hijri=year))
def hijri_year(request: HttpRequest, choices: Choices, year: int) -> HttpResponse:
    months = calendar_for(choices).years(year)
    span = range(months[0].first_day, min(months[-1].days.stop, days.LAST_CIVIL_DAY + 1))
    check_day(span.start)
    context = {
        "title": gettext("Events in %(year)s AH") % {"year": year},
        "subtitle": words.gregorian_span(span),
        "previous": year > choices.method.first_year and url("hijri-events", year - 1),
        "next": year < LAST_YEAR_AT_A_PLACE and url("hijri-events", year + 1),
        "view": "hijri",
    }
    return _show(request, choices, months, span, context)


@page(lambda year: MODERATE.if_near(gregorian=year))
def gregorian_year(request: HttpRequest, choices: Choices, year: int) -> HttpResponse:
    """Show a Gregorian year's events. Some years hold a feast twice."""
    shown = Year.gregorian(choices, year)
    months, span = shown.months, shown.span
    context = {
        "title": gettext("Events in %(year)s") % {"year": year},
        "subtitle": words.hijri_span(months),
        "previous": span.start > FIRST_DAY and url("gregorian-events", year - 1),
        "next": span.stop <= days.LAST_CIVIL_DAY and url("gregorian-events", year + 1),
        "view": "gregorian",
    }
    return _show(request, choices, months, span, context)


def _show(
    request: HttpRequest, choices: Choices, months: Sequence[Month], span: range, context: dict[str, Any]
) -> HttpResponse:
    today = choices.today
    found = [each for each in occurrences(months, choices.events) if each.day in span]
    lines = [
        Line(each, each.event in FEASTS.values(), _odds(each), _other_days(choices, each)) for each in found
    ]
    ahead = [line for line in lines if latest_likely_day(line.occurrence) >= today]
    starts_at_next = today in span and bool(ahead)
    middle = months[len(months) // 2]
    usual: dict[str, Any] = {
        "preview_month": next((month for month in months if month.month == RAMADAN), middle),
        "hijri_year": middle.year,
        "gregorian_year": min(days.to_gregorian(middle.first_day).year, 9999),
    }
    context = usual | context
    context |= {
        "past": [line for line in lines if line not in ahead] if starts_at_next else [],
        "lines": ahead if starts_at_next else lines,
        "months": months,
        "own_span": range(today, span.stop) if context["view"] == "coming" else span,
        "starts_at_next": starts_at_next,
        "differing": [line for line in lines if line.other_days],
        "forecast_note": forecast_note([each.month for each in found], today),
        "summary": lead_sentence(choices, context["preview_month"]),
        "notices": caveats(choices, span, months[0].lunation),
    }
    return show(request, choices, "events.html", context)


def _odds(occurrence: Occurrence) -> str:
    """Return a date's odds and its other likely day, to stand under the date without naming it again."""
    day, candidates = occurrence.day, occurrence.candidates
    if (other := other_day(day, candidates)) is None:
        return ""
    slots = {"odds": odds_of(day, candidates), "other": words.short_date(other)}
    return gettext("Most likely (%(odds)s); otherwise %(other)s.") % slots


def _other_days(choices: Choices, occurrence: Occurrence) -> dict[int, str]:
    year, month = occurrence.month.year, occurrence.month.month
    by_day: dict[int, list[str]] = {}
    for method in covering(main_methods(choices), year):
        day = Occurrence(occurrence.event, calendar_for(choices, method).month(year, month)).day
        by_day.setdefault(day, []).append(method_name(method))
    return {day: listed(names) for day, names in sorted(by_day.items()) if day != occurrence.day}
