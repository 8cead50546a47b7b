"""One logistic regression for all committees and countries.

A calendar's weights are the sum of its family's, its habit's and its own. There are two families: calendars
that look for the crescent themselves, and those that tend to follow a leader.
"""

from dataclasses import dataclass

import numpy as np

from hijrical.engine.dates import year_and_month
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.committees.forecast import (
    EVENINGS_JUDGED,
    FEAST_MONTHS,
    TERMS,
    Forecast,
    cached_terms,
    calculated_starts,
)
from hijrical.engine.methods.committees.table import Row
from hijrical.engine.sky.arrays import Bools, Floats, Ints
from hijrical.engine.verification.chance_fit import maximum_likelihood
from hijrical.engine.verification.record import Record
from hijrical.engine.verification.reference import Starts

ALL_FORECASTS = {
    method.id: method.forecast for method in METHODS.values() if isinstance(method.forecast, Forecast)
}

# The prior standard deviation of each term's weight, in the order of TERMS: a family's around zero,
# a habit's around its family's, and a calendar's around its habit's.
_PRIOR_DEVIATIONS = ((10, 10, 10, 4, 1, 10), (2, 5, 2, 1, 1, 3), (0.5, 1.5, 0.5, 1, 0.3, 1))

Group = tuple[int, str]  # 0 and a family, 1 and a habit, or 2 and a calendar's id
Weights = dict[Group, Floats]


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
