"""The chance that a committee or a country starts the month after an evening: a logistic curve.

`hijrical fit_committees` writes the weights. docs/committees.md explains the terms.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from hijrical.engine.criteria import yallop
from hijrical.engine.criteria.chance import logistic
from hijrical.engine.dates import DHU_AL_HIJJAH, RAMADAN, SHAWWAL, lunation_of, year_and_month
from hijrical.engine.methods import calculated
from hijrical.engine.methods.committees import odds
from hijrical.engine.methods.committees.table import ROWS, Row
from hijrical.engine.methods.method import Method
from hijrical.engine.methods.pins import Pins
from hijrical.engine.methods.printed_table import UMM_AL_QURA
from hijrical.engine.place import MAKKAH
from hijrical.engine.sky import mean_moon
from hijrical.engine.sky.arrays import Bools, Floats, Ints
from hijrical.engine.sky.evenings import evenings_over

WEIGHTS_FILE = Path(__file__).with_name("weights.json")
TERMS = ("constant", "q", "umm_al_qura", "own_rule", "feast", "leader")
EVENINGS_JUDGED = 6  # from the day before the mean new Moon
FEAST_MONTHS = (RAMADAN, SHAWWAL, DHU_AL_HIJJAH)
NO_CRESCENT_Q, PLAIN_Q = -1.2, 1.0

_SURPRISE = 0.01  # the chance of an upset: cloud, or a witness whom nobody expected
# A month that starts too early keeps every later one early until the Moon allows a short month, and a later
# announcement can multiply those odds by thousands. So an upset with no Moon must be far rarer.
_MOONLESS_SURPRISE = _SURPRISE**3
_MOON_REQUIRED_FROM = 1430  # until this year, Saudi Arabia's court took witnesses on moonless evenings
_TRUSTED_YEARS = 20  # on either side of those fitted
_OLD_MOON_HOURS = 48


_BY_RULE = {method.id: method for method in (calculated.DIYANET, calculated.INDONESIA, calculated.MALAYSIA)}
_CALCULATED: dict[str, Method] = {UMM_AL_QURA.id: UMM_AL_QURA, **_BY_RULE}

Announced = tuple[int | None, ...]  # the first day of each month of a window, where known; empty if none is


class Factor(Enum):
    """Something that bears on whether a month starts after an evening."""

    SKY = auto()  # the crescent, against the calendar's own caution
    OWN_RULE = auto()
    OTHER_CALENDAR = auto()  # its leader's, or Umm al-Qura


class Look(NamedTuple):
    """What the forecast makes of one evening, if it is the 29th."""

    chance: float  # that the month starts after it
    q: float
    pulls: dict[Factor, float]  # each factor's part of the log-odds: positive for a start


@dataclass(frozen=True)
class Terms:
    """The value of each term on the evenings around the new Moons of some whole Hijri years."""

    first_evenings: list[int]  # by month
    values: Floats  # indexed by month, evening and term. The leader's term is left at zero
    # By month and evening: Makkah has no Moon, and this calendar needs one there.
    is_ruled_out: Bools | np.bool_ = np.False_

    def chances(
        self, weights: Floats, leader: Sequence[odds.Spread] = (), most: float = 1 - _SURPRISE
    ) -> list[odds.Chances]:
        """Return each month's chances. `leader` gives the odds of the leader's first days."""
        logit = self.values @ weights
        curve = logistic(logit) * ~self.is_ruled_out
        if leader:
            half = weights[TERMS.index("leader")] / 2
            with_leader = self._share_started(leader, 1)
            # Countries start before their leader only by a day, and only when everyone is out looking.
            may_lead = _is_feast(len(leader)) & ~self.is_ruled_out
            day_before = (self._share_started(leader, 2) - with_leader) * may_lead
            curve = with_leader * logistic(logit + half) + day_before * logistic(logit - half)
        least = np.where(self.is_ruled_out, _MOONLESS_SURPRISE, _SURPRISE)
        chances = least + (most - least) * curve
        # Earlier and later evenings are almost certain, whatever the weights.
        return [
            odds.Chances(first - 1, (min(_SURPRISE**2, month[0]), *month, 1 - _SURPRISE**2))
            for first, month in zip(self.first_evenings, chances.tolist(), strict=True)
        ]

    def _share_started(self, spreads: Sequence[odds.Spread], within_days: int) -> Floats:
        """Return the probability that a month starts within so many days of each evening, or has already."""
        shares = np.zeros(self.values.shape[:2])
        for month, (first, spread) in enumerate(zip(self.first_evenings, spreads, strict=True)):
            for start, probability in spread.items():
                shares[month, max(start - within_days - first, 0) :] += probability
        return shares


@dataclass(frozen=True, eq=False)
class Forecast:
    row: Row

    @property
    def leader_id(self) -> str:
        return self.row.leader

    @property
    def leader_country(self) -> str:
        return leader_named(self.row.leader).country

    def of(
        self, lunation: int, announced: Pins | None = None, by_leader: Pins | None = None
    ) -> tuple[int, odds.Spread]:
        """Return the day to show and the odds of each day, given its own and its leader's announcements."""
        year, month = year_and_month(lunation)
        return _year(self, year, _in_window(announced, year), _in_window(by_leader, year))[month - 1]

    def chances(
        self, years: range, weights: Floats, leader: Sequence[odds.Spread] = ()
    ) -> list[odds.Chances]:
        return cached_terms(self, years.start, len(years)).chances(weights, leader)

    def spreads(
        self, years: range, weights: Floats, leader: Sequence[odds.Spread] = (), own: Announced = ()
    ) -> list[odds.Spread]:
        """Return the odds of each month of some years, given its leader's odds and its own announcements."""
        spreads = odds.with_hindsight(self.chances(years, weights, leader), own)
        return odds.widened(spreads, leader, own, self.row.doubt) if self.row.doubt else spreads

    def look(self, lunation: int, evening: int) -> Look:
        """Return the chance that a month starts after an evening, and what it rests on."""
        year, month = year_and_month(lunation)
        terms, chances, leader = _unannounced(self, year)
        index = 11 + month  # the window begins a year earlier
        offset = min(max(evening - terms.first_evenings[index], 0), EVENINGS_JUDGED - 1)
        values = dict(zip(TERMS, terms.values[index, offset].tolist(), strict=True))
        if leader:
            values["leader"] = sum(share for day, share in leader[index].items() if day <= evening + 1) - 0.5
        part = {term: values[term] * weight for term, weight in zip(TERMS, _weights(self.row), strict=True)}
        pulls = {
            Factor.SKY: part["constant"] + part["q"],
            Factor.OTHER_CALENDAR: part["umm_al_qura"] + part["feast"] + part["leader"],
        }
        if self.row.rule_of:
            pulls[Factor.OWN_RULE] = part["own_rule"]
        return Look(chances[index].chance(evening), values["q"], pulls)

    def is_a_guess(self, lunation: int) -> bool:
        """Return whether a month is so far from the fitted years that the committee's habits may differ."""
        first, last = fitted()["years"]
        return not first - _TRUSTED_YEARS <= year_and_month(lunation)[0] <= last + _TRUSTED_YEARS

    def best_q(self, days: Ints) -> Floats:
        """Return the highest Yallop q among the committee's sites, for each evening."""
        evenings = evenings_over(days.reshape(-1, 1), *np.transpose(self.row.sites))
        unscored = np.where(evenings.age_hours > _OLD_MOON_HOURS, PLAIN_Q, NO_CRESCENT_Q)
        q = np.where(evenings.is_crescent, yallop.q(evenings), unscored)
        return np.clip(q.reshape(*days.shape, -1).max(axis=-1), NO_CRESCENT_Q, PLAIN_Q)

    def terms(self, year: int, count: int = 1) -> Terms:
        first = (
            np.rint(mean_moon.instant_of(lunation_of(year, 1) + np.arange(12 * count))).astype(np.int64) - 1
        )
        days = first[:, None] + np.arange(EVENINGS_JUDGED)
        absent: Floats = np.zeros(days.shape)
        q = self.best_q(days) if self.row.sites else absent
        umm_al_qura = own_rule = feast = absent
        has_started = days + 1 >= np.array(calculated_starts(UMM_AL_QURA.id, year, count))[:, None]
        if not self.row.leader:
            umm_al_qura = np.where(has_started, 0.5, -0.5)
            if self.row.sites:
                feast = np.where(has_started & _is_feast(len(days)), 1.0, 0.0)
        if self.row.least_q is not None:
            own_rule = np.where(q > self.row.least_q, 0.5, -0.5)
        if self.row.rule_of:
            is_met = _BY_RULE[self.row.rule_of].rule.holds(days.ravel(), MAKKAH)
            own_rule = np.where(is_met.reshape(days.shape), 0.5, -0.5)
        values = np.stack([np.ones(days.shape), q, umm_al_qura, own_rule, feast, absent], axis=-1)
        # Umm al-Qura starts each month after Makkah's first evening with a Moon, so its table spares us the
        # astronomy. It also settles the evenings that are a matter of seconds, as it does for the court.
        years = year + np.arange(len(days))[:, None] // 12
        is_moonless = ~has_started & (years >= _MOON_REQUIRED_FROM)
        return Terms(first.tolist(), values, is_moonless & self.row.needs_a_moon_at_makkah)


