"""Find the readings of a single date: a whole one, part of one, an event, or a word like "today"."""

from collections.abc import Iterator
from dataclasses import replace

from hijrical.engine.events import EVERY_EVENT
from hijrical.engine.text import N_, Refusal
from hijrical.typed_dates import refusals
from hijrical.typed_dates.calendar_date import CalendarDate, System
from hijrical.typed_dates.reading import LAST_DAY, WHOLE_MONTH, Reading, WriterHints
from hijrical.typed_dates.refusals import refusal
from hijrical.typed_dates.scanning import DateParts, Number, ScannedText, Token, parts_of
from hijrical.typed_dates.system_choice import likely_system, settled_system
from hijrical.typed_dates.whole_dates import is_gregorian_year, whole_dates
from hijrical.typed_dates.word_meanings import MonthFamily, NamedMonth, PartOfDay
from hijrical.typed_dates.years import readings_of_years

_DAYS_OF_A_FEAST = 4
_MONTH_OR_YEARS = N_("The second number was read as a month, but it could end a span of years.")


def readings_of_one_date(
    text: str, scanned: ScannedText, tokens: tuple[Token, ...], writer: WriterHints
) -> list[Reading]:
    """Return the readings of tokens that make up one date, or raise `Refusal` if there is none."""
    parts = parts_of(tokens, text)
    if any(isinstance(field, NamedMonth) and field.family is MonthFamily.BENGALI for field in parts.fields):
        raise refusal(refusals.BENGALI_CALENDAR, text)
    has_month = any(isinstance(field, NamedMonth) for field in parts.fields)
    if parts.third:
        return [_of_a_third(text, parts, writer)]
    if parts.occasion and not has_month and len(parts.fields) < 3:
        found = list(_of_an_event(text, parts, writer))
    elif not parts.fields and (parts.relative or parts.time is PartOfDay.NIGHT) and not parts.is_last_day:
        found = [
            Reading(
                System.GREGORIAN,
                weekday=parts.weekday,
                days_later=parts.relative.days if parts.relative else 0,
            )
        ]
    elif (
        len(parts.fields) < 3 and not scanned.clock_time and (years := readings_of_years(text, parts, writer))
    ):
        found = _beside_their_month(years, text, parts, writer)
    elif len(parts.fields) == 3 or (len(parts.fields) == 1 and not has_month):
        if parts.is_last_day:
            raise refusal(refusals.NOT_A_DATE, text)
        found = whole_dates(text, scanned, parts, writer)
    else:
        found = [_of_part_of_a_date(text, parts, writer)]
    if not found:
        raise refusal(refusals.SHORT_YEAR, text)
    if parts.time:
        for reading in found:
            if reading.month and reading.day == WHOLE_MONTH:
                raise refusal(refusals.NOT_A_DATE, text)
            reading.time = parts.time
    if parts.occasion and found[0].month:
        _check_event(text, parts, found)
    return found


def _beside_their_month(
    years: list[Reading], text: str, parts: DateParts, writer: WriterHints
) -> list[Reading]:
    """Put the month first where a span of years could be one, as "1304-05" could."""
    try:
        month = _of_part_of_a_date(text, parts, writer)
    except Refusal:
        return years
    month.notes = (_MONTH_OR_YEARS,)
    return [month, *(replace(each, is_likely=False) for each in years if each.system is month.system)]


def _check_event(text: str, parts: DateParts, found: list[Reading]) -> None:
    """Refuse an event that does more than label the date beside it, and mark a night's date as a night."""
    assert parts.occasion
    months = {EVERY_EVENT[each].month for each in parts.occasion.event_ids}
    for reading in found:
        if reading.day <= 0 or (reading.system is System.HIJRI and reading.month not in months):
            raise refusal(refusals.NOT_A_DATE, text)
        if all(EVERY_EVENT[each].is_night for each in parts.occasion.event_ids):
            reading.time = reading.time or PartOfDay.NIGHT


def _of_an_event(text: str, parts: DateParts, writer: WriterHints) -> Iterator[Reading]:
    assert parts.occasion
    numbers = [field for field in parts.fields if isinstance(field, Number)]
    years = [number.value for number in numbers if number.is_full_year]
    counts = [number.value for number in numbers if not number.is_full_year]
    is_feast = all(each.startswith("eid-al-") for each in parts.occasion.event_ids)
    names_a_day_of_feast = is_feast and len(counts) == 1 and 1 <= counts[0] <= _DAYS_OF_A_FEAST
    if len(years) > 1 or parts.is_last_day or (counts and not names_a_day_of_feast):
        raise refusal(refusals.SHORT_YEAR if counts and not years else refusals.NOT_A_DATE, text)
    year = years[0] if years else None
    for event_id in parts.occasion.event_ids:
        yield Reading(
            System.HIJRI,
            year,
            weekday=parts.weekday,
            in_gregorian_year=year is not None and is_gregorian_year(year, parts, writer),
            event_id=event_id,
            days_later=counts[0] - 1 if counts else 0,
        )


def _of_a_third(text: str, parts: DateParts, writer: WriterHints) -> Reading:
    """Return the reading of a Hijri month's third. Of another month, the same words are only vague."""
    assert parts.third
    month = _of_part_of_a_date(text, parts, writer)
    if month.system is not System.HIJRI or month.day != WHOLE_MONTH or parts.time or parts.occasion:
        raise refusal(refusals.NOT_A_DATE, text)
    return replace(month, third=parts.third.number)


def _of_part_of_a_date(text: str, parts: DateParts, writer: WriterHints) -> Reading:
    """Return the reading of a month, which may have its year or a day beside it."""
    month = next((field for field in parts.fields if isinstance(field, NamedMonth)), None)
    numbers = sorted(
        (f for f in parts.fields if isinstance(f, Number)), key=lambda number: number.is_full_year
    )
    year = numbers.pop().value if numbers and numbers[-1].is_full_year else None
    if month is None and year and len(numbers) == 1 and not numbers[0].is_ordinal and year >= 1000:
        number = numbers.pop().value
    elif month and len(parts.fields) <= 2 and len(numbers) <= (0 if parts.is_last_day else 1):
        number = month.number
    else:
        raise refusal(refusals.NOT_A_DATE, text)
    day = numbers[0].value if numbers else WHOLE_MONTH
    if parts.is_last_day:
        day = LAST_DAY
    if numbers and not 1 <= day <= 31:
        raise refusal(refusals.SHORT_YEAR, text)
    if day == WHOLE_MONTH and parts.weekday is not None:
        raise refusal(refusals.NOT_A_DATE, text)
    if year and month and month.family is MonthFamily.HIJRI and is_gregorian_year(year, parts, writer):
        return Reading(System.HIJRI, year, number, day, parts.weekday, in_gregorian_year=True)
    system = settled_system(text, parts, writer.system or writer.needed) or likely_system(year or 0)
    CalendarDate(system, 1 if year is None else year, number, 1)  # refuses a year or month out of range
    return Reading(system, year, number, day, parts.weekday)
