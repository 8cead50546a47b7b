"""The questions that forms and the API ask about typed text."""

from calendar_app.typed_dates import refusals
from calendar_app.typed_dates.field_order import possible_orders
from calendar_app.typed_dates.reading import Reading, System
from calendar_app.typed_dates.refusals import AmbiguousDate, refusal
from calendar_app.typed_dates.scanning import Month, Number, scan
from calendar_app.typed_dates.system_choice import likely_system, settled_system
from calendar_app.typed_dates.vocabulary import Mark
from hijrical.engine import days
from hijrical.engine.text import Refusal


def readings(text: str, system: System | None = None) -> list[Reading]:
    """Every valid way to read `text`, likeliest first. Raises `Refusal` if there is none."""
    parts = scan(text)
    system = settled_system(text, parts, system)
    found: list[Reading] = []
    objections: list[Refusal] = []
    # Orders with a real month go first, so that 02/30/2026 hears about February, not about month 30.
    for order in sorted(dict.fromkeys(possible_orders(text, parts)), key=lambda order: order.month > 12):
        try:
            found.append(Reading(system or likely_system(order.year), *order, weekday=parts.weekday))
        except Refusal as objection:
            objections.append(objection)
    if not found:
        raise objections[0]
    return [reading for reading in found if _falls_on_its_weekday(reading)] or found


def read_date(text: str, system: System | None) -> Reading:
    """The one reading of `text`. Raises `AmbiguousDate` if there are more."""
    found = readings(text, system)
    if len(found) > 1:
        raise AmbiguousDate(text, found)
    return found[0]


def read_month(text: str) -> int | None:
    """The Hijri month that `text` gives by name or number, if it is that and no more."""
    try:
        fields = _yearless_hijri_fields(text)
    except Refusal:
        return None
    match fields:
        case (Month(month, is_hijri=True),) | (Number(value=month),) if 1 <= month <= 12:
            return month
    return None


def read_month_and_day(text: str) -> tuple[int, int]:
    """A day of the Hijri year. Two numbers are always the month and then the day."""
    match _yearless_hijri_fields(text):
        case (
            (Number(value=month, is_ordinal=False), Number(value=day))
            | (Month(month, is_hijri=True), Number(value=day))
            | (Number(value=day), Month(month, is_hijri=True))
        ) if 1 <= month <= 12 and 1 <= day <= 30:
            return month, day
    raise refusal(refusals.NOT_A_MONTH_AND_DAY, text)


def _yearless_hijri_fields(text: str) -> tuple[Number | Month, ...]:
    parts = scan(text, unreadable=refusals.NOT_A_MONTH_AND_DAY)
    if parts.weekday is not None or parts.marks - {Mark.HIJRI_ERA}:
        raise refusal(refusals.NOT_A_MONTH_AND_DAY, text)
    return parts.fields


def _falls_on_its_weekday(reading: Reading) -> bool:
    """Known for solar dates only: the weekday of a Hijri date depends on the method."""
    return reading.system != System.HIJRI and days.weekday(reading.jdn) == reading.weekday
