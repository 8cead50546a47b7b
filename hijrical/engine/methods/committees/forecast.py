"""A committee's chance of starting the month after an evening: a logistic curve on a few terms.

`hijrical fit_committees` writes the weights. docs/committees.md explains the terms.
"""

import json
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from hijrical.engine.criteria import yallop
from hijrical.engine.criteria.chance import logistic
from hijrical.engine.dates import DHU_AL_HIJJAH, RAMADAN, SHAWWAL, lunation_of, year_and_month
from hijrical.engine.methods.committees import odds
from hijrical.engine.methods.committees.table import Row
from hijrical.engine.methods.pins import Pins
from hijrical.engine.place import MAKKAH
from hijrical.engine.sky import mean_moon
from hijrical.engine.sky.arrays import Floats, Ints
from hijrical.engine.sky.evenings import evenings_over

WEIGHTS_FILE = Path(__file__).with_name("weights.json")
TERMS = ("constant", "q", "umm_al_qura", "own_rule", "feast")
EVENINGS_JUDGED = 6  # from the day before the mean new Moon
NO_CRESCENT_Q, PLAIN_Q = -1.2, 1.0

_SURPRISE = 0.01  # cloud, or a witness whom nobody expected
_TRUSTED_YEARS = 20  # on either side of those fitted
_OLD_MOON_HOURS = 48


@dataclass(frozen=True)
class Terms:
    """Of a Hijri year."""

    first_evenings: list[int]  # by month
    values: Floats  # month, evening, term

    def chances(self, weights: Floats) -> list[odds.Chances]:
        chances = _SURPRISE + (1 - 2 * _SURPRISE) * logistic(self.values @ weights)
        # Earlier and later evenings are all but sure, whatever the weights.
        return [
            odds.Chances(first - 1, (_SURPRISE**2, *month, 1 - _SURPRISE**2))
            for first, month in zip(self.first_evenings, chances.tolist(), strict=True)
        ]


@dataclass(frozen=True, eq=False)
class Forecast:
    row: Row

    def of(self, lunation: int, announced: Pins | None = None) -> tuple[int, odds.Spread]:
        """The day to show and the whole spread, given the announcements up to that month."""
        year, month = year_and_month(lunation)
        fixed = tuple(map(announced.first_days.get, _window(year))) if announced else ()
        return _year(self, year, fixed if any(fixed) else ())[month - 1]

    def is_a_guess(self, lunation: int) -> bool:
        """Whether the month is so far from those fitted that the committee's habits may be others."""
        first, last = fitted()["years"]
        return not first - _TRUSTED_YEARS <= year_and_month(lunation)[0] <= last + _TRUSTED_YEARS

    def best_q(self, days: Ints) -> Floats:
        """Yallop's score at the best of its sites, on each evening."""
        evenings = evenings_over(days.reshape(-1, 1), *np.transpose(self.row.sites))
        unscored = np.where(evenings.age_hours > _OLD_MOON_HOURS, PLAIN_Q, NO_CRESCENT_Q)
        q = np.where(evenings.is_crescent, yallop.q(evenings), unscored)
        return np.clip(q.reshape(*days.shape, -1).max(axis=-1), NO_CRESCENT_Q, PLAIN_Q)

    def terms(self, year: int) -> Terms:
        first = np.rint(mean_moon.instant_of(lunation_of(year, 1) + np.arange(12))).astype(np.int64) - 1
        days = first[:, None] + np.arange(EVENINGS_JUDGED)
        has_started = days + 1 >= _umm_al_qura(year)[:, None]
        absent: Floats = np.zeros(days.shape)
        q = own_rule = feast = absent
        if self.row.sites:
            q = self.best_q(days)
            is_feast = np.isin(np.arange(1, 13), (RAMADAN, SHAWWAL, DHU_AL_HIJJAH))[:, None]
            feast = np.where(has_started & is_feast, 1.0, 0.0)
        if self.row.least_q is not None:
            own_rule = np.where(q > self.row.least_q, 0.5, -0.5)
        if self.row.rule_of:
            own_rule = _method(self.row.rule_of).rule.holds(days.ravel(), MAKKAH).reshape(days.shape) - 0.5
        values = np.stack([np.ones(days.shape), q, has_started - 0.5, own_rule, feast], axis=-1)
        return Terms(first.tolist(), values)


@cache
def fitted() -> dict[str, Any]:
    return json.loads(WEIGHTS_FILE.read_text())


def _window(year: int) -> range:
    """A year's answers come from these months alone, so they are the same whichever is asked first."""
    return range(lunation_of(year - 1, 1), lunation_of(year + 1, 2))


@lru_cache(maxsize=512)
def _year(forecast: Forecast, year: int, announced: tuple[int | None, ...]) -> list[tuple[int, odds.Spread]]:
    months = [*_chances(forecast, year - 1), *_chances(forecast, year), _chances(forecast, year + 1)[0]]
    spreads = odds.carried(months, announced)[11:]
    return list(zip(odds.first_days(spreads), spreads[1:], strict=False))


@lru_cache(maxsize=512)
def _chances(forecast: Forecast, year: int) -> list[odds.Chances]:
    row = forecast.row
    weights = fitted()["committees"].get(row.id) or fitted()["habits"][row.habit]
    return forecast.terms(year).chances(np.array([weights[term] for term in TERMS]))


@lru_cache(maxsize=256)
def _umm_al_qura(year: int) -> Ints:
    return np.array(
        _method("umm-al-qura").starts(range(lunation_of(year, 1), lunation_of(year + 1, 1)), MAKKAH)
    )


def _method(method_id: str) -> Any:
    from hijrical.engine.methods import METHODS  # which lists the committees, so it cannot be imported first

    return METHODS[method_id]
