import random
from datetime import date, timedelta

import pytest
from skyfield.magnitudelib import planetary_magnitude

from hijrical.engine import days
from hijrical.engine.place import Place
from hijrical.engine.sky.evenings import evenings_at
from hijrical.engine.sky.looks import dusk
from hijrical.engine.sky.planets import planets_in
from tests import skyfield_oracle as oracle

DHAKA = (23.71, 90.41, "Asia/Dhaka")
CAPE_TOWN = (-33.92, 18.42, "Africa/Johannesburg")


def in_skyfield(name, observer, time):
    eye = (oracle.EARTH + observer.site).at(time)
    return eye.observe(oracle.PLANETS[f"{name} barycenter"]).apparent()


@pytest.mark.parametrize("seed", range(24))
def test_planets_stand_and_shine_as_in_skyfield(seed):
    dice = random.Random(seed)
    where = dice.uniform(0, 60) * (-1) ** seed, dice.uniform(-180, 180), "UTC"
    evening = evenings_at(Place(*where), [days.from_gregorian(dice.randrange(1551, 2649), 1, 1) + seed * 15])
    observer, time = oracle.Observer(*where), oracle.TIMESCALE.ut1_jd(evening.sunset[0])
    planets = planets_in(evening.sky, evening.sunset[0])
    assert len(planets) == 5
    for planet in planets:
        expected = in_skyfield(planet.name, observer, time)
        ours = observer.site.at(time).from_altaz(
            alt_degrees=planet.altitude_deg, az_degrees=planet.azimuth_deg
        )
        assert ours.separation_from(expected).degrees < 0.05, planet.name
        if (magnitude := planetary_magnitude(expected)) < 2:
            assert planet.magnitude == pytest.approx(magnitude, abs=0.5), planet.name


@pytest.mark.parametrize(
    ("where", "evening", "names"),
    [
        (DHAKA, date(2027, 2, 7), ["Mercury"]),
        (CAPE_TOWN, date(2026, 9, 14), ["Venus"]),
        (CAPE_TOWN, date(2026, 9, 12), ["Mercury"]),
    ],
)
def test_a_bright_planet_near_the_crescent_is_a_lookalike(where, evening, names):
    observer = oracle.Observer(*where)
    times = observer.evening(evening)
    best_time = times.sunset + (times.moonset - times.sunset) * 4 / 9
    moon = (oracle.EARTH + observer.site).at(best_time).observe(oracle.MOON).apparent()

    found = dusk(evenings_at(Place(*where), [days.from_date(evening)])).lookalikes
    assert [each.name for each in found] == names
    expected = in_skyfield(names[0], observer, best_time)
    altitude, azimuth, _ = expected.altaz("standard")
    assert found[0].spot.altitude_deg == pytest.approx(altitude.degrees, abs=0.05)
    assert found[0].spot.azimuth_deg == pytest.approx(azimuth.degrees, abs=0.05)
    assert found[0].from_moon_deg == pytest.approx(expected.separation_from(moon).degrees, abs=0.2)


def test_mercury_is_no_lookalike_while_it_is_faint_and_lost_in_the_glare():
    observer, evening = oracle.Observer(*DHAKA), date(2025, 7, 25)
    sunset = observer.evening(evening).sunset
    mercury = in_skyfield("Mercury", observer, sunset)
    moon = (oracle.EARTH + observer.site).at(sunset).observe(oracle.MOON).apparent()
    assert mercury.separation_from(moon).degrees < 10
    assert planetary_magnitude(mercury) > 3
    assert not dusk(evenings_at(Place(*DHAKA), [days.from_date(evening)])).lookalikes


@pytest.mark.parametrize("year", [622, 1400, 3000, 9998])
def test_beyond_de440_the_inner_planets_still_keep_near_the_sun(year):
    for later in range(0, 160, 20):
        evening = evenings_at(Place(0, 0, "UTC"), [days.from_date(date(year, 8, 1) + timedelta(later))])
        mercury, venus, *_ = planets_in(evening.sky, evening.sunset[0])
        assert abs(mercury.altitude_deg) < 29
        assert abs(venus.altitude_deg) < 48
