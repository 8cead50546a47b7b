"""Word a feed's entries that belong to a civil day: its Hijri date, and its voluntary fast."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import get_language_bidi, gettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.certainty import Doubt, doubt_about, status_label, with_status
from calendar_app.language.dates import hijri_date, weekday_name
from calendar_app.language.digits import in_digits
from calendar_app.language.phrases import sentence
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.fasts import Fast, fasts_in

_DAYS_BACK, _DAYS_AHEAD = 31, 397  # the longest month, and the longest 13 months


class DayEntry(NamedTuple):
    day: int
    hijri_year: int
    summary: str
    description: str


def date_entries(choices: Choices) -> Iterator[DayEntry]:
    """Yield each day's Hijri date. A forecast is marked in the title where a page would mark it in words."""
    calendar, timeless = calendar_for(choices), _without_the_clock(choices)
    for day in _span(choices):
        month = calendar.month_of(day)
        summary, description = hijri_date(month.date_of(day)), ""
        if month.is_forecast:
            doubt = doubt_about(timeless, day)
            description = _forecast_note(month, day, doubt)
            if doubt and not doubt.is_quiet:
                summary = f"{summary} ({doubt.words})"
        yield _entry(choices, day, month, summary, description)


def fast_entries(choices: Choices) -> Iterator[DayEntry]:
    """Yield an entry for each day of voluntary fasting."""
    timeless = _without_the_clock(choices)
    for fast in fasts_in(calendar_for(choices), _span(choices)):
        day, month = fast.day, fast.month
        if month.is_forecast:
            notes = [_forecast_note(month, day, doubt_about(timeless, day))]
        else:
            notes = [sentence(hijri_date(month.date_of(day)))]
        if fast.may_be:
            notes.append(gettext("Check the announcement before you fast."))
        yield _entry(choices, day, month, _fast_title(fast), " ".join(notes))


def _span(choices: Choices) -> range:
    return range(choices.today - _DAYS_BACK, choices.today + _DAYS_AHEAD + 1)


def _without_the_clock(choices: Choices) -> Choices:
    """Return the choices as of a day long ago, so that no text says "tonight" or "not confirmed here"."""
    return replace(choices, today=0)


def _forecast_note(month: Month, day: int, doubt: Doubt | None) -> str:
    date = hijri_date(month.date_of(day))
    dated = f"{date} ({doubt.words})" if doubt else date
    return f"{sentence(dated)} {sentence(status_label(month, None))}"


def _fast_title(fast: Fast) -> str:
    names = [gettext(fast.name)] if fast.name else []
    if fast.is_weekly:
        names.append(weekday_name(days.weekday(fast.day)))
    title = gettext("Fast: %(names)s") % {"names": gettext(", ").join(names)}
    if not fast.may_be:
        # A Monday is a Monday whatever is announced.
        return with_status(title, fast.month, None) if fast.name else title
    return gettext("%(name)s (expected; may be %(other)s)") % {"name": title, "other": gettext(fast.may_be)}


def _entry(choices: Choices, day: int, month: Month, summary: str, description: str) -> DayEntry:
    style = choices.digits, get_language_bidi()
    return DayEntry(day, month.year, in_digits(summary, *style), in_digits(description, *style))
