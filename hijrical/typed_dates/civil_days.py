"""Turn a typed Gregorian or Julian date into its day."""

from hijrical.typed_dates.calendar_date import System, check_weekday
from hijrical.typed_dates.without_calendar import read_date


def read_civil_day(text: str) -> int:
    """Return the Julian day number of a typed civil date. Any weekday that it names must be right."""
    date = read_date(text, System.GREGORIAN)
    check_weekday(date.jdn, date.weekday)
    return date.jdn
