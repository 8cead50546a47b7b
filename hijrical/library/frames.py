"""Convert the columns of pandas and Polars.

Neither is a dependency, and neither is imported here: whoever passes one of their objects has imported it.
"""

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hijrical.engine.calendar import Calendar
from hijrical.engine.dates import LAST_YEAR, HijriDate
from hijrical.library import arrays
from hijrical.library.arrays import FIELDS, Dates, Numbers

Flags = NDArray[np.bool_]


class _Pandas:
    def __init__(self, module: Any) -> None:
        self._pd = module

    def dates(self, column: Any) -> Dates:
        series = self._pd.Series(column)
        if isinstance(series.dtype, self._pd.DatetimeTZDtype):
            series = series.dt.tz_localize(None)
        if isinstance(series.dtype, np.dtype) and series.dtype.kind == "M":
            return arrays.as_dates(series.to_numpy())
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
            return arrays.as_dates(column.dt.date().to_numpy())  # `to_numpy` alone would give UTC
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
        return arrays.as_dates(dates.to_pylist())
    return arrays.as_dates(dates)


def to_hijri_frame(calendar: Calendar, series: Any) -> Any:
    library = _library_of(series, "Series", "Index")
    if library is None:
        raise ValueError(f"Give a pandas or Polars Series, not {type(series).__name__}.")
    dates = library.dates(series)
    missing = np.isnat(dates)
    columns = arrays.to_hijri(calendar, dates[~missing])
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
    dates = arrays.to_gregorian(calendar, *map(_whole_or_zero, numbers))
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
    return _with_gaps(arrays.as_dates(present), missing, np.datetime64("NaT", "D"))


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
