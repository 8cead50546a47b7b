"""Find when the Sun and the Moon set on a sea-level horizon, and when dawn breaks. NaN means never."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from hijrical.engine.sky.arrays import TAU, Bools, Floats, Ints, clamped, wrapped
from hijrical.engine.sky.fit import MOON, SUN
from hijrical.engine.sky.local import MOON_RADIUS_KM, LocalSky

SUNSET_ALTITUDE_DEG = -0.8333
MOONSET_SEARCH_DAYS = 13 / 24  # half of the longest day between two moonsets, rounded up

_SETTLED_DAYS = 1e-5
_EXACT_DAYS = 1e-7
_MOST_NARROWINGS = 60


@dataclass(frozen=True)
class _Body:
    rows: slice
    radians_per_day: float
    steps: int  # the iterations needed to converge, away from the poles
    sin_horizon: Callable[[Floats], Floats | float]  # the sine of its setting altitude, given km away


def _small_sin(radians: Floats) -> Floats:
    """Return the sine of an angle under a degree, to within 1e-11, far faster than `np.sin`."""
    return radians * (1 - radians * radians / 6)


_SUN = _Body(SUN, TAU, 3, lambda _km: math.sin(math.radians(SUNSET_ALTITUDE_DEG)))
_MOON = _Body(MOON, TAU / 1.035, 4, lambda km: _small_sin(math.radians(-34 / 60) - MOON_RADIUS_KM / km))


def sunsets(sky: LocalSky, noon: Floats) -> Floats:
    """Return the first sunset in the 24 hours after true solar noon. `noon` is noon in local mean time."""
    instants, settled = _follow_hour_angle(sky, _SUN, noon + 0.25, noon, noon + 1)
    doubtful = np.flatnonzero(~settled)
    if doubtful.size:
        # The two noons differ by up to 16 minutes, which matters only on a day about as short.
        sky, noon = sky[doubtful], noon[doubtful]
        noon = noon - sky.geocentric(SUN, noon).hour_angle / TAU
        instants[doubtful] = np.fmin.reduce(_bracket(sky, _SUN, noon, noon + 1))
    return instants


def moonsets(sky: LocalSky, sunset: Floats) -> Floats:
    """Return the moonset nearest to `sunset`, before or after it."""
    earliest, latest = sunset - MOONSET_SEARCH_DAYS, sunset + MOONSET_SEARCH_DAYS
    instants, settled = _follow_hour_angle(sky, _MOON, sunset, earliest, latest)
    # Near full Moon the morning's setting and the next one are almost equally far. Up to latitude 60° they
    # are at least a day apart, and nearer the poles they can be closer.
    doubtful = np.flatnonzero(~settled | (np.abs(instants - sunset) > np.where(sky.cos_lat > 0.5, 0.49, 0.4)))
    if doubtful.size:
        candidates = _bracket(sky[doubtful], _MOON, earliest[doubtful], latest[doubtful])
        nearest = np.nan_to_num(np.abs(candidates - sunset[doubtful]), nan=np.inf).argmin(axis=0)
        instants[doubtful] = candidates[nearest, np.arange(doubtful.size)]
    return instants


def dawns(days: Ints, lat: float, lon: float) -> Floats:
    """Return when the Sun rises to 18° below the horizon. The days are those of local mean time."""
    return SunDays.at(lat, lon, days, days.astype(np.float64) - lon / 360).rises_to(-18)


@dataclass(frozen=True)
class SunDays:
    """The Sun's daily rounds at one place, each from one solar midnight to the next."""

    sky: LocalSky
    midnight_before: Floats
    noon: Floats
    midnight_after: Floats
    sin_altitudes: Floats  # at those three instants

    @classmethod
    def at(cls, lat: float, lon: float, days: Ints, clock_noon: Floats) -> "SunDays":
        """`clock_noon` is the Julian date of each day's noon on the clocks, and picks its solar noon."""
        sky = LocalSky.over(days, *(np.full(len(days), value) for value in (lat, lon, 0.0)))
        mean = np.rint(clock_noon + lon / 360) - lon / 360 + np.array([[-0.5], [0], [0.5]])
        turned = sky.geocentric(SUN, mean).hour_angle - np.array([[np.pi], [0], [np.pi]])
        before, noon, after = transits = mean - wrapped(turned) / TAU
        return cls(sky, before, noon, after, _height(sky, _sun_at(0), transits))

    @property
    def rises(self) -> Bools:
        horizon = math.sin(math.radians(SUNSET_ALTITUDE_DEG))
        return (self.sin_altitudes[0] <= horizon) & (self.sin_altitudes[1] > horizon)

    def rises_to(self, altitude_deg: float) -> Floats:
        """Return when the Sun's centre passes an altitude in the morning, or NaN where it does not."""
        return self._passes(altitude_deg, self.midnight_before, self.sin_altitudes[0])

    def sinks_to(self, altitude_deg: float) -> Floats:
        return self._passes(altitude_deg, self.midnight_after, self.sin_altitudes[2])

    def _passes(self, altitude_deg: float, midnight: Floats, sin_lowest: Floats) -> Floats:
        above, below = np.array([self.sin_altitudes[1], sin_lowest]) - math.sin(math.radians(altitude_deg))
        found, passes = np.full_like(above, np.nan), np.flatnonzero((above > 0) & (below <= 0))
        if passes.size:
            ends = np.array([self.noon, midnight, self.noon, midnight, above, below])[:, passes]
            found[passes] = _narrowed(self.sky[passes], _sun_at(altitude_deg), *ends)
        return found


