from datetime import date, datetime
from zoneinfo import ZoneInfo

import hijridate
import numpy as np
import pandas as pd
import polars as pl
import pytest

import hijrical

SAUDI = hijrical.calendar("umm-al-qura")
FIRST_OF_RAMADAN = date(2027, 2, 8)
each_library = pytest.mark.parametrize("library", [pd, pl], ids=["pandas", "polars"])


def rows(frame):
    if isinstance(frame, pl.DataFrame):
        return frame.rows()
    return [tuple(None if pd.isna(cell) else cell for cell in row) for row in frame.itertuples(index=False)]


def dates_in(series):
    return series.to_numpy().astype("datetime64[D]").tolist()


@each_library
def test_a_column_agrees_with_hijridate_and_comes_back(library):
    dates = np.arange("1950-01-01", "2070-01-01", 37, dtype="datetime64[D]")
    frame = SAUDI.to_hijri_frame(library.Series(dates))
    assert (type(frame), list(frame.columns)) == (library.DataFrame, ["year", "month", "day"])
    assert rows(frame) == [hijridate.Gregorian.fromdate(day).to_hijri().datetuple() for day in dates.tolist()]
    back = SAUDI.to_gregorian_series(frame)
    assert (type(back), dates_in(back)) == (library.Series, dates.tolist())


@each_library
@pytest.mark.parametrize("dates", [[], [None], [None, FIRST_OF_RAMADAN], [datetime(2027, 2, 8, 23), None]])
def test_missing_values_stay_missing(library, dates):
    frame = SAUDI.to_hijri_frame(library.Series(dates))
    assert rows(frame) == [(1448, 9, 1) if each else (None, None, None) for each in dates]
    assert dates_in(SAUDI.to_gregorian_series(frame)) == [each and FIRST_OF_RAMADAN for each in dates]


def test_the_index_is_kept_and_each_column_has_its_own_gaps():
    frame = SAUDI.to_hijri_frame(pd.Series([FIRST_OF_RAMADAN] * 3, index=[7, 7, 2]))
    frame.loc[2, "day"] = pd.NA
    assert rows(frame)[2] == (1448, 9, None)
    assert list(frame.index) == list(SAUDI.to_gregorian_series(frame).index) == [7, 7, 2]


@pytest.mark.parametrize(("zone", "hour"), [("Asia/Riyadh", 1), ("America/Los_Angeles", 23)])
def test_a_zoned_time_has_its_wall_clock_date(zone, hour):
    time = datetime(2027, 2, 8, hour, tzinfo=ZoneInfo(zone))
    columns = [
        pd.Series([time]),
        pd.Series([time], dtype=object),
        pd.Series([time], dtype="category"),
        pd.DatetimeIndex([time]),
        pl.Series([time], dtype=pl.Datetime("us", zone)),
    ]
    for column in columns:
        assert rows(SAUDI.to_hijri_frame(column)) == [(1448, 9, 1)]
    for column in [*columns, [time], columns[0].array]:
        found = SAUDI.to_hijri(column)
        assert (type(found), found.tolist()) == (np.recarray, [(1448, 9, 1)])
    assert SAUDI.to_hijri(columns[-1].to_frame()).tolist() == [[(1448, 9, 1)]]
    assert SAUDI.to_hijri(time) == SAUDI.to_hijri(pd.Timestamp(time)) == hijrical.HijriDate(1448, 9, 1)


@each_library
def test_a_time_before_1970_keeps_its_day(library):
    frame = SAUDI.to_hijri_frame(library.Series([datetime(1960, 5, 5, 23)]))
    assert rows(frame) == [hijridate.Gregorian(1960, 5, 5).to_hijri().datetuple()]


@each_library
@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ({"day": [1, 30]}, "29 days"),
        ({"day": [1, 0]}, "no day 0"),
        ({"month": [9, 13]}, "no month 13"),
        ({"year": [1448, 10**12]}, "out of range"),
        ({"day": [1.0, 1.5]}, "whole numbers"),
        ({"day": [1.0, float("inf")]}, "whole numbers"),
        ({"month": ["9", "Ramadan"]}, "whole numbers, not 1448, Ramadan, 1"),
    ],
)
def test_a_bad_row_is_named_or_becomes_missing(library, bad, cause):
    frame = library.DataFrame({"year": [1448, 1448], "month": [9, 9], "day": [1, 1]} | bad)
    with pytest.raises(ValueError, match=f"Row 1: .*{cause}"):
        SAUDI.to_gregorian_series(frame)
    assert dates_in(SAUDI.to_gregorian_series(frame, errors="coerce")) == [FIRST_OF_RAMADAN, None]


@each_library
@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda library: SAUDI.to_hijri_frame(library.Series(["2027-02-08"])), "not a datetime.date"),
        (lambda library: SAUDI.to_hijri_frame(library.Series([20270208])), "not a datetime.date"),
        (lambda library: SAUDI.to_hijri_frame(library.DataFrame()), "Series, not DataFrame"),
        (lambda library: SAUDI.to_hijri(library.Series([FIRST_OF_RAMADAN, None])), "use to_hijri_frame"),
        (lambda library: SAUDI.to_gregorian_series(library.DataFrame({"year": [1]})), "lacks month, day"),
        (lambda library: SAUDI.to_gregorian_series(library.DataFrame(), "ignore"), "'raise' or 'coerce'"),
    ],
)
def test_an_error_names_its_cause(library, call, cause):
    with pytest.raises(ValueError, match=cause):
        call(library)
