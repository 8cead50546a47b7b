"""The best whole minute after sunset, by a model's own score."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from hijrical.engine.criteria.physical.air import Extinction
from hijrical.engine.criteria.physical.scene import Scene, Track
from hijrical.engine.sky.arrays import TAU, Floats, Ints, clamped
from hijrical.engine.sky.evenings import Evenings
from hijrical.engine.sky.fit import SUN
from hijrical.engine.sky.local import LocalSky

LONGEST_MINUTES = 240

_CHUNK = 1024  # evenings scanned at once, which bounds the memory
_FEW = 8  # for so few evenings, trying every minute at once is quicker than two passes

# NaN where the crescent is below the horizon.
Score = Callable[[Scene, Extinction], Floats]


@dataclass(frozen=True)
class Best:
    """Both are NaN for an evening with no crescent above the horizon."""

    score: Floats
    minute: Floats


def above_horizon(altitude_deg: Floats) -> Floats:
    """NaN for what has set, which carries through to the score."""
    return np.where(altitude_deg > 0, altitude_deg, np.nan)


def best_of(evenings: Evenings, score: Score, extinction: Extinction, deepest_sun_deg: float) -> Best:
    """The highest score from sunset until moonset, or until the Sun is `deepest_sun_deg` down."""
    return best_in_each(evenings, score, [extinction], deepest_sun_deg)[0]


def best_in_each(
    evenings: Evenings, score: Score, airs: Sequence[Extinction], deepest_sun_deg: float
) -> list[Best]:
    """Return what `best_of` does for each of several airs, from a single scan."""
    found = np.full((2, len(airs), len(evenings)), np.nan)
    extinction = Extinction.joined(airs)
    crescents = evenings.is_crescent.nonzero()[0]
    # Evenings of like length share a chunk, so that few samples are padding.
    crescents = crescents[evenings.lag_minutes[crescents].argsort()]
    for start in range(0, len(crescents), _CHUNK):
        chunk = crescents[start : start + _CHUNK]
        sky, sunset = evenings.sky[chunk], evenings.sunset[chunk]
        until = np.minimum(evenings.lag_minutes[chunk], _twilight_minutes(sky, sunset, deepest_sun_deg))
        last_minute = np.floor(np.minimum(until, LONGEST_MINUTES))
        # There is a curve for each air on each evening.
        air, evening = np.divmod(np.arange(len(airs) * len(chunk)), len(chunk))
        track = Track.through(sky, sunset, last_minute)[evening]
        its_air = extinction[air * len(evenings) + chunk[evening]]
        top, minute = _summits(_Curves(score, deepest_sun_deg, track, its_air, last_minute[evening]))
        found[:, air, chunk[evening]] = np.where(np.isfinite(top), [top, minute], np.nan)
    return list(map(Best, *found))


@dataclass(frozen=True)
class _Curves:
    """Each evening's score as time passes."""

    score: Score
    deepest_sun_deg: float
    track: Track
    extinction: Extinction
    last_minute: Floats

    def __getitem__(self, index: Ints) -> "_Curves":
        return _Curves(
            self.score,
            self.deepest_sun_deg,
            self.track[index],
            self.extinction[index],
            self.last_minute[index],
        )

    def at(self, minutes: Floats) -> Floats:
        """Minus infinity at a minute that does not count."""
        held = clamped(minutes, 0, self.last_minute)
        scene = self.track.at(held)
        scores = self.score(scene, self.extinction)
        # Near the poles the Sun can be up again before the scan ends.
        is_twilight = (scene.depression_deg > 0) & (scene.depression_deg <= self.deepest_sun_deg)
        return np.where(is_twilight & (minutes == held) & ~np.isnan(scores), scores, -np.inf)


def _summits(curves: _Curves) -> tuple[Floats, Floats]:
    """Stride along each curve, then try every minute around each of its peaks.

    There can be several: at sunset, in twilight, and once the eye turns to night vision.
    """
    if len(curves.last_minute) <= _FEW:
        minutes = np.arange(curves.last_minute.max() + 1)[:, None] + 0 * curves.last_minute
        return _highest(curves.at(minutes), minutes)
    stride = np.maximum(np.floor(np.sqrt(curves.last_minute / 2)), 1)  # needs the fewest samples in all
    minutes = np.arange((curves.last_minute // stride).max() + 1)[:, None] * stride
    scores = curves.at(minutes)
    is_peak = np.ones_like(scores, dtype=bool)
    is_peak[1:] &= scores[1:] > scores[:-1]
    is_peak[:-1] &= scores[:-1] >= scores[1:]
    step, evening = np.nonzero(is_peak)

    reach = stride[evening] - 1
    offsets = np.arange(-reach.max(), reach.max() + 1)[:, None]
    nearby = minutes[step, evening] + clamped(offsets, -reach, reach)
    # Each peak gives way to the best minute near it, and then the highest wins.
    scores[step, evening], minutes[step, evening] = _highest(curves[evening].at(nearby), nearby)
    return _highest(scores, minutes)


def _highest(scores: Floats, minutes: Floats) -> tuple[Floats, Floats]:
    """The best score of each column, and its minute."""
    where = scores.argmax(axis=0), np.arange(scores.shape[1])
    return scores[where], minutes[where]


def _twilight_minutes(sky: LocalSky, sunset: Floats, deepest_sun_deg: float) -> Floats:
    """A little more than the time that the Sun takes to sink so far, or infinity if it never does."""
    sun = sky.geocentric(SUN, sunset)
    sin_declination = sun.pole / sun.length
    # The extra tenth of a degree covers the change of declination meanwhile.
    sin_altitude = np.sin(np.radians(-deepest_sun_deg - 0.1))
    cos_hour_angle = (sin_altitude - sky.sin_lat * sin_declination) / (
        sky.cos_lat * np.sqrt(1 - sin_declination**2)
    )
    turn = (np.arccos(clamped(cos_hour_angle, -1, 1)) - sun.hour_angle) % TAU
    return np.where(cos_hour_angle < -1, np.inf, turn / TAU * 1440)
