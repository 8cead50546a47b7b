"""Day numbers, against Python's `datetime` and the dates in Meeus's Astronomical Algorithms."""

import calendar
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hijrical.engine import days

DAY_NUMBERS = st.integers(0, 6_000_000)


def number_from_datetime(value):
    return 2451545 + (value - date(2000, 1, 1)).days


@given(st.dates())
def test_gregorian_dates_agree_with_datetime(value):
    jdn = number_from_datetime(value)
    assert days.from_gregorian(value.year, value.month, value.day) == days.from_date(value) == jdn
    assert days.to_gregorian(jdn) == (value.year, value.month, value.day)
    assert days.to_date(jdn) == value
    assert days.iso(jdn) == value.isoformat()
    assert days.weekday(jdn) == value.weekday()


def test_the_end_of_february_agrees_with_datetime_in_every_year():
    for year in range(1, 10000):
        march = number_from_datetime(date(year, 3, 1))
        assert days.from_gregorian(year, 3, 1) == march
        assert days.to_gregorian(march) == (year, 3, 1)
        assert days.to_gregorian(march - 1) == (year, 2, 29 if calendar.isleap(year) else 28)


@pytest.mark.parametrize("year", [1900, 2000, 2024, 2026, 9999])
def test_month_lengths_agree_with_the_standard_library(year):
    for month in range(1, 13):
        assert days.gregorian_month_length(year, month) == calendar.monthrange(year, month)[1]


@pytest.mark.parametrize(
    ("julian", "jdn"),
    [((-4712, 1, 1), 0), ((-1000, 2, 29), 1355867), ((333, 1, 27), 1842713), ((837, 4, 10), 2026872)],
)
def test_julian_dates_agree_with_meeus(julian, jdn):
    assert days.from_julian(*julian) == jdn
    assert days.to_julian(jdn) == julian


def test_thursday_4_october_1582_was_followed_by_friday_the_15th():
    assert days.to_julian(days.GREGORIAN_REFORM - 1) == (1582, 10, 4)
    assert days.to_gregorian(days.GREGORIAN_REFORM) == (1582, 10, 15)
    assert days.weekday(days.GREGORIAN_REFORM) == days.FRIDAY


def test_the_two_epochs_are_thursday_15_and_friday_16_july_622():
    assert days.to_julian(days.THURSDAY_EPOCH) == (622, 7, 15)
    assert days.to_julian(days.FRIDAY_EPOCH) == (622, 7, 16)
    assert days.weekday(days.THURSDAY_EPOCH) == days.THURSDAY
    assert days.weekday(days.FRIDAY_EPOCH) == days.FRIDAY


def test_dates_go_on_where_datetime_stops():
    assert days.to_date(days.LAST_CIVIL_DAY) == date.max
    assert days.iso(days.LAST_CIVIL_DAY + 1) == "10000-01-01"
    assert days.iso(5846121) == "11294-01-12"


@given(DAY_NUMBERS)
def test_both_solar_calendars_round_trip(jdn):
    assert days.from_gregorian(*days.to_gregorian(jdn)) == jdn
    assert days.from_julian(*days.to_julian(jdn)) == jdn


@given(DAY_NUMBERS)
def test_gregorian_dates_repeat_after_400_years_and_julian_dates_after_4(jdn):
    gregorian, julian = days.to_gregorian(jdn), days.to_julian(jdn)
    assert days.to_gregorian(jdn + 146097) == gregorian._replace(year=gregorian.year + 400)
    assert days.to_julian(jdn + 1461) == julian._replace(year=julian.year + 4)
