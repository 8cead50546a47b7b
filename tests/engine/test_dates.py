"""Hijri dates as written, and the Islamic lunation number as W. Segura González defines it."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hijrical.engine.dates import HijriDate, lunation_of, year_and_month
from hijrical.engine.text import Refusal

DATES = st.builds(HijriDate, st.integers(1, 11000), st.integers(1, 12), st.integers(1, 30))


@pytest.mark.parametrize(
    ("year", "month", "lunation"), [(0, 12, 0), (1, 1, 1), (1, 12, 12), (2, 1, 13), (1420, 9, 17037)]
)
def test_months_are_counted_from_muharram_of_year_1(year, month, lunation):
    assert lunation_of(year, month) == lunation
    assert year_and_month(lunation) == (year, month)


@given(DATES)
def test_a_lunation_number_names_its_year_and_month(date):
    assert year_and_month(date.lunation) == (date.year, date.month)


@given(DATES, DATES)
def test_dates_sort_in_the_order_of_time(one, other):
    assert (one < other) == ((one.lunation, one.day) < (other.lunation, other.day))


def test_iso_dates_are_padded_and_never_cut():
    assert HijriDate(1, 2, 3).isoformat() == "0001-02-03"
    assert HijriDate(11000, 12, 29).isoformat() == "11000-12-29"


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ((0, 1, 1), "year 0 .* 1 to 11000"),
        ((11001, 1, 1), "year 11001 .* 1 to 11000"),
        ((1447, 0, 1), "month 0.* 1 to 12"),
        ((1447, 13, 1), "month 13.* 1 to 12"),
        ((1447, 1, 0), "day 0.* 1 to 30"),
        ((1447, 1, 32), "day 32.* 1 to 30"),
        ((1400, 1, 1000), "day 1000.* 1 to 30"),
    ],
)
def test_an_impossible_date_is_refused_with_the_value_and_the_range(fields, words):
    with pytest.raises(Refusal, match=words):
        HijriDate(*fields)
