"""Which of a date's fields is the year, which the month and which the day."""

from typing import NamedTuple

from hijrical.typed_dates import refusals
from hijrical.typed_dates.refusals import refusal
from hijrical.typed_dates.scanning import Number, Parts
from hijrical.typed_dates.vocabulary import Month


class Order(NamedTuple):
    year: int
    month: int
    day: int
    is_month_first: bool = False  # and in numbers, as in 02/18/2026
    has_short_year: bool = False


def possible_orders(text: str, parts: Parts) -> list[Order]:
    """The ways to assign the fields of a whole date, likeliest first. Ranges are still to be checked."""
    match parts.fields:
        case (Number() as first, Number() as middle, Number() as last):
            return _numeric_orders(text, first, middle, last)
        case (Number(digits, is_ordinal=False),) if len(digits) == 8:
            if int(digits[4:6]) > 12:
                return _numeric_orders(text, Number(digits[:2]), Number(digits[2:4]), Number(digits[4:]))
            return [Order(int(digits[:4]), int(digits[4:6]), int(digits[6:]))]
        case (Number() as year, Month() as month, Number() as day) if year.is_full_year > day.is_full_year:
            pass
        case (Number() as day, Month() as month, Number() as year):
            pass
        case (Month() as month, Number() as day, Number() as year) if year.is_full_year or year.value > 31:
            pass  # "Ramadan 10-12" is a span of days
        case _:
            raise refusal(refusals.NOT_A_DATE, text)
    if year.is_ordinal:
        raise refusal(refusals.NOT_A_DATE, text)
    return [Order(year.value, month.number, day.value, has_short_year=not year.is_full_year)]


def _numeric_orders(text: str, first: Number, middle: Number, last: Number) -> list[Order]:
    if first.is_ordinal or middle.is_ordinal or last.is_ordinal or middle.is_full_year:
        raise refusal(refusals.NOT_A_DATE, text)
    a, b, c = first.value, middle.value, last.value
    if first.is_full_year:
        return [Order(a, b, c)]
    short = not last.is_full_year
    orders = [Order(c, b, a, False, short), *([Order(c, a, b, True, short)] if a != b else [])]
    # Orders with a real month go first, so that 02/30/2026 hears about February, not about month 30.
    return [*(orders[::-1] if b > 12 else orders), *([Order(a, b, c, False, True)] if short else [])]
