"""Julian Day Numbers, and the Gregorian and Julian dates that name them.

Plain integer arithmetic, because `datetime` stops at 9999 CE and the converter does not.
"""

from datetime import date
from typing import NamedTuple

GREGORIAN_REFORM = 2299161  # 15 October 1582
FRIDAY_EPOCH = 1948440  # 16 July 622 (Julian)
THURSDAY_EPOCH = FRIDAY_EPOCH - 1
LAST_CIVIL_DAY = 5373484  # 31 December 9999
MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY, SATURDAY, SUNDAY = range(7)

_ORDINAL_OFFSET = 1721425


class SolarDate(NamedTuple):
    year: int
    month: int
    day: int

    def isoformat(self) -> str:
        return f"{self.year:04d}-{self.month:02d}-{self.day:02d}"


def from_gregorian(year: int, month: int, day: int) -> int:
    """Return the Julian Day Number of a proleptic Gregorian date."""
    years = year + 4800 - (month < 3)
    return from_julian(year, month, day) - years // 100 + years // 400 + 38


def from_julian(year: int, month: int, day: int) -> int:
    # Years are counted from March of 4801 BCE, which puts the leap day last.
    years = year + 4800 - (month < 3)
    months = (month - 3) % 12
    return day + (153 * months + 2) // 5 + 365 * years + years // 4 - 32083


def to_gregorian(jdn: int) -> SolarDate:
    centuries = (4 * (jdn + 32044) + 3) // 146097
    return to_julian(jdn + centuries - centuries // 4 - 38)


def to_julian(jdn: int) -> SolarDate:
    years = (4 * (jdn + 32082) + 3) // 1461
    day_of_year = jdn + 32082 - 1461 * years // 4
    months = (5 * day_of_year + 2) // 153
    day = day_of_year - (153 * months + 2) // 5 + 1
    return SolarDate(years - 4800 + months // 10, (months + 2) % 12 + 1, day)


def gregorian_month_length(year: int, month: int) -> int:
    return from_gregorian(year + month // 12, month % 12 + 1, 1) - from_gregorian(year, month, 1)


def weekday(jdn: int) -> int:
    """Return the day of the week, with Monday as 0, as in `datetime`."""
    return jdn % 7


def iso(jdn: int) -> str:
    is_in_datetime = _ORDINAL_OFFSET < jdn <= LAST_CIVIL_DAY  # which is five times as quick
    return (to_date(jdn) if is_in_datetime else to_gregorian(jdn)).isoformat()


def from_date(value: date) -> int:
    return value.toordinal() + _ORDINAL_OFFSET


def to_date(jdn: int) -> date:
    return date.fromordinal(jdn - _ORDINAL_OFFSET)
