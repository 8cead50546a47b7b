"""Find everything that a text might mean: one date, or one day written in several calendars."""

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
from hijrical.typed_dates import refusals, words
from hijrical.typed_dates.calendar_date import System
from hijrical.typed_dates.labels import scan_after_label
from hijrical.typed_dates.one_date import readings_of_one_date
from hijrical.typed_dates.plain_dates import plain_reading
from hijrical.typed_dates.reading import NO_HINTS, Reading, WriterHints
from hijrical.typed_dates.scanning import Number, ScannedText, Token, scan
from hijrical.typed_dates.second_meanings import with_second_meanings
from hijrical.typed_dates.whole_dates import GREGORIAN_YEARS
from hijrical.typed_dates.word_meanings import CalendarMark, MonthFamily, NamedMonth, PartOfDay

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
    if len(text) > refusals.LONGEST_TEXT:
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
