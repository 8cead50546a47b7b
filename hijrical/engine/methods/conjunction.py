"""Rules that ask only when the Moon is new."""

from dataclasses import dataclass

from hijrical.engine.methods.rules import duration, nearest_lunations
from hijrical.engine.place import Place
from hijrical.engine.sky.arrays import Bools, Floats, Ints
from hijrical.engine.sky.fit import conjunctions
from hijrical.engine.text import N_, Phrase


@dataclass(frozen=True)
class ConjunctionBefore:
    """The conjunction comes before a fixed hour of Universal Time."""

    hour: int  # counted from the start of the evening's own date, so 24 is the midnight after it
    deadline: str

    def holds(self, days: Ints, place: Place) -> Bools:
        return self._minutes_to_spare(days) > 0

    def findings(self, days: Ints, place: Place) -> list[Phrase]:
        return [
            Phrase(
                N_("the Moon is new %(time)s before %(deadline)s")
                if spare > 0
                else N_("the Moon is not new until %(time)s after %(deadline)s"),
                time=duration(abs(spare)),
                deadline=Phrase(self.deadline),
            )
            for spare in self._minutes_to_spare(days).tolist()
        ]

    def _minutes_to_spare(self, days: Ints) -> Floats:
        return (days - 0.5 + self.hour / 24 - conjunctions(nearest_lunations(days))) * 1440


BEFORE_GREENWICH_MIDNIGHT = ConjunctionBefore(24, N_("midnight at Greenwich"))
