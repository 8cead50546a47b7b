"""A check compares a figure with a threshold. Rules are made of checks, and explain themselves with them."""

import math
from dataclasses import dataclass

import numpy as np

from hijrical.engine.sky.arrays import Bools, Floats
from hijrical.engine.text import DEGREES, HOURS, MINUTES, N_, PERCENT, Figure, Phrase


@dataclass(frozen=True)
class Quantity:
    id: str
    clause: str  # a translatable template with the placeholder %(value)s
    unit: str = ""
    decimals: int = 1
    scale: float = 1  # from the computed value to the one shown

    def figure(self, value: float) -> Figure:
        return Figure(value * self.scale, self.decimals, self.unit)


AGE = Quantity("age_hours", N_("the Moon’s age is %(value)s"), HOURS)
LAG = Quantity("lag_minutes", N_("the time from sunset to moonset is %(value)s"), MINUTES)
ALTITUDE = Quantity("altitude_deg", N_("the Moon’s altitude is %(value)s"), DEGREES)
ELONGATION = Quantity("elongation_deg", N_("the Moon’s distance from the Sun is %(value)s"), DEGREES)
ARCV = Quantity("arcv_deg", N_("the Moon’s height above the Sun is %(value)s"), DEGREES)
CHANCE = Quantity("chance", N_("the chance of a sighting is %(value)s"), PERCENT, 0, scale=100)


@dataclass(frozen=True)
class Check:
    quantity: Quantity
    value: Floats
    threshold: Floats | float
    inclusive: bool

    @property
    def passed(self) -> Bools:
        return self.value >= self.threshold if self.inclusive else self.value > self.threshold

    @property
    def margin(self) -> Floats:
        return self.value - self.threshold

    def threshold_at(self, index: int) -> float:
        return float(self.threshold[index] if isinstance(self.threshold, np.ndarray) else self.threshold)

    def phrase(self, index: int) -> Phrase:
        """Describe one evening's check, as in "the Moon's altitude is 2.1° (needs at least 3°)"."""
        quantity = self.quantity
        value, threshold = (
            float(self.value[index]) * quantity.scale,
            self.threshold_at(index) * quantity.scale,
        )
        if math.isnan(value):
            return Phrase(N_("the Moon is too low to be rated"))
        decimals = quantity.decimals
        # A near miss must not read as "3.0° (needs at least 3°)".
        could_mislead = value < threshold if self.inclusive else value != threshold
        while could_mislead and decimals < 5 and round(value, decimals) == round(threshold, decimals):
            decimals += 1
        # Show the threshold without trailing zeros.
        needed = len(f"{threshold:.{decimals}f}".partition(".")[2].rstrip("0"))
        return Phrase(
            N_("%(finding)s (needs at least %(threshold)s)")
            if self.inclusive
            else N_("%(finding)s (needs more than %(threshold)s)"),
            finding=Phrase(quantity.clause, value=Figure(value, decimals, quantity.unit)),
            threshold=Figure(threshold, needed, quantity.unit),
        )


def above(quantity: Quantity, value: Floats, threshold: Floats | float) -> Check:
    return Check(quantity, value, threshold, inclusive=False)


def at_least(quantity: Quantity, value: Floats, threshold: Floats | float) -> Check:
    return Check(quantity, value, threshold, inclusive=True)


def all_passed(checks: list[Check]) -> Bools:
    return np.logical_and.reduce([check.passed for check in checks])
