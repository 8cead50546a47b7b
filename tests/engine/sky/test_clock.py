"""Clock times, against Skyfield's UTC and the IANA time zones."""

from datetime import date, timedelta

import pytest

from hijrical.engine import days
from hijrical.engine.place import MAKKAH, Place
from hijrical.engine.sky.evenings import evenings_at
from tests import skyfield_oracle as oracle

LONDON = Place(51.51, -0.13, "Europe/London")


def evening_on(place, when):
    return evenings_at(place, [days.from_date(when)]).in_local_time(place)[0]


@pytest.mark.parametrize("year", [1975, 2026, 2130])
def test_while_clocks_keep_atomic_time_sunset_is_shown_in_skyfields_utc(year):
    evenings = evenings_at(MAKKAH, [days.from_gregorian(year, 6, 1)])
    expected = oracle.TIMESCALE.ut1_jd(evenings.sunset[0]).utc_datetime()
    assert abs(evenings.in_local_time(MAKKAH)[0].sunset - expected) <= timedelta(seconds=0.5)


@pytest.mark.parametrize("year", [700, 1600, 2600, 9999])
def test_in_far_years_clocks_follow_the_earth_so_an_equinox_sun_still_sets_at_about_six(year):
    sunset = evening_on(Place(0, 0, "UTC"), date(year, 3, 20)).sunset
    assert sunset.date() == date(year, 3, 20)
    assert "17:55" < f"{sunset:%H:%M}" < "18:15"


@pytest.mark.parametrize(
    ("when", "hours_ahead"),
    [(date(2026, 3, 28), 0), (date(2026, 3, 29), 1), (date(2026, 10, 24), 1), (date(2026, 10, 25), 0)],
)
def test_sunset_carries_the_offset_in_force_that_evening(when, hours_ahead):
    sunset = evening_on(LONDON, when).sunset
    assert (sunset.date(), sunset.utcoffset()) == (when, timedelta(hours=hours_ahead))


@pytest.mark.parametrize(
    ("place", "when"),
    [
        (Place(-13.83, -171.77, "Pacific/Apia"), date(2011, 12, 29)),
        (Place(-13.83, -171.77, "Pacific/Apia"), date(2011, 12, 31)),
        (Place(14.6, 120.98, "Asia/Manila"), date(1840, 1, 1)),
        (Place(57.05, -135.33, "America/Sitka"), date(1860, 1, 1)),
    ],
)
def test_an_evening_keeps_its_date_in_places_that_have_crossed_the_date_line(place, when):
    assert evening_on(place, when).sunset.date() == when


@pytest.mark.parametrize("place", [MAKKAH, Place(21.31, -157.86, "Pacific/Honolulu")])
def test_the_last_evening_of_9999_has_a_sunset_even_where_greenwich_is_already_in_10000(place):
    assert evening_on(place, date.max).sunset.date() == date.max
