"""Find the readings of a year alone, as on a coin or a grave, or of a span of years."""

from dataclasses import replace

from hijrical.typed_dates.calendar_date import CalendarDate, System
from hijrical.typed_dates.reading import Reading, WriterHints
from hijrical.typed_dates.scanning import DateParts, Number
from hijrical.typed_dates.system_choice import FIRST_YEAR_TAKEN_AS_GREGORIAN, likely_system, settled_system
from hijrical.typed_dates.whole_dates import GREGORIAN_YEARS, bare_early_year, full_year
from hijrical.typed_dates.word_meanings import CalendarMark

_YEARS_WITHOUT_ERA = range(1000, GREGORIAN_YEARS.stop)  # any other bare number is hardly a year
_MOST_YEARS = 150  # a long life. Years further apart are likelier to be in two calendars


def readings_of_years(text: str, parts: DateParts, writer: WriterHints) -> list[Reading]:
    """Return the readings of one or two numbers as whole years. There are none if they cannot be that."""
    if not parts.is_plain or parts.relative or parts.weekday is not None or CalendarMark.RUMI in parts.marks:
        return []
    match parts.fields:
        case (Number(is_ordinal=False) as first,) if len(first.digits) <= 5:
            count = 1
        case (Number(is_ordinal=False) as first, Number(is_ordinal=False) as last) if first.is_full_year:
            count = _years_from(first, last, has_era=bool(parts.marks))
        case _:
            return []
    year = first.value
    if not count or not (parts.marks or year in _YEARS_WITHOUT_ERA):
        return []
    system = settled_system(text, parts, writer.system or writer.needed)
    reading = Reading(system or likely_system(year), year, month=1, whole_years=count)
    CalendarDate(reading.system, year, 1, 1)  # refuses a year out of range
    if system is None and year < FIRST_YEAR_TAKEN_AS_GREGORIAN:
        return list(bare_early_year(reading, text, writer))
    if not first.is_full_year:
        recent = replace(reading, year=full_year(year, reading.system), is_likely=False)
        return [reading, recent] if system is System.HIJRI else [recent]
    return [reading]


def _years_from(first: Number, last: Number, has_era: bool) -> int:
    """Return how many years "1304-05" or "1304-1310" covers, or 0 if the numbers make no span."""
    if last.is_full_year:
        later = last.value - first.value
    elif str(first.value + 1).endswith(last.digits):
        later = 1
    else:
        later = last.value - first.value % 100 if has_era else 0
    return later + 1 if 0 < later <= _MOST_YEARS else 0
