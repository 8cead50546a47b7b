"""Which calendar a typed date is in."""

from hijrical.engine.text import N_, Phrase
from hijrical.typed_dates import refusals
from hijrical.typed_dates.reading import System
from hijrical.typed_dates.refusals import refusal
from hijrical.typed_dates.scanning import Parts
from hijrical.typed_dates.vocabulary import Mark, Month, Months

FIRST_YEAR_TAKEN_AS_GREGORIAN = 1700

_HIJRI = {System.HIJRI}
_SOLAR = {System.GREGORIAN, System.JULIAN}
_ALLOWED_BY_MARK = {
    Mark.HIJRI_ERA: _HIJRI,
    Mark.COMMON_ERA: _SOLAR,
    Mark.SOLAR_HIJRI_ERA: {System.SOLAR_HIJRI},
    Mark.RUMI: _SOLAR,
    Mark.GREGORIAN: {System.GREGORIAN},
    Mark.JULIAN: {System.JULIAN},
}
_ALLOWED_BY_MONTH = {
    Months.HIJRI: _HIJRI,
    Months.COMMON: _SOLAR,
    Months.OTTOMAN: _SOLAR,
    Months.SOLAR_HIJRI: {System.SOLAR_HIJRI},
    Months.BENGALI: set[System](),
}
_ANY = frozenset(System)
_NAMES = {
    System.GREGORIAN: N_("Gregorian"),
    System.JULIAN: N_("Julian"),
    System.HIJRI: N_("Hijri"),
    System.SOLAR_HIJRI: N_("Solar Hijri"),
}


def settled_system(text: str, parts: Parts, wanted: System | None) -> System | None:
    """The calendar that the words and the question agree on; None if both leave it open."""
    allowed = _ANY
    for mark in parts.marks:
        if mark is Mark.HIJRI_ERA and _names_solar_hijri(parts):
            continue  # its years count from the Hijra too
        allowed &= _ALLOWED_BY_MARK[mark]
    for field in parts.fields:
        if isinstance(field, Month):
            allowed &= _ALLOWED_BY_MONTH[field.of]
    if not allowed:
        raise refusal(refusals.MIXED_CALENDARS, text)
    if wanted in allowed or allowed == _ANY:
        return wanted

    found = System.GREGORIAN if allowed == _SOLAR else min(allowed)
    # These name a civil day just as well as a Gregorian date does.
    if wanted is None or (wanted is System.GREGORIAN and found in (System.JULIAN, System.SOLAR_HIJRI)):
        return found
    raise refusal(refusals.OTHER_CALENDAR, text, found=Phrase(_NAMES[found]), wanted=Phrase(_NAMES[wanted]))


def _names_solar_hijri(parts: Parts) -> bool:
    return any(isinstance(field, Month) and field.of is Months.SOLAR_HIJRI for field in parts.fields)


def likely_system(year: int) -> System:
    """The calendar of bare numbers. A date that is impossible in it is never tried in another."""
    return System.GREGORIAN if year >= FIRST_YEAR_TAKEN_AS_GREGORIAN else System.HIJRI
