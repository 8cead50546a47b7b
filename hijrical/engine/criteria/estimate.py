"""Rate an evening's crescent as Low, Medium or High, for the visibility badge."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from hijrical.engine.criteria import chance, heuristic
from hijrical.engine.sky.evenings import Evenings, State, number_or_none


class Model(StrEnum):
    CHANCE = "chance"
    HEURISTIC = "heuristic"


class Level(StrEnum):
    LOW = "low"
    MEDIUM = "medium"
    HIGH = "high"


@dataclass(frozen=True)
class Estimate:
    model: Model
    value: float | None  # None where there is no new crescent to rate
    signal: str | None = None  # the heuristic's finer level
    already_seen: bool = False  # the heuristic lets a month start only once

    @property
    def level(self) -> Level | None:
        if self.value is None:
            return None
        if self.value <= chance.MEDIUM.floor:
            return Level.LOW
        return Level.HIGH if self.value >= chance.HIGH.floor else Level.MEDIUM


def estimates(model: Model, evenings: Evenings, evenings_before: Evenings) -> list[Estimate]:
    """Return an estimate for each evening. `evenings_before` holds the evenings one day earlier."""
    criterion = chance.FITTED_CHANCE if model is Model.CHANCE else heuristic.HEURISTIC
    verdicts = criterion.judge(evenings)
    stays_down = evenings.are(State.NO_MOONSET) & (evenings.at_sunset.topo.moon_altitude_deg < 0)
    hopeless = evenings.are(State.BEFORE_CONJUNCTION) | evenings.are(State.MOON_SETS_FIRST) | stays_down
    if model is Model.CHANCE:
        return [Estimate(model, number_or_none(value)) for value in np.where(hopeless, 0, verdicts.value)]

    already_seen = criterion.judge(evenings_before).visible & evenings.is_crescent
    hopeless |= already_seen | evenings.are(State.NOT_A_YOUNG_MOON)
    values = np.where(hopeless, 0, verdicts.value)
    signals = np.where(hopeless, len(heuristic.SIGNALS) - 1, verdicts.zone_index)
    return [
        Estimate(model, None)
        if np.isnan(value)
        else Estimate(model, value, heuristic.SIGNALS[signal].id, seen)
        for value, signal, seen in zip(values.tolist(), signals.tolist(), already_seen.tolist(), strict=True)
    ]
