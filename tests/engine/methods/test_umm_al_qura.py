"""Umm al-Qura, against the printed table as the hijridate package converts it."""

import pytest
from hijridate import Hijri

from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.dates import HijriDate, lunation_of
from hijrical.engine.methods import METHODS

TABLE, RULE = Calendar(METHODS["umm-al-qura"]), Calendar(METHODS["umm-al-qura-rule"])


def printed_start(month):
    return days.from_date(Hijri(month.year, month.month, 1).to_gregorian())


def test_every_month_from_1343_to_1500_is_as_hijridate_gives_it():
    months = TABLE.years(1343, 158)
    assert len(months) == 1896
    for month in months:
        assert month.first_day == printed_start(month)
        assert month.length == Hijri(month.year, month.month, 1).month_length()
        assert month.source == "published"


def test_eight_early_months_keep_the_28_or_31_days_that_were_printed():
    odd = [month for month in TABLE.years(1343, 158) if month.length not in (29, 30)]
    assert len(odd) == 8
    for month in odd:
        assert month.year < 1365
        assert month.length in (28, 31)
        last = HijriDate(month.year, month.month, month.length)
        assert TABLE.to_hijri(month.days[-1]) == last
        assert TABLE.to_day(last) == month.days[-1]


@pytest.mark.parametrize(
    ("first", "last", "matches", "months"),
    [(1423, 1500, 933, 936), (1420, 1422, 36, 36), (1392, 1419, 326, 336)],
)
def test_the_rule_of_each_era_reproduces_the_printed_table(first, last, matches, months):
    computed = RULE.years(first, last - first + 1)
    errors = [month.first_day - printed_start(month) for month in computed]
    assert (errors.count(0), len(errors)) == (matches, months)
    assert set(errors) <= {-1, 0, 1}


def test_the_table_wins_where_the_rule_narrowly_misses_and_says_so():
    assert days.iso(TABLE.month(1446, 6).first_day) == "2024-12-02"
    assert days.iso(RULE.month(1446, 6).first_day) == "2024-12-03"
    [reason] = TABLE.reasons(range(lunation_of(1446, 6), lunation_of(1446, 7)))
    assert "printed table" in str(reason)
    assert "2024-12-03" in str(reason)


@pytest.mark.parametrize("year", [1341, 1502])
def test_outside_the_table_months_follow_the_rule(year):
    assert TABLE.years(year) == RULE.years(year)


@pytest.mark.parametrize("year", [1342, 1501])
def test_the_rule_joins_the_table_with_months_of_29_or_30_days(year):
    months = Calendar(METHODS["umm-al-qura"]).years(year)
    assert {month.length for month in months} == {29, 30}
    assert {month.source for month in months} == {"computed"}


@pytest.mark.parametrize("year", [1343, 1501])
def test_months_at_the_ends_of_the_table_do_not_depend_on_the_range_asked(year):
    lunations = range(lunation_of(year, 1) - 3, lunation_of(year, 1) + 3)
    one_by_one = [TABLE.method.starts(range(each, each + 1), TABLE.place)[0] for each in lunations]
    assert TABLE.method.starts(lunations, TABLE.place) == one_by_one
