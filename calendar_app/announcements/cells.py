"""Reads the Hijri month and the first day from one row of an imported file."""

import re
from contextlib import suppress

from calendar_app.sheets.formats.tables import BadFile
from hijrical.engine import days
from hijrical.engine.dates import check_month, lunation_of
from hijrical.engine.text import Refusal
from hijrical.typed_dates import System, read_month, readings
from hijrical.typed_dates.folding import fold

_SPREADSHEET_DAY_ZERO = days.from_gregorian(1899, 12, 30)
_ZERO_DECIMALS = re.compile(r"[.,]0{1,2}$")


def lunation_in(row: dict[str, str]) -> int:
    year_text, month_text = row.get("hijri_year", ""), row.get("hijri_month", "")
    year = re.fullmatch(r"(\d{1,2})[,. ']?(\d{3})? ?(?:ah|h|ه)?", _ZERO_DECIMALS.sub("", fold(year_text)))
    if not year:
        raise BadFile(f"hijri_year is “{year_text}”; it must be a year such as 1447.")
    month = read_month(_ZERO_DECIMALS.sub("", month_text))
    if not month:
        raise BadFile(f"hijri_month is “{month_text}”; it must be from 1 to 12, or a month's name.")
    number = int("".join(year.groups("")))
    check_month(number, month)
    return lunation_of(number, month)


def first_day_in(row: dict[str, str], possible: range) -> int:
    """Return a row's first day. Of several readings, the one among the month's `possible` starts wins."""
    text = row.get("first_day", "")
    if not text:
        raise BadFile("first_day is empty.")
    try:
        found = [reading.jdn for reading in readings(text, System.GREGORIAN, any_order=True)]
    except Refusal:
        found = [day for day in _read_short_forms(fold(text), possible) if day in possible]
        if not found:
            raise
    fitting = sorted({day for day in found if day in possible})
    if len(fitting) > 1:
        options = " or ".join(map(days.iso, fitting))
        raise BadFile(f"“{text}” could mean {options}. Give it as year-month-day.")
    return (fitting or found)[0]


def _read_short_forms(text: str, possible: range) -> list[int]:
    """Return the days that a text can mean as a spreadsheet's serial number, or with a two-digit year."""
    if re.fullmatch(r"\d{5}", count := _ZERO_DECIMALS.sub("", text)):
        return [_SPREADSHEET_DAY_ZERO + int(count)]
    found = []
    for year in {days.to_gregorian(day).year for day in possible}:
        short = f"{year % 100:02d}"
        for pattern in (rf"^{short}(?=[-/.])", rf"(?<=[-/. ]){short}(?=$| \d+:)"):
            with suppress(Refusal):
                whole = re.sub(pattern, str(year), text)
                found += [reading.jdn for reading in readings(whole, System.GREGORIAN, any_order=True)]
    return found
