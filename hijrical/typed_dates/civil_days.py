"""From a typed Gregorian or Julian date to its day."""

from hijrical.engine import days
from hijrical.engine.text import N_, DayName, Refusal
from hijrical.typed_dates import System, read_date


def read_civil_day(text: str) -> int:
    reading = read_date(text, System.GREGORIAN)
    check_weekday(reading.jdn, reading.weekday)
    return reading.jdn


def check_weekday(day: int, weekday: int | None) -> None:
    if weekday is not None and weekday != days.weekday(day):
        raise Refusal(
            N_("%(date)s is a %(actual)s, not a %(typed)s."),
            date=days.iso(day),
            actual=DayName(days.weekday(day)),
            typed=DayName(weekday),
        )
