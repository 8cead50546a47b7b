"""Derive months from a rule: test it on the evening of day 29, and if it fails, complete 30 days.

Each month's start depends on the one before, so the starts form a chain. No answer may depend on where that
chain began. We therefore run two chains from some months back, one from the earliest plausible start and one
from the latest. Chains never cross, so once those two meet, every chain that began between them has met them
too.
"""

from collections.abc import Callable

import numpy as np

from hijrical.engine.sky import mean_moon
from hijrical.engine.sky.arrays import Bools, Ints

# The earliest and the latest plausible start, in days from the mean conjunction. No rule is met sooner,
# and no month starts later, because a week-old Moon always counts as seen.
_EARLIEST, _LATEST = -3, 10
_RUN_UP_MONTHS = 22
_LONGEST_RUN_UP = 400
# The usual time from the mean conjunction to noon of the day before the month starts.
# These only guide the guesses: no result depends on them.
_USUALLY_MET_DAYS, _USUALLY_SEEN_AT_GREENWICH_DAYS = 0.5, 1


def chained_starts(lunations: range, holds: Callable[[Ints], Bools], lon: float | None = None) -> list[int]:
    """Return the first day of each month.

    `holds` takes an array of days, and says whether the rule is met on each one's evening. `lon` is the
    longitude at which it is tested, if known, and only improves the first guesses.
    """
    wait_days = _USUALLY_MET_DAYS if lon is None else _USUALLY_SEEN_AT_GREENWICH_DAYS + lon / 360
    verdicts: dict[int, bool] = {}
    run_up = _RUN_UP_MONTHS
    while run_up < _LONGEST_RUN_UP:
        conjunctions = mean_moon.instant_of(np.arange(lunations.start - run_up, lunations.stop)).tolist()
        earliest, latest = _settled_chains(conjunctions, wait_days, holds, verdicts)
        if earliest[run_up] == latest[run_up]:
            return earliest[run_up:]
        run_up *= 2
    raise ArithmeticError(f"The chain of months before lunation {lunations.start} never settles.")


def _settled_chains(
    conjunctions: list[float], wait_days: float, holds: Callable[[Ints], Bools], verdicts: dict[int, bool]
) -> list[list[int]]:
    """Return the earliest and the latest chain, after judging every evening that they depend on.

    Judging evenings is quick in bulk and slow one by one. So guess the unknown ones, judge all
    the guesses and their neighbours together, and step again until nothing is guessed.
    """
    while True:
        guessed: set[int] = set()
        chains = [
            _step(offset, conjunctions, wait_days, verdicts, guessed) for offset in (_EARLIEST, _LATEST)
        ]
        if not guessed:
            return chains
        unjudged = sorted({day + nudge for day in guessed for nudge in (-1, 0, 1)} - verdicts.keys())
        verdicts.update(zip(unjudged, holds(np.array(unjudged)).tolist(), strict=True))


def _step(
    offset: int, conjunctions: list[float], wait_days: float, verdicts: dict[int, bool], guessed: set[int]
) -> list[int]:
    """Return one chain of month starts, adding to `guessed` each evening that has no verdict yet."""
    starts = [int(conjunctions[0]) + offset]
    for conjunction in conjunctions[1:]:
        day_29 = starts[-1] + 28
        seen = verdicts.get(day_29)
        if seen is None:
            guessed.add(day_29)
            seen = day_29 - conjunction > wait_days
        starts.append(day_29 + (1 if seen else 2))
    return starts
