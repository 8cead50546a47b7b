"""Fitting the committees' forecasts, and scoring them on lunations that the fit did not see."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from hijrical.engine.dates import lunation_of, year_and_month
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.committees import odds
from hijrical.engine.methods.committees.committee import FORECASTS
from hijrical.engine.methods.committees.forecast import EVENINGS_JUDGED, TERMS, Terms
from hijrical.engine.methods.committees.table import ROWS, Habit
from hijrical.engine.place import MAKKAH
from hijrical.engine.sky.arrays import Floats
from hijrical.engine.verification.chance_fit import maximum_likelihood
from hijrical.engine.verification.reference import Starts, read_starts

FILES = ("committee-dates.csv", "saudi-announcements.csv")
FOLDS = 12
FIRST_LUNATION = lunation_of(1423, 1)  # Iran's earlier dates follow another practice

# How far each term's weight is expected to stray: from zero, by habit, and by committee.
_SHARED_SPREAD, _HABIT_SPREAD, _OWN_SPREAD = (10, 10, 10, 4, 1), (2, 5, 2, 1, 1), (0.5, 1.5, 0.5, 1, 0.3)
_RECORD_WORTH_AVERAGING = 10  # months
_GROUPS = ["shared", *Habit, *(row.id for row in ROWS)]


@dataclass(frozen=True)
class Record:
    announced: dict[str, Starts]  # by committee
    implied: dict[str, Starts]  # learnt from, but not scored on


def read_record(folder: Path) -> Record:
    announced = {
        committee: {lunation: day for lunation, day in starts.items() if lunation >= FIRST_LUNATION}
        for committee, starts in read_starts(folder / FILES[0]).items()
        if committee in FORECASTS
    }
    # This file lists only departures from Umm al-Qura, so the months between them kept to it.
    departures = read_starts(folder / FILES[1])["saudi-sighting"]
    span = range(min(departures), max(departures) + 1)
    printed = dict(zip(span, METHODS["umm-al-qura"].starts(span, MAKKAH), strict=True))
    return Record(announced, {"saudi-sighting": printed | departures})


def fitted_weights(record: Record) -> dict[str, Any]:
    def named(*groups: str) -> dict[str, float]:
        total = np.sum([weights[group] for group in ("shared", *groups)], axis=0)
        return {term: round(float(weight), 2) + 0.0 for term, weight in zip(TERMS, total, strict=True)}

    weights = _fit(record, lambda lunation: True)
    years = [year_and_month(lunation)[0] for starts in record.announced.values() for lunation in starts]
    return {
        "years": [min(years), max(years)],
        "habits": {habit: named(habit) for habit in Habit},
        "committees": {row.id: named(row.habit, row.id) for row in ROWS if row.id in record.announced},
    }


def held_out_scores(record: Record) -> dict[str, dict[str, float]]:
    """By committee, with no earlier month known. Whole lunations are held out: committees err together."""
    trials: dict[str, list[tuple[float, ...]]] = {row.id: [] for row in ROWS if row.id in record.announced}
    for fold in range(FOLDS):
        weights = _fit(record, lambda lunation, fold=fold: _fold_of(lunation) != fold)  # type: ignore[misc]
        for committee, outcomes in trials.items():
            own = weights["shared"] + weights[FORECASTS[committee].row.habit] + weights[committee]
            outcomes += [
                _trial(committee, own, lunation, day)
                for lunation, day in record.announced[committee].items()
                if _fold_of(lunation) == fold
            ]
    return {committee: _summary(np.array(outcomes)) for committee, outcomes in trials.items()}


def overall(scores: dict[str, dict[str, float]]) -> dict[str, dict[str, float]]:
    """Iran and Morocco would swamp a plain total, so each committee also counts once."""
    figures = ("right", "in_two", "stated", "half_brier")
    long_enough = [score for score in scores.values() if score["months"] >= _RECORD_WORTH_AVERAGING]

    def mean(chosen: list[dict[str, float]], weights: list[float]) -> dict[str, float]:
        shares = {name: [score[name] / score["months"] for score in chosen] for name in figures}
        means = {name: round(float(np.average(each, weights=weights)), 3) for name, each in shares.items()}
        return {"months": sum(score["months"] for score in chosen), **means}

    return {
        "every month": mean(list(scores.values()), [score["months"] for score in scores.values()]),
        "each committee with ten months or more, counted once": mean(long_enough, [1] * len(long_enough)),
    }


def _fold_of(lunation: int) -> int:
    return sum(year_and_month(lunation)) % FOLDS  # so that no fold is all Ramadans


@cache
def _terms(committee: str, year: int) -> Terms:
    return FORECASTS[committee].terms(year)


def _decisions(starts: Starts, lunation: int) -> list[tuple[int, bool]]:
    """Evenings, and whether the month began after each. With the old month known, only day 29 was open."""
    day, previous = starts[lunation], starts.get(lunation - 1, 0)
    if day - previous in (29, 30):
        return [(previous + 28, day - previous == 29)]
    return [(day - 2, False), (day - 1, True)]


def _fit(record: Record, is_seen: Callable[[int], bool]) -> dict[str, Floats]:
    """One logistic regression, in which a committee's weights are shared ones + its habit's + its own."""
    table, outcomes = [], []
    for row in ROWS:
        starts = record.implied.get(row.id, {}) | record.announced.get(row.id, {})
        groups = [_GROUPS.index(group) for group in ("shared", row.habit, row.id)]
        for lunation in filter(is_seen, starts):
            year, month = year_and_month(lunation)
            terms = _terms(row.id, year)
            for evening, began in _decisions(starts, lunation):
                if 0 <= (offset := evening - terms.first_evenings[month - 1]) < EVENINGS_JUDGED:
                    line = np.zeros((len(_GROUPS), len(TERMS)))
                    line[groups] = terms.values[month - 1, offset]
                    table.append(line.ravel())
                    outcomes.append(began)
    spread = np.concatenate([_SHARED_SPREAD, *[_HABIT_SPREAD] * len(Habit), *[_OWN_SPREAD] * len(ROWS)])
    weights = maximum_likelihood(np.array(table), np.array(outcomes), 1 / spread**2)
    return dict(zip(_GROUPS, weights.reshape(len(_GROUPS), -1), strict=True))


def _trial(committee: str, weights: Floats, lunation: int, day: int) -> tuple[float, ...]:
    year, month = year_and_month(lunation)
    months = _terms(committee, year - 1).chances(weights) + _terms(committee, year).chances(weights)[:month]
    stated = dict(odds.candidates(odds.carried(months)[-1]))
    ranked = list(stated)
    half_brier = (sum(share**2 for share in stated.values()) - 2 * stated.get(day, 0) + 1) / 2
    return day == ranked[0], day in ranked[:2], stated[ranked[0]], half_brier


def _summary(trials: Floats) -> dict[str, float]:
    """Sums over the months."""
    right, in_two, stated, half_brier = trials.sum(axis=0).tolist()
    return {
        "months": len(trials),
        "right": round(right),
        "in_two": round(in_two),
        "stated": round(stated, 1),
        "half_brier": round(half_brier, 2),
    }
