"""Atmospheric extinction, or how much the air dims light, after Schaefer (Sky & Telescope, May 1998)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hijrical.engine.place import Air
from hijrical.engine.sky.arrays import Floats, Ints
from hijrical.engine.sky.evenings import Evenings

USUAL_HUMIDITY_PERCENT = 40
USUAL_TEMPERATURE_C = 15

_GAS_SCALE_HEIGHT_M = 8200
_AEROSOL_SCALE_HEIGHT_M = 1500
_OZONE_LAYER_EARTH_RADII = 1 + 20 / 6378
_J2000 = 2451545


@dataclass(frozen=True)
class Extinction:
    """The air's dimming in magnitudes per air mass, split by cause.

    The causes are kept apart because each lies at its own height, and so has its own air mass.
    """

    gas: Floats  # Rayleigh scattering and water vapour
    ozone: Floats
    aerosol: Floats

    @classmethod
    def joined(cls, parts: Sequence["Extinction"]) -> "Extinction":
        return cls(*np.concatenate([(part.gas, part.ozone, part.aerosol) for part in parts], axis=1))

    def __getitem__(self, index: Ints) -> "Extinction":
        return Extinction(self.gas[index], self.ozone[index], self.aerosol[index])

    @property
    def total(self) -> Floats:
        return self.gas + self.ozone + self.aerosol

    def with_aerosol(self, aerosol: Floats | float) -> "Extinction":
        return Extinction(self.gas, self.ozone, np.full_like(self.gas, aerosol))

    def with_total(self, total: float) -> "Extinction":
        """Return an extinction with the given total, reached by changing the aerosol (haze).

        If even clean air dims more than `total`, the gas and ozone are scaled down to fit.
        """
        clean = self.gas + self.ozone
        share = np.minimum(total / clean, 1)
        return Extinction(self.gas * share, self.ozone * share, np.maximum(total - clean, 0))

    def loss_mag(self, sin_altitude: Floats) -> Floats:
        """Return how many magnitudes a body is dimmed by, given the sine of its apparent altitude."""
        return (
            self.gas / (sin_altitude + 0.0286 * np.exp(-10.5 * sin_altitude))
            + self.aerosol / (sin_altitude + 0.0123 * np.exp(-24.5 * sin_altitude))
            + self.ozone / np.sqrt(1 - (1 - sin_altitude**2) / _OZONE_LAYER_EARTH_RADII**2)
        )


@dataclass(frozen=True, kw_only=True)
class Atmosphere:
    """The constants in which Schaefer's and Segura's air differ. Coefficients are for sea level."""

    water: float
    usual_aerosol: float
    climate_aerosol: float
    humidity_exponent: float
    ozone_mirrors_at_equator: bool

    def over(self, evenings: Evenings) -> Extinction:
        return self.extinction(evenings.air, evenings.lat, evenings.elevation_m, evenings.once(_season_deg))

    def extinction(self, air: Air, lat: Floats, elevation_m: Floats, sun_ra_deg: Floats) -> Extinction:
        """Return the extinction at each place and season.

        The reader's own extinction is used if given. Otherwise the haze is estimated from the reader's
        humidity, or with no humidity, the default haze is used.
        """
        percent = USUAL_HUMIDITY_PERCENT if air.humidity_percent is None else air.humidity_percent
        humidity = min(max(percent, 1), 95) / 100
        season = np.radians(sun_ra_deg)

        water = self.water * humidity * np.exp(USUAL_TEMPERATURE_C / 15)
        gas = (0.1066 + water) * np.exp(-elevation_m / _GAS_SCALE_HEIGHT_M)

        lat_rad = np.radians(np.abs(lat) if self.ozone_mirrors_at_equator else lat)
        ozone = 0.031 * (3 + 0.4 * (lat_rad * np.cos(season) - np.cos(3 * lat_rad))) / 3

        aerosol = np.exp(-elevation_m / _AEROSOL_SCALE_HEIGHT_M)
        if air.humidity_percent is None:
            aerosol *= self.usual_aerosol
        else:
            swelling = (1 - 0.32 / np.log(humidity)) ** self.humidity_exponent
            summer = np.where(lat >= 0, 1, -1) * np.sin(season)
            aerosol *= self.climate_aerosol * swelling * (1 + 0.33 * summer)

        estimate = Extinction(gas, ozone, aerosol)
        return estimate if air.extinction is None else estimate.with_total(air.extinction)


def _season_deg(evenings: Evenings) -> Floats:
    return sun_right_ascension_deg(evenings.day - evenings.lon / 360 + 0.25)


def sun_right_ascension_deg(instants: Floats) -> Floats:
    """Return the Sun's right ascension by the Astronomical Almanac's short formula.

    The formula is rough, but it is needed only to tell the season.
    """
    elapsed_days = instants - _J2000
    anomaly = np.radians(357.528 + 0.9856003 * elapsed_days)
    longitude = np.radians(280.460 + 0.9856474 * elapsed_days + 1.915 * np.sin(anomaly))
    return np.degrees(np.arctan2(np.cos(np.radians(23.439)) * np.sin(longitude), np.cos(longitude))) % 360
