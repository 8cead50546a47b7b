"""Convert whole NumPy arrays of dates, and the columns of pandas and Polars.

Neither of those is a dependency, or is imported here: whoever passes one of their objects has imported it.
"""

import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.dates import LAST_YEAR, HijriDate, lunation_of, year_and_month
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


Flags = NDArray[np.bool_]


class _Pandas:
    def __init__(self, module: Any) -> None:
        self._pd = module

    def dates(self, column: Any) -> Dates:
        series = self._pd.Series(column)
        if isinstance(series.dtype, self._pd.DatetimeTZDtype):
            series = series.dt.tz_localize(None)
        if isinstance(series.dtype, np.dtype) and series.dtype.kind == "M":
            return as_dates(series.to_numpy())
        return _dates_with_gaps(series.dropna().tolist(), series.isna().to_numpy())

    def numbers(self, column: Any) -> tuple[NDArray[np.float64], Flags]:
        numbers = self._pd.to_numeric(column, errors="coerce")
        return numbers.to_numpy(dtype=float, na_value=np.nan), column.isna().to_numpy()

    def frame(self, columns: dict[str, Numbers], missing: Flags, source: Any) -> Any:
        masked = {name: self._pd.arrays.IntegerArray(each, missing.copy()) for name, each in columns.items()}
        index = source if isinstance(source, self._pd.Index) else source.index
        return self._pd.DataFrame(masked, index=index, copy=False)

    def series(self, dates: Dates, source: Any) -> Any:
        return self._pd.Series(dates.astype("datetime64[s]"), index=source.index, name="date")

    def row(self, frame: Any, position: int) -> tuple[Any, list[Any]]:
        return frame.index[position], [frame[name].iloc[position] for name in FIELDS]


class _Polars:
    def __init__(self, module: Any) -> None:
        self._pl = module

    def dates(self, column: Any) -> Dates:
        if column.dtype in (self._pl.Date, self._pl.Datetime):
            return as_dates(column.dt.date().to_numpy())  # `to_numpy` alone would give UTC
        return _dates_with_gaps(column.drop_nulls().to_list(), column.is_null().to_numpy())

    def numbers(self, column: Any) -> tuple[NDArray[np.float64], Flags]:
        if column.dtype.is_float():
            column = column.fill_nan(None)
        elif not column.dtype.is_numeric():
            column = column.cast(self._pl.String)  # or a category or a date would give its inner number
        return column.cast(self._pl.Float64, strict=False).to_numpy(), column.is_null().to_numpy()

    def frame(self, columns: dict[str, Numbers], missing: Flags, source: Any) -> Any:
        is_present = self._pl.Series(~missing)
        return self._pl.DataFrame(columns).select(self._pl.when(is_present).then(self._pl.all()))

    def series(self, dates: Dates, source: Any) -> Any:
        return self._pl.Series("date", dates)

    def row(self, frame: Any, position: int) -> tuple[Any, list[Any]]:
        return position, [frame[name][position] for name in FIELDS]


def wall_clock_dates(dates: Any) -> Dates:
    """Return any collection of dates or times as whole days. A time with a zone keeps its own date."""
    if library := _library_of(dates, "Series", "Index"):
        return library.dates(dates)
    if library := _library_of(dates, "DataFrame"):
        return np.column_stack([library.dates(dates[name]) for name in dates.columns])
    if hasattr(dates, "to_pylist"):  # an Arrow array, which would give NumPy its times in UTC
        return as_dates(dates.to_pylist())
    return as_dates(dates)


def to_hijri_records(calendar: Calendar, given: Any) -> Any:
    """Return any collection of dates as a record array, or one NumPy date as a `HijriDate`."""
    dates = wall_clock_dates(given)
    fields = to_hijri(calendar, dates)
    if dates.ndim == 0:
        return HijriDate(*map(int, fields))
    return np.rec.fromarrays(fields, names=FIELDS)  # type: ignore[call-overload]


