"""The narrow questions about typed text, which need no calendar to answer."""

from hijrical.engine import days
from hijrical.engine.text import Refusal
from hijrical.typed_dates import refusals
from hijrical.typed_dates.guess import Writer
from hijrical.typed_dates.guesses import guesses
from hijrical.typed_dates.reading import Reading, System
from hijrical.typed_dates.refusals import AmbiguousDate, refusal
from hijrical.typed_dates.scanning import Number, parts_of, scan
from hijrical.typed_dates.vocabulary import Mark, Month, Months


def readings(text: str, system: System | None = None, any_order: bool = False) -> list[Reading]:
    """The likely ways to read `text` as a whole date, by day. Raises `Refusal` if there is none."""
    found = [
        guess for guess in guesses(text, Writer(system, system)) if guess.is_whole_date and not guess.time
    ]
    if not found:
        raise refusal(refusals.NOT_A_DATE, text)
    year = next((guess.year for guess in found if guess.is_likely), None)
    likely = [guess.reading for guess in found if guess.is_likely or (any_order and guess.year == year)]
    if not likely:
        raise refusal(refusals.SHORT_YEAR, text)
    return [reading for reading in likely if _falls_on_its_weekday(reading)] or likely


def read_date(text: str, system: System | None) -> Reading:
    """The one reading of `text`. Raises `AmbiguousDate` if there are more."""
    found = readings(text, system)
    if len(found) > 1:
        raise AmbiguousDate(text, [reading.isoformat() for reading in found])
    return found[0]


def read_month(text: str) -> int | None:
    """The Hijri month that `text` gives by name or number, if it is that and no more."""
    try:
        fields = _yearless_hijri_fields(text)
    except Refusal:
        return None
    match fields:
        case (Month(month, Months.HIJRI),) | (Number(value=month),) if 1 <= month <= 12:
            return month
    return None


def read_month_and_day(text: str) -> tuple[int, int]:
    """A day of the Hijri year. Two numbers are always the month and then the day."""
    match _yearless_hijri_fields(text):
        case (
            (Number(value=month, is_ordinal=False), Number(value=day))
            | (Month(month, Months.HIJRI), Number(value=day))
            | (Number(value=day), Month(month, Months.HIJRI))
        ) if 1 <= month <= 12 and 1 <= day <= 30:
            return month, day
    raise refusal(refusals.NOT_A_MONTH_AND_DAY, text)


def _yearless_hijri_fields(text: str) -> tuple[Number | Month, ...]:
    parts = parts_of(scan(text, refusals.NOT_A_MONTH_AND_DAY).tokens, text, refusals.NOT_A_MONTH_AND_DAY)
    if not parts.is_plain or parts.relative or parts.weekday is not None or parts.marks - {Mark.HIJRI_ERA}:
        raise refusal(refusals.NOT_A_MONTH_AND_DAY, text)
    return parts.fields


def _falls_on_its_weekday(reading: Reading) -> bool:
    """Known for solar dates only: the weekday of a Hijri date depends on the method."""
    return reading.system != System.HIJRI and days.weekday(reading.jdn) == reading.weekday
