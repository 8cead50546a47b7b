"""Evenings, against plain Skyfield with JPL's DE440."""

import random
from dataclasses import fields
from datetime import date, datetime, timedelta

import numpy as np
import pytest

from hijrical.engine import days
from hijrical.engine.place import MAKKAH, Place
from hijrical.engine.sky import fit
from hijrical.engine.sky.evenings import State, evenings_at, evenings_over
from tests import skyfield_oracle as oracle

SECOND = 1 / 86400
ARCSECOND = 1 / 3600
# The ends of DE440, and the Moon's widest (2025) and narrowest (2015) swings in declination.
YEARS = (1551, 1900, 2015, 2025, 2648)

LOS_ANGELES = Place(34.05, -118.24, "America/Los_Angeles")
REYKJAVIK = Place(64.15, -21.94, "Atlantic/Reykjavik")
TROMSO = Place(69.65, 18.96, "Europe/Oslo")


def random_trial(seed, lowest_lat, highest_lat):
    """Every other trial is near a new Moon. Clocks are up to two hours from the Sun."""
    rng = random.Random(seed)
    lat, lon = rng.choice((-1, 1)) * rng.uniform(lowest_lat, highest_lat), rng.uniform(-180, 180)
    hours_east = round(lon / 15) + rng.randint(0, 2)
    new_moon = oracle.new_moons(rng.choice(YEARS))[rng.randrange(2, 12)].utc_datetime().date()
    when = new_moon + timedelta(rng.randint(-1, 3) if seed % 2 else rng.randint(-15, 15))
    return Place(lat, lon, f"Etc/GMT{-hours_east:+d}", rng.uniform(0, 4000)), when


def evening_on(place, iso_date):
    return evenings_at(place, [days.from_date(date.fromisoformat(iso_date))]).in_local_time(place)[0]


def assert_agrees_with_skyfield(place, when):
    observer = oracle.Observer(place.lat, place.lon, place.timezone, place.elevation_m)
    expected, evenings = observer.evening(when), evenings_at(place, [days.from_date(when)])
    [evening] = evenings.in_local_time(place)
    assert evening.state == expected.state
    for event in ("sunset", "moonset"):
        if (instant := getattr(expected, event)) is None:
            assert getattr(evening, event) is None
        else:
            assert abs(getattr(evenings, event)[0] - instant.ut1) < SECOND
    if expected.sunset is not None:
        assert abs(evenings.conjunction[0] - expected.conjunction.ut1) < SECOND
    return observer, evenings


@pytest.mark.parametrize("seed", range(40))
def test_up_to_60_degrees_times_are_within_a_second_of_skyfield_and_angles_within_an_arcsecond(seed):
    observer, evenings = assert_agrees_with_skyfield(*random_trial(seed, 0, 60))
    moments = [(evenings.sunset, evenings.at_sunset)]
    if evenings.is_crescent[0]:
        moments.append((evenings.best_time, evenings.at_best_time))
    for [instant], geometry in moments:
        time = oracle.TIMESCALE.ut1_jd(instant)
        for view in (geometry.geo, geometry.topo):
            for name, degrees in observer.angles(time, geocentric=view is geometry.geo).items():
                assert abs((getattr(view, name)[0] - degrees + 180) % 360 - 180) < ARCSECOND, name


@pytest.mark.parametrize("seed", range(100, 140))
def test_beyond_60_degrees_the_state_and_the_times_are_skyfields(seed):
    assert_agrees_with_skyfield(*random_trial(seed, 60, 70 if seed < 125 else 90))


@pytest.mark.parametrize(
    ("place", "when", "state"),
    [
        (MAKKAH, "2026-02-13", "not-a-young-moon"),
        (MAKKAH, "2026-02-14", "before-conjunction"),
        (MAKKAH, "2026-02-17", "crescent"),
        (MAKKAH, "2026-02-23", "crescent"),
        (MAKKAH, "2026-02-24", "not-a-young-moon"),
        (REYKJAVIK, "2025-09-22", "moon-sets-first"),
        (TROMSO, "2025-04-03", "no-moonset"),  # it stays up
        (TROMSO, "2025-10-25", "no-moonset"),  # it stays down
        (TROMSO, "2025-12-21", "no-sunset"),
        (Place(66.722, 17.719, "Europe/Stockholm"), "2020-06-21", "no-sunset"),
        (Place(90, 0, "UTC"), "2025-06-26", "no-sunset"),
        (Place(-90, 0, "Antarctica/McMurdo"), "2025-06-26", "no-sunset"),
    ],
)
def test_each_state_arises_where_skyfield_finds_it(place, when, state):
    assert evening_on(place, when).state == state
    assert_agrees_with_skyfield(place, date.fromisoformat(when))


