"""Fit the forecasts of committees and countries, and score them on lunations left out of the fit."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from hijrical.engine.calendar import Calendar
from hijrical.engine.countries import Evidence, practice_in
from hijrical.engine.dates import year_and_month
from hijrical.engine.directory import Directory
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.committees import odds
from hijrical.engine.methods.committees.forecast import FEAST_MONTHS, TERMS, calculated_starts
from hijrical.engine.verification.record import FILES, FIRST_LUNATION, Record, read_record
from hijrical.engine.verification.regression import (
    ALL_FORECASTS,
    Group,
    Weights,
    decisions_in,
    groups_of,
    summed,
)

__all__ = ["FILES", "FIRST_LUNATION", "Record", "read_record"]  # so that released imports still work

FOLDS = 12

Score = dict[str, float]

_RECORD_WORTH_AVERAGING = 10  # months
_SURE = 0.95


class Trial(NamedTuple):
    """The forecast of one month, compared with the day on which it really began."""

    lunation: int
    is_right: bool
    is_in_two: bool
    stated: float  # the odds of the likeliest day
    half_brier: float


@dataclass(frozen=True)
class HeldOut:
    """Forecasts each month with weights fitted without it, and with no earlier month's start known.

    Whole lunations are left out, because on one evening many countries err together.
    """

    weights_by_fold: list[Weights]

    @classmethod
    def of(cls, record: Record) -> "HeldOut":
        decisions = decisions_in(record)
        folds = np.array([_fold_of(lunation) for lunation in decisions.lunations.tolist()])
        return cls([decisions.fit(folds != fold) for fold in range(FOLDS)])

    def trials(self, method_id: str, starts: dict[int, int]) -> list[Trial]:
        return [self._trial(method_id, lunation, day) for lunation, day in starts.items()]

    def _trial(self, method_id: str, lunation: int, day: int) -> Trial:
        year, month = year_and_month(lunation)
        if method_id in ALL_FORECASTS:
            spreads = _spreads(method_id, year, self.weights_by_fold[_fold_of(lunation)])
            stated = dict(odds.candidates(spreads[11 + month]))
        else:
            stated = {Calendar(METHODS[method_id]).month(year, month).first_day: 1.0}
        ranked = list(stated)
        half_brier = (sum(share**2 for share in stated.values()) - 2 * stated.get(day, 0) + 1) / 2
        return Trial(lunation, day == ranked[0], day in ranked[:2], stated[ranked[0]], half_brier)


def fitted_weights(record: Record) -> dict[str, Any]:
    """Return the contents of weights.json."""
    weights = decisions_in(record).fit()

    def named(groups: list[Group]) -> dict[str, float]:
        total = summed(weights, groups)
        return {term: round(float(weight), 2) + 0.0 for term, weight in zip(TERMS, total, strict=True)}

    rows = [forecast.row for forecast in ALL_FORECASTS.values()]
    years = [year_and_month(lunation)[0] for starts in record.announced.values() for lunation in starts]
    return {
        "years": [min(years), max(years)],
        "habits": {row.habit: named(groups_of(row)[:-1]) for row in rows},
        "committees": {row.id: named(groups_of(row)) for row in rows if groups_of(row)[-1] in weights},
    }


def held_out_scores(record: Record, held_out: HeldOut | None = None) -> dict[str, Score]:
    """Return each committee's scores, summed over its months."""
    held_out = held_out or HeldOut.of(record)
    return {name: _sums(held_out.trials(name, starts)) for name, starts in sorted(record.announced.items())}


def overall(scores: dict[str, Score]) -> dict[str, Score]:
    """Return the mean scores over all months, and over committees.

    Iran and Morocco dominate the mean over months, so the second counts each committee once.
    """
    long_enough = [score for score in scores.values() if score["months"] >= _RECORD_WORTH_AVERAGING]
    return {
        "every month": _means(scores.values()),
        "each committee with ten months or more, counted once": _means(long_enough, count_once=True),
    }


def country_scores(record: Record, held_out: HeldOut) -> tuple[dict[str, Score], dict[str, Score]]:
    """Return each country's sums under `local`, and the means by kind of evidence and of month."""
    directory = Directory()
    trials = {
        country: held_out.trials(directory.local(country).id, starts)
        for country, starts in sorted(record.by_country.items())
    }
    every = [trial for own in trials.values() for trial in own]
    groups = {"every month": every}
    for evidence in Evidence:
        groups[f"evidence `{evidence}`"] = [
            trial
            for country, own in trials.items()
            if practice_in(country).evidence is evidence
            for trial in own
        ]
    groups["Ramadan, Shawwal and Dhu al-Hijjah"] = [
        t for t in every if year_and_month(t.lunation)[1] in FEAST_MONTHS
    ]
    groups["other months"] = [t for t in every if year_and_month(t.lunation)[1] not in FEAST_MONTHS]
    means = {name: _means([_sums(group)]) for name, group in groups.items() if group}
    by_lunation = [_sums([t for t in every if t.lunation == each]) for each in {t.lunation for t in every}]
    means["each lunation, counted once"] = _means(by_lunation, count_once=True)
    sums = {
        country: _sums(own) | {"agreed": _agreed(country, record.by_country[country])}
        for country, own in trials.items()
    }
    return sums, means


def _agreed(country: str, starts: dict[int, int]) -> int:
    """Return how many of a country's starts its commonest method gives."""
    calendar = Calendar(METHODS[practice_in(country).method_ids[0]])
    return sum(calendar.month(*year_and_month(lunation)).first_day == day for lunation, day in starts.items())


def _fold_of(lunation: int) -> int:
    return sum(year_and_month(lunation)) % FOLDS  # so that no fold is all Ramadans


def _spreads(method_id: str, year: int, weights: Weights) -> list[odds.Spread]:
    """Return the odds of the months of a year and of the year before it."""
    if method_id not in ALL_FORECASTS:
        return [{day: 1.0} for day in calculated_starts(method_id, year - 1, 2)]
    forecast = ALL_FORECASTS[method_id]
    own = summed(weights, groups_of(forecast.row))
    leader = _spreads(forecast.row.leader, year, weights) if forecast.row.leader else []
    return forecast.spreads(range(year - 1, year + 1), own, leader)


def _sums(trials: list[Trial]) -> Score:
    sure = [trial for trial in trials if trial.stated >= _SURE]
    return {
        "months": len(trials),
        "right": sum(trial.is_right for trial in trials),
        "in_two": sum(trial.is_in_two for trial in trials),
        "stated": round(sum(trial.stated for trial in trials), 1),
        "half_brier": round(sum(trial.half_brier for trial in trials), 2),
        "sure": len(sure),
        "sure_but_wrong": sum(not trial.is_right for trial in sure),
    }


def _means(sums: Iterable[Score], count_once: bool = False) -> Score:
    scores = list(sums)
    weights = [1 if count_once else score["months"] for score in scores]
    means = {
        name: round(
            float(np.average([score[name] / score["months"] for score in scores], weights=weights)), 3
        )
        for name in ("right", "in_two", "stated", "half_brier")
    }
    counts = {name: sum(score[name] for score in scores) for name in ("months", "sure", "sure_but_wrong")}
    return counts | means
