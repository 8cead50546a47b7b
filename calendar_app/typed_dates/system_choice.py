"""Which calendar a typed date is in."""

from calendar_app.typed_dates import refusals
from calendar_app.typed_dates.reading import System
from calendar_app.typed_dates.refusals import refusal
from calendar_app.typed_dates.scanning import Month, Parts
from calendar_app.typed_dates.vocabulary import Mark
from hijrical.engine.text import N_, Phrase

FIRST_YEAR_TAKEN_AS_GREGORIAN = 1700

_HIJRI = {System.HIJRI}
_SOLAR = {System.GREGORIAN, System.JULIAN}
_ALLOWED_BY_MARK = {
    Mark.HIJRI_ERA: _HIJRI,
    Mark.COMMON_ERA: _SOLAR,
    Mark.GREGORIAN: {System.GREGORIAN},
    Mark.JULIAN: {System.JULIAN},
}
_NAMES = {System.GREGORIAN: N_("Gregorian"), System.JULIAN: N_("Julian"), System.HIJRI: N_("Hijri")}


def settled_system(text: str, parts: Parts, wanted: System | None) -> System | None:
    """The calendar that the words and the question agree on; None if both leave it open."""
    allowed = set(System)
    for mark in parts.marks:
        allowed &= _ALLOWED_BY_MARK[mark]
    for field in parts.fields:
        if isinstance(field, Month):
            allowed &= _HIJRI if field.is_hijri else _SOLAR
    if not allowed:
        raise refusal(refusals.MIXED_CALENDARS, text)
    if wanted in allowed or allowed == set(System):
        return wanted

    found = System.GREGORIAN if allowed == _SOLAR else allowed.pop()
    # A Julian date names a civil day just as well as a Gregorian one.
    if wanted is None or (wanted, found) == (System.GREGORIAN, System.JULIAN):
        return found
    raise refusal(refusals.OTHER_CALENDAR, text, found=Phrase(_NAMES[found]), wanted=Phrase(_NAMES[wanted]))


def likely_system(year: int) -> System:
    """The calendar of bare numbers. A date that is impossible in it is never tried in another."""
    return System.GREGORIAN if year >= FIRST_YEAR_TAKEN_AS_GREGORIAN else System.HIJRI
