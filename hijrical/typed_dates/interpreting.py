"""Find everything that a text might mean: a date, a year, an event, or one day in several calendars."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from hijrical.engine import days
from hijrical.engine.dates import lunation_of
from hijrical.engine.events import EVERY_EVENT
from hijrical.engine.sky import mean_moon
from hijrical.engine.text import N_, Refusal
from hijrical.month_names import HIJRI_MONTH_NAMES
from hijrical.typed_dates import words
from hijrical.typed_dates.reading import (
    BENGALI_CALENDAR,
    LAST_DAY,
    LONGEST_TEXT,
    NO_HINTS,
    NOT_A_DATE,
    SHORT_YEAR,
    WHOLE_MONTH,
    CalendarDate,
    Reading,
    System,
    WriterHints,
    refusal,
)
from hijrical.typed_dates.scanning import (
    BUDDHIST_YEARS,
    BUDDHIST_YEARS_AHEAD,
    DateParts,
    Number,
    ScannedText,
    Token,
    parts_of,
    scan,
    scan_after_label,
)
from hijrical.typed_dates.vocabulary import CalendarMark, MonthFamily, NamedMonth, PartOfDay
from hijrical.typed_dates.whole_dates import (
    FIRST_YEAR_TAKEN_AS_GREGORIAN,
    GREGORIAN_YEARS,
    bare_early_year,
    full_year,
    is_gregorian_year,
    likely_system,
    plain_reading,
    settled_system,
    whole_dates,
)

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


_DAYS_OF_A_FEAST = 4
_MONTH_OR_YEARS = N_("The second number was read as a month, but it could end a span of years.")


def readings_of_one_date(
    text: str, scanned: ScannedText, tokens: tuple[Token, ...], writer: WriterHints
) -> list[Reading]:
    """Return the readings of tokens that make up one date, or raise `Refusal` if there is none."""
    parts = parts_of(tokens, text)
    if any(isinstance(field, NamedMonth) and field.family is MonthFamily.BENGALI for field in parts.fields):
        raise refusal(BENGALI_CALENDAR, text)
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
            raise refusal(NOT_A_DATE, text)
        found = whole_dates(text, scanned, parts, writer)
    else:
        found = [_of_part_of_a_date(text, parts, writer)]
    if not found:
        raise refusal(SHORT_YEAR, text)
    if parts.time:
        for reading in found:
            if reading.month and reading.day == WHOLE_MONTH:
                raise refusal(NOT_A_DATE, text)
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
            raise refusal(NOT_A_DATE, text)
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
        raise refusal(SHORT_YEAR if counts and not years else NOT_A_DATE, text)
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
        raise refusal(NOT_A_DATE, text)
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
        raise refusal(NOT_A_DATE, text)
    day = numbers[0].value if numbers else WHOLE_MONTH
    if parts.is_last_day:
        day = LAST_DAY
    if numbers and not 1 <= day <= 31:
        raise refusal(SHORT_YEAR, text)
    if day == WHOLE_MONTH and parts.weekday is not None:
        raise refusal(NOT_A_DATE, text)
    if year and month and month.family is MonthFamily.HIJRI and is_gregorian_year(year, parts, writer):
        return Reading(System.HIJRI, year, number, day, parts.weekday, in_gregorian_year=True)
    system = settled_system(text, parts, writer.system or writer.needed) or likely_system(year or 0)
    CalendarDate(system, 1 if year is None else year, number, 1)  # refuses a year or month out of range
    return Reading(system, year, number, day, parts.weekday)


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


_CLOCK_TIME = N_("The time of day was left out. After sunset, the Hijri date is the next one.")
_ZONED_TIME = N_("The date is as written, in its own time zone.")
_LABEL = N_("The words before the date were taken as a label or a place, and left out.")
_MONTH_LETTER = N_("The letter was read as Ottoman documents use it, for a Hijri month.")

_MONTHS_BY_LETTER = {
    each: month for month, letters in words.OTTOMAN_MONTH_LETTERS.items() for each in letters.split()
}
# It stands between a day and a year. The text is not folded, since Ş and S are different months.
_LETTER_AND_YEAR = re.compile(
    r"[\w.][ ./-]+?(?P<letter>[^\W\d]{1,2})[ ./-]+(?:(?:sene|سنة|سنه) )?(?P<year>\d{3,4})\D*$"
)
_OTTOMAN_YEARS = range(699, 1351)


def possible_readings(text: str, writer: WriterHints = NO_HINTS) -> list[Reading]:
    """Return everything that the text might mean, or raise `Refusal` if it means nothing."""
    if plain := plain_reading(text, writer):
        return [plain]
    ottoman = _with_month_letter(text, writer)
    try:
        ordinary = _after_any_label(text, writer)
    except Refusal:
        if not ottoman:
            raise
        return ottoman
    if not ottoman or any(reading.is_whole_date for reading in ordinary):
        return ordinary
    return ottoman + [replace(reading, is_likely=False) for reading in ordinary]


def _with_month_letter(text: str, writer: WriterHints) -> list[Reading]:
    """Return the readings of a date such as "14 Ra 1290", or none if the text is not one."""
    if len(text) > LONGEST_TEXT:
        return []
    text = unicodedata.normalize("NFC", " ".join(text.split())).replace("Ș", "Ş").replace("ș", "ş")
    found = _LETTER_AND_YEAR.search(text)
    month = found and _MONTHS_BY_LETTER.get(found["letter"].lower())
    if not found or not month or int(found["year"]) not in _OTTOMAN_YEARS:
        return []
    name = HIJRI_MONTH_NAMES["en"][month - 1].full
    spelled_out = f"{text[: found.start('letter')]}{name}{text[found.end('letter') :]}"
    with suppress(Refusal):
        readings = _after_any_label(spelled_out, writer)
        if all(reading.month == month and (reading.day or reading.third) for reading in readings):
            return [replace(reading, notes=(*reading.notes, _MONTH_LETTER)) for reading in readings]
    return []


def _after_any_label(text: str, writer: WriterHints) -> list[Reading]:
    try:
        return _readings(text, scan(text), writer)
    except Refusal:
        if not (after_label := scan_after_label(text)):
            raise
    found = _readings(text, after_label, writer)
    for reading in found:
        reading.notes += (_LABEL,)
    return found


def _readings(text: str, scanned: ScannedText, writer: WriterHints) -> list[Reading]:
    try:
        found = readings_of_one_date(text, scanned, scanned.tokens, writer)
    except Refusal:
        found = _of_several_calendars(text, scanned, writer) or _with_both_years(text, scanned, writer)
        if not found:
            raise
    for reading in found:
        reading.names_umm_al_qura = scanned.names_umm_al_qura
    if time := scanned.clock_time:
        for reading in found:
            reading.clock_time = time
            if not time.is_midnight:
                reading.notes += (_ZONED_TIME, _CLOCK_TIME) if time.offsets else (_CLOCK_TIME,)
    return with_second_meanings(found, scanned)


def _of_several_calendars(text: str, scanned: ScannedText, writer: WriterHints) -> list[Reading]:
    """Return the readings of the civil date, each with the Hijri one beside it, to be compared later."""
    if sum(isinstance(token, Number | NamedMonth) for token in scanned.tokens) not in range(4, 10):
        return []
    for dates in _splits(text, scanned, scanned.tokens, writer._replace(system=None, needed=None), 3):
        hijri = [date for date in dates if date and date[0].system is System.HIJRI]
        civil = [date for date in dates if date and date[0].system is not System.HIJRI]
        civil.sort(key=lambda date: (date[0].year is None, date[0].system is not System.GREGORIAN))
        if len(hijri) > 1 or len(dates) < 2 or not any(date[0].year for date in hijri + civil):
            continue
        if not civil:
            return hijri[0]
        if found := _agreeing(civil):
            weekday = next((date[0].weekday for date in hijri + civil if date[0].weekday is not None), None)
            beside = tuple(replace(reading, weekday=None) for date in hijri for reading in date)
            time = next((date[0].time for date in hijri + civil if date[0].time), None)
            time = PartOfDay.EVENING if time else None
            return [
                replace(reading, weekday=weekday, beside=beside, time=time, notes=()) for reading in found
            ]
    return []


def _with_both_years(text: str, scanned: ScannedText, writer: WriterHints) -> list[Reading]:
    """Return the readings of text like "Ramadan 1447/2026", in which the two years agree."""
    years = [each for each in scanned.tokens if isinstance(each, Number) and each.value in GREGORIAN_YEARS]
    rest = tuple(each for each in scanned.tokens if each not in years and each is not CalendarMark.COMMON_ERA)

    def agrees(reading: Reading) -> bool:
        month = EVERY_EVENT[reading.event_id].month if reading.event_id else reading.month
        if reading.system is not System.HIJRI or not reading.year:
            return False
        new_moon = round(float(mean_moon.instant_of(lunation_of(reading.year, month))))
        length = 355 * reading.whole_years or 32
        return years[0].value in (days.to_gregorian(new_moon + offset).year for offset in (0, length))

    with suppress(Refusal):
        if len(years) == 1:
            return [
                reading
                for reading in readings_of_one_date(text, scanned, rest, writer)
                if reading.is_likely and agrees(reading)
            ]
    return []


def _agreeing(civil: list[list[Reading]]) -> list[Reading]:
    """Return the readings of the first civil date that every other civil date confirms."""
    first, *others = civil
    if not others:
        return [reading for reading in first if reading.system is not System.HIJRI]
    if len({date[0].system for date in civil}) < len(civil):
        return []  # a span of days
    confirmed = [
        {reading.date.jdn for reading in date if reading.is_whole_date and reading.system is not System.HIJRI}
        for date in others
    ]
    return [
        replace(reading, is_likely=True)
        for reading in first
        if reading.is_whole_date
        and reading.system is not System.HIJRI
        and all(not each or reading.date.jdn in each for each in confirmed)
    ]


def _splits(
    text: str, scanned: ScannedText, tokens: tuple[Token, ...], writer: WriterHints, most: int
) -> Iterator[list[list[Reading]]]:
    """Yield each way to cut the tokens into up to `most` dates, the longest first.

    Each date is a list of its readings, which is empty for a date of the Bengali calendar.
    """
    for cut in range(len(tokens), 1, -1):
        fields = [token for token in tokens[:cut] if isinstance(token, Number | NamedMonth)]
        if len(fields) not in (2, 3) or (cut < len(tokens) and most == 1):
            continue
        with suppress(Refusal):
            is_bengali = any(
                isinstance(field, NamedMonth) and field.family is MonthFamily.BENGALI for field in fields
            )
            if is_bengali and (len(fields) < 3 or not isinstance(fields[1], NamedMonth)):
                continue
            date = [] if is_bengali else readings_of_one_date(text, scanned, tokens[:cut], writer)
            if any(reading.day <= 0 or reading.in_gregorian_year for reading in date):
                continue
            date.sort(key=lambda reading: not reading.is_likely)
            if len(date) > 1 and date[0].notes and date[0].system is System.HIJRI:
                date.sort(
                    key=lambda reading: reading.system is not System.GREGORIAN
                )  # no phone prints two dates
            if cut == len(tokens):
                yield [date]
                continue
            for rest in _splits(text, scanned, tokens[cut:], writer, most - 1):
                yield [date, *rest]
