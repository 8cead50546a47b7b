"""Say which fast of Ramadan a day is, and whether an announcement could still change that it is one."""

from typing import NamedTuple

from hijrical.engine.calendar import Calendar, Month
from hijrical.engine.dates import RAMADAN, SHAWWAL

# Far below the odds at which words name a day: a sheet on a wall must not lack a day on which people fast.
_WORTH_A_ROW = 0.02


class Standing(NamedTuple):
    number: int | None  # by the likeliest start and end. None if the day is then outside Ramadan
    is_in_doubt: bool  # it may or may not be a day of Ramadan


def possible_starts(month: Month) -> list[int]:
    return [month.first_day, *(day for day, share in month.candidates if share >= _WORTH_A_ROW)]


def standing_of(calendar: Calendar, day: int) -> Standing:
    """Return a civil day's place in Ramadan."""
    date = calendar.to_hijri(day)
    if not RAMADAN - 1 <= date.month <= SHAWWAL:
        return Standing(None, False)
    starts, ends = (possible_starts(calendar.month(date.year, month)) for month in (RAMADAN, SHAWWAL))
    is_in_doubt = any(min(each) <= day < max(each) for each in (starts, ends))
    return Standing(date.day if date.month == RAMADAN else None, is_in_doubt)
