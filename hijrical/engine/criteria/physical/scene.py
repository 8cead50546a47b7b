"""The positions of the Sun and the Moon for an observer, in the form that the physical models need."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hijrical.engine.sky.arrays import Floats, Ints
from hijrical.engine.sky.local import LocalSky, View

_AU_KM = 149_597_871

# Chebyshev's extrema from 0 to 1, and the matrix from values there to a polynomial's coefficients.
_NODES = (1 - np.cos(np.linspace(0, np.pi, 5))) / 2
_TO_POWERS = np.linalg.inv(np.vander(_NODES))


class Scene(NamedTuple):
    """The Sun and the Moon as seen from the place (topocentric), with no refraction."""

    depression_deg: Floats  # of the Sun
    altitude_deg: Floats  # of the Moon's centre
    daz_deg: Floats
    elongation_deg: Floats
    phase_deg: Floats  # 180 is new
    distance_km: Floats

    @classmethod
    def of(cls, view: View[Floats]) -> "Scene":
        elongation_deg = np.maximum(view.arcl_deg, 0.1)  # both models divide by it
        elongation = np.radians(elongation_deg)
        phase = np.arctan2(np.sin(elongation), view.moon_distance_km / _AU_KM - np.cos(elongation))
        return cls(
            -view.sun_altitude_deg,
            view.moon_altitude_deg,
            view.daz_deg,
            elongation_deg,
            np.degrees(phase),
            view.moon_distance_km,
        )

    @classmethod
    def after(cls, sky: LocalSky, sunset: Floats, minutes: Floats) -> "Scene":
        return cls.of(sky.topocentric_view(sunset + minutes / 1440))


@dataclass(frozen=True)
class Track:
    """Polynomials that interpolate each evening's scenes, which is far cheaper than computing each one."""

    coefficients: Floats  # power (highest first), field of `Scene`, evening
    span_minutes: Floats

    @classmethod
    def through(cls, sky: LocalSky, sunset: Floats, last_minute: Floats) -> "Track":
        span_minutes = np.maximum(last_minute, 1)
        scenes = np.array(Scene.after(sky, sunset, _NODES[:, None] * span_minutes))
        return cls(np.einsum("pn,fne->pfe", _TO_POWERS, scenes), span_minutes)

    def __getitem__(self, index: Ints) -> "Track":
        return Track(self.coefficients.take(index, axis=-1), self.span_minutes[index])

    def at(self, minutes: Floats) -> Scene:
        """Return the scenes at some minutes after sunset. `minutes` has a column for each evening."""
        share = minutes / self.span_minutes
        highest, *others = self.coefficients[:, :, None]
        values = highest * np.ones_like(share)
        for coefficient in others:
            values *= share
            values += coefficient
        return Scene(*values)
