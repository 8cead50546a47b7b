"""The Sun and the Moon as seen from places on the rotating Earth, computed from `fit`'s positions."""

from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from hijrical.engine.sky.arrays import TAU, Floats, Ints
from hijrical.engine.sky.fit import SUN_AND_MOON, Fit

EARTH_RADIUS_KM = 6378.137  # WGS84
MOON_RADIUS_KM = 1737.4
_ECCENTRICITY_SQUARED = 0.00669437999014
_SPIN_OVER_LIGHT_SPEED = 7.292115e-5 / 299792.458  # per km

Number = TypeVar("Number", float, Floats)


@dataclass(frozen=True)
class View(Generic[Number]):
    """The centres of the Sun and the Moon at one instant, with no refraction."""

    sun_altitude_deg: Number
    sun_azimuth_deg: Number
    moon_altitude_deg: Number
    moon_azimuth_deg: Number
    arcl_deg: Number  # the elongation
    moon_distance_km: Number

    @property
    def arcv_deg(self) -> Number:
        """Return the Moon's altitude minus the Sun's."""
        return self.moon_altitude_deg - self.sun_altitude_deg

    @property
    def daz_deg(self) -> Number:
        """Return the Sun's azimuth minus the Moon's."""
        return (self.sun_azimuth_deg - self.moon_azimuth_deg + 180) % 360 - 180

    @property
    def semidiameter_arcmin(self) -> Number:
        return MOON_RADIUS_KM / self.moon_distance_km * (360 * 60 / TAU)

    @property
    def width_arcmin(self) -> Number:
        return self.semidiameter_arcmin * (1 - np.cos(np.radians(self.arcl_deg)))


@dataclass(frozen=True)
class Geometry(Generic[Number]):
    geo: View[Number]  # from the Earth's centre, against the place's horizon
    topo: View[Number]  # from the place itself

    def __getitem__(self: "Geometry[Floats]", index: int | Ints | slice) -> "Geometry[Floats]":
        return Geometry(
            *(View(*(each[index] for each in vars(view).values())) for view in (self.geo, self.topo))
        )


class Vector(NamedTuple):
    """A position in kilometres along the equatorial axes of a place."""

    meridian: Floats
    east: Floats
    pole: Floats

    @property
    def length(self) -> Floats:
        return np.sqrt(self.meridian**2 + self.east**2 + self.pole**2)

    @property
    def hour_angle(self) -> Floats:
        return np.arctan2(-self.east, self.meridian)


@dataclass(frozen=True)
class LocalSky:
    """The sky for many pairs of a place and a day.

    The last axis of any array of instants runs over the pairs.
    """

    fit: Fit
    lon_rad: Floats
    sin_lat: Floats
    cos_lat: Floats
    from_axis_km: Floats
    from_equator_km: Floats

    @classmethod
    def over(cls, days: Ints, lat: Floats, lon: Floats, elevation_m: Floats) -> "LocalSky":
        sin_lat, cos_lat = np.sin(np.radians(lat)), np.cos(np.radians(lat))
        curvature_km = EARTH_RADIUS_KM / np.sqrt(1 - _ECCENTRICITY_SQUARED * sin_lat**2)
        return cls(
            Fit.for_days(days),
            np.radians(lon),
            sin_lat,
            cos_lat,
            (curvature_km + elevation_m / 1000) * cos_lat,
            (curvature_km * (1 - _ECCENTRICITY_SQUARED) + elevation_m / 1000) * sin_lat,
        )

    def __getitem__(self, index: Ints) -> "LocalSky":
        return LocalSky(*(each[index] for each in vars(self).values()))

    def geocentric(self, body: slice, instants: Floats) -> Vector:
        return self.turned(self.fit.at(body, instants), instants)

    def _sun_and_moon(self, instants: Floats) -> Vector:
        """Return the geocentric Sun and Moon, stacked along a new first axis.

        For a few evenings, computing both together costs no more than computing one.
        """
        both = self.fit.at(SUN_AND_MOON, instants).reshape(2, 3, *instants.shape)
        return self.turned(both.swapaxes(0, 1), instants)

    def turned(self, position: Floats, instants: Floats) -> Vector:
        """Return a position on the axes of `ephemeris`, turned with the Earth to those of the place."""
        x, y, z = position
        turn = TAU * (instants - np.floor(instants)) + self.lon_rad
        cos, sin = np.cos(turn), np.sin(turn)
        return Vector(x * cos + y * sin, y * cos - x * sin, z)

    def from_surface(self, geocentric: Vector) -> Vector:
        """Apply parallax, and the aberration that the place's own motion causes."""
        aberration_km = geocentric.length * self.from_axis_km * _SPIN_OVER_LIGHT_SPEED
        return Vector(
            geocentric.meridian - self.from_axis_km,
            geocentric.east + aberration_km,
            geocentric.pole - self.from_equator_km,
        )

    def upward_km(self, vector: Vector) -> Floats:
        return vector.meridian * self.cos_lat + vector.pole * self.sin_lat

    def geometry(self, instants: Floats) -> Geometry[Floats]:
        bodies = self._sun_and_moon(instants)
        return Geometry(self._view(bodies), self._view(self.from_surface(bodies)))

    def topocentric_view(self, instants: Floats) -> View[Floats]:
        return self._view(self.from_surface(self._sun_and_moon(instants)))

    def altitude_and_azimuth_deg(self, vector: Vector, length: Floats) -> tuple[Floats, Floats]:
        southward = vector.meridian * self.sin_lat - vector.pole * self.cos_lat
        altitude = np.degrees(np.arcsin(np.minimum(self.upward_km(vector) / length, 1)))
        return altitude, 180 - np.degrees(np.arctan2(vector.east, southward))

    def _view(self, bodies: Vector) -> View[Floats]:
        km, (meridian, east, pole) = bodies.length, bodies
        altitude, azimuth = self.altitude_and_azimuth_deg(bodies, km)
        dot = meridian[0] * meridian[1] + east[0] * east[1] + pole[0] * pole[1]
        elongation = np.degrees(np.arccos(np.minimum(dot / (km[0] * km[1]), 1)))
        return View(altitude[0], azimuth[0], altitude[1], azimuth[1], elongation, km[1])


def refracted_deg(altitude_deg: Floats) -> Floats:
    """Return a body's apparent altitude after refraction, by Sæmundsson's formula.

    Below -1°, the refraction stays at its value for -1°.
    """
    held = np.maximum(altitude_deg, -1)
    return altitude_deg + 1.02 / (60 * np.tan(np.radians(held + 10.3 / (held + 5.11))))