def to_gregorian_dates(
    calendar: Calendar, one_date: Callable[..., Any], year: Any, month: Any, day: Any
) -> Any:
    """Return the dates of numbers or arrays. `one_date` converts a single date, and words its error."""
    fields = np.broadcast_arrays(year, month, day)
    if any(each.size and each.dtype.kind not in "iu" for each in fields):
        raise ValueError(f"A Hijri date is three whole numbers, not {year!r}, {month!r} and {day!r}.")
    if fields[0].ndim == 0:
        return one_date(*map(int, fields))
    dates = to_gregorian(calendar, *fields)
    for at in np.argwhere(np.isnat(dates))[:1]:
        one_date(*(int(each[tuple(at)]) for each in fields))  # raises the error
    return dates


def to_hijri_frame(calendar: Calendar, series: Any) -> Any:
    library = _library_of(series, "Series", "Index")
    if library is None:
        raise ValueError(f"Give a pandas or Polars Series, not {type(series).__name__}.")
    dates = library.dates(series)
    missing = np.isnat(dates)
    columns = to_hijri(calendar, dates[~missing])
    if missing.any():
        columns = [_with_gaps(column, missing, 0) for column in columns]
    return library.frame(dict(zip(FIELDS, columns, strict=True)), missing, series)


def to_gregorian_series(calendar: Calendar, frame: Any, errors: str) -> Any:
    library = _library_of(frame, "DataFrame")
    if library is None:
        raise ValueError(f"Give a pandas or Polars DataFrame, not {type(frame).__name__}.")
    if errors not in ("raise", "coerce"):
        raise ValueError(f"errors is {errors!r}; it must be 'raise' or 'coerce'.")
    if absent := [name for name in FIELDS if name not in frame.columns]:
        raise ValueError(f"The frame needs the columns year, month and day. It lacks {', '.join(absent)}.")
    numbers, gaps = zip(*(library.numbers(frame[name]) for name in FIELDS), strict=True)
    dates = to_gregorian(calendar, *map(_whole_or_zero, numbers))
    bad_rows = np.flatnonzero(np.isnat(dates) & ~np.any(gaps, axis=0))
    if errors == "raise" and bad_rows.size:
        position = int(bad_rows[0])
        label, cells = library.row(frame, position)
        cause = _why_no_date(calendar, [float(each[position]) for each in numbers], cells)
        raise ValueError(f"Row {label}: {cause} With errors='coerce', such rows become missing values.")
    return library.series(dates, frame)


def _library_of(value: Any, *class_names: str) -> _Pandas | _Polars | None:
    """Return the library that has the value's class under one of these names, if either does."""
    for name, library in (("pandas", _Pandas), ("polars", _Polars)):
        module = sys.modules.get(name)
        if any(isinstance(value, getattr(module, each, ())) for each in class_names):
            return library(module)
    return None


def _dates_with_gaps(present: list[Any], missing: Flags) -> Dates:
    return _with_gaps(as_dates(present), missing, np.datetime64("NaT", "D"))


def _with_gaps(present: NDArray[Any], missing: Flags, filler: Any) -> NDArray[Any]:
    filled = np.full(len(missing), filler, dtype=present.dtype)
    filled[~missing] = present
    return filled


def _whole_or_zero(numbers: NDArray[np.float64]) -> Numbers:
    """Return floats as integers. One that cannot be part of a date becomes 0, which no date has."""
    fits = (numbers == np.floor(numbers)) & (np.abs(numbers) <= LAST_YEAR)
    return np.where(fits, numbers, 0).astype(np.int64)


def _why_no_date(calendar: Calendar, numbers: list[float], cells: list[Any]) -> str:
    if all(number.is_integer() for number in numbers):
        try:
            calendar.to_day(HijriDate(*map(int, numbers)))
        except ValueError as refusal:
            return str(refusal)
    return f"A Hijri date is three whole numbers, not {', '.join(map(str, cells))}."
