"""Work out which calendar a typed date is in."""

from hijrical.engine.text import N_, Phrase
from hijrical.typed_dates import refusals
from hijrical.typed_dates.calendar_date import System
from hijrical.typed_dates.refusals import refusal
from hijrical.typed_dates.scanning import DateParts
from hijrical.typed_dates.word_meanings import CalendarMark, MonthFamily, NamedMonth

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
        raise refusal(refusals.MIXED_CALENDARS, text)
    if wanted in allowed or allowed == _ANY:
        return wanted

    found = System.GREGORIAN if allowed == _SOLAR else min(allowed)
    # These name a civil day just as well as a Gregorian date does.
    if wanted is None or (wanted is System.GREGORIAN and found in (System.JULIAN, System.SOLAR_HIJRI)):
        return found
    raise refusal(refusals.OTHER_CALENDAR, text, found=Phrase(_NAMES[found]), wanted=Phrase(_NAMES[wanted]))


def _names_solar_hijri(parts: DateParts) -> bool:
    return any(
        isinstance(field, NamedMonth) and field.family is MonthFamily.SOLAR_HIJRI for field in parts.fields
    )


def likely_system(year: int) -> System:
    """Return the calendar that bare numbers are taken to be in. An impossible date is tried in no other."""
    return System.GREGORIAN if year >= FIRST_YEAR_TAKEN_AS_GREGORIAN else System.HIJRI
