"""Parts of the Earth, as stretches of longitude along parallels half a degree apart."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from hijrical.engine.earth.outlines import land_rings
from hijrical.engine.sky.arrays import Floats, Ints

# From Cape Horn to the north of Alaska.
PARALLELS = np.arange(-60, 72.25, 0.5)


@dataclass(frozen=True)
class Region:
    west: Floats  # each stretch's western end, indexed by parallel and stretch; padded with NaN
    east: Floats

    def first_east_of(self, parallels: Ints, lon: Floats) -> Floats:
        """Return the region's first longitude at or east of `lon` on each parallel, or NaN if it has none."""
        west, east, lon = self.west[parallels], self.east[parallels], lon[..., None]
        return np.fmin.reduce(np.where(east >= lon, np.maximum(west, lon), np.nan), axis=-1)

    def first_west_of(self, parallels: Ints, lon: Floats) -> Floats:
        return -Region(-self.east, -self.west).first_east_of(parallels, -lon)


@cache
def anywhere() -> Region:
    return Region(np.full((len(PARALLELS), 1), -180.0), np.full((len(PARALLELS), 1), 180.0))


@cache
def land() -> Region:
    return _inside(_rings_on_the_parallels())


@cache
def american_mainland() -> Region:
    return _inside([max((ring for ring in _rings_on_the_parallels() if ring[:, 0].max() < -30), key=len)])


def _rings_on_the_parallels() -> list[Floats]:
    return [ring for ring in land_rings() if ring[:, 1].max() > PARALLELS[0]]


def _inside(rings: list[Floats]) -> Region:
    crossings: list[list[float]] = [[] for _ in PARALLELS]
    for ring in rings:
        lon, lat = ring.T
        for parallel in np.flatnonzero((lat.min() < PARALLELS) & (lat.max() >= PARALLELS)):
            rise = lat - PARALLELS[parallel]
            edge = np.flatnonzero((rise[:-1] < 0) != (rise[1:] < 0))
            share = rise[edge] / (rise[edge] - rise[edge + 1])
            crossings[parallel] += sorted(lon[edge] + share * (lon[edge + 1] - lon[edge]))
    table = np.full((len(PARALLELS), max(map(len, crossings))), np.nan)
    for row, found in zip(table, crossings, strict=True):
        row[: len(found)] = found
    return Region(table[:, ::2], table[:, 1::2])
