"""The civil calendar of Iran and Afghanistan, by jalali-core's arithmetic."""

from jalali_core import GregorianToJalali, JalaliToGregorian

from hijrical.engine import days

LAST_YEAR = 9377  # the one in which 9999 CE begins


def to_day(year: int, month: int, day: int) -> int:
    return days.from_gregorian(*JalaliToGregorian(year, month, 1).getGregorianList()) + day - 1


def from_day(jdn: int) -> days.SolarDate:
    return days.SolarDate(*GregorianToJalali(*days.to_gregorian(jdn)).getJalaliList())
