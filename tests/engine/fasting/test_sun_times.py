"""The Sun's own times, against plain Skyfield and JPL's DE440."""

import random

import numpy as np
import pytest
from skyfield import almanac
from skyfield.api import wgs84

from hijrical.engine import days
from hijrical.engine.sky.setting import SunDays
from tests.skyfield_oracle import EARTH, SUN, TIMESCALE


def skyfields_time(find, lat, lon, start, altitude_deg):
    """Return the crossing in the half day from `start`, as a Julian date in UT1, or None."""
    site, span = EARTH + wgs84.latlon(lat, lon), TIMESCALE.ut1_jd(np.array([start - 0.1, start + 0.6]))
    instants, crosses = find(site, SUN, span[0], span[1], horizon_degrees=altitude_deg)
    return next(iter(instants.ut1[crosses]), None)


@pytest.mark.parametrize("count", [40, pytest.param(1000, marks=pytest.mark.sweep)])
def test_dawn_sunrise_sunset_and_dusk_are_within_two_seconds_up_to_latitude_60(count):
    rng, errors = random.Random(32), []
    for _ in range(count):
        lat, lon = rng.uniform(-60, 60), rng.uniform(-180, 180)
        day = rng.randrange(days.from_gregorian(1551, 1, 1), days.from_gregorian(2648, 1, 1))
        noon, dawn_deg = day - lon / 360, -rng.uniform(9, 24)
        sun = SunDays.at(lat, lon, np.array([day]), np.array([noon]))
        for ours, find, start, altitude in (
            (sun.rises_to, almanac.find_risings, noon - 0.5, dawn_deg),
            (sun.rises_to, almanac.find_risings, noon - 0.5, -0.8333),
            (sun.sinks_to, almanac.find_settings, noon, -0.8333),
            (sun.sinks_to, almanac.find_settings, noon, -4.5),
        ):
            (found,), theirs = ours(altitude), skyfields_time(find, lat, lon, start, altitude)
            assert np.isnan(found) == (theirs is None), (lat, lon, days.iso(day), altitude)
            if theirs is not None:
                errors.append((abs(found - theirs) * 86400, lat, lon, days.iso(day), altitude))
    assert len(errors) > 3.5 * count
    assert max(errors)[0] < 2
