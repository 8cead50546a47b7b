"""Find the readings of a day, a month and a year: in each order, century and calendar that could fit."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from hijrical.engine import days
from hijrical.engine.text import N_, Phrase, Refusal
from hijrical.typed_dates.reading import (
    MIXED_CALENDARS,
    NOT_A_DATE,
    OTHER_CALENDAR,
    CalendarDate,
    Reading,
    System,
    WriterHints,
    refusal,
)
from hijrical.typed_dates.scanning import DateParts, Number, ScannedText
from hijrical.typed_dates.vocabulary import CalendarMark, MonthFamily, NamedMonth


class FieldOrder(NamedTuple):
    year: int
    month: int
    day: int
    is_month_first: bool = False  # only of a date in numbers, as in 02/18/2026
    has_short_year: bool = False


def possible_orders(text: str, parts: DateParts) -> list[FieldOrder]:
    """Return the ways to assign a whole date's fields, likeliest first. Ranges are not checked here."""
    match parts.fields:
        case (Number() as first, Number() as middle, Number() as last):
            return _numeric_orders(text, first, middle, last)
        case (Number(digits, is_ordinal=False),) if len(digits) == 8:
            if int(digits[4:6]) > 12:
                return _numeric_orders(text, Number(digits[:2]), Number(digits[2:4]), Number(digits[4:]))
            return [FieldOrder(int(digits[:4]), int(digits[4:6]), int(digits[6:]))]
        case (Number() as year, NamedMonth() as month, Number() as day) if (
            year.is_full_year and not day.is_full_year
        ):
            pass
        case (Number() as day, NamedMonth() as month, Number() as year):
            pass
        case (NamedMonth() as month, Number() as day, Number() as year) if (
            year.is_full_year or year.value > 31
        ):
            pass  # "Ramadan 10-12" is a span of days
        case _:
            raise refusal(NOT_A_DATE, text)
    if year.is_ordinal:
        raise refusal(NOT_A_DATE, text)
    return [FieldOrder(year.value, month.number, day.value, has_short_year=not year.is_full_year)]


def _numeric_orders(text: str, first: Number, middle: Number, last: Number) -> list[FieldOrder]:
    if first.is_ordinal or middle.is_ordinal or last.is_ordinal or middle.is_full_year:
        raise refusal(NOT_A_DATE, text)
    if first.is_full_year:
        return [FieldOrder(first.value, middle.value, last.value)]
    is_short = not last.is_full_year
    orders = [FieldOrder(last.value, middle.value, first.value, has_short_year=is_short)]
    if first.value != middle.value:
        orders.append(
            FieldOrder(last.value, first.value, middle.value, is_month_first=True, has_short_year=is_short)
        )
    # Orders with a real month go first, so that 02/30/2026 hears about February, not about month 30.
    if middle.value > 12:
        orders.reverse()
    if is_short:
        orders.append(FieldOrder(first.value, middle.value, last.value, has_short_year=True))
    return orders


FIRST_YEAR_TAKEN_AS_GREGORIAN = 1700

_HIJRI = {System.HIJRI}
_SOLAR = {System.GREGORIAN, System.JULIAN}
_ALLOWED_BY_MARK = {
    CalendarMark.HIJRI_ERA: _HIJRI,
    CalendarMark.COMMON_ERA: _SOLAR,
    CalendarMark.SOLAR_HIJRI_ERA: {System.SOLAR_HIJRI},
    CalendarMark.RUMI: _SOLAR,
    CalendarMark.GREGORIAN: {System.GREGORIAN},
    CalendarMark.JULIAN: {System.JULIAN},
}
_ALLOWED_BY_MONTH = {
    MonthFamily.HIJRI: _HIJRI,
    MonthFamily.COMMON: _SOLAR,
    MonthFamily.OTTOMAN: _SOLAR,
    MonthFamily.SOLAR_HIJRI: {System.SOLAR_HIJRI},
    MonthFamily.BENGALI: set[System](),
}
_ANY = frozenset(System)
_NAMES = {
    System.GREGORIAN: N_("Gregorian"),
    System.JULIAN: N_("Julian"),
    System.HIJRI: N_("Hijri"),
    System.SOLAR_HIJRI: N_("Solar Hijri"),
}


def settled_system(text: str, parts: DateParts, wanted: System | None) -> System | None:
    """Return the calendar that the words and the question agree on, or None if both leave it open."""
    allowed = _ANY
    for mark in parts.marks:
        if mark is CalendarMark.HIJRI_ERA and _names_solar_hijri(parts):
            continue  # its years count from the Hijra too
        allowed &= _ALLOWED_BY_MARK[mark]
    for field in parts.fields:
        if isinstance(field, NamedMonth):
            allowed &= _ALLOWED_BY_MONTH[field.family]
    if not allowed:
        raise refusal(MIXED_CALENDARS, text)
    if wanted in allowed or allowed == _ANY:
        return wanted

    found = System.GREGORIAN if allowed == _SOLAR else min(allowed)
    # These name a civil day just as well as a Gregorian date does.
    if wanted is None or (wanted is System.GREGORIAN and found in (System.JULIAN, System.SOLAR_HIJRI)):
        return found
    raise refusal(OTHER_CALENDAR, text, found=Phrase(_NAMES[found]), wanted=Phrase(_NAMES[wanted]))


