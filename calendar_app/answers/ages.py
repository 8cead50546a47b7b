"""Work out how long ago a day was, in each calendar."""

from collections.abc import Callable
from dataclasses import dataclass

from calendar_app.answers.calendars import calendar_for
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.dates import year_and_month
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

    def hijri(months_later: int) -> int:
        month = calendar.month(*year_and_month(born.hijri.lunation + months_later))
        return month.first_day + min(born.hijri.day, month.length) - 1

    def gregorian(months_later: int) -> int:
        year, month = divmod(12 * first.year + first.month - 1 + months_later, 12)
        return days.from_gregorian(
            year, month + 1, min(first.day, days.gregorian_month_length(year, month + 1))
        )

    return {
        "hijri": _age(hijri, calendar.month_of(today).lunation - born.hijri.lunation, today),
        "gregorian": _age(gregorian, 12 * (now.year - first.year) + now.month - first.month, today),
    }


def _age(same_day_after: Callable[[int], int], months_touched: int, today: int) -> Age:
    is_last_month_whole = same_day_after(months_touched) <= today
    whole_months = max(months_touched if is_last_month_whole else months_touched - 1, 0)
    years, months = divmod(whole_months, 12)
    spare_days = max(today - same_day_after(whole_months), 0)
    is_anniversary_today = years > 0 and months == 0 and spare_days == 0
    years_at_anniversary = years if is_anniversary_today else years + 1
    return Age(years, months, spare_days, same_day_after(12 * years_at_anniversary))
