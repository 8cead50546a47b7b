"""How long ago a day was, in each calendar."""

from collections.abc import Callable
from dataclasses import dataclass

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.dating import Conversion
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.dates import year_and_month


@dataclass(frozen=True)
class Age:
    years: int
    months: int
    days: int
    next_anniversary: int  # a civil day, today or later


def ages(choices: Choices, born: Conversion, today: int) -> dict[str, Age] | None:
    """By calendar, for a past day. A day that a month lacks falls on its last."""
    if born.day >= today:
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
    months = max(months_touched - (same_day_after(months_touched) > today), 0)
    spare_days, years = max(today - same_day_after(months), 0), months // 12
    is_today = years > 0 and months % 12 == spare_days == 0
    return Age(years, months % 12, spare_days, same_day_after(12 * (years + (not is_today))))