def _names_solar_hijri(parts: DateParts) -> bool:
    return any(
        isinstance(field, NamedMonth) and field.family is MonthFamily.SOLAR_HIJRI for field in parts.fields
    )


def likely_system(year: int) -> System:
    """Return the calendar that bare numbers are taken to be in. An impossible date is tried in no other."""
    return System.GREGORIAN if year >= FIRST_YEAR_TAKEN_AS_GREGORIAN else System.HIJRI


# Beside a Hijri month, these are Gregorian. The site writes "AH" after a Hijri year that could be one.
GREGORIAN_YEARS = range(1800, 2201)

_PHONE_YEARS = range(1435, 1453)  # some phones print these with Gregorian month names
LIVING_HIJRI_YEARS = range(1300, 1501)
SOLAR_HIJRI_YEARS = range(1290, 1416)
_RUMI_YEARS = range(1256, 1342)
_CENTURY_AND_LAST_YEAR = {System.HIJRI: (1400, 1470), System.SOLAR_HIJRI: (1400, 1425)}

_PHONE = N_("Some phones print Hijri dates with the names of Gregorian months.")
_RUMI = N_("This may be a date of the Ottoman Rumi calendar, whose years are 584 behind the Gregorian.")


def whole_dates(text: str, scanned: ScannedText, parts: DateParts, writer: WriterHints) -> list[Reading]:
    """Return the readings of a day, a month and a year. If none is likely, raise the first objection."""
    found: list[Reading] = []
    objections = []
    for order in possible_orders(text, parts):
        try:
            for reading in _in_any_calendar(text, order, scanned, parts, writer):
                if reading.in_gregorian_year or _exists(reading):
                    found.append(reading)
        except Refusal as objection:
            objections.append(objection)
    if not any(reading.is_likely for reading in found) and objections:
        raise objections[0]
    is_day_first = writer.is_day_first
    if is_day_first is None and (scanned.is_day_first or writer.language != "en"):
        is_day_first = True
    if is_day_first is not None and _both_orders_are_likely(found):
        for reading in found:
            if reading.is_month_first == is_day_first:
                reading.is_likely = False
    return found


def is_gregorian_year(year: int, parts: DateParts, writer: WriterHints) -> bool:
    """Tell whether a year that stands beside a Hijri month or an event is a Gregorian one."""
    if CalendarMark.HIJRI_ERA in parts.marks or writer.system is System.HIJRI:
        return False
    return year in GREGORIAN_YEARS or bool(parts.marks & {CalendarMark.COMMON_ERA, CalendarMark.GREGORIAN})


def full_year(short_year: int, system: System) -> int:
    """Return the year that two digits stand for: the latest one that is not far in the future."""
    century, last_year = _CENTURY_AND_LAST_YEAR.get(system, (2000, 2050))
    year = century + short_year
    return year if year <= last_year else year - 100


def _exists(reading: Reading) -> bool:
    """Tell whether a reading's date exists. A likely one that does not raises `Refusal`, to say why."""
    try:
        _ = reading.date
    except Refusal:
        if reading.is_likely:
            raise
        return False
    return True


def _both_orders_are_likely(found: list[Reading]) -> bool:
    return len(found) > 1 and len({each.is_month_first for each in found if each.is_likely}) > 1


def _in_any_calendar(
    text: str, order: FieldOrder, scanned: ScannedText, parts: DateParts, writer: WriterHints
) -> Iterator[Reading]:
    named = next((field.family for field in parts.fields if isinstance(field, NamedMonth)), None)
    year = order.year

    def reading(system: System, is_likely: bool = True) -> Reading:
        return Reading(system, year, order.month, order.day, parts.weekday, is_likely, order.is_month_first)

    if (
        named is MonthFamily.HIJRI
        and is_gregorian_year(year, parts, writer)
        and writer.needed is not System.GREGORIAN
    ):
        CalendarDate(System.HIJRI, 1, order.month, order.day)  # refuses a day that no month has
        yield replace(reading(System.HIJRI), in_gregorian_year=True)
        if not parts.marks:
            yield reading(System.HIJRI, is_likely=False)
        return
    wanted = writer.system or writer.needed
    has_only_hijri_era = parts.marks == {CalendarMark.HIJRI_ERA}
    says_hijri = (has_only_hijri_era and wanted in (None, System.HIJRI)) or (
        not parts.marks and wanted is System.HIJRI
    )
    if named is MonthFamily.COMMON and says_hijri and year in LIVING_HIJRI_YEARS:
        yield replace(reading(System.HIJRI), notes=(_PHONE,))
        return
    system = settled_system(text, parts, wanted)
    if order.has_short_year:
        yield from _in_any_century(reading(system or System.GREGORIAN), named, system is None, scanned, parts)
    elif named is MonthFamily.OTTOMAN or CalendarMark.RUMI in parts.marks:
        yield _as_rumi(reading(System.JULIAN)) if year < _RUMI_YEARS.stop else reading(System.GREGORIAN)
    elif year >= 1700 or writer.system or (parts.marks and system is not System.GREGORIAN):
        yield reading(system or likely_system(year))
    elif named is None and system is not System.GREGORIAN:
        yield from bare_early_year(reading(System.HIJRI), text, writer)
    elif system is System.GREGORIAN:
        yield from _before_1700(
            reading(system),
            parts,
            is_calendar_open=named is MonthFamily.COMMON and not (wanted or parts.marks),
        )
    else:
        yield reading(system or System.HIJRI)


