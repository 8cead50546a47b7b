"""Which of a date's fields is the year, which the month and which the day."""

from typing import NamedTuple

from calendar_app.typed_dates import refusals
from calendar_app.typed_dates.refusals import refusal
from calendar_app.typed_dates.scanning import Month, Number, Parts
from calendar_app.typed_dates.vocabulary import Mark


class Order(NamedTuple):
    year: int
    month: int
    day: int


def possible_orders(text: str, parts: Parts) -> list[Order]:
    """The ways to assign the fields, likeliest first. Their ranges are still to be checked."""
    has_era = bool(parts.marks & {Mark.HIJRI_ERA, Mark.COMMON_ERA})
    match parts.fields:
        case (Number(digits, is_ordinal=False),) if len(digits) == 8:
            return [Order(int(digits[:4]), int(digits[4:6]), int(digits[6:]))]
        case (Number() as first, Number() as middle, Number() as last):
            return _numeric_orders(text, first, middle, last, has_era)
        case (Number() as year, Month() as month, Number() as day) if year.is_full_year > day.is_full_year:
            allows_short_year = False
        case (Number() as day, Month() as month, Number() as year):
            # Early Islamic history is dated like this; a padded "05" is a modern year cut short.
            allows_short_year = month.is_hijri and not year.digits.startswith("0")
        case (Month() as month, Number() as day, Number() as year):
            # "Ramadan 10-12" is a span of days.
            allows_short_year = month.is_hijri and year.value > 31
        case _:
            raise refusal(refusals.NOT_A_DATE, text)
    if year.is_ordinal:
        raise refusal(refusals.NOT_A_DATE, text)
    if not (year.is_full_year or has_era or allows_short_year):
        raise refusal(refusals.SHORT_YEAR, text)
    return [Order(year.value, month.number, day.value)]


def _numeric_orders(text: str, first: Number, middle: Number, last: Number, has_era: bool) -> list[Order]:
    if middle.is_full_year or any(number.is_ordinal for number in (first, middle, last)):
        raise refusal(refusals.NOT_A_DATE, text)
    year_first = [Order(first.value, middle.value, last.value)]
    year_last = [Order(last.value, middle.value, first.value), Order(last.value, first.value, middle.value)]
    if first.is_full_year:
        return year_first
    if last.is_full_year:
        return year_last
    if has_era:
        return year_last + year_first
    raise refusal(refusals.SHORT_YEAR, text)
