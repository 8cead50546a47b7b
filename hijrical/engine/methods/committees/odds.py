"""Turn the chance that a month starts after each evening into the odds of each first day.

A "spread" is one month's probability distribution: the probability of each possible first day.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from hijrical.engine.methods.pins import Pins

Spread = Mapping[int, float]  # the probability of each first day

_LEAST_LISTED = 0.005
_MOST_SURE = 0.99


class Candidate(NamedTuple):
    first_day: int
    probability: float


@dataclass(frozen=True)
class Chances:
    """The chance that a month starts after each evening near one new Moon, if that evening is the 29th."""

    first: int
    by_evening: Sequence[float]

    def chance(self, day: int) -> float:
        return self.by_evening[min(max(day - self.first, 0), len(self.by_evening) - 1)]


def carried(months: Iterable[Chances], announced: Sequence[int | None] = ()) -> list[Spread]:
    """Return each month's spread, given the announcements up to that month.

    A month has 29 days or 30, so each spread follows from the one before. The first few spreads rest on an
    arbitrary start, and serve only as a warm-up.
    """
    spreads: list[Spread] = []
    for index, month in enumerate(months):
        spread: dict[int, float] = defaultdict(float)
        if announced and (fixed := announced[index]):
            spread[fixed] = 1.0
        elif not spreads:
            spread |= {month.first + 2: 0.5, month.first + 3: 0.5}
        else:
            for start, probability in spreads[-1].items():
                if probability > 1e-9:
                    chance = month.chance(start + 28)
                    spread[start + 29] += probability * chance
                    spread[start + 30] += probability * (1 - chance)
        spreads.append(dict(spread))
    return spreads


def with_hindsight(months: Sequence[Chances], announced: Sequence[int | None]) -> list[Spread]:
    """Return each month's spread, given every announcement, later ones too."""
    spreads = carried(months, announced)
    last_announced = max((index for index, day in enumerate(announced) if day), default=0)
    for index in reversed(range(last_announced)):
        if not announced[index]:
            spreads[index] = _given_the_next(spreads[index], months[index + 1], spreads[index + 1])
    return spreads


def _given_the_next(spread: Spread, next_month: Chances, next_spread: Spread) -> Spread:
    """Share each of the next month's first days between the two days that can lead to it, by Bayes' rule."""
    revised: dict[int, float] = defaultdict(float)
    for following, probability in next_spread.items():
        short, long = following - 29, following - 30
        ways = {
            short: spread.get(short, 0) * next_month.chance(short + 28),
            long: spread.get(long, 0) * (1 - next_month.chance(long + 28)),
        }
        if not any(ways.values()):  # both had been ruled out, so take the one nearer to the forecast
            ways = {short if short < _median(spread) else long: 1.0}
        for start, weight in ways.items():
            revised[start] += probability * weight / sum(ways.values())
    return {start: probability for start, probability in revised.items() if probability}


def widened(
    spreads: Sequence[Spread], leader: Sequence[Spread], announced: Sequence[int | None], doubt: float
) -> list[Spread]:
    """Return the spreads with the share `doubt` of each split between the leader's day and the day after.

    The doubt is about what kind of country this is, so it does not pile up from month to month.
    """
    pins = Pins({index: day for index, day in enumerate(announced) if day})
    wide: list[Spread] = []
    for index, (spread, leaders) in enumerate(zip(spreads, leader, strict=True)):
        mixed = {start: probability * (1 - doubt) for start, probability in spread.items()}
        for start, probability in leaders.items():
            for day in (start, start + 1):
                allowed = pins.nearest_allowed(index, day) if announced else day
                mixed[allowed] = mixed.get(allowed, 0) + probability * doubt / 2
        wide.append(mixed)
    return wide


def first_days(spreads: Sequence[Spread]) -> list[int]:
    """Return the first day to show for each month except the first and the last.

    That is the likeliest day, unless it could make a month of 28 or 31 days. Then the median is used, because
    the medians of neighbouring months are always 29 or 30 days apart.
    """
    options = [(max(spread, key=spread.__getitem__), _median(spread)) for spread in spreads]
    chosen = []
    for before, (likeliest, median), after in zip(options, options[1:], options[2:], strict=False):
        possible_lengths = {likeliest - day for day in before} | {day - likeliest for day in after}
        chosen.append(likeliest if possible_lengths <= {29, 30} else median)
    return chosen


def candidates(spread: Spread, moved: Callable[[int], int] = int) -> tuple[Candidate, ...]:
    """Return the possible days, likeliest first, with probabilities that sum to 1.

    `moved` maps each day of the spread to the day to list. If there is a second day, it is always listed, so
    that the first does not look certain.
    """
    merged: dict[int, float] = defaultdict(float)
    for day, probability in spread.items():
        merged[moved(day)] += probability
    best, *others = sorted(merged, key=merged.__getitem__, reverse=True)
    rest = [
        Candidate(day, round(max(merged[day], 1 - _MOST_SURE if rank == 0 else 0), 3))
        for rank, day in enumerate(others)
        if rank == 0 or merged[day] >= _LEAST_LISTED
    ]
    return Candidate(best, round(1 - sum(each.probability for each in rest), 3)), *rest


def _median(spread: Spread) -> int:
    total = 0.0
    for day in sorted(spread):
        total += spread[day]
        if total >= 0.5:
            break
    return day
