"""Polynomials that stand in for the ephemeris.

A mean lunation is cut into four blocks, the first around the new Moon. Each is sampled once, at
Chebyshev nodes, over a span wide enough that any evening of any of its days, anywhere on Earth,
lies inside it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from threading import Lock

import numpy as np
from cachetools import LRUCache, cached

from hijrical.engine.sky import ephemeris, mean_moon
from hijrical.engine.sky.arrays import TAU, Floats, Ints, wrapped

SUN, MOON, LEAD = slice(0, 3), slice(3, 6), slice(6, 7)
SUN_AND_MOON = slice(0, 6)

_BLOCKS_PER_LUNATION = 4
_FIRST_BLOCK_STARTS = -0.1  # in lunations: three days before the mean conjunction
_HALF_SPAN_DAYS = 5.5
_TERMS = 14
_ROUGH_TERMS = 9  # astronomy-engine is slow, and less exact than even this fit
_FEW = 40  # for so few values, one slow array operation is quicker than four fast ones
_BATCH = 128  # blocks sampled at once; Skyfield's working memory grows with it


@dataclass(frozen=True)
class _Block:
    coefficients: Floats  # row, power
    conjunction: float  # meaningful in a lunation's first block


_blocks: LRUCache[int, _Block] = LRUCache(maxsize=8192)  # about 10 MB
_lock = Lock()


@dataclass(frozen=True)
class Fit:
    """The polynomials for an array of days; a single one is shared when they all lie in one block."""

    coefficients: Floats  # row, power, day
    centre: Floats

    @classmethod
    def for_days(cls, days: Ints) -> "Fit":
        phase = mean_moon.lunation_at(days + 0.5) - _FIRST_BLOCK_STARTS
        numbers = np.floor(phase * _BLOCKS_PER_LUNATION).astype(np.int64)
        if len(numbers) == 1:  # one evening's page needs no sorting
            return _fit_of((int(numbers[0]),))
        distinct, index = _distinct(numbers)
        return _fit_of(tuple(distinct.tolist()))[index]

    def __getitem__(self, index: Ints | slice) -> "Fit":
        if len(self.centre) == 1:
            return self
        if isinstance(index, slice):
            index = np.arange(len(self.centre))[index]
        return Fit(self.coefficients.take(index, axis=-1), self.centre[index])  # indexing would copy twice

    def at(self, rows: slice, instants: Floats) -> Floats:
        """Rows of `ephemeris` at instants whose last axis runs over the days."""
        powers = _powers((instants - self.centre) / _HALF_SPAN_DAYS)
        if len(self.centre) == 1:
            return (self.coefficients[rows, :, 0] @ powers.reshape(_TERMS, -1)).reshape(-1, *instants.shape)
        return np.einsum("rpd,p...d->r...d", self.coefficients[rows], powers)


def _powers(values: Floats) -> Floats:
    """Return the powers of each value from 0 up, along a new first axis."""
    powers = np.empty((_TERMS, *values.shape))
    powers[0] = 1
    if values.size <= _FEW:
        powers[1:] = values
        return np.multiply.accumulate(powers, out=powers)
    powers[1] = values
    for known in (1, 2, 4, 8):  # doubling takes four array operations in place of twelve
        count = min(known, _TERMS - 1 - known)
        np.multiply(powers[1 : count + 1], powers[known], out=powers[known + 1 : known + count + 1])
    return powers


def conjunctions(lunations: Ints) -> Floats:
    """The instants at which the Sun and the Moon have the same apparent geocentric longitude."""
    distinct, index = _distinct(lunations)
    return np.array([block.conjunction for block in _fitted(distinct * _BLOCKS_PER_LUNATION)])[index]


def moon_phase_deg(days: Ints, instants: Floats) -> Floats:
    """The Moon's lead over the Sun in longitude, at an instant of each day: 0 is new and 180 full."""
    beyond_mean = Fit.for_days(days).at(LEAD, instants)[0]
    return np.degrees(TAU * mean_moon.lunation_at(instants) + beyond_mean) % 360


@cached(LRUCache(512, lambda fit: len(fit.centre)), lock=Lock())  # every place asks for the same blocks
def _fit_of(numbers: tuple[int, ...]) -> Fit:
    wanted = np.array(numbers)
    return Fit(np.stack([block.coefficients for block in _fitted(wanted)], axis=-1), _centre(wanted))


def _distinct(numbers: Ints) -> tuple[Ints, Ints]:
    """What `np.unique` gives with its inverse, by counting, which is quicker than its sort."""
    least = numbers.min()
    distinct = np.flatnonzero(np.bincount(numbers - least)) + least
    return distinct, distinct.searchsorted(numbers)


def _centre(numbers: Ints) -> Floats:
    return mean_moon.instant_of((numbers + 0.5) / _BLOCKS_PER_LUNATION + _FIRST_BLOCK_STARTS)


def _fitted(numbers: Ints) -> list[_Block]:
    wanted = numbers.tolist()
    with _lock:
        found = {number: _blocks[number] for number in wanted if number in _blocks}
    if len(found) < len(wanted):
        missing = np.array([number for number in wanted if number not in found])
        precise = np.array([ephemeris.is_precise(int(centre)) for centre in _centre(missing)])
        for group, sample, terms in (
            (missing[precise], ephemeris.sample_de440, _TERMS),
            (missing[~precise], ephemeris.sample_astronomy_engine, _ROUGH_TERMS),
        ):
            for start in range(0, len(group), _BATCH):
                fresh = _fit(group[start : start + _BATCH], sample, terms)
                found.update(fresh)
                with _lock:
                    _blocks.update(fresh)
    return [found[number] for number in wanted]


def _fit(numbers: Ints, sample: Callable[[Floats], Floats], terms: int) -> dict[int, _Block]:
    nodes = np.cos(np.pi * (np.arange(terms) + 0.5) / terms)
    centre = _centre(numbers)
    instants = (centre + _HALF_SPAN_DAYS * nodes[:, None]).ravel()
    samples = sample(instants)
    # Taking out the mean motion leaves a small angle that never wraps.
    samples[LEAD] = wrapped(samples[LEAD] - TAU * mean_moon.lunation_at(instants))
    coefficients = np.zeros((7, _TERMS, len(numbers)))
    coefficients[:, :terms] = np.linalg.solve(
        np.vander(nodes, increasing=True), samples.reshape(7, terms, -1)
    )

    fit = Fit(coefficients, centre)
    conjunction = centre
    for _ in range(12):  # each pass cuts the error by a factor of five or more
        conjunction = mean_moon.instant_of(
            numbers // _BLOCKS_PER_LUNATION - fit.at(LEAD, conjunction)[0] / TAU
        )
        conjunction = np.clip(conjunction, centre - _HALF_SPAN_DAYS, centre + _HALF_SPAN_DAYS)
    return {
        number: _Block(coefficients[..., position].copy(), float(conjunction[position]))
        for position, number in enumerate(numbers.tolist())
    }
