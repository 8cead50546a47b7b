"""Fit `floor(slope * month + phase)` to month starts, using integers in units of the last decimal."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hijrical.engine.sky.arrays import Bools, Ints

PRECISIONS = range(4, 12)
_SLOPES_KEPT = 20  # from one precision to the next


@dataclass(frozen=True)
class Line:
    decimals: int
    slope: int
    phase: int

    def matches(self, months: Ints, starts: Ints) -> Bools:
        return (self.slope * months + self.phase) // 10**self.decimals == starts

    def written(self, units: int) -> str:
        whole, rest = divmod(abs(units), 10**self.decimals)
        sign = "-" if units < 0 else ""
        return f"{sign}{whole}.{rest:0{self.decimals}d}"


def best_lines(months: Ints, starts: Ints, favoured: Bools) -> Iterator[Line]:
    """Yield the best line at each precision: most `favoured` months matched, then most months overall.

    The phase is the best there is for its slope. Slopes are searched around the best ones of the
    precision before, so a better one could in principle be missed.
    """
    centres = [round(np.polyfit(months, starts, 1)[0] * 10 ** PRECISIONS[0])]
    for decimals in PRECISIONS:
        # The last winner comes first, so that a tie never drops it.
        slopes = [*centres, *(centre + step for centre in centres for step in range(-10, 11))]
        reach = {
            slope: _most_matches(_least_phases(months[favoured], starts[favoured], slope, decimals), decimals)
            for slope in dict.fromkeys(slopes)
        }
        best = sorted(reach, key=lambda slope: -reach[slope])[:_SLOPES_KEPT]
        tied = [slope for slope in best if reach[slope] == reach[best[0]]]
        scored = [_with_best_phase(months, starts, favoured, slope, decimals) for slope in tied]
        _, winner = max(scored, key=lambda found: found[0])
        yield winner
        centres = [10 * slope for slope in (winner.slope, *best)]


def _least_phases(months: Ints, starts: Ints, slope: int, decimals: int) -> Ints:
    """Return the lowest phase at which each month matches, sorted.

    A month matches from that phase up to just under a day more.
    """
    return np.sort(starts * 10**decimals - slope * months)


def _count(least: Ints, phases: Ints, decimals: int) -> Ints:
    return np.searchsorted(least, phases, "right") - np.searchsorted(least, phases - 10**decimals, "right")


def _most_matches(least: Ints, decimals: int) -> int:
    return int(_count(least, least, decimals).max())


def _with_best_phase(
    months: Ints, starts: Ints, favoured: Bools, slope: int, decimals: int
) -> tuple[int, Line]:
    every = _least_phases(months, starts, slope, decimals)
    some = _least_phases(months[favoured], starts[favoured], slope, decimals)
    # Weighted so that one more favoured match outranks any number of other matches.
    scores = _count(some, every, decimals) * (len(every) + 1) + _count(every, every, decimals)
    return int(scores.max()), Line(decimals, slope, int(every[scores.argmax()]))
