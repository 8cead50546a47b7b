"""The rule of voluntary fasts, and Iran's holidays."""

from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.certainty import possible_dates
from hijrical.engine.directory import Directory
from hijrical.engine.events import events_of, occurrences
from hijrical.engine.fasts import fasts_in

SHIA = ("iran", "sistani", "bohra")
TODAY = days.from_date(date(2027, 1, 1))


def calendar_of(method_id):
    return Calendar(Directory().named(method_id))


def is_barred(hijri, method_id):
    month_and_day = hijri.month, hijri.day
    return (
        hijri.month == 9
        or month_and_day in ((10, 1), (12, 10), (12, 11), (12, 12), (12, 13))
        or (method_id in SHIA and month_and_day == (1, 10))
    )


@settings(max_examples=30)
@given(st.sampled_from(("civil", "umm-al-qura", "pakistan", *SHIA)), st.integers(TODAY - 1000, TODAY + 1000))
def test_a_day_has_one_fast_if_it_has_a_reason_and_is_not_barred(method_id, first):
    calendar, span = calendar_of(method_id), range(first, first + 360)

    def is_fast(day):
        hijri = calendar.to_hijri(day)
        is_dated = hijri.day in (13, 14, 15) or (hijri.month, hijri.day) in (
            (1, 9),
            (1, 10),
            (10, 2),
            (12, 9),
        )
        is_weekly = days.to_date(day).weekday() in (0, 3)
        return (is_dated or is_weekly) and not is_barred(hijri, method_id)

    assert [fast.day for fast in fasts_in(calendar, span)] == list(filter(is_fast, span))


@settings(max_examples=12)
@given(st.sampled_from(("civil", "pakistan", "saudi-sighting", "iran")), st.integers(TODAY, TODAY + 1000))
def test_a_fast_warns_if_and_only_if_it_may_be_a_barred_day(method_id, first):
    calendar = calendar_of(method_id)
    for fast in fasts_in(calendar, range(first, first + 360)):
        may_be_barred = any(is_barred(each.date, method_id) for each in possible_dates(calendar, fast.day))
        assert bool(fast.may_be) == may_be_barred


@pytest.mark.parametrize("year", [1446, 1447, 1448, 1449])
def test_iran_has_a_daytime_event_on_each_lunar_public_holiday(year):
    calendar = calendar_of("iran")
    found = occurrences(calendar.years(year), events_of(calendar.method))
    holidays = {
        **{1: (9, 10), 2: (20, 28, calendar.month(year, 2).length), 3: (8, 17), 6: (3,), 7: (13, 27)},
        **{8: (15,), 9: (21,), 10: (1, 2, 25), 12: (10, 18)},
    }
    listed = {(each.hijri.month, each.hijri.day) for each in found if not each.event.is_night}
    assert listed >= {(month, day) for month in holidays for day in holidays[month]}


def test_iran_keeps_the_shia_events_and_no_other_calendar_gains_its_holidays():
    iran, sistani = (set(events_of(calendar_of(each).method)) for each in ("iran", "sistani"))
    assert sistani < iran
    assert len(iran - sistani) == 10
