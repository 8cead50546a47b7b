"""The Python API beside hijridate: a column of a million dates, and one date at a time."""

import datetime
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from statistics import median

import hijridate
import numpy as np
import pandas as pd
import polars as pl

import hijrical

Row = tuple[str, str, str, bool]  # work, measured, target, met

COLUMN_ROWS = 1_000_000
SINGLE_DATES = 20_000
ROUNDS = 11
METHOD = "umm-al-qura"


def measure_library() -> Iterator[Row]:
    days_since_1970 = np.random.default_rng(1447).integers(-7_000, 36_000, COLUMN_ROWS)  # 1950 to 2068
    dates = days_since_1970.astype("datetime64[D]")
    yield from _columns(dates)
    yield from _single_dates(dates[:SINGLE_DATES].tolist())
    yield from _first_dates()


def _first_dates() -> Iterator[Row]:
    """Time a new process by the wall clock, in turns with one that only imports NumPy."""

    def seconds(code: str) -> float:
        started = time.perf_counter()
        subprocess.run([sys.executable, "-c", code], check=True)
        return time.perf_counter() - started

    for method in (METHOD, "civil"):
        code = f"import datetime, hijrical; hijrical.calendar({method!r}).to_hijri(datetime.date(2027, 2, 8))"
        pairs = [(seconds(code), seconds("import numpy")) for _ in range(ROUNDS)]
        times = median(own / peer for own, peer in pairs)
        measured = f"{1000 * median(own for own, _ in pairs):.0f} ms, {times:.2f} × importing NumPy"
        yield f"A new process's first `{method}` date", measured, "≤ 1.5", times <= 1.5


def _columns(dates: np.ndarray) -> Iterator[Row]:
    """Time a new calendar for each column, so that working out its months is counted."""
    column = pd.Series(dates)
    theirs = _seconds(lambda: column.apply(lambda date: hijridate.Gregorian.fromdate(date).to_hijri()))
    for name, series in (("pandas", column), ("Polars", pl.Series(dates))):
        ours = median(
            _seconds(lambda series=series: hijrical.calendar(METHOD).to_hijri_frame(series))
            for _ in range(ROUNDS)
        )
        measured = f"{ours * 1000:.0f} ms, {theirs / ours:.0f} × hijridate's apply"
        yield f"{COLUMN_ROWS:,} dates in {name}", measured, "≥ 30", theirs / ours >= 30


def _single_dates(dates: list[datetime.date]) -> Iterator[Row]:
    """Time a calendar that is in use. Both libraries start from a `datetime.date`, or from three numbers."""
    calendar = hijrical.calendar(METHOD)
    numbers = [(each.year, each.month, each.day) for each in map(calendar.to_hijri, dates)]
    races = {
        "One date to Hijri": (
            lambda: [calendar.to_hijri(date) for date in dates],
            lambda: [hijridate.Gregorian.fromdate(date).to_hijri() for date in dates],
        ),
        "One date to Gregorian": (
            lambda: [calendar.to_gregorian(year, month, day) for year, month, day in numbers],
            lambda: [hijridate.Hijri(year, month, day).to_gregorian() for year, month, day in numbers],
        ),
    }
    for work, (ours, theirs) in races.items():
        # They take turns, since a machine's speed drifts.
        pairs = [(_seconds(ours), _seconds(theirs)) for _ in range(ROUNDS)]
        microseconds = median(own for own, _ in pairs) / len(dates) * 1e6
        times = median(peer / own for own, peer in pairs)
        yield work, f"{microseconds:.2f} µs, {times:.1f} × hijridate", "≥ 1", times >= 1


def _seconds(work: Callable[[], object]) -> float:
    started = time.process_time()
    work()
    return time.process_time() - started
