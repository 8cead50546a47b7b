"""The weighted score of Samer Aamar's `hijri` project: simple to follow, and never calibrated."""

import numpy as np

from hijrical.engine.criteria.checks import Quantity, at_least
from hijrical.engine.criteria.criterion import Criterion, Zone
from hijrical.engine.sky.arrays import Floats, clamped
from hijrical.engine.sky.evenings import Evenings
from hijrical.engine.text import N_, PERCENT

SCORE = Quantity("score", N_("the weighted score is %(value)s"), PERCENT, 0, scale=100)
NEW_CRESCENT_HOURS = 72

MEDIUM = Zone("medium", N_("Medium"), 0.35)
SIGNALS = (
    Zone("high", N_("High"), 0.65),
    MEDIUM,
    Zone("low", N_("Low"), 0.10),
    Zone("very-low", N_("Very low"), 0),
    Zone("no-chance", N_("No chance")),
)


def weighted_score(
    altitude_deg: Floats, elongation_deg: Floats, age_hours: Floats, lag_minutes: Floats
) -> Floats:
    score = (
        0.35 * _share(altitude_deg, 0, 10)
        + 0.35 * _share(elongation_deg, 6, 15)
        + 0.20 * _share(age_hours, 12, 24)
        + 0.10 * _share(lag_minutes, 0, 60)
    )
    hard_fail = (elongation_deg < 6) | (age_hours < 12)
    strong_pass = (altitude_deg >= 7) & (elongation_deg >= 12) & (age_hours >= 20)
    score = np.where(hard_fail, np.minimum(score, 0.20), score)
    score = np.where(strong_pass, np.maximum(score, 0.75), score)
    return np.where((altitude_deg < 0) | (lag_minutes <= 0), 0, score)


def _score_at_any_age(evenings: Evenings) -> Floats:
    sunset = evenings.at_sunset
    return weighted_score(
        sunset.topo.moon_altitude_deg, sunset.geo.arcl_deg, evenings.age_hours, evenings.lag_minutes
    )


def score(evenings: Evenings) -> Floats:
    return np.where(evenings.age_hours > NEW_CRESCENT_HOURS, 0, _score_at_any_age(evenings))


def _share(value: Floats, low: float, high: float) -> Floats:
    return clamped((value - low) / (high - low), 0, 1)


HEURISTIC = Criterion(
    id="heuristic",
    name=N_("Weighted score"),
    description=N_(
        "A teaching score that adds up the Moon’s altitude (35%), distance from the Sun (35%), age (20%) "
        "and time to moonset (10%) at sunset. A month starts when it reaches 35%. It was never fitted to "
        "sightings, and is far too hopeful."
    ),
    source="sameraamar/hijri",
    checks=lambda evenings: [at_least(SCORE, score(evenings), MEDIUM.floor)],
    zones=SIGNALS,
    # Months ignore the 72-hour limit. With it, months that once started late could never catch up.
    month_checks=lambda evenings: [at_least(SCORE, _score_at_any_age(evenings), MEDIUM.floor)],
)