@pytest.mark.parametrize(
    ("place", "when", "sunset"),
    [
        pytest.param(MAKKAH, "2026-02-18", "2026-02-18T18:19:55+03:00", id="ordinary"),
        pytest.param(MAKKAH, "2025-02-28", "2025-02-28T18:24:32+03:00", id="marginal"),
        pytest.param(LOS_ANGELES, "2026-02-18", "2026-02-18T17:39:47-08:00", id="west of Greenwich"),
        pytest.param(
            Place(-43.95, -176.56, "Pacific/Chatham"),
            "2024-01-06",
            "2024-01-06T21:16:35+13:45",
            id="zone across the date line",
        ),
        pytest.param(REYKJAVIK, "2023-06-25", "2023-06-26T00:03:08+00:00", id="after midnight"),
    ],
)
def test_an_evening_belongs_to_its_civil_date_with_the_sunset_that_skyfield_gives(place, when, sunset):
    found, expected = evening_on(place, when).sunset, datetime.fromisoformat(sunset)
    assert abs(found - expected) <= timedelta(seconds=5)
    assert found.utcoffset() == expected.utcoffset()


@pytest.mark.parametrize(("when", "lag_minutes"), [("2026-02-18", 59.0), ("2025-02-28", 33.3)])
def test_the_lag_is_skyfields_and_the_best_time_is_four_ninths_into_it(when, lag_minutes):
    evening = evening_on(MAKKAH, when)
    assert evening.lag_minutes == pytest.approx(lag_minutes, abs=0.05)
    assert (
        abs(evening.best_time - evening.sunset - timedelta(minutes=lag_minutes * 4 / 9)).total_seconds() < 5
    )


def test_before_conjunction_age_and_lag_are_negative_and_there_is_no_best_time():
    evening = evening_on(MAKKAH, "2026-02-16")
    assert evening.state is State.BEFORE_CONJUNCTION
    assert evening.age_hours < 0
    assert evening.lag_minutes < 0
    assert (evening.best_time, evening.at_best_time) == (None, None)


@pytest.mark.parametrize("year", YEARS)
def test_conjunctions_are_within_a_second_of_skyfield(year):
    expected = np.array([instant.ut1 for instant in oracle.new_moons(year)])
    lunations = 17038 + np.rint((expected - 2451550.1) / 29.530589).astype(np.int64)  # from Shawwal 1420
    assert np.abs(fit.conjunctions(lunations) - expected).max() < SECOND


def test_the_moons_phase_is_within_an_arcsecond_of_skyfield_through_two_months():
    every_day = np.arange(2461060, 2461120)
    expected = oracle.moon_phase_deg(oracle.TIMESCALE.ut1_jd(every_day + 0.25))
    assert np.abs(fit.moon_phase_deg(every_day, every_day + 0.25) - expected).max() < ARCSECOND


@pytest.mark.parametrize("span_days", [1, 60])
def test_arrays_give_the_same_evenings_as_one_at_a_time(span_days):
    rng = np.random.default_rng(span_days)
    columns = 2461090 + rng.integers(span_days, size=40), np.linspace(-90, 90, 40), rng.uniform(-180, 180, 40)
    together = evenings_over(*columns)
    for index, row in enumerate(zip(*columns, strict=True)):
        alone = evenings_over(*row)
        assert alone.state_index[0] == together.state_index[index]
        for event in ("sunset", "moonset", "best_time", "conjunction"):
            expected = pytest.approx(getattr(together, event)[index], abs=SECOND / 1000, nan_ok=True)
            assert getattr(alone, event)[0] == expected
        for field in fields(alone.at_sunset.topo):
            expected = getattr(together.at_sunset.topo, field.name)[index]
            assert getattr(alone.at_sunset.topo, field.name)[0] == pytest.approx(
                expected, abs=1e-5, nan_ok=True
            )


def test_with_no_time_zone_an_evening_belongs_to_the_date_of_local_mean_time():
    west, east = evenings_over(2461090, 0, [-180, 180]).sunset
    assert west - east == pytest.approx(1, abs=60 * SECOND)
    assert east == pytest.approx(2461090 - 0.25, abs=1800 * SECOND)
