"""Rules that may be met at any sunset in some part of the world.

Along a parallel of latitude, the Sun sets later the farther west one goes, and the later it is, the easier
the Moon is to see. So on each parallel it is enough to judge the westernmost place that counts.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from threading import Lock

import numpy as np
from cachetools import FIFOCache

from hijrical.engine.criteria.checks import Check
from hijrical.engine.earth.regions import PARALLELS, Region
from hijrical.engine.methods.sunset_rule import FULL_MOON_HOURS
from hijrical.engine.place import Place
from hijrical.engine.sky import setting
from hijrical.engine.sky.arrays import Bools, Floats, Ints
from hijrical.engine.sky.evenings import Evenings, evenings_over
from hijrical.engine.sky.local import LocalSky
from hijrical.engine.text import N_, Figure, Phrase

_ALL = np.arange(len(PARALLELS))
_FEW = np.flatnonzero(PARALLELS % 20 == 0)
_CHUNK = 4096  # evenings at once, which bounds the memory
_HOPELESS_DEG = -5  # if the rule fails by this much on the `_FEW` parallels, it fails on all
_MOST_VERDICTS = 2048  # of each rule: some decades' worth
_lock = Lock()


@dataclass(frozen=True)
class OnEarth:
    checks: Callable[[Evenings], list[Check]]  # in degrees
    region: Callable[[], Region]
    where: str  # a translatable template with the placeholder %(finding)s
    before_midnight: bool = False  # at Greenwich
    # By day. The countries that follow such a rule ask about each year several times over.
    _verdicts: FIFOCache[int, bool] = field(
        default_factory=lambda: FIFOCache(_MOST_VERDICTS), init=False, repr=False, compare=False
    )

    def holds(self, days: Ints, place: Place) -> Bools:
        asked = days.tolist()
        with _lock:
            verdicts = {day: self._verdicts[day] for day in asked if day in self._verdicts}
        if unjudged := [day for day in asked if day not in verdicts]:
            verdicts.update(zip(unjudged, self._judge(np.array(unjudged)).tolist(), strict=True))
            with _lock:
                self._verdicts.update(verdicts)
        return np.array([verdicts[day] for day in asked], dtype=bool)

    def _judge(self, days: Ints) -> Bools:
        margin = self._at_westernmost(days, _FEW)[1].max(axis=1)
        if (close := (margin < 0) & (margin > _HOPELESS_DEG)).any():
            margin[close] = self._at_westernmost(days[close], _ALL)[1].max(axis=1)
        return margin >= 0

    def findings(self, days: Ints, place: Place) -> list[Phrase]:
        lon, margins = self._at_westernmost(days, _ALL)
        return [
            Phrase(self.where, finding=self._first_met(*row) if row[2].max() >= 0 else self._nearest(*row))
            for row in zip(days.tolist(), lon, margins, strict=True)
        ]

    def _at_westernmost(self, days: Ints, parallels: Ints) -> tuple[Floats, Floats]:
        """Return the westernmost longitudes that count and the margins there, by day and parallel."""
        lon, margins = np.empty((2, len(days), len(parallels)))
        step = _CHUNK // len(parallels)
        for start in range(0, len(days), step):
            part = slice(start, start + step)
            lon[part] = self._westernmost(days[part], parallels)
            margins[part] = self._margins(days[part, None], parallels, lon[part])
        return lon, margins

    def _westernmost(self, days: Ints, parallels: Ints) -> Floats:
        """Return the longitude of the last sunset that counts, for each day and parallel."""
        limit = np.full((len(days), len(parallels)), -180.0)
        if self.before_midnight:
            sunset = _sunsets_at_90_west(days, PARALLELS[parallels])
            limit = np.maximum(-90 + 360 * (sunset - (days[:, None] + 0.5)), limit)
        return self.region().first_east_of(parallels, limit)

    def _margins(self, days: Ints | int, parallels: Ints, lon: Floats) -> Floats:
        """Return by how much the checks pass, or -inf where there is no place, no sunset or no new Moon."""
        evenings = evenings_over(days, PARALLELS[parallels], np.nan_to_num(lon))
        margin = np.minimum.reduce([check.margin for check in self.checks(evenings)])
        is_new = (evenings.age_hours > 0) & (evenings.age_hours < FULL_MOON_HOURS)
        return np.where(is_new & ~np.isnan(lon.ravel()), margin, -np.inf).reshape(lon.shape)

    def _first_met(self, day: int, lon: Floats, margins: Floats) -> Phrase:
        parallels = np.flatnonzero(margins >= 0)
        west, east = lon[parallels], np.full(len(parallels), 180.0)
        for _ in range(3):  # each pass narrows the boundary eightfold, to under a degree in all
            steps = west + (east - west) * np.linspace(0, 1, 9)[:, None]
            met = (self._margins(day, parallels, steps[1:-1]) >= 0).sum(axis=0)
            west, east = (steps[row, np.arange(len(parallels))] for row in (met, met + 1))
        evenings = evenings_over(day, PARALLELS[parallels], self.region().first_west_of(parallels, west))
        first = int(evenings.sunset.argmin())
        hour, minute = divmod(round((evenings.sunset[first] - 0.5) * 1440) % 1440, 60)
        return Phrase(
            N_("the rule is first met near %(position)s at %(time)s UT, where %(clauses)s"),
            time=f"{hour:02d}:{minute:02d}",
            **self._details(evenings, first),
        )

    def _nearest(self, day: int, lon: Floats, margins: Floats) -> Phrase:
        if np.isneginf(margins).all():
            return Phrase(N_("the Moon is not yet new"))
        best = margins.argmax()
        return Phrase(
            N_("the Moon does best near %(position)s, where %(clauses)s"),
            **self._details(evenings_over(day, PARALLELS[best], lon[best]), 0),
        )

    def _details(self, evenings: Evenings, index: int) -> dict[str, Phrase | tuple[Phrase, ...]]:
        lat, lon = evenings.lat[index], evenings.lon[index]
        position = Phrase(
            "%(lat)s %(lon)s",
            lat=Figure(abs(lat), 0, N_("%(number)s°N") if lat >= 0 else N_("%(number)s°S")),
            lon=Figure(abs(lon), 0, N_("%(number)s°E") if lon >= 0 else N_("%(number)s°W")),
        )
        return {"position": position, "clauses": tuple(c.phrase(index) for c in self.checks(evenings))}


def _sunsets_at_90_west(days: Ints, lats: Floats) -> Floats:
    """Return the instants of sunset by day and latitude, without the cost of finding moonset too."""
    day, lat = np.repeat(days, len(lats)), np.tile(lats, len(days))
    sky = LocalSky.over(day, lat, np.full_like(lat, -90), np.zeros_like(lat))
    return setting.sunsets(sky, day.astype(np.float64) + 0.25).reshape(len(days), -1)
