"""A year, a month and a day in one of the four calendars that a typed date can be in."""

from dataclasses import dataclass
from enum import StrEnum

from hijrical.engine import days, solar_hijri
from hijrical.engine.dates import HijriDate, check_month_number
from hijrical.engine.text import N_, DayName, Refusal

LAST_SOLAR_YEAR = 11300  # a little beyond the last Hijri year, so that the calendar names its own limit


class System(StrEnum):
    GREGORIAN = "gregorian"
    JULIAN = "julian"
    HIJRI = "hijri"
    SOLAR_HIJRI = "solar-hijri"


_DAY_NUMBER = {
    System.GREGORIAN: days.from_gregorian,
    System.JULIAN: days.from_julian,
    System.SOLAR_HIJRI: solar_hijri.to_day,
}


@dataclass(frozen=True)
class CalendarDate:
    """A date whose numbers are in range for its calendar. Making any other raises `Refusal`."""

    system: System
    year: int
    month: int
    day: int
    weekday: int | None = None  # as typed, whether right or wrong; Monday is 0

    def __post_init__(self) -> None:
        if self.system == System.HIJRI:
            HijriDate(self.year, self.month, self.day)
        else:
            self._check_solar_ranges()

    @property
    def jdn(self) -> int:
        if self.system == System.HIJRI:
            raise TypeError("A Hijri date has a day number only under a method.")
        return _DAY_NUMBER[self.system](self.year, self.month, self.day)

    @property
    def hijri(self) -> HijriDate:
        if self.system != System.HIJRI:
            raise TypeError("A solar date has a Hijri date only under a method.")
        return HijriDate(self.year, self.month, self.day)

    def isoformat(self) -> str:
        """Return the date as year-month-day, in its own calendar."""
        return f"{self.year:04d}-{self.month:02d}-{self.day:02d}"

    def _check_solar_ranges(self) -> None:
        year, month = self.year, self.month
        last = solar_hijri.LAST_YEAR if self.system is System.SOLAR_HIJRI else LAST_SOLAR_YEAR
        if not 1 <= year <= last:
            raise Refusal(
                N_("Year %(year)s is out of range: years run from 1 to %(last)s."),
                year=year,
                last=last,
            )
        check_month_number(month)
        if 1 <= self.day <= 28:
            return
        day_number = _DAY_NUMBER[self.system]
        length = day_number(year + month // 12, month % 12 + 1, 1) - day_number(year, month, 1)
        if not 1 <= self.day <= length:
            raise Refusal(
                N_("There is no %(value)s: the days of that month run from 1 to %(last)s."),
                value=self.isoformat(),
                last=length,
            )


def check_weekday(day: int, weekday: int | None) -> None:
    """Raise `Refusal` if a weekday was typed and the day does not fall on it."""
    if weekday is not None and weekday != days.weekday(day):
        raise Refusal(
            N_("%(date)s is a %(actual)s, not a %(typed)s."),
            date=days.iso(day),
            actual=DayName(days.weekday(day)),
            typed=DayName(weekday),
        )
