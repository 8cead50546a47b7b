"""Fit the chance of a sighting, and score it on reports that were left out of the fit."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hijrical.engine.criteria import chance, yallop
from hijrical.engine.sky import mean_moon
from hijrical.engine.sky.arrays import Bools, Floats, Ints
from hijrical.engine.verification.reference import Sightings

Terms = Callable[[Floats, Floats], dict[str, Floats]]

FOLDS = 10
LATER_SHARE = 0.3


@dataclass(frozen=True)
class Score:
    brier: float
    low_seen: float  # the share of Low evenings on which the crescent was seen
    medium_seen: float
    high_seen: float


def plain_terms(q: Floats, lat: Floats) -> dict[str, Floats]:
    """Return the terms of the baseline model, a plain logistic curve on q."""
    return {"constant": np.ones_like(q), "q": q}


def fitted_weights(sightings: Sightings) -> dict[str, float]:
    terms = chance.terms(yallop.q(sightings.evenings), sightings.evenings.lat)
    crescent = sightings.evenings.is_crescent
    weights = maximum_likelihood(np.column_stack(list(terms.values()))[crescent], sightings.seen[crescent])
    return {name: round(float(weight), 3) for name, weight in zip(terms, weights, strict=True)}


def splits(sightings: Sightings) -> dict[str, list[Bools]]:
    """Return the cross-validation folds for each way of holding reports out.

    Reports of one evening, or of one town, are too alike to be divided between training and testing.
    """
    evenings = sightings.evenings
    lunation = np.rint(mean_moon.lunation_at(evenings.conjunction)).astype(np.int64)
    _, site = np.unique(np.rint([evenings.lat, evenings.lon]), axis=1, return_inverse=True)
    return {
        "by lunation": _folds(lunation),
        "by site": _folds(site),
        "on the latest 30%": [lunation > np.quantile(lunation, 1 - LATER_SHARE)],
    }


def held_out_score(sightings: Sightings, folds: list[Bools], terms: Terms = chance.terms) -> Score:
    evenings = sightings.evenings
    table = np.column_stack(list(terms(yallop.q(evenings), evenings.lat).values()))
    forecast = np.zeros(len(evenings))
    for held_out in folds:
        training, testing = evenings.is_crescent & ~held_out, evenings.is_crescent & held_out
        weights = maximum_likelihood(table[training], sightings.seen[training])
        forecast[testing] = chance.logistic(table[testing] @ weights)
    tested = np.any(folds, axis=0)
    forecast, seen = forecast[tested], sightings.seen[tested]
    low, high = forecast <= chance.MEDIUM.floor, forecast >= chance.HIGH.floor
    shares = (float(seen[level].mean()) for level in (low, ~low & ~high, high))
    return Score(float(np.mean((forecast - seen) ** 2)), *shares)


def _folds(group: Ints) -> list[Bools]:
    return [group % FOLDS == fold for fold in range(FOLDS)]


def maximum_likelihood(table: Floats, seen: Bools, shrinkage: Floats | float = 0.0) -> Floats:
    """Return the weights of a logistic regression, fitted by Newton's method.

    `shrinkage` pulls each weight towards zero.
    """
    weights = np.zeros(table.shape[1])
    for _ in range(25):
        forecast = chance.logistic(table @ weights)
        curvature = (table.T * forecast * (1 - forecast)) @ table + shrinkage * np.eye(len(weights))
        step = np.linalg.solve(curvature, table.T @ (seen - forecast) - shrinkage * weights)
        weights += step
        if np.abs(step).max() < 1e-8:
            break
    return weights
