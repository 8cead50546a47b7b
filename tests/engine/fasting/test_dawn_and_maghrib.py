"""What other timetables get wrong. Plain Skyfield says where the Sun is at each of our times."""

import random
from dataclasses import replace
from datetime import UTC, date, timedelta

import pytest
from skyfield.api import wgs84

from hijrical.engine import days
from hijrical.engine.fasting.conventions import (
    CONVENTIONS,
    DAWN_ANGLES_DEG,
    MOST_DAWN_MINUTES,
    MOST_MAGHRIB_MINUTES,
    USUAL,
    convention_for,
)
from hijrical.engine.fasting.times import FIRST_DAY, LAST_DAY, fasting_days
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.community import Community
from hijrical.engine.place import Place
from hijrical.engine.text import Refusal
from hijrical.engine.zone_lookup import zone_at
from tests.skyfield_oracle import EARTH, SUN, TIMESCALE

LONDON, OSLO = Place(51.5085, -0.1257, "Europe/London"), Place(59.9127, 10.7461, "Europe/Oslo")
TROMSO, REYKJAVIK = Place(69.6489, 18.9551, "Europe/Oslo"), Place(64.1355, -21.8954, "Atlantic/Reykjavik")
USHUAIA, MCMURDO = (
    Place(-54.81, -68.32, "America/Argentina/Ushuaia"),
    Place(-77.85, 166.67, "Pacific/Auckland"),
)
JAKARTA, TEHRAN = Place(-6.2146, 106.8451, "Asia/Jakarta"), Place(35.6944, 51.4215, "Asia/Tehran")
MINUTE = timedelta(minutes=1)


def times(place, iso_date, convention=USUAL):
    (found,) = fasting_days(place, [days.from_date(date.fromisoformat(iso_date))], convention)
    return found


def altitude(place, moment):
    eye = (EARTH + wgs84.latlon(place.lat, place.lon)).at(TIMESCALE.from_datetime(moment))
    return eye.observe(SUN).apparent().altaz()[0].degrees


def passes_within_a_minute(place, moment, altitude_deg):
    before, after = (altitude(place, moment.astimezone(UTC) + step * MINUTE) for step in (0, 1))
    return min(before, after) <= altitude_deg <= max(before, after)


@pytest.mark.parametrize(
    ("place", "day"),
    [
        (LONDON, "2027-02-08"),
        (OSLO, "2027-03-25"),  # a seventh of the night would be late
        (USHUAIA, "2027-03-01"),
        (TROMSO, "2027-02-08"),
        (Place(1.87, -157.43, "Pacific/Kiritimati"), "2027-02-08"),
        (Place(-13.83, -171.77, "Pacific/Apia"), "2027-02-08"),
    ],
)
def test_the_true_dawn_is_rounded_down_and_maghrib_up(place, day):
    found = times(place, day)
    assert passes_within_a_minute(place, found.dawn, -18)
    assert passes_within_a_minute(place, found.maghrib - 4 * MINUTE, -0.8333)
    assert {found.dawn.date().isoformat(), found.maghrib.date().isoformat()} == {day}
    assert not found.is_estimated


@pytest.mark.parametrize(
    ("place", "day"), [(OSLO, "2042-08-18"), (LONDON, "2045-07-16"), (USHUAIA, "2030-12-28")]
)
def test_without_a_true_dawn_the_fast_begins_in_the_middle_of_the_night(place, day):
    found = times(place, day)
    before, lowest, after = (altitude(place, found.dawn + step * MINUTE) for step in (-2, 0, 2))
    assert -18 < lowest < min(before, after)
    assert passes_within_a_minute(place, found.maghrib - 4 * MINUTE, -0.8333)
    assert found.is_estimated


@pytest.mark.parametrize(
    ("place", "day", "country", "latitude"),
    [
        (TROMSO, "2030-01-06", "NO", 45),
        (TROMSO, "2047-06-25", "NO", 45),
        (MCMURDO, "2030-01-06", "AQ", -45),
        (MCMURDO, "2047-06-25", "AQ", -45),
        (REYKJAVIK, "2047-06-25", "IR", 45),  # the Sun sets, but never reaches the Shia Maghrib
    ],
)
def test_without_a_sunrise_or_a_sunset_both_times_are_those_of_latitude_45(place, day, country, latitude):
    convention = convention_for(country)
    stand_in = times(replace(place, lat=latitude), day, convention)
    assert not stand_in.is_estimated
    assert times(place, day, convention) == replace(stand_in, is_estimated=True)


def test_a_maghrib_after_midnight_belongs_to_the_day_on_which_the_fast_began():
    found = times(REYKJAVIK, "2047-06-21")
    assert (found.dawn.day, found.maghrib.day, found.maghrib.hour) == (21, 22, 0)
    assert passes_within_a_minute(REYKJAVIK, found.maghrib - 4 * MINUTE, -0.8333)


@pytest.mark.parametrize(
    ("place", "eve", "hours"),
    [
        (LONDON, "2025-03-29", 1),
        (Place(40.71, -74.01, "America/New_York"), "2026-03-07", 1),
        (Place(33.59, -7.61, "Africa/Casablanca"), "2026-02-14", -1),  # Morocco's clocks go back for Ramadan
        (Place(30.06, 31.25, "Africa/Cairo"), "2023-04-27", 1),  # Egypt brought summer time back
        (Place(43.25, 76.92, "Asia/Almaty"), "2024-02-29", -1),  # Kazakhstan changed its zone
        (TEHRAN, "2023-03-21", 0),  # Iran gave summer time up
    ],
)
def test_the_times_follow_a_change_of_the_clocks(place, eve, hours):
    first = days.from_date(date.fromisoformat(eve))
    before, after = fasting_days(place, [first, first + 1], USUAL)
    for name in ("dawn", "maghrib"):
        on_the_wall = getattr(after, name).replace(tzinfo=None) - getattr(before, name).replace(tzinfo=None)
        assert abs(on_the_wall - timedelta(days=1, hours=hours)) <= 3 * MINUTE


