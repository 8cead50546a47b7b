"""The bright planets, which someone looking for the crescent may see in its place.

Their places come from astronomy-engine in every year, since a picture needs nothing finer than its arcminute.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from hijrical.engine.sky.arrays import TAU, Floats
from hijrical.engine.sky.local import LocalSky
from hijrical.engine.text import N_

NAMES = (N_("Mercury"), N_("Venus"), N_("Mars"), N_("Jupiter"), N_("Saturn"))
_FAINTEST_MAGNITUDE = 2  # Mars is never fainter, but Mercury is when it passes before the Sun
_J2000 = 2451545


@dataclass(frozen=True)
class Planet:
    name: str
    altitude_deg: float  # with no refraction
    azimuth_deg: float
    magnitude: float

    def shows_at_dusk(self, sun_altitude_deg: float) -> bool:
        """Return whether it is bright enough, and far enough above the Sun, to be seen before it sets.

        This is a rule of thumb that errs towards yes: Venus needs about 4°, and Mars at its faintest 11°.
        """
        needed_deg = 9 + 1.2 * self.magnitude
        return self.magnitude <= _FAINTEST_MAGNITUDE and self.altitude_deg - sun_altitude_deg >= needed_deg


def planets_in(sky: LocalSky, instant: float) -> list[Planet]:
    """Return the five planets at an instant, in the sky of a single place."""
    noon = math.floor(instant)
    before, after = _at_noon(noon), _at_noon(noon + 1)
    rows = before + (after - before) * (instant - noon)
    vector = sky.turned(rows[:3], np.array([instant]))
    altitudes, azimuths = sky.altitude_and_azimuth_deg(vector, vector.length)
    return list(map(Planet, NAMES, altitudes.tolist(), azimuths.tolist(), rows[3].tolist()))


@lru_cache(maxsize=1024)  # every place asks for the same days
def _at_noon(day: int) -> Floats:
    """Return rows of geocentric x, y and z on the axes of `ephemeris`, and a row of magnitudes."""
    import astronomy

    time = astronomy.Time(day - _J2000)
    to_date = astronomy.Rotation_EQJ_EQD(time)
    angle = TAU * astronomy.SiderealTime(time) / 24
    cos, sin = math.cos(angle), math.sin(angle)
    columns = []
    for name in NAMES:
        body = astronomy.Body[name]
        at = astronomy.RotateVector(to_date, astronomy.GeoVector(body, time, aberration=True))
        magnitude = astronomy.Illumination(body, time).mag
        columns.append((at.x * cos + at.y * sin, at.y * cos - at.x * sin, at.z, magnitude))
    return np.array(columns).T