COMMITTEE_FORECASTS = {row.id: Forecast(row) for row in ROWS}


@cache
def fitted() -> dict[str, Any]:
    return json.loads(WEIGHTS_FILE.read_text())


def leader_named(method_id: str) -> Row | Method:
    """Return the committee's row, or the calculated method, that has an id."""
    return _CALCULATED.get(method_id) or COMMITTEE_FORECASTS[method_id].row


@lru_cache(maxsize=256)
def cached_terms(forecast: Forecast, year: int, count: int = 1) -> Terms:
    return forecast.terms(year, count)


@lru_cache(maxsize=256)
def calculated_starts(method_id: str, year: int, count: int = 1) -> list[int]:
    return _CALCULATED[method_id].starts(range(lunation_of(year, 1), lunation_of(year + count, 1)), MAKKAH)


def _is_feast(months: int) -> Bools:
    """Return a column that marks the feast months in a run of `months` months starting at Muharram."""
    return np.isin(np.arange(months) % 12 + 1, FEAST_MONTHS)[:, None]


def _window(year: int) -> range:
    """Return the months that can affect a year's odds: its own, and those of the year on each side.

    The window is fixed so that the odds do not depend on which year is asked for first.
    """
    return range(lunation_of(year - 1, 1), lunation_of(year + 2, 1))


