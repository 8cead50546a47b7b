"""How the Moon looks from a place: its phase, its path down to the horizon, and the planets beside it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hijrical.engine.place import Place
from hijrical.engine.sky.evenings import BEST_TIME_SHARE, Evenings
from hijrical.engine.sky.fit import moon_phase_deg
from hijrical.engine.sky.local import refracted_deg
from hijrical.engine.sky.planets import planets_in

_STEPS = 18  # a multiple of nine, so that the best time is one of them
_BEST_STEP = round(_STEPS * BEST_TIME_SHARE)
_SHARES = np.linspace(0, 1, _STEPS + 1)[:, None]
_NEAR_THE_MOON_DEG = 10


@dataclass(frozen=True)
class Spot:
    azimuth_deg: float  # within 180° of the setting Sun's, so it can pass 360
    altitude_deg: float  # apparent, with refraction


@dataclass(frozen=True)
class Lookalike:
    """A planet that shows near the Moon, and so may be taken for the crescent."""

    name: str
    spot: Spot
    from_moon_deg: float


@dataclass(frozen=True)
class Dusk:
    sun_azimuth_deg: float  # at sunset
    track: list[Spot]  # from sunset to moonset; empty unless the Moon sets after the Sun
    moon: Spot  # at the best time, or else at sunset
    tilt_deg: float  # of the lit side: 0 is up and 90 is to the right
    elongation_deg: float
    lookalikes: Sequence[Lookalike] = ()  # at the same instant as `moon`, nearest first

    @property
    def right_of_sunset_deg(self) -> float:
        """Return how far along the horizon the Moon is from where the Sun set. To the left is negative."""
        return self.moon.azimuth_deg - self.sun_azimuth_deg


def phases_deg(place: Place, days: Sequence[int]) -> list[float]:
    """Return the Moon's phase at six in the evening of each day: 0 is new and 180 is full."""
    return moon_phase_deg(np.array(days), np.array([place.noon(day) + 0.25 for day in days])).tolist()


def dusk(evening: Evenings) -> Dusk:
    """Return the Moon's path and appearance on a single evening, which must have a sunset."""
    is_crescent = bool(evening.is_crescent[0])
    until = evening.moonset if is_crescent else evening.sunset
    instants = evening.sunset + _SHARES * (until - evening.sunset)
    view = evening.sky.topocentric_view(instants)
    sun_azimuth_deg = float(view.sun_azimuth_deg[0, 0])
    azimuths = sun_azimuth_deg + (view.moon_azimuth_deg[:, 0] - sun_azimuth_deg + 180) % 360 - 180
    spots = list(map(Spot, azimuths.tolist(), refracted_deg(view.moon_altitude_deg[:, 0]).tolist()))

    angles = view.sun_altitude_deg, view.moon_altitude_deg, view.daz_deg
    sun, moon, sideways = (math.radians(angle[_BEST_STEP, 0]) for angle in angles)
    tilt = math.atan2(
        math.cos(sun) * math.sin(sideways),
        math.sin(sun) * math.cos(moon) - math.cos(sun) * math.sin(moon) * math.cos(sideways),
    )
    return Dusk(
        sun_azimuth_deg,
        spots if is_crescent else [],
        spots[_BEST_STEP],
        math.degrees(tilt),
        float(view.arcl_deg[_BEST_STEP, 0]),
        _lookalikes(evening, float(instants[_BEST_STEP, 0]), spots[_BEST_STEP], math.degrees(sun)),
    )


def _lookalikes(evening: Evenings, instant: float, moon: Spot, sun_altitude_deg: float) -> list[Lookalike]:
    found = []
    for planet in planets_in(evening.sky, instant):
        if planet.altitude_deg > 0 and planet.shows_at_dusk(sun_altitude_deg):
            azimuth_deg = moon.azimuth_deg + (planet.azimuth_deg - moon.azimuth_deg + 180) % 360 - 180
            spot = Spot(azimuth_deg, float(refracted_deg(np.array(planet.altitude_deg))))
            if (apart_deg := _apart_deg(spot, moon)) <= _NEAR_THE_MOON_DEG:
                found.append(Lookalike(planet.name, spot, apart_deg))
    return sorted(found, key=lambda each: each.from_moon_deg)


def _apart_deg(one: Spot, other: Spot) -> float:
    first, second = math.radians(one.altitude_deg), math.radians(other.altitude_deg)
    sideways = math.radians(one.azimuth_deg - other.azimuth_deg)
    cosine = math.sin(first) * math.sin(second) + math.cos(first) * math.cos(second) * math.cos(sideways)
    return math.degrees(math.acos(min(cosine, 1)))
