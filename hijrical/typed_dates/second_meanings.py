"""Add the readings that a year of another era, or a month's short name, could also have."""

from dataclasses import replace

from hijrical.engine.text import N_
from hijrical.typed_dates.calendar_date import System
from hijrical.typed_dates.reading import Reading
from hijrical.typed_dates.scanning import BUDDHIST_YEARS, BUDDHIST_YEARS_AHEAD, ScannedText
from hijrical.typed_dates.word_meanings import CalendarMark

_JAVANESE_YEARS_AHEAD = 512
_LAST_LIKELY_JAVANESE_YEAR = 1975  # about 2040
_ALSO_MALAY = (5, 7)  # Malay and Indonesian write Jumadilawal and Rejeb too
_SHABAN, _SHAWWAL = 8, 10

BUDDHIST = N_("The year may be of the Buddhist era, which is 543 years ahead of the Gregorian.")
_JAVANESE = N_(
    "The year may be Javanese, which is 512 years ahead of the Hijri. "
    "That calendar’s months can begin a day or two from the Hijri ones."
)
_SHORT_SHABAN = N_("Programs shorten Sha’ban in this way, but a person could mean Shawwal.")


def with_second_meanings(found: list[Reading], scanned: ScannedText) -> list[Reading]:
    """Return the readings followed by any second meanings. A reading that has one gets a note of it."""
    added = []
    for reading in found:
        year = reading.year or 0
        if year in BUDDHIST_YEARS and reading.system is System.GREGORIAN and not _names_calendar(scanned):
            reading.notes += (BUDDHIST,)
            added.append(replace(reading, year=year - BUDDHIST_YEARS_AHEAD, is_likely=False))
        elif scanned.has_javanese_month and reading.in_gregorian_year and not _names_calendar(scanned):
            reading.notes += (_JAVANESE,)
            added.append(
                replace(
                    reading,
                    year=year - _JAVANESE_YEARS_AHEAD,
                    in_gregorian_year=False,
                    is_likely=year <= _LAST_LIKELY_JAVANESE_YEAR and reading.month not in _ALSO_MALAY,
                )
            )
        elif scanned.has_short_shaban and reading.system is System.HIJRI and reading.month == _SHABAN:
            reading.notes += (_SHORT_SHABAN,)
            added.append(replace(reading, month=_SHAWWAL, is_likely=False))
    return found + added


def _names_calendar(scanned: ScannedText) -> bool:
    return any(isinstance(token, CalendarMark) for token in scanned.tokens)
