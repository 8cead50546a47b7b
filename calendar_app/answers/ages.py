"""Work out how long ago a day was, in each calendar."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from calendar_app.answers.calendars import calendar_for
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.date_sums import gregorian_months_later, hijri_months_later, span_until
from hijrical.typed_dates import Conversion


@dataclass(frozen=True)
class Age:
    years: int
    months: int
    days: int
    next_anniversary: int  # a civil day, today or later


def ages(choices: Choices, born: Conversion, today: int) -> dict[str, Age] | None:
    """Return the age of a past day in each calendar, or None for any other day and for a span of days.

    An anniversary on a day that a month lacks falls on that month's last day.
    """
    if born.day >= today or born.is_span:
        return None
    calendar, first, now = calendar_for(choices), days.to_gregorian(born.day), days.to_gregorian(today)
    return {
        "hijri": _age(
            partial(hijri_months_later, calendar, born.hijri),
            calendar.month_of(today).lunation - born.hijri.lunation,
            today,
        ),
        "gregorian": _age(
            partial(gregorian_months_later, born.day),
            12 * (now.year - first.year) + now.month - first.month,
            today,
        ),
    }


def _age(months_later: Callable[[int], int], months_touched: int, today: int) -> Age:
    # A weekday in the typed date can put its Hijri date a day or two after its civil day.
    years, months, spare_days = (max(part, 0) for part in span_until(today, months_later, months_touched))
    is_anniversary_today = years > 0 and months == 0 and spare_days == 0
    years_at_anniversary = years if is_anniversary_today else years + 1
    return Age(years, months, spare_days, months_later(12 * years_at_anniversary))