@pytest.mark.parametrize("change", [{}, {"dawn_minutes": -7}, {"dawn_angle": 15}])
def test_imsak_follows_any_change_to_dawn(change):
    found = times(JAKARTA, "2027-02-08", convention_for("ID", **change))
    assert found.dawn - found.imsak == 10 * MINUTE
    assert (found.dawn == times(JAKARTA, "2027-02-08", convention_for("ID")).dawn) == (not change)


def test_only_some_countries_print_imsak():
    printing = {name for name, each in CONVENTIONS.items() if times(JAKARTA, "2027-02-08", each).imsak}
    assert printing == {"bn", "id", "my", "sg"}


def test_minutes_are_added_to_the_conventions_and_an_angle_replaces_its_own():
    usual = times(JAKARTA, "2027-02-08", convention_for("ID"))
    moved = times(JAKARTA, "2027-02-08", convention_for("ID", dawn_minutes=4, maghrib_minutes=-2))
    assert (moved.dawn - usual.dawn, moved.maghrib - usual.maghrib) == (4 * MINUTE, -2 * MINUTE)
    assert passes_within_a_minute(
        LONDON, times(LONDON, "2027-02-08", convention_for("GB", dawn_angle=13)).dawn, -13
    )


def test_height_counts_only_where_a_convention_uses_it():
    delays = {
        name: times(replace(TEHRAN, elevation_m=760), "2027-02-08", each).maghrib
        - times(TEHRAN, "2027-02-08", each).maghrib
        for name, each in CONVENTIONS.items()
    }
    assert {name for name, delay in delays.items() if delay} == {"id", "ma", "tn"}
    assert delays["id"] == 4 * MINUTE


@pytest.mark.parametrize("country", ["ID", "MA", "TN"])
def test_a_town_below_the_sea_does_not_break_the_fast_early(country):
    low, convention = replace(TEHRAN, elevation_m=-400), convention_for(country)
    assert times(low, "2027-02-08", convention) == times(TEHRAN, "2027-02-08", convention)


@pytest.mark.parametrize("method_id", ["iran", "sistani"])
@pytest.mark.parametrize("named", [None, CONVENTIONS["moonsighting-committee"]])
def test_shia_calendars_and_authorities_based_on_them_wait_for_the_later_maghrib(method_id, named):
    for method in (METHODS[method_id], Community.over(METHODS[method_id], "noor", "Noor")):
        found = times(LONDON, "2027-02-08", convention_for("GB", method, named))
        assert passes_within_a_minute(LONDON, found.maghrib - MINUTE, -4.5)


def test_another_calendar_does_not_wait():
    assert times(LONDON, "2027-02-08", convention_for("GB", METHODS["morocco"])) == times(
        LONDON, "2027-02-08"
    )


def any_convention(rng):
    def minutes(most):
        return rng.choice([0, -most, most, rng.randint(-most, most)])

    return convention_for(
        "",
        rng.choice([None, METHODS["sistani"]]),
        rng.choice(list(CONVENTIONS.values())),
        rng.choice([None, None, *DAWN_ANGLES_DEG, rng.uniform(*DAWN_ANGLES_DEG)]),
        minutes(MOST_DAWN_MINUTES),
        minutes(MOST_MAGHRIB_MINUTES),
    )


def any_place(rng):
    lat = rng.choice([-1, 1]) * rng.choice([90, rng.uniform(0, 90), rng.uniform(60, 72), rng.uniform(85, 90)])
    lon = rng.choice([-180, 180, rng.uniform(-180, 180), rng.uniform(-180, 180)])
    return Place(lat, lon, zone_at(lat, lon), rng.choice([0, -500, 9000]))


def check_order(place, wanted, convention):
    for found in fasting_days(place, wanted, convention):
        about = place, days.iso(found.day), convention
        assert 0 < found.maghrib.timestamp() - found.dawn.timestamp() < 28 * 3600, about
        assert found.dawn.second == found.maghrib.second == 0, about
        assert all(abs(days.from_date(each.date()) - found.day) <= 1 for each in (found.dawn, found.maghrib))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("count", [80, pytest.param(2000, marks=pytest.mark.sweep)])
def test_dawn_comes_before_maghrib_anywhere_on_earth_on_every_day_of_a_year(count):
    rng = random.Random(32)
    for _ in range(count):
        first = days.from_gregorian(rng.randint(2010, 2050), 1, 1)
        check_order(any_place(rng), range(first, first + 366), any_convention(rng))


@pytest.mark.filterwarnings("error")
def test_dawn_comes_before_maghrib_at_the_ends_of_the_range_of_dates():
    rng = random.Random(32)
    for _ in range(60):
        check_order(any_place(rng), [FIRST_DAY, LAST_DAY], any_convention(rng))


@pytest.mark.parametrize("day", [FIRST_DAY - 1, LAST_DAY + 1])
def test_a_day_beyond_the_range_is_refused(day):
    with pytest.raises(Refusal, match="out of range"):
        fasting_days(LONDON, [day], USUAL)
