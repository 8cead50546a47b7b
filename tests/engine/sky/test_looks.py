from datetime import date

import pytest
from skyfield.trigonometry import position_angle_of

from hijrical.engine import days
from hijrical.engine.place import Place
from hijrical.engine.sky.evenings import evenings_at
from hijrical.engine.sky.looks import dusk, phases_deg
from tests import skyfield_oracle as oracle

PLACES = [
    (51.51, -0.13, "Europe/London"),
    (-33.92, 18.42, "Africa/Johannesburg"),
    (1.29, 103.85, "Asia/Singapore"),
]


@pytest.mark.parametrize("where", PLACES)
@pytest.mark.parametrize("evening", [date(2026, 2, 19), date(2026, 9, 16)])
def test_the_crescent_stands_and_tilts_as_in_skyfield(where, evening):
    observer = oracle.Observer(*where)
    times = observer.evening(evening)
    eye = (oracle.EARTH + observer.site).at(times.sunset + (times.moonset - times.sunset) * 4 / 9)
    moon, sun = (eye.observe(body).apparent() for body in (oracle.MOON, oracle.SUN))
    anticlockwise = position_angle_of(moon.altaz(), sun.altaz()).degrees
    altitude, azimuth, _ = moon.altaz("standard")

    seen = dusk(evenings_at(Place(*where), [days.from_date(evening)]))
    assert seen.tilt_deg % 360 == pytest.approx(360 - anticlockwise, abs=0.01)
    assert seen.moon.altitude_deg == pytest.approx(altitude.degrees, abs=0.02)
    assert seen.moon.azimuth_deg == pytest.approx(azimuth.degrees, abs=0.01)
    assert seen.track[-1].altitude_deg == pytest.approx(-0.2, abs=0.15), "the upper limb is on the horizon"


def test_phases_are_those_of_skyfield():
    first = days.from_gregorian(2026, 2, 1)
    expected = oracle.moon_phase_deg(oracle.TIMESCALE.utc(2026, 2, range(1, 29), 18))
    assert phases_deg(Place(*PLACES[0]), range(first, first + 28)) == pytest.approx(expected, abs=0.01)
