"""How the Moon looks from a place: its phase, and its path down to the horizon."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hijrical.engine.place import Place
from hijrical.engine.sky.evenings import BEST_TIME_SHARE, Evenings
from hijrical.engine.sky.fit import moon_phase_deg
from hijrical.engine.sky.local import refracted_deg

_STEPS = 18  # a multiple of nine, so that the best time is one of them
_BEST_STEP = round(_STEPS * BEST_TIME_SHARE)


@dataclass(frozen=True)
class Spot:
    azimuth_deg: float  # within 180° of the setting Sun's, so it can pass 360
    altitude_deg: float  # apparent, with refraction


@dataclass(frozen=True)
class Dusk:
    sun_azimuth_deg: float  # at sunset
    track: list[Spot]  # from sunset to moonset; empty unless the Moon sets after the Sun
    moon: Spot  # at the best time, or else at sunset
    tilt_deg: float  # of the lit side: 0 is up and 90 is to the right
    elongation_deg: float


def phases_deg(place: Place, days: Sequence[int]) -> list[float]:
    """Return the Moon's phase at six in the evening of each day: 0 is new and 180 is full."""
    return moon_phase_deg(np.array(days), np.array([place.noon(day) + 0.25 for day in days])).tolist()


def dusk(evening: Evenings) -> Dusk:
    """Return the Moon's path and appearance on a single evening, which must have a sunset."""
    is_crescent = bool(evening.is_crescent[0])
    until = evening.moonset if is_crescent else evening.sunset
    view = evening.sky.topocentric_view(np.linspace(evening.sunset, until, _STEPS + 1))
    sun_azimuth_deg = float(view.sun_azimuth_deg[0, 0])
    azimuths = sun_azimuth_deg + (view.moon_azimuth_deg[:, 0] - sun_azimuth_deg + 180) % 360 - 180
    spots = list(map(Spot, azimuths.tolist(), refracted_deg(view.moon_altitude_deg[:, 0]).tolist()))

    angles = view.sun_altitude_deg, view.moon_altitude_deg, view.daz_deg
    sun, moon, sideways = (np.radians(angle[_BEST_STEP, 0]) for angle in angles)
    tilt = np.arctan2(
        np.cos(sun) * np.sin(sideways),
        np.sin(sun) * np.cos(moon) - np.cos(sun) * np.sin(moon) * np.cos(sideways),
    )
    return Dusk(
        sun_azimuth_deg,
        spots if is_crescent else [],
        spots[_BEST_STEP],
        float(np.degrees(tilt)),
        float(view.arcl_deg[_BEST_STEP, 0]),
    )
