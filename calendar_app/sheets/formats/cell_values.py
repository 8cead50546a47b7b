"""The kinds of value that a workbook's cell holds, and the way that spreadsheets count dates.

Every cell is text, so that a workbook's rows read as a CSV file's do. Its class says what else it is.
"""

import math
import re
from datetime import date
from enum import Enum, auto
from typing import Self

from hijrical.engine import days

DATE_FORMAT = "yyyy-mm-dd"
DAY_ZERO, DAY_ZERO_OF_1904 = days.from_gregorian(1899, 12, 30), days.from_gregorian(1904, 1, 1)

_FIRST_SAFE_DAY = days.from_gregorian(1900, 3, 1)  # Excel counts a 29 February 1900, and others do not
_FIRST_DAY = days.from_julian(1, 1, 1)
_SECONDS_A_DAY = 86_400
_BUILT_IN_DATES = {*range(14, 18), 22, *range(27, 32), 36, *range(50, 59), *range(71, 75), 77, 81}
_BUILT_IN_TIMES = {*range(18, 22), *range(32, 36), *range(45, 48), 75, 76, 78, 79, 80}
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]')  # [h] counts hours, but [red] is no code


class NumberCell(str):
    """A numeric cell reads as its number, with no decimal point if it is whole."""

    __slots__ = ()


class DateCell(str):
    """A real date cell reads as Gregorian ISO text, whatever its display format."""

    __slots__ = ("day", "time")
    day: int
    time: float  # the part of that day

    @classmethod
    def of(cls, text: str, day: int, time: float) -> Self:
        minutes = round(time * _SECONDS_A_DAY) // 60
        cell = cls(f"{text} {minutes // 60:02}:{minutes % 60:02}" if minutes else text)
        cell.day, cell.time = day, time
        return cell


class EarlyDateCell(DateCell):
    """A date cell before 15 October 1582 reads as the numbers that it shows, in no calendar.

    LibreOffice takes a typed 1405/03/17 for a Julian date, though the clerk meant a Hijri one.
    """

    __slots__ = ()


class TimeCell(str):
    """A time of day or a duration reads as hours, minutes and seconds."""

    __slots__ = ("length",)
    length: float  # in days

    @classmethod
    def of(cls, length: float) -> Self:
        minutes, seconds = divmod(round(abs(length) * _SECONDS_A_DAY), 60)
        cell = cls(f"{'-' * (length < 0)}{minutes // 60:02}:{minutes % 60:02}:{seconds:02}")
        cell.length = length
        return cell


class BooleanCell(str):
    """A logical cell reads as "True" or "False"."""

    __slots__ = ()


class ErrorCell(str):
    """A formula that failed reads as its error, such as "#DIV/0!"."""

    __slots__ = ()


class Shown(Enum):
    """This is what a cell's format makes of its number."""

    NUMBER = auto()
    DATE = auto()
    TIME = auto()


def shown_by(format_id: int, code: str | None) -> Shown:
    """Return what a number format shows. A built-in one has only its id."""
    if code is None:
        is_time = format_id in _BUILT_IN_TIMES
        return Shown.DATE if format_id in _BUILT_IN_DATES else Shown.TIME if is_time else Shown.NUMBER
    letters = set(_LITERALS.sub("", code.lower()).partition(";")[0])
    if letters & {"d", "y"}:
        return Shown.DATE
    return Shown.TIME if letters & {"h", "s", "["} else Shown.DATE if "m" in letters else Shown.NUMBER


def numeric_cell(number: float, shown: Shown = Shown.NUMBER, counts_from_1904: bool = False) -> str:
    """Return the cell that holds a number. One that is too large for its format stays a number."""
    if not math.isfinite(number):
        return ErrorCell("#NUM!")
    if shown is not Shown.NUMBER and abs(number) < days.LAST_CIVIL_DAY:
        if shown is Shown.TIME or (0 <= number < 1 and not counts_from_1904):
            return TimeCell.of(number)
        whole = round(number * _SECONDS_A_DAY) // _SECONDS_A_DAY  # 0.9999999 is a sum's way to say midnight
        day = whole + (DAY_ZERO_OF_1904 if counts_from_1904 else DAY_ZERO + (0 < whole < 60))
        if _FIRST_DAY <= day <= days.LAST_CIVIL_DAY:
            return date_cell(day, max(number - whole, 0))
    return NumberCell(int(number) if number.is_integer() and abs(number) < 1e16 else number)


def date_cell(day: int, time: float = 0) -> DateCell:
    if day < days.GREGORIAN_REFORM:
        return EarlyDateCell.of(days.to_julian(day).isoformat(), day, time)
    return DateCell.of(days.iso(day), day, time)


def iso_date_cell(iso: str) -> DateCell:
    """Return the cell for a Gregorian date in ISO form, which may have a time. Else raise `ValueError`."""
    found = re.match(r"(\d{4})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d)(?::([\d.]+))?)?", iso)
    if not found:
        raise ValueError(f"{iso!r} is not a date")
    year, month, day, hours, minutes, seconds = (float(part or 0) for part in found.groups())
    time = (3600 * hours + 60 * minutes + seconds) / _SECONDS_A_DAY
    return date_cell(days.from_date(date(int(year), int(month), int(day))), time)


def serial_number(day: int, counts_from_1904: bool = False) -> int | None:
    """Return the number that stands for a day in a date cell, or None if the day is too early for Excel."""
    zero, first = (DAY_ZERO_OF_1904,) * 2 if counts_from_1904 else (DAY_ZERO, _FIRST_SAFE_DAY)
    return day - zero if day >= first else None
