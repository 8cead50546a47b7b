"""A year's events, with the spread of their dates among the main methods."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for, main_methods
from calendar_app.answers.caveats import caveats
from calendar_app.answers.certainty import is_noteworthy, odds_of, status_label
from calendar_app.answers.comparison import covering
from calendar_app.answers.evenings import FIRST_DAY, check_day
from calendar_app.answers.feasts import latest_likely_day
from calendar_app.answers.starts import lead_sentence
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
from hijrical.engine.certainty import Status, other_day, status_of
from hijrical.engine.dates import RAMADAN
from hijrical.engine.events import Occurrence, occurrences
from hijrical.engine.methods.method import LAST_YEAR_AT_A_PLACE


@dataclass(frozen=True)
class Line:
    occurrence: Occurrence
    is_next: bool
    doubts: list[str]  # the date's status and odds
    other_days: dict[int, str]  # each date that differs, and the main methods that give it

    @property
    def other_days_in_words(self) -> str:
        return listed([words.short_date(day) for day in self.other_days])


@page(MODERATE)
def this_year(request: HttpRequest, choices: Choices) -> HttpResponse:
    """Show the year of the next event, so that a feast is listed until its day is over."""
    today = choices.today
    months = calendar_for(choices).months_touching(range(today - 2, today + 60))
    coming = (each.month for each in occurrences(months, choices.events) if latest_likely_day(each) >= today)
    return _hijri_year(request, choices, next(coming, months[-1]).year)


@page(lambda year: MODERATE.if_near(hijri=year))
def hijri_year(request: HttpRequest, choices: Choices, year: int) -> HttpResponse:
    return _hijri_year(request, choices, year)


@page(lambda year: MODERATE.if_near(gregorian=year))
def gregorian_year(request: HttpRequest, choices: Choices, year: int) -> HttpResponse:
    """Show a Gregorian year's events. Some years hold a feast twice."""
    span = range(days.from_gregorian(year, 1, 1), days.from_gregorian(year + 1, 1, 1))
    check_day(span[-1])
    months = calendar_for(choices).months_touching(span)
    if not months:
        raise calendar_for(choices).out_of_range(span[0])
    context = {
        "title": gettext("Events in %(year)s") % {"year": year},
        "subtitle": words.hijri_span(months),
        "previous": span.start > FIRST_DAY and url("gregorian-events", year - 1),
        "next": span.stop <= days.LAST_CIVIL_DAY and url("gregorian-events", year + 1),
    }
    return _show(request, choices, months, span, context)


def _hijri_year(request: HttpRequest, choices: Choices, year: int) -> HttpResponse:
    months = calendar_for(choices).years(year)
    span = range(months[0].first_day, min(months[-1].days.stop, days.LAST_CIVIL_DAY + 1))
    check_day(span.start)
    context = {
        "title": gettext("Events in %(year)s AH") % {"year": year},
        "subtitle": words.gregorian_span(span),
        "previous": year > choices.method.first_year and url("hijri-events", year - 1),
        "next": year < LAST_YEAR_AT_A_PLACE and url("hijri-events", year + 1),
        "is_hijri": True,
    }
    return _show(request, choices, months, span, context)


def _show(
    request: HttpRequest, choices: Choices, months: Sequence[Month], span: range, context: dict[str, Any]
) -> HttpResponse:
    today = choices.today
    found = [each for each in occurrences(months, choices.events) if each.day in span]
    coming = (
        next((each for each in found if latest_likely_day(each) >= today), None) if today in span else None
    )
    middle = months[len(months) // 2]
    planned = next((month for month in months if month.month == RAMADAN), middle)
    context |= {
        "lines": [
            Line(each, each is coming, _doubts(each, today), _other_days(choices, each)) for each in found
        ],
        "preview_month": planned,
        "summary": lead_sentence(choices, planned),
        "hijri_year": middle.year,
        "gregorian_year": min(days.to_gregorian(middle.first_day).year, 9999),
        "notices": caveats(choices, span, months[0].lunation),
    }
    return show(request, choices, "events.html", context)


def _doubts(occurrence: Occurrence, today: int) -> list[str]:
    """Return a date's status and odds, to stand under the date without naming it again."""
    day, month, candidates = occurrence.day, occurrence.month, occurrence.candidates
    status = [status_label(month, today)] if is_noteworthy(month) else []
    if (other := other_day(day, candidates)) is None:
        return status
    odds = gettext("Most likely (%(odds)s); otherwise %(other)s.") % {
        "odds": odds_of(day, candidates),
        "other": words.short_date(other),
    }
    # The odds already say that the date is expected.
    return [odds] if status_of(month, today) is Status.EXPECTED else [*status, odds]


def _other_days(choices: Choices, occurrence: Occurrence) -> dict[int, str]:
    year, month = occurrence.month.year, occurrence.month.month
    by_day: dict[int, list[str]] = {}
    for method in covering(main_methods(choices), year):
        day = Occurrence(occurrence.event, calendar_for(choices, method).month(year, month)).day
        by_day.setdefault(day, []).append(method_name(method))
    return {day: listed(names) for day, names in sorted(by_day.items()) if day != occurrence.day}
