"""A Ramadan timetable as CSV, with a row for each day that is or may be a fast."""

from datetime import datetime

from django.utils.translation import gettext

from calendar_app.answers.certainty import status_label
from calendar_app.answers.timetable import Timetable
from calendar_app.language import dates as words
from calendar_app.language.names import place_label
from calendar_app.language.phrases import capitalised
from calendar_app.sheets.formats.csv_files import csv_bytes
from hijrical.engine import days


def timetable_csv(timetable: Timetable) -> bytes:
    choices, month = timetable.choices, timetable.ramadan.month
    on_every_row = [
        (gettext("Town"), place_label(choices.location)),
        (gettext("Convention"), timetable.convention),
        *([(gettext("Title"), timetable.own_title)] if timetable.own_title else []),
    ]
    headings = [
        gettext("Fast"),
        gettext("Gregorian"),
        gettext("Weekday"),
        *([gettext("Imsak")] if timetable.has_imsak else []),
        gettext("Dawn"),
        gettext("Maghrib"),
        gettext("Status"),
        capitalised(gettext("an estimate")),
        *(heading for heading, _ in on_every_row),
    ]
    rows = [
        (
            fast.number or "",
            days.iso(fast.day),
            words.weekday_name(days.weekday(fast.day)),
            *(_time(at, fast.day) for at in (fast.times.imsak, fast.times.dawn, fast.times.maghrib) if at),
            fast.doubt or status_label(month, choices.today),
            int(fast.times.is_estimated),
            *(value for _, value in on_every_row),
        )
        for fast in timetable.fasts
    ]
    return csv_bytes([headings, *rows])


def _time(moment: datetime, day: int) -> str:
    """Return a time of 24 hours, with its date if that is not the row's."""
    own_day = days.from_date(moment.date())
    return f"{moment:%H:%M}" if own_day == day else f"{days.iso(own_day)} {moment:%H:%M}"