def _sun_at(altitude_deg: float) -> _Body:
    return replace(_SUN, sin_horizon=lambda _km: math.sin(math.radians(altitude_deg)))


def _follow_hour_angle(
    sky: LocalSky, body: _Body, guess: Floats, earliest: Floats, latest: Floats
) -> tuple[Floats, Bools]:
    """Return setting times found by iterating on the hour angle, and a mask of those that converged.

    This is the fast method. `_bracket` handles the rest.
    """
    instants, rate = guess, np.full_like(guess, body.radians_per_day)
    previous_gap = step = None
    for _ in range(body.steps):
        vector = sky.from_surface(sky.geocentric(body.rows, instants))
        length = vector.length
        cos_setting = (body.sin_horizon(length) * length - sky.sin_lat * vector.pole) / (
            sky.cos_lat * np.sqrt(length**2 - vector.pole**2)
        )
        cos = clamped(cos_setting, -1, 1)
        sin = np.sqrt(1 - cos * cos)
        # The hour angle of setting minus the present one, by the formulas for a difference of angles.
        gap = np.arctan2(sin * vector.meridian + cos * vector.east, cos * vector.meridian - sin * vector.east)
        if previous_gap is not None and step is not None:  # the secant method gives the true rate
            np.divide(previous_gap - gap, step, out=rate, where=np.abs(step) > 1e-7)
            rate = clamped(rate, 0.5 * TAU, 1.5 * TAU)
        step, previous_gap = gap / rate, gap
        instants = clamped(instants + step, earliest, latest)
    assert step is not None
    steep = (np.abs(cos_setting) < 0.9) & (sky.cos_lat > 0.2)
    return instants, steep & (np.abs(step) < _SETTLED_DAYS) & (instants > earliest) & (instants < latest)


def _bracket(sky: LocalSky, body: _Body, earliest: Floats, latest: Floats) -> Floats:
    """Return the settings between two instants as three rows, one for each descent that may lie there.

    This is the slow but reliable method, for bodies that graze the horizon.
    """
    middle = (earliest + latest) / 2
    before, after = sky.geocentric(body.rows, middle - 0.25), sky.geocentric(body.rows, middle + 0.25)
    rate = 2 * ((after.hour_angle - before.hour_angle) % TAU)
    climb = 2 * (np.arcsin(after.pole / after.length) - np.arcsin(before.pole / before.length))
    transits = middle - 0.25 + (TAU * np.array([[-1], [0], [1]]) - before.hour_angle) / rate
    # A changing declination moves the highest and lowest points off the meridian.
    shift = np.arcsin(clamped(climb * sky.sin_lat / (sky.cos_lat * rate), -1, 1))
    highest, lowest = transits + shift / rate, transits + (np.pi - shift) / rate
    top, bottom = clamped(highest, earliest, latest), clamped(lowest, earliest, latest)
    above, below = _height(sky, body, top), _height(sky, body, bottom)

    settings = np.full_like(top, np.nan)
    sets = (above > 0) & (below <= 0)
    if sets.any():
        ends = np.array([highest, lowest, top, bottom, above, below])[:, sets]
        settings[sets] = _narrowed(sky[np.nonzero(sets)[1]], body, *ends)
    return settings


def _narrowed(
    sky: LocalSky,
    body: _Body,
    highest: Floats,
    lowest: Floats,
    top: Floats,
    bottom: Floats,
    above: Floats,
    below: Floats,
) -> Floats:
    """Return the instant between `top` and `bottom` at which the body's height passes zero.

    The height is nearly linear in the cosine of the angle turned since the highest point, so linear
    interpolation gives good guesses.
    """
    radian = (lowest - highest) / np.pi
    top, bottom = np.cos((top - highest) / radian), np.cos((bottom - highest) / radian)
    found, left = np.full_like(top, np.inf), np.arange(len(top))
    for _ in range(_MOST_NARROWINGS):
        guess = top + (bottom - top) * above / (above - below)
        instants = highest[left] + radian[left] * np.arccos(guess)
        moving = np.flatnonzero(np.abs(instants - found[left]) > _EXACT_DAYS)
        found[left] = instants
        if not moving.size:
            break
        if moving.size < left.size:
            sky, left = sky[moving], left[moving]
        height = _height(sky, body, instants[moving])
        up, guess = height > 0, guess[moving]
        top, above = np.where(up, guess, top[moving]), np.where(up, height, above[moving])
        bottom, below = np.where(up, bottom[moving], guess), np.where(up, below[moving], height)
    return found


def _height(sky: LocalSky, body: _Body, instants: Floats) -> Floats:
    """Return the sine of a body's altitude minus the sine of the altitude at which it sets."""
    vector = sky.from_surface(sky.geocentric(body.rows, instants))
    length = vector.length
    return sky.upward_km(vector) / length - body.sin_horizon(length)
