"""A year of either calendar as CSV, with a row for each day."""

from django.utils.text import slugify
from django.utils.translation import gettext

from calendar_app.answers.certainty import source_label, status_label
from calendar_app.answers.years import Year
from calendar_app.language import dates as words
from calendar_app.language.names import event_label, method_name, place_name
from calendar_app.reader.choices import Choices
from calendar_app.sheets.formats.csv_files import csv_bytes
from hijrical.engine import days, events


def year_csv(choices: Choices, year: Year) -> bytes:
    events_by_day = events.by_day(year.months, choices.events)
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
        gettext("Place"),
        gettext("Method"),
    ]
    calendar = place_name(choices.location), method_name(choices.method)
    rows = [
        (
            days.iso(day),
            words.weekday_name(days.weekday(day)),
            month.year,
            month.month,
            number,
            words.hijri_month_name(month.month),
            gettext(", ").join(event_label(occurrence.event) for occurrence in events_by_day.get(day, ())),
            source_label(month.as_of(day)),
            status_label(month.as_of(day), choices.today),
            *calendar,
        )
        for month in year.months
        for number, day in enumerate(month.days, 1)
        if day in year.span
    ]
    return csv_bytes([headings, *rows])


def file_name(choices: Choices, year: Year) -> str:
    """Return a name in ASCII, such as "hijri-1448-dhaka-bangladesh.csv"."""
    location = choices.location
    position = (
        f"{abs(location.lat):.2f}{'ns'[location.lat < 0]}-{abs(location.lon):.2f}{'ew'[location.lon < 0]}"
    )
    place = slugify(location.name) if location.id else position
    parts = "hijri" if year.is_hijri else "calendar", str(year.number), place, choices.method.id
    return f"{'-'.join(filter(None, parts))}.csv"
