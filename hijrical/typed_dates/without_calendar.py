"""Read a date, a month, a moment, or a month and day. None of these needs a Hijri calendar."""

import re
from datetime import datetime

from hijrical.engine import days
from hijrical.engine.text import N_, Refusal
from hijrical.typed_dates.interpreting import possible_readings
from hijrical.typed_dates.reading import (
    NOT_A_DATE,
    NOT_A_MONTH_AND_DAY,
    SHORT_YEAR,
    ZONED_TIME,
    AmbiguousDate,
    CalendarDate,
    System,
    WriterHints,
    check_weekday,
    refusal,
)
from hijrical.typed_dates.scanning import Number, parts_of, scan
from hijrical.typed_dates.vocabulary import CalendarMark, MonthFamily, NamedMonth, fold


def readings(text: str, system: System | None = None, any_order: bool = False) -> list[CalendarDate]:
    """Return the whole dates that `text` is likely to mean, or raise `Refusal` if there is none.

    With `any_order`, the less usual order of day and month counts as likely too.
    """
    found = [
        reading
        for reading in possible_readings(text, WriterHints(system, system))
        if reading.is_whole_date and not reading.time
    ]
    if not found:
        raise refusal(NOT_A_DATE, text)
    if (time := found[0].clock_time) and time.offsets and not time.is_midnight:
        raise refusal(ZONED_TIME, text)  # these callers cannot offer the reader's own date
    year = next((reading.year for reading in found if reading.is_likely), None)
    likely = [reading.date for reading in found if reading.is_likely or (any_order and reading.year == year)]
    if not likely:
        raise refusal(SHORT_YEAR, text)
    return [date for date in likely if _falls_on_its_weekday(date)] or likely


def read_date(text: str, system: System | None) -> CalendarDate:
    """Return the one date that `text` means, or raise `AmbiguousDate` if it could mean several."""
    found = readings(text, system)
    if len(found) > 1:
        raise AmbiguousDate(text, [date.isoformat() for date in found])
    return found[0]


def read_month(text: str) -> int | None:
    """Return the Hijri month that `text` gives by name or number, or None if it is anything else."""
    try:
        fields = _yearless_hijri_fields(text)
    except Refusal:
        return None
    match fields:
        case (NamedMonth(month, MonthFamily.HIJRI),) | (Number(value=month),) if 1 <= month <= 12:
            return month
    return None


def read_month_and_day(text: str) -> tuple[int, int]:
    """Return the Hijri month and day that `text` gives. Of two numbers, the first is always the month."""
    match _yearless_hijri_fields(text):
        case (
            (Number(value=month, is_ordinal=False), Number(value=day))
            | (NamedMonth(month, MonthFamily.HIJRI), Number(value=day))
            | (Number(value=day), NamedMonth(month, MonthFamily.HIJRI))
        ) if 1 <= month <= 12 and 1 <= day <= 30:
            return month, day
    raise refusal(NOT_A_MONTH_AND_DAY, text)


def _yearless_hijri_fields(text: str) -> tuple[Number | NamedMonth, ...]:
    scanned = scan(text, NOT_A_MONTH_AND_DAY)
    parts = parts_of(scanned.tokens, text, NOT_A_MONTH_AND_DAY)
    if (
        not parts.is_plain
        or scanned.has_short_shaban
        or parts.relative
        or parts.weekday is not None
        or parts.marks - {CalendarMark.HIJRI_ERA}
    ):
        raise refusal(NOT_A_MONTH_AND_DAY, text)
    return parts.fields


def _falls_on_its_weekday(date: CalendarDate) -> bool:
    """Tell whether a solar date falls on its typed weekday. A Hijri date's depends on the method."""
    return date.system != System.HIJRI and days.weekday(date.jdn) == date.weekday


def read_civil_day(text: str) -> int:
    """Return the Julian day number of a typed civil date. Any weekday that it names must be right."""
    date = read_date(text, System.GREGORIAN)
    check_weekday(date.jdn, date.weekday)
    return date.jdn


def read_moment(text: str) -> datetime:
    """Return the moment that an ISO 8601 text names, or raise `Refusal`."""
    # An unescaped + arrives as a space.
    plain = re.sub(r"(?<=:\d\d)(\.\d+)? (?=\d\d(:?\d\d)?$)", r"\1+", fold(text).upper())
    try:
        return datetime.fromisoformat(plain)
    except ValueError:
        raise Refusal(
            N_("“%(value)s” is not a date and time, such as %(example)s."),
            value=text,
            example="2026-02-17T19:00:00+03:00",
        ) from None
