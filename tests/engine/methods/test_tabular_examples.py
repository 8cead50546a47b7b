"""The worked examples of W. Segura González, "Tabular Islamic Calendar", with their misprints corrected."""

import pytest

from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.dates import HijriDate
from hijrical.engine.methods import METHODS

CIVIL = Calendar(METHODS["civil"])


@pytest.mark.parametrize(
    ("hijri", "weekday"),
    [
        pytest.param((1220, 7, 12), days.SUNDAY, id="example 1"),
        pytest.param((751, 1, 15), days.THURSDAY, id="example 2, printed as a Sunday"),
        pytest.param((1235, 3, 1), days.SATURDAY, id="example 9"),
    ],
)
def test_weekdays_agree_with_segura(hijri, weekday):
    assert days.weekday(CIVIL.to_day(HijriDate(*hijri))) == weekday


@pytest.mark.parametrize(
    ("hijri", "jdn"),
    [
        pytest.param((720, 2, 13), 2203272, id="example 3, printed as 2203372"),
        pytest.param((1417, 4, 9), 2450320, id="example 4"),
        pytest.param((1420, 9, 15), 2451536, id="example 10"),
    ],
)
def test_day_numbers_agree_with_segura(hijri, jdn):
    assert CIVIL.to_day(HijriDate(*hijri)) == jdn
    assert CIVIL.to_hijri(jdn) == HijriDate(*hijri)


@pytest.mark.parametrize(
    ("hijri", "jdn", "julian"),
    [
        pytest.param((840, 10, 15), 2246034, (1437, 4, 22), id="example 5, printed as January"),
        pytest.param((338, 9, 20), 2068117, (950, 3, 13), id="example 6"),
        pytest.param((133, 2, 1), 1995246, (750, 9, 8), id="section 22, printed as Muharram"),
    ],
)
def test_julian_dates_agree_with_segura(hijri, jdn, julian):
    assert CIVIL.to_day(HijriDate(*hijri)) == days.from_julian(*julian) == jdn
    assert (CIVIL.to_hijri(jdn), days.to_julian(jdn)) == (HijriDate(*hijri), julian)


@pytest.mark.parametrize(
    ("hijri", "jdn", "gregorian"),
    [
        pytest.param((1505, 9, 8), 2481650, (2082, 6, 4), id="example 7"),
        pytest.param((1465, 11, 19), 2467546, (2043, 10, 23), id="example 8"),
        pytest.param((1235, 3, 1), 2385787, (1819, 12, 18), id="example 9"),
    ],
)
def test_gregorian_dates_agree_with_segura(hijri, jdn, gregorian):
    assert CIVIL.to_day(HijriDate(*hijri)) == days.from_gregorian(*gregorian) == jdn
    assert (CIVIL.to_hijri(jdn), days.to_gregorian(jdn)) == (HijriDate(*hijri), gregorian)


def test_the_islamic_day_and_lunation_agree_with_seguras_example_10():
    date = HijriDate(1420, 9, 15)
    assert CIVIL.to_day(date) - days.FRIDAY_EPOCH == 503096
    assert date.lunation == 17037


@pytest.mark.parametrize("first_year", [1, 1441, 10971])
@pytest.mark.parametrize(("method", "epoch"), [("civil", 1948440), ("tbla", 1948439)])
def test_a_whole_cycle_agrees_with_seguras_formula_49(method, epoch, first_year):
    for month in Calendar(METHODS[method]).years(first_year, 30):
        elapsed = (10631 * (month.year - 1) + 14) // 30 + (59 * (month.month - 1) + 1) // 2
        assert month.first_day == epoch + elapsed


@pytest.mark.parametrize(("method", "beta"), [("civil", 4), ("tbla", 4), ("bohra", 1)])
def test_leap_years_agree_with_seguras_formula_14(method, beta):
    for year in range(1441, 1471):
        last = 30 if 11 * (year + beta) % 30 < 11 else 29
        assert [month.length for month in Calendar(METHODS[method]).years(year)] == [30, 29] * 5 + [30, last]