def _in_window(pins: Pins | None, year: int) -> Announced:
    first_days = tuple(map(pins.first_days.get, _window(year))) if pins and pins.first_days else ()
    return first_days if any(first_days) else ()


@lru_cache(maxsize=512)
def _year(
    forecast: Forecast, year: int, own: Announced, by_leader: Announced
) -> list[tuple[int, odds.Spread]]:
    spreads = _spreads(forecast, year, own, by_leader)[11:25]  # the year, and a month on either side
    return list(zip(odds.first_days(spreads), spreads[1:], strict=False))


def _spreads(forecast: Forecast, year: int, own: Announced, by_leader: Announced = ()) -> list[odds.Spread]:
    """Return the odds of each month of a year's window."""
    row = forecast.row
    leader = _leaders_spreads(row.leader, year, by_leader) if row.leader else []
    return forecast.spreads(range(year - 1, year + 2), _weights(row), leader, own)


@lru_cache(maxsize=8)
def _unannounced(forecast: Forecast, year: int) -> tuple[Terms, list[odds.Chances], list[odds.Spread]]:
    """Return the terms, the chances and the leader's odds over a year's window, with nothing announced."""
    row, terms = forecast.row, cached_terms(forecast, year - 1, 3)
    leader = _leaders_spreads(row.leader, year, ()) if row.leader else []
    return terms, terms.chances(_weights(row), leader), leader


def _weights(row: Row) -> Floats:
    named = fitted()["committees"].get(row.id) or fitted()["habits"][row.habit]
    return np.array([named[term] for term in TERMS])


@lru_cache(maxsize=64)
def _leaders_spreads(method_id: str, year: int, announced: Announced) -> list[odds.Spread]:
    if method_id in COMMITTEE_FORECASTS:
        return _spreads(COMMITTEE_FORECASTS[method_id], year, announced)
    window = _window(year)
    pins = Pins({lunation: day for lunation, day in zip(window, announced, strict=False) if day})
    starts = calculated_starts(method_id, year - 1, 3)
    return [{pins.nearest_allowed(*month): 1.0} for month in zip(window, starts, strict=True)]
