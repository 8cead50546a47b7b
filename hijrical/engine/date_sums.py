"""Adding to dates, and the time between them. A day that a month lacks falls on that month's last."""

from collections.abc import Callable
from typing import NamedTuple

from hijrical.engine import days as civil
from hijrical.engine.calendar import Calendar
from hijrical.engine.dates import HijriDate, year_and_month


class Sum(NamedTuple):
    date: HijriDate
    was_shortened: bool  # the month reached lacks the day, so its last was taken


class Span(NamedTuple):
    """A length of time in whole years, whole months, and the days left over. All have the same sign."""

    years: int
    months: int
    days: int


def add(calendar: Calendar, date: HijriDate, years: int = 0, months: int = 0, days: int = 0) -> Sum:
    """Add Hijri years and months to a date, and then days."""
    month = calendar.month(*year_and_month(date.lunation + 12 * years + months))
    day = month.first_day + min(date.day, month.length) - 1
    return Sum(calendar.to_hijri(day + days), date.day > month.length)


def hijri_months_later(calendar: Calendar, date: HijriDate, months: int) -> int:
    """Return the civil day that has the same Hijri day so many months later."""
    month = calendar.month(*year_and_month(date.lunation + months))
    return month.first_day + min(date.day, month.length) - 1


def gregorian_months_later(day: int, months: int) -> int:
    """Return the civil day that has the same Gregorian day so many months later."""
    date = civil.to_gregorian(day)
    year, index = divmod(12 * date.year + date.month - 1 + months, 12)
    return civil.from_gregorian(year, index + 1, min(date.day, civil.gregorian_month_length(year, index + 1)))


def hijri_difference(calendar: Calendar, first_day: int, second_day: int) -> Span:
    """Return the Hijri time from one civil day to another. `add` leads from the first to the second."""
    first, second = calendar.to_hijri(first_day), calendar.to_hijri(second_day)
    months = second.lunation - first.lunation
    return span_until(second_day, lambda count: hijri_months_later(calendar, first, count), months)


def gregorian_difference(first_day: int, second_day: int) -> Span:
    """Return the Gregorian time from one civil day to another."""
    first, second = civil.to_gregorian(first_day), civil.to_gregorian(second_day)
    months = 12 * (second.year - first.year) + second.month - first.month
    return span_until(second_day, lambda count: gregorian_months_later(first_day, count), months)


def span_until(day: int, months_later: Callable[[int], int], months_touched: int) -> Span:
    """Count the whole months and the days from `months_later(0)` to `day`, which is so many months away."""
    sign = -1 if months_touched < 0 else 1
    overshoots = months_touched != 0 and sign * (day - months_later(months_touched)) < 0
    whole_months = months_touched - sign if overshoots else months_touched
    years, months = divmod(abs(whole_months), 12)
    return Span(sign * years, sign * months, day - months_later(whole_months))
