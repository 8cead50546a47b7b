"""Years that DE440 does not reach, against astronomy-engine's own searches."""

import random

import astronomy
import numpy as np
import pytest

from hijrical.engine import days
from hijrical.engine.dates import lunation_of
from hijrical.engine.sky import ephemeris, fit, mean_moon
from hijrical.engine.sky.evenings import evenings_over

J2000 = 2451545
SECOND = 1 / 86400
HIJRI_YEARS = (1, 400, 955, 2093, 5000, 9666, 11000)


def searched_conjunction(lunation):
    """Of apparent longitudes. `SearchMoonPhase` leaves out the Sun's aberration, and is 40 s later."""

    def lead_deg(_context, time):
        return (astronomy.EclipticGeoMoon(time).lon - astronomy.SunPosition(time).elon + 180) % 360 - 180

    start = astronomy.Time(mean_moon.instant_of(lunation) - J2000 - 5)
    return astronomy.Search(lead_deg, None, start, start.AddDays(10), 0.01).ut + J2000


@pytest.mark.parametrize("year", HIJRI_YEARS)
def test_sunset_and_moonset_are_within_a_second_of_astronomy_engine(year):
    rng = random.Random(year)
    day = round(searched_conjunction(lunation_of(year, 9))) + 1
    assert not ephemeris.is_precise(day)
    for _ in range(3):
        lat, lon = rng.uniform(-60, 60), rng.uniform(-180, 180)
        observer, noon = astronomy.Observer(lat, lon), astronomy.Time(day - lon / 360 - J2000)
        sunset = astronomy.SearchAltitude(
            astronomy.Body.Sun, observer, astronomy.Direction.Set, noon, 1, -0.8333
        )
        moonset = astronomy.SearchRiseSet(
            astronomy.Body.Moon, observer, astronomy.Direction.Set, sunset.AddDays(-0.5), 1
        )
        evenings = evenings_over(day, lat, lon)
        assert abs(evenings.sunset[0] - J2000 - sunset.ut) < SECOND
        assert abs(evenings.moonset[0] - J2000 - moonset.ut) < SECOND


@pytest.mark.parametrize("year", HIJRI_YEARS)
def test_conjunctions_are_within_a_second_of_astronomy_engine(year):
    lunation = lunation_of(year, 9)
    assert abs(fit.conjunctions(np.array([lunation]))[0] - searched_conjunction(lunation)) < SECOND


@pytest.mark.parametrize("year", HIJRI_YEARS)
def test_the_mean_moon_stays_within_a_day_of_astronomy_engines_conjunctions(year):
    for lunation in range(lunation_of(year, 1), lunation_of(year + 1, 1), 3):
        assert abs(mean_moon.instant_of(lunation) - searched_conjunction(lunation)) < 1
        assert mean_moon.lunation_at(mean_moon.instant_of(lunation)) == pytest.approx(lunation, abs=1e-6)


def test_the_first_lunation_opens_on_14_july_622():
    assert days.to_julian(round(fit.conjunctions(np.array([1]))[0])) == (622, 7, 14)


@pytest.mark.parametrize("seam", [ephemeris.DE440_FIRST_DAY, ephemeris.DE440_LAST_DAY])
def test_sunsets_run_on_smoothly_from_one_ephemeris_to_the_other(seam):
    sunsets = evenings_over(np.arange(seam - 12, seam + 12), 21.42, 39.83).sunset
    assert np.abs(np.diff(sunsets, 2)).max() < 5 * SECOND
