"""Fit the forecasts of committees and countries to their record, and score them on held-out lunations.

The fit is one logistic regression. A calendar's weights are the sum of its family's, its habit's and its own.
There are two families: calendars that look for the crescent, and those that tend to follow a leader.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from hijrical.engine.calendar import Calendar
from hijrical.engine.countries import Evidence, practice_in
from hijrical.engine.dates import lunation_of, year_and_month
from hijrical.engine.directory import Directory
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.committees import odds
from hijrical.engine.methods.committees.committee import FORECASTS
from hijrical.engine.methods.committees.forecast import (
    EVENINGS_JUDGED,
    FEAST_MONTHS,
    TERMS,
    Forecast,
    cached_terms,
    calculated_starts,
)
from hijrical.engine.methods.committees.table import Row
from hijrical.engine.place import MAKKAH
from hijrical.engine.sky.arrays import Bools, Floats, Ints
from hijrical.engine.verification.chance_fit import maximum_likelihood
from hijrical.engine.verification.reference import Starts, day_of, read_rows, read_starts

FILES = ("committee-dates.csv", "saudi-announcements.csv", "country-dates.csv")
FIRST_LUNATION = lunation_of(1423, 1)  # Iran's earlier dates follow another practice
ALL_FORECASTS = {
    method.id: method.forecast for method in METHODS.values() if isinstance(method.forecast, Forecast)
}

# The prior standard deviation of each term's weight, in the order of TERMS: a family's around zero,
# a habit's around its family's, and a calendar's around its habit's.
_PRIOR_DEVIATIONS = ((10, 10, 10, 4, 1, 10), (2, 5, 2, 1, 1, 3), (0.5, 1.5, 0.5, 1, 0.3, 1))

Group = tuple[int, str]  # 0 and a family, 1 and a habit, or 2 and a calendar's id
Weights = dict[Group, Floats]
FOLDS = 12

Score = dict[str, float]

_RECORD_WORTH_AVERAGING = 10  # months
_SURE = 0.95


@dataclass(frozen=True)
class Record:
    """The month starts that committees and countries really kept, from the reference folder."""

    announced: dict[str, Starts]  # by committee
    implied: dict[str, Starts]  # by method: used for fitting, but not for scoring
    by_country: dict[str, Starts] = field(default_factory=dict)

    def by_method(self) -> dict[str, Starts]:
        """Return every known start, under the id of the calendar that it belongs to."""
        directory = Directory()
        under_local = {directory.local(country).id: starts for country, starts in self.by_country.items()}
        merged: dict[str, Starts] = defaultdict(dict)
        for table in (self.implied, under_local, self.announced):
            for method_id, starts in table.items():
                merged[method_id] |= starts
        return dict(merged)


def read_record(folder: Path) -> Record:
    by_method = read_starts(folder / FILES[0])
    announced = {
        committee: {lunation: day for lunation, day in starts.items() if lunation >= FIRST_LUNATION}
        for committee, starts in by_method.items()
        if committee in FORECASTS
    }
    # This file lists only departures from Umm al-Qura, so the months between them kept to it.
    departures = read_starts(folder / FILES[1])["saudi-sighting"]
    span = range(min(departures), max(departures) + 1)
    printed = dict(zip(span, METHODS["umm-al-qura"].starts(span, MAKKAH), strict=True))
    implied = {"saudi-sighting": printed | departures}
    # Dates that are filed under a country's rule, such as `egypt`, are the country's own.
    for method_id, starts in by_method.items():
        country = METHODS[method_id].country
        if method_id not in FORECASTS and practice_in(country).settled_by == method_id:
            implied[Directory().local(country).id] = starts
    return Record(announced, implied, _read_countries(folder / FILES[2]))


def _read_countries(path: Path) -> dict[str, Starts]:
    """Return the dates of each country's chief authority."""
    starts: dict[str, Starts] = defaultdict(dict)
    for row in read_rows(path):
        if row["role"] == "main":
            lunation = lunation_of(int(row["hijri_year"]), int(row["hijri_month"]))
            starts[row["country"]][lunation] = day_of(row["first_day"])
    return dict(starts)


@dataclass(frozen=True)
class Decisions:
    """A table with a line for each evening on which a month did or did not begin."""

    columns: list[tuple[Group, int]]  # a group, and the index of a term
    table: Floats
    began: Bools
    lunations: Ints

    def fit(self, is_seen: Bools | slice = slice(None)) -> Weights:
        deviations = np.array([_PRIOR_DEVIATIONS[level][term] for (level, _), term in self.columns])
        fitted = maximum_likelihood(self.table[is_seen], self.began[is_seen], 1 / deviations**2)
        weights: Weights = {}
        for (group, term), weight in zip(self.columns, fitted, strict=True):
            weights.setdefault(group, np.zeros(len(TERMS)))[term] = weight
        return weights


def groups_of(row: Row) -> list[Group]:
    return [(0, "led" if row.leader else "independent"), (1, row.habit), (2, row.id)]


def summed(weights: Weights, groups: list[Group]) -> Floats:
    return sum((weights[group] for group in groups if group in weights), np.zeros(len(TERMS)))


def decisions_in(record: Record) -> Decisions:
    known = record.by_method()
    lines: list[dict[tuple[Group, int], float]] = []
    outcomes, lunations = [], []
    for method_id, forecast in ALL_FORECASTS.items():
        groups = groups_of(forecast.row)
        for lunation in known.get(method_id, ()):
            for evening, began in _deciding_evenings(known[method_id], lunation):
                if (values := _values(forecast, lunation, evening, known)) is not None:
                    lines.append({(group, i): x for group in groups for i, x in enumerate(values) if x})
                    outcomes.append(began)
                    lunations.append(lunation)
    index = {column: at for at, column in enumerate(sorted({column for line in lines for column in line}))}
    table = np.zeros((len(lines), len(index)))
    for number, line in enumerate(lines):
        table[number, [index[column] for column in line]] = list(line.values())
    return Decisions(list(index), table, np.array(outcomes), np.array(lunations))


def _deciding_evenings(starts: Starts, lunation: int) -> list[tuple[int, bool]]:
    """Return the evenings that decided a month's start, and whether the month began after each.

    If the previous month's start is known, only its 29th evening is returned.
    """
    day, previous = starts[lunation], starts.get(lunation - 1, 0)
    if day - previous in (29, 30):
        return [(previous + 28, day - previous == 29)]
    return [(day - 2, False), (day - 1, True)]


def _values(forecast: Forecast, lunation: int, evening: int, known: dict[str, Starts]) -> Floats | None:
    """Return the terms on an evening, or None if it is too far from the new Moon to be in doubt."""
    year, month = year_and_month(lunation)
    terms = cached_terms(forecast, year)
    offset = evening - terms.first_evenings[month - 1]
    if not 0 <= offset < EVENINGS_JUDGED:
        return None
    values = terms.values[month - 1, offset].copy()
    if leader := forecast.row.leader:
        if leader not in ALL_FORECASTS:
            start = calculated_starts(leader, year)[month - 1]
        elif (recorded := known[leader].get(lunation)) is None:
            return None  # we cannot tell whether it followed
        else:
            start = recorded
        if evening + (2 if month in FEAST_MONTHS else 1) < start:
            return None  # the forecast rules this out
        values[TERMS.index("leader")] = (evening + 1 >= start) - 0.5
    return values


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
