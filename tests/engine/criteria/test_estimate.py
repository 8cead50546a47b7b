"""The badge, on evenings whose state was found with Skyfield."""

import numpy as np
import pytest

from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.estimate import Estimate, Level, Model, estimates
from hijrical.engine.place import MAKKAH, Place
from hijrical.engine.sky.evenings import evenings_at
from hijrical.engine.verification.reference import day_of

REYKJAVIK = Place(64.15, -21.94, "Atlantic/Reykjavik")
TROMSO = Place(69.65, 18.96, "Europe/Oslo")

both_models = pytest.mark.parametrize("model", Model)


def estimates_from(model, place, iso_date, count=1):
    days = day_of(iso_date) + np.arange(count)
    return estimates(model, evenings_at(place, days), evenings_at(place, days - 1))


@pytest.mark.parametrize(
    ("value", "level"),
    [
        (0, "low"),
        (0.33, "low"),
        (0.331, "medium"),
        (0.659, "medium"),
        (0.66, "high"),
        (1, "high"),
        (None, None),
    ],
)
def test_low_is_up_to_33_percent_and_high_is_from_66(value, level):
    assert Estimate(Model.CHANCE, value).level == level


@both_models
def test_a_crescent_gets_its_models_value(model):
    [estimate] = estimates_from(model, MAKKAH, "2025-02-28")
    assert estimate.model is model
    assert estimate.value == CRITERIA[model].judge(evenings_at(MAKKAH, [day_of("2025-02-28")])).value[0]
    assert 0 < estimate.value < 1


@both_models
@pytest.mark.parametrize(
    ("place", "when"),
    [
        pytest.param(MAKKAH, "2026-02-16", id="before conjunction"),
        pytest.param(REYKJAVIK, "2025-09-22", id="the Moon sets first"),
        pytest.param(TROMSO, "2025-10-25", id="the Moon stays down"),
    ],
)
def test_a_moon_that_cannot_be_seen_is_rated_zero(model, place, when):
    [estimate] = estimates_from(model, place, when)
    assert (estimate.value, estimate.level) == (0, Level.LOW)


@both_models
@pytest.mark.parametrize(
    "when",
    [pytest.param("2025-06-26", id="midnight sun"), pytest.param("2025-04-03", id="the Moon stays up")],
)
def test_an_evening_that_cannot_be_rated_has_no_level(model, when):
    [estimate] = estimates_from(model, TROMSO, when)
    assert (estimate.value, estimate.level) == (None, None)


def test_a_full_moon_has_no_chance_value_and_a_weighted_score_of_zero():
    assert estimates_from(Model.CHANCE, MAKKAH, "2026-03-03") == [Estimate(Model.CHANCE, None)]
    assert estimates_from(Model.HEURISTIC, MAKKAH, "2026-03-03") == [
        Estimate(Model.HEURISTIC, 0, "no-chance")
    ]


def test_the_chance_stays_high_on_the_evenings_after_the_first_sighting():
    levels = [estimate.level for estimate in estimates_from(Model.CHANCE, MAKKAH, "2026-02-17", 4)]
    assert levels == ["low", "high", "high", "high"]


def test_the_heuristic_starts_each_month_only_once():
    first, second = estimates_from(Model.HEURISTIC, MAKKAH, "2026-02-18", 2)
    assert (first.signal, first.already_seen) == ("high", False)
    assert (second.signal, second.already_seen, second.value) == ("no-chance", True, 0)
    year = estimates_from(Model.HEURISTIC, MAKKAH, "2025-06-15", 354)
    assert sum(estimate.signal in ("medium", "high") for estimate in year) == 12
