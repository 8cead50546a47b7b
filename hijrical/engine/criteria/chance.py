"""The probability of a naked-eye sighting: a logistic curve on Yallop's q, fitted to real reports.

The odds climb steeply with q until the crescent is easy, then ever more slowly, because haze and
cloud hide even a bright one. They are lower in the tropics, whose air is hazier, and rise smoothly
across the band of latitudes where the reports show that change.
`hijrical fit_chance` writes the weights.
"""

import json
from pathlib import Path

import numpy as np

from hijrical.engine.criteria import yallop
from hijrical.engine.criteria.checks import CHANCE, at_least
from hijrical.engine.criteria.criterion import Criterion, Zone
from hijrical.engine.sky.arrays import Floats, clamped
from hijrical.engine.sky.evenings import Evenings
from hijrical.engine.text import N_

WEIGHTS_FILE = Path(__file__).with_name("chance.json")
EASY_Q, OBVIOUS_Q = yallop.A.floor, 0.6
TROPICAL_DEG, TEMPERATE_DEG = 20, 35
_EASING_DEG = 2.5  # nine tenths of the change then lies between those two

HIGH = Zone("high", N_("High"), 0.66)
MEDIUM = Zone("medium", N_("Medium"), 0.33)
LOW = Zone("low", N_("Low"))


def terms(q: Floats, lat: Floats) -> dict[str, Floats]:
    """Return the model's terms by name. The log odds of a sighting are their weighted sum."""
    return {
        "constant": np.ones_like(q),
        "q_until_easy": np.minimum(q, EASY_Q) - EASY_Q,
        "q_until_obvious": clamped(q, EASY_Q, OBVIOUS_Q) - EASY_Q,
        "q_beyond": np.maximum(q, OBVIOUS_Q) - OBVIOUS_Q,
        "temperate": logistic((np.abs(lat) - (TROPICAL_DEG + TEMPERATE_DEG) / 2) / _EASING_DEG),
    }


def logistic(log_odds: Floats) -> Floats:
    return (1 + np.tanh(log_odds / 2)) / 2  # this form cannot overflow


WEIGHTS: dict[str, float] = json.loads(WEIGHTS_FILE.read_text())


def probability(q: Floats, lat: Floats) -> Floats:
    return logistic(np.add.reduce([WEIGHTS[name] * term for name, term in terms(q, lat).items()]))


def of(evenings: Evenings) -> Floats:
    """Return the chance of a sighting on each evening."""
    return probability(evenings.once(yallop.q), evenings.lat)


FITTED_CHANCE = Criterion(
    id="chance",
    name=N_("Chance of a sighting"),
    description=N_(
        "Hijrical’s own estimate: how often people saw a crescent like this one with the naked eye, on "
        "evenings that were not overcast. It is a curve on Yallop’s score and the latitude, fitted to real "
        "reports. A month starts when the chance is at least 50%."
    ),
    source="Hijrical; ICOP, moonsighting.org.uk, KACST",
    checks=lambda evenings: [at_least(CHANCE, evenings.once(of), 0.5)],
    zones=(HIGH, MEDIUM, LOW),
)
