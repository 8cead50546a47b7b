"""What other software takes to rate one evening at one place, in seconds, with no HTTP."""

import random
import time
from collections.abc import Callable
from datetime import UTC, date, datetime
from statistics import median

import astronomy
import numpy as np
from islamic_times import astro_core
from skyfield.almanac import find_settings
from skyfield.api import wgs84

from tests.skyfield_oracle import EARTH, MOON, SUN, TIMESCALE

EVENING = date(2026, 2, 18)
_YALLOP = 1


def skyfield(places: int = 40) -> float:
    """Sunset, moonset, and the Sun and Moon at best time."""

    def rate(lat: float, lon: float) -> None:
        observer = EARTH + wgs84.latlon(lat, lon)
        noon = TIMESCALE.utc(*EVENING.timetuple()[:3], 12 - lon / 15)
        sunset, moonset = (find_settings(observer, body, noon, noon + 0.5)[0][0] for body in (SUN, MOON))
        eye = observer.at(sunset + (moonset - sunset) * 4 / 9)
        for body in (SUN, MOON):
            eye.observe(body).apparent().altaz()

    return _median_over_places(rate, places)


def astronomy_engine() -> float:
    def rate(lat: float, lon: float) -> None:
        observer, bodies = astronomy.Observer(lat, lon), (astronomy.Body.Sun, astronomy.Body.Moon)
        noon = astronomy.Time.Make(*EVENING.timetuple()[:3], 12, 0, 0).AddDays(-lon / 360)
        sunset, moonset = (
            astronomy.SearchRiseSet(body, observer, astronomy.Direction.Set, noon, 1) for body in bodies
        )
        best = sunset.AddDays((moonset.ut - sunset.ut) * 4 / 9)
        for body in bodies:
            position = astronomy.Equator(body, best, observer, True, True)
            astronomy.Horizon(best, observer, position.ra, position.dec, astronomy.Refraction.Airless)

    return _median_over_places(rate, 100)


def islamic_times(runs: int = 5) -> float:
    """Its C core's batch call, as its own mapper makes it, on a world grid of 3°."""
    lat, lon = (axis.ravel() for axis in np.meshgrid(np.arange(-88.5, 90, 3), np.arange(-178.5, 180, 3)))
    evening = datetime(*EVENING.timetuple()[:3], 12, tzinfo=UTC)

    def rate() -> None:
        astro_core.compute_visibilities_batch_codes(lat, lon, evening, 1, _YALLOP, 0.0, 0.0, 10.0, 101.325)

    return median(_timed(rate) for _ in range(runs)) / len(lat)


def _median_over_places(rate: Callable[[float, float], None], count: int) -> float:
    seeded = random.Random(1)
    return median(_timed(rate, seeded.uniform(-35, 55), seeded.uniform(-170, 170)) for _ in range(count))


def _timed(work: Callable[..., None], *arguments: float) -> float:
    started = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - started
