"""The evenings of the last few places. Every criterion's chain of months asks for much the same days."""

from functools import lru_cache

from hijrical.engine.place import Place
from hijrical.engine.sky.arrays import Ints
from hijrical.engine.sky.evenings import Evenings, evenings_at

_MOST_DAYS = 1000


def recent_evenings(place: Place, days: Ints) -> Evenings:
    known, wanted = _known_at(place), days.tolist()
    if missing := [day for day in wanted if day not in known]:
        if len(known) + len(missing) > _MOST_DAYS:
            return evenings_at(place, days)
        known.update(evenings_at(place, missing).instants())
    return Evenings.known(place, wanted, [known[day] for day in wanted])


@lru_cache(maxsize=16)
def _known_at(place: Place) -> dict[int, list[float]]:
    return {}
