"""The evenings of the last few places. Every criterion's chain of months asks for much the same days."""

from functools import lru_cache

from hijrical.engine.place import Place
from hijrical.engine.sky.arrays import Ints
from hijrical.engine.sky.evenings import Evenings, evenings_at

_MOST_DAYS_AT_ONCE = 400
_MOST_DAYS_A_PLACE = 1000


def recent_evenings(place: Place, days: Ints) -> Evenings:
    if len(days) > _MOST_DAYS_AT_ONCE:
        return evenings_at(place, days)
    return _evenings(place, tuple(days.tolist()))


@lru_cache(maxsize=8)
def _evenings(place: Place, days: tuple[int, ...]) -> Evenings:
    """Every chain starts with the same guesses, and so shares their geometry too."""
    known = _known_at(place)
    if missing := [day for day in days if day not in known]:
        if len(known) + len(missing) > _MOST_DAYS_A_PLACE:
            return evenings_at(place, days)
        fresh = evenings_at(place, missing)
        known.update(fresh.instants())
        if len(missing) == len(days):
            return fresh
    return Evenings.known(place, days, [known[day] for day in days])


@lru_cache(maxsize=16)
def _known_at(place: Place) -> dict[int, list[float]]:
    return {}
