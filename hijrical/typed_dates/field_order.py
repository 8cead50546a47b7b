"""Work out which of a date's fields is the year, which the month and which the day."""

from typing import NamedTuple

from hijrical.typed_dates import refusals
from hijrical.typed_dates.refusals import refusal
from hijrical.typed_dates.scanning import DateParts, Number
from hijrical.typed_dates.word_meanings import NamedMonth


class FieldOrder(NamedTuple):
    year: int
    month: int
    day: int
    is_month_first: bool = False  # only of a date in numbers, as in 02/18/2026
    has_short_year: bool = False


def possible_orders(text: str, parts: DateParts) -> list[FieldOrder]:
    """Return the ways to assign a whole date's fields, likeliest first. Ranges are not checked here."""
    match parts.fields:
        case (Number() as first, Number() as middle, Number() as last):
            return _numeric_orders(text, first, middle, last)
        case (Number(digits, is_ordinal=False),) if len(digits) == 8:
            if int(digits[4:6]) > 12:
                return _numeric_orders(text, Number(digits[:2]), Number(digits[2:4]), Number(digits[4:]))
            return [FieldOrder(int(digits[:4]), int(digits[4:6]), int(digits[6:]))]
        case (Number() as year, NamedMonth() as month, Number() as day) if (
            year.is_full_year and not day.is_full_year
        ):
            pass
        case (Number() as day, NamedMonth() as month, Number() as year):
            pass
        case (NamedMonth() as month, Number() as day, Number() as year) if (
            year.is_full_year or year.value > 31
        ):
            pass  # "Ramadan 10-12" is a span of days
        case _:
            raise refusal(refusals.NOT_A_DATE, text)
    if year.is_ordinal:
        raise refusal(refusals.NOT_A_DATE, text)
    return [FieldOrder(year.value, month.number, day.value, has_short_year=not year.is_full_year)]


def _numeric_orders(text: str, first: Number, middle: Number, last: Number) -> list[FieldOrder]:
    if first.is_ordinal or middle.is_ordinal or last.is_ordinal or middle.is_full_year:
        raise refusal(refusals.NOT_A_DATE, text)
    if first.is_full_year:
        return [FieldOrder(first.value, middle.value, last.value)]
    is_short = not last.is_full_year
    orders = [FieldOrder(last.value, middle.value, first.value, has_short_year=is_short)]
    if first.value != middle.value:
        orders.append(
            FieldOrder(last.value, first.value, middle.value, is_month_first=True, has_short_year=is_short)
        )
    # Orders with a real month go first, so that 02/30/2026 hears about February, not about month 30.
    if middle.value > 12:
        orders.reverse()
    if is_short:
        orders.append(FieldOrder(first.value, middle.value, last.value, has_short_year=True))
    return orders
