"""Rules that ask only when the Moon is new."""

from collections.abc import Callable
from dataclasses import dataclass

from hijrical.engine.methods.rules import duration, nearest_lunations
from hijrical.engine.place import Place
from hijrical.engine.sky.arrays import Bools, Floats, Ints
from hijrical.engine.sky.fit import conjunctions
from hijrical.engine.text import N_, Phrase


@dataclass(frozen=True)
class ConjunctionBefore:
    deadlines: Callable[[Ints], Floats]  # for the evening of each day
    deadline_name: str

    def holds(self, days: Ints, place: Place) -> Bools:
        return self._minutes_to_spare(days) > 0

    def findings(self, days: Ints, place: Place) -> list[Phrase]:
        return [
            Phrase(
                N_("the Moon is new %(time)s before %(deadline)s")
                if spare > 0
                else N_("the Moon is not new until %(time)s after %(deadline)s"),
                time=duration(abs(spare)),
                deadline=Phrase(self.deadline_name),
            )
            for spare in self._minutes_to_spare(days).tolist()
        ]

    def _minutes_to_spare(self, days: Ints) -> Floats:
        return (self.deadlines(days) - conjunctions(nearest_lunations(days))) * 1440


def universal_time(hour: int) -> Callable[[Ints], Floats]:
    """Return a function that gives the instant `hour` hours (UT) after the start of each day.

    Hour 24 is the midnight that follows the day's evening.
    """
    return lambda days: days - 0.5 + hour / 24


BEFORE_GREENWICH_MIDNIGHT = ConjunctionBefore(universal_time(24), N_("midnight at Greenwich"))