def _in_any_century(
    reading: Reading,
    named: MonthFamily | None,
    is_calendar_open: bool,
    scanned: ScannedText,
    parts: DateParts,
) -> Iterator[Reading]:
    """Yield the readings of a date whose year has one or two digits.

    Early Islamic history is dated with short years, so beside a Hijri month or an era they are whole.
    """
    year, last_field = reading.year or 0, parts.fields[-1]
    is_padded = not isinstance(last_field, NamedMonth) and last_field.digits == f"0{year}"
    looks_early = bool(parts.marks) or (named is MonthFamily.HIJRI and not is_padded)
    is_whole = (
        named is not None
        and looks_early
        and not scanned.has_apostrophe_year
        and reading.system is not System.SOLAR_HIJRI
    )
    for system in (System.GREGORIAN, System.HIJRI) if is_calendar_open else (reading.system,):
        if not is_whole or system is System.HIJRI:
            yield replace(
                reading, system=system, year=full_year(year, system), is_likely=scanned.has_apostrophe_year
            )
    if is_whole or (parts.marks and not scanned.has_apostrophe_year):
        yield replace(reading, is_likely=is_whole)


def uses_solar_hijri(writer: WriterHints) -> bool:
    return writer.language == "fa" or writer.country in ("IR", "AF")


def bare_early_year(reading: Reading, text: str, writer: WriterHints) -> Iterator[Reading]:
    """Yield the readings of bare numbers before the year 1700. They are Hijri, but Iran's look the same."""
    is_persian = uses_solar_hijri(writer) or any("۰" <= char <= "۹" for char in text)
    if is_persian and reading.year in SOLAR_HIJRI_YEARS and not writer.needed:
        is_solar = writer.language == "fa" or reading.day == 31
        reading.is_likely = not is_solar
        yield replace(reading, system=System.SOLAR_HIJRI, is_likely=is_solar)
    yield reading
    if not writer.needed and (reading.year or 0) > 622 and reading.year not in LIVING_HIJRI_YEARS:
        yield replace(reading, system=System.GREGORIAN, is_likely=False)


def _before_1700(reading: Reading, parts: DateParts, is_calendar_open: bool) -> Iterator[Reading]:
    year = reading.year or 0
    if is_calendar_open and year in LIVING_HIJRI_YEARS and reading.day <= 30:
        reading.is_likely = year not in _PHONE_YEARS
        yield replace(reading, system=System.HIJRI, is_likely=year in _PHONE_YEARS, notes=(_PHONE,))
    if is_calendar_open and year in _RUMI_YEARS:
        reading.notes = (_RUMI,)
        yield replace(_as_rumi(reading), is_likely=False)
    yield reading
    if CalendarMark.GREGORIAN not in parts.marks:
        yield replace(reading, system=System.JULIAN, is_likely=False, notes=())


def _as_rumi(reading: Reading) -> Reading:
    """Return the civil date of an Ottoman Rumi one.

    The Rumi year began in March and its days were Julian, until both changed in 1917.
    """
    year = reading.year or 0
    is_after_civil_new_year = reading.month < 3 and year < 1333
    year += 585 if is_after_civil_new_year else 584
    is_julian = days.from_julian(year, reading.month, reading.day) < days.from_julian(1917, 2, 16)
    return replace(
        reading, system=System.JULIAN if is_julian else System.GREGORIAN, year=year, notes=(_RUMI,)
    )


# The year is first, and the day is one that every month of every calendar has.
_PLAIN_DATE = re.compile(r"([0-9]{4})([-/])(0?[1-9]|1[0-2])\2(0?[1-9]|1[0-9]|2[0-8])")


def plain_reading(text: str, writer: WriterHints) -> Reading | None:
    """Return the only reading of a plain date, or None if the text needs reading in full."""
    if writer.needed or not (found := _PLAIN_DATE.fullmatch(text)):
        return None
    year = int(found[1])
    if year not in LIVING_HIJRI_YEARS and year not in GREGORIAN_YEARS:
        return None
    system = writer.system or likely_system(year)
    if system is System.HIJRI and uses_solar_hijri(writer):
        return None
    return Reading(system, year, int(found[3]), int(found[4]))
