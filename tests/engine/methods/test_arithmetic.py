"""Tabular patterns against their published leap years, and the linear formula against HilalCalc's."""

import math

import pytest

from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.methods import METHODS


def leap_years(method_id, count):
    months = Calendar(METHODS[method_id]).years(1, count)
    return [month.year for month in months if month.month == 12 and month.length == 30]


@pytest.mark.parametrize(
    ("pattern", "published"),
    [
        ("kushyar", [2, 5, 7, 10, 13, 15, 18, 21, 24, 26, 29]),
        ("seville", [2, 5, 8, 10, 13, 16, 18, 21, 24, 26, 29]),
        ("fatimid", [2, 5, 8, 10, 13, 16, 19, 21, 24, 27, 29]),
        ("habash", [2, 5, 8, 11, 13, 16, 19, 21, 24, 27, 30]),
        ("rmh", [2, 5, 7, 10, 13, 15, 18, 21, 23, 26, 29]),
        ("b4", [2, 5, 7, 10, 13, 16, 18, 21, 24, 26, 29]),
    ],
)
@pytest.mark.parametrize(("epoch", "first_day"), [("friday", 1948440), ("thursday", 1948439)])
def test_a_pattern_has_its_leap_years_and_its_epoch(pattern, published, epoch, first_day):
    assert leap_years(f"tabular-{pattern}-{epoch}", 30) == published
    assert Calendar(METHODS[f"tabular-{pattern}-{epoch}"]).month(1, 1).first_day == first_day


@pytest.mark.parametrize("digits", ["368", "257", "146"])
def test_every_fifteenth_eight_year_cycle_loses_its_last_leap_day(digits):
    found, pattern = leap_years(f"eight-year-{digits}", 128), [int(digit) for digit in digits]
    assert found[:3] == pattern
    assert found[-5:] == [112 + pattern[0], 112 + pattern[1], *(120 + year for year in pattern)]
    assert len(found) == 47


def test_the_linear_formula_is_hilalcalcs_from_end_to_end():
    calendar = Calendar(METHODS["linear"])
    for index, month in enumerate(calendar.years(1000, 300)):
        assert month.first_day == 2302456 + math.floor(29.5305702429 * index - 3.097)
    last = calendar.month(11000, 1).first_day
    assert (last, days.iso(last)) == (5846121, "11294-01-12")
