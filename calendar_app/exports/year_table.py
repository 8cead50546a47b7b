"""A Hijri year as CSV, with a row for each day."""

from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.certainty import source_label, status_label
from calendar_app.language import dates as words
from calendar_app.language.names import event_label
from calendar_app.reader.choices import Choices
from calendar_app.sheets.formats.csv_files import csv_bytes
from hijrical.engine import days, events


def year_csv(choices: Choices, year: int) -> bytes:
    months = calendar_for(choices).years(year)
    events_by_day = events.by_day(months, choices.events)
    headings = [
        gettext("Gregorian"),
        gettext("Weekday"),
        gettext("Hijri year"),
        gettext("Hijri month"),
        gettext("Hijri day"),
        gettext("Month"),
        gettext("Events"),
        gettext("Source"),
        gettext("Status"),
    ]
    rows = [
        (
            days.iso(day),
            words.weekday_name(days.weekday(day)),
            year,
            month.month,
            number,
            words.hijri_month_name(month.month),
            gettext(", ").join(event_label(occurrence.event) for occurrence in events_by_day.get(day, ())),
            source_label(month.as_of(day)),
            status_label(month.as_of(day), choices.today),
        )
        for month in months
        for number, day in enumerate(month.days, 1)
    ]
    return csv_bytes([headings, *rows])
