"""Convert whole NumPy arrays of dates, with a table of the months that they touch."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.dates import lunation_of, year_and_month
from hijrical.library.values import day_number

Dates = NDArray[np.datetime64]
Numbers = NDArray[np.integer[Any]]

FIELDS = ("year", "month", "day")
_UNIX_EPOCH = days.from_gregorian(1970, 1, 1)


def as_dates(dates: Any) -> Dates:
    """Return an array or a list of dates or times as an array of whole days."""
    array = np.asarray(dates)
    if array.dtype.kind == "M":
        return array.astype("datetime64[D]", copy=False)
    # One by one, because NumPy would move a time with a zone to UTC.
    numbers = np.array([day_number(each) for each in array.ravel().tolist()], dtype=np.int64)
    return (numbers - _UNIX_EPOCH).astype("datetime64[D]").reshape(array.shape)


def to_hijri(calendar: Calendar, dates: Dates) -> list[Numbers]:
    """Return the Hijri years, months and days of an array of whole days."""
    if np.isnat(dates).any():
        raise ValueError("The dates hold NaT, which is no date. Leave those out, or use to_hijri_frame.")
    numbers = dates.astype(np.int64) + _UNIX_EPOCH
    if not numbers.size:
        return [numbers for _ in FIELDS]
    first, last = (calendar.month_of(int(end)).lunation for end in (numbers.min(), numbers.max()))
    months = calendar.months(range(first, last + 1))
    first_days, years, month_numbers = np.transpose([(m.first_day, m.year, m.month) for m in months])
    month_of_each_day = np.repeat(np.arange(len(months)), [month.length for month in months])
    index = month_of_each_day[numbers - first_days[0]]
    return [years[index], month_numbers[index], numbers - first_days[index] + 1]


def to_gregorian(calendar: Calendar, years: Numbers, months: Numbers, day_numbers: Numbers) -> Dates:
    """Return the Gregorian dates of Hijri years, months and days, with NaT where there is no such date."""
    method = calendar.method
    years, months, day_numbers = (each.astype(np.int64) for each in (years, months, day_numbers))
    in_range = (years >= method.first_year) & (years <= method.last_year) & (months >= 1) & (months <= 12)
    # Lunation 0 stands for any month that is out of range. Its length stays 0, so no day fits in it.
    lunations = np.where(in_range, lunation_of(years, months), 0)  # type: ignore[arg-type]
    counts = np.bincount(lunations.ravel(), minlength=1)
    first_days, lengths = np.zeros_like(counts), np.zeros_like(counts)
    for lunation in filter(None, np.flatnonzero(counts).tolist()):
        month = calendar.month(*year_and_month(lunation))
        first_days[lunation], lengths[lunation] = month.first_day, month.length
    found = first_days[lunations] + day_numbers - 1
    exists = (day_numbers >= 1) & (day_numbers <= lengths[lunations])
    if method.needs_place:
        exists &= found <= days.LAST_CIVIL_DAY
    return np.where(exists, (found - _UNIX_EPOCH).astype("datetime64[D]"), np.datetime64("NaT", "D"))
