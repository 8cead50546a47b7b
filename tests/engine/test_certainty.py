import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hijrical.engine import days
from hijrical.engine.certainty import possible_dates
from hijrical.engine.directory import Directory

DIRECTORY = Directory()


@settings(max_examples=150)
@given(st.sampled_from(["NG", "PK", "ML", "SA", "TR", "PE"]), st.integers(0, 730))
def test_a_days_possible_dates_sum_to_one_and_agree_with_its_months_odds(country, offset):
    calendar, day = DIRECTORY.calendar(DIRECTORY.local(country)), days.from_gregorian(2027, 1, 1) + offset
    found = possible_dates(calendar, day)
    assert sum(share for _, share in found) == pytest.approx(1)
    assert [share for _, share in found] == sorted((share for _, share in found), reverse=True)
    assert calendar.to_hijri(day) in dict(found)
    for date, share in found:
        month = calendar.month(date.year, date.month)
        if date.day < 30 and month.candidates:
            assert share == pytest.approx(dict(month.candidates)[day - date.day + 1], abs=0.011)
