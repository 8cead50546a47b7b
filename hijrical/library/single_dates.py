"""Convert one date at a time, quickly enough for a loop over millions."""

import datetime

from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.dates import HijriDate
from hijrical.library.values import civil_date, day_number

_BLOCK_DAYS = 32


class SingleDates:
    """Remembers the months that it has met as plain numbers, in the ordinals that `datetime` counts in.

    The engine answers the first date of each month, and words every error.
    """

    def __init__(self, calendar: Calendar) -> None:
        self._calendar = calendar
        # Each month is the ordinal of its first day, its length, its year and its number.
        self._months_by_block: dict[int, list[tuple[int, int, int, int]]] = {}
        self._first_day_and_length: dict[tuple[int, int], tuple[int, int]] = {}

    def to_hijri(self, date: datetime.date) -> HijriDate:
        ordinal = date.toordinal()
        for first, length, year, month in self._months_by_block.get(ordinal // _BLOCK_DAYS, ()):
            if first <= ordinal < first + length:
                return HijriDate(year, month, ordinal - first + 1)
        day = day_number(date)
        found = self._calendar.month_of(day)
        hijri = found.date_of(day)
        self._months_by_block.setdefault(ordinal // _BLOCK_DAYS, []).append(
            (ordinal - hijri.day + 1, found.length, hijri.year, hijri.month)
        )
        return hijri

    def to_gregorian(self, year: int, month: int, day: int) -> datetime.date:
        first, length = self._first_day_and_length.get((year, month), (0, 0))
        if 1 <= day <= length:
            return datetime.date.fromordinal(first + day - 1)
        date = civil_date(self._calendar.to_day(HijriDate(year, month, day)))
        found = self._calendar.month(year, month)
        if found.days[-1] <= days.LAST_CIVIL_DAY:
            self._first_day_and_length[year, month] = date.toordinal() - day + 1, found.length
        return date
