"""The evenings of the last few places, since the sky is quick in bulk and slow one call after another.

Every criterion's chain of months asks for much the same days, and a page then shows some of them.
"""

from collections.abc import Iterable, Sequence, Sized
from dataclasses import dataclass, field
from functools import lru_cache

from hijrical.engine.place import Place
from hijrical.engine.sky.arrays import Ints
from hijrical.engine.sky.evenings import Evenings, evenings_at

_MOST_DAYS_AT_ONCE = 400
_MOST_DAYS_A_PLACE = 1000


@dataclass
class _Known:
    instants: dict[int, list[float]] = field(default_factory=dict)
    expected: frozenset[int] = frozenset()
    largest_batch: Evenings | None = None  # in order of day

    def learn(self, place: Place, days: Iterable[int]) -> None:
        if missing := set(days) - self.instants.keys():
            fresh = evenings_at(place, sorted(missing | (self.expected - self.instants.keys())))
            self.instants.update(fresh.instants())
            if len(fresh) > len(self.largest_batch or ()):
                self.largest_batch = fresh

    def has_room_for(self, days: Sized) -> bool:
        return len(days) <= _MOST_DAYS_AT_ONCE and len(self.instants) + len(days) <= _MOST_DAYS_A_PLACE


def expect(place: Place, days: Iterable[int]) -> None:
    """Have these days join the next computation at a place."""
    _known_at(place).expected = frozenset(days)


def recent_instants(place: Place, days: Sequence[int]) -> dict[int, list[float]]:
    known = _known_at(place)
    if not known.has_room_for(days):
        return evenings_at(place, days).instants()
    known.learn(place, days)
    return {day: known.instants[day] for day in days}


def recent_evenings(place: Place, days: Ints) -> Evenings:
    if not _known_at(place).has_room_for(days):
        return evenings_at(place, days)
    return _evenings(place, tuple(days.tolist()))


@lru_cache(maxsize=8)
def _evenings(place: Place, days: tuple[int, ...]) -> Evenings:
    """Every chain starts with the same guesses, and so shares their geometry too."""
    known = _known_at(place)
    known.learn(place, days)
    if (batch := known.largest_batch) and set(batch.day.tolist()).issuperset(days):
        _ = batch.at_best_time  # most criteria ask for it, and a part inherits it
        return batch[batch.day.searchsorted(days)]
    return Evenings.known(place, days, [known.instants[day] for day in days])


@lru_cache(maxsize=8)
def _known_at(place: Place) -> _Known:
    return _Known()
