"""Months from a rule: look on the evening of day 29, and if the rule fails, complete 30 days.

A month's start depends on the one before, yet no answer may depend on where the chain began.
Stepping never swaps the order of two starts, so it is enough to step the earliest and the latest
plausible start from some months back: once those two meet, every start between them has too.
"""

from collections.abc import Callable

import numpy as np

from hijrical.engine.sky import mean_moon
from hijrical.engine.sky.arrays import Bools, Ints

# In days from the mean conjunction. No rule holds before the first; and since a week-old Moon
# always counts as seen, no chain can be later than the second.
_EARLIEST, _LATEST = -3, 10
_RUN_UP_MONTHS = 22
_LONGEST_RUN_UP = 400
# From the mean conjunction to noon of the eve. These only guide the guesses: no result depends on them.
_USUALLY_MET_DAYS, _USUALLY_SEEN_AT_GREENWICH_DAYS = 0.5, 1


def chained_starts(lunations: range, holds: Callable[[Ints], Bools], lon: float | None = None) -> list[int]:
    """The start of each month, where `holds` judges the evenings of an array of days, at `lon` if given."""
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
    """Both chains, once every evening that they pass through has been judged.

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
    starts = [int(conjunctions[0]) + offset]
    for conjunction in conjunctions[1:]:
        day_29 = starts[-1] + 28
        seen = verdicts.get(day_29)
        if seen is None:
            guessed.add(day_29)
            seen = day_29 - conjunction > wait_days
        starts.append(day_29 + (1 if seen else 2))
    return starts
