"""A visibility criterion judges whether an evening's crescent can be seen, and grades it into zones."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

import numpy as np

from hijrical.engine.criteria.checks import Check, Quantity, all_passed
from hijrical.engine.sky.arrays import Bools, Floats, Ints
from hijrical.engine.sky.evenings import Evenings
from hijrical.engine.text import N_

NO_ZONE = -1


@dataclass(frozen=True)
class Zone:
    id: str
    meaning: str
    floor: float = -np.inf  # the value above which it begins


MET_OR_NOT = (Zone("visible", N_("The rule is met"), 0), Zone("not-visible", N_("The rule is not met")))


@dataclass(frozen=True)
class Verdicts:
    """A criterion's answer for each evening. Only a crescent gets a value and a zone."""

    checks: list[Check]
    value: Floats
    zone_index: Ints
    visible: Bools


class LoneVerdict(NamedTuple):
    """A criterion's answer for a single crescent."""

    checks: list[Check]
    zone_index: int
    visible: bool


@dataclass(frozen=True)
class Criterion:
    id: str
    name: str
    description: str
    source: str
    checks: Callable[[Evenings], list[Check]]
    # The zones, best first. They grade the criterion's value, which is the first check's figure.
    # With the default zones, or with `zones_follow_margin`, the value is instead the smallest margin
    # of any check, which is positive where the criterion is met.
    zones: tuple[Zone, ...] = MET_OR_NOT
    zones_follow_margin: bool = False
    allows_optical_aid: bool = False
    # The checks that start a month, if they differ from `checks`.
    month_checks: Callable[[Evenings], list[Check]] | None = None
    # Further figures, too slow for maps and month chains: `judge` leaves them out.
    extras: Callable[[Evenings], dict[Quantity, Floats]] | None = None
    # True where the result is extrapolated beyond the criterion's data.
    caveat: Callable[[Evenings], Bools] | None = None
    note: str = ""  # a sentence on why its figure may differ from one that the reader has seen elsewhere

    def extras_of_one(self, evening: Evenings) -> dict[Quantity, float]:
        extras = self.extras(evening) if self.extras and evening.is_crescent[0] else {}
        return {quantity: float(value[0]) for quantity, value in extras.items() if not math.isnan(value[0])}

    def judge(self, evenings: Evenings) -> Verdicts:
        checks = self.checks(evenings)
        crescent = evenings.is_crescent
        value = self._value(checks)
        # Not `<=`: a crescent with no value (NaN) clears no floor, and belongs in the last zone.
        zone_index = np.add.reduce([~(value > zone.floor) for zone in self.zones[:-1]])
        return Verdicts(
            checks,
            value=np.where(crescent, value, np.nan),
            zone_index=np.where(crescent, zone_index, NO_ZONE),
            visible=crescent & all_passed(checks),
        )

    def judge_one(self, crescent: Evenings) -> LoneVerdict:
        """Return what `judge` does for a single evening with a crescent, at less cost."""
        checks = self.checks(crescent)
        value = float(self._value(checks)[0])
        zone_index = sum(not value > zone.floor for zone in self.zones[:-1])
        return LoneVerdict(checks, zone_index, all(check.passed[0] for check in checks))

    def _value(self, checks: list[Check]) -> Floats:
        if self.zones is MET_OR_NOT or self.zones_follow_margin:
            return reduce(np.minimum, [check.margin for check in checks])
        return checks[0].value
