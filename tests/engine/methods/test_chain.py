"""Chained months, against the plain procedure: walk from long ago, looking on each evening of day 29."""

import random
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hijrical.engine.dates import lunation_of
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.chain import chained_starts
from hijrical.engine.methods.pins import Pins
from hijrical.engine.place import MAKKAH, Place
from hijrical.engine.sky import mean_moon
from hijrical.engine.sky.evenings import evenings_at

YEARS = range(lunation_of(1445, 1), lunation_of(1448, 1))
OSLO = Place(59.91, 10.75, "Europe/Oslo")
SOUTHERN_OCEAN = Place(-60, -67, "America/Punta_Arenas")


def walked(lunations, holds, days_late=1, run_up=48):
    start = int(mean_moon.instant_of(lunations.start - run_up)) + days_late
    every_day = np.arange(start, start + 30 * (run_up + len(lunations)))
    seen = dict(zip(every_day.tolist(), holds(every_day).tolist(), strict=True))
    starts = [start]
    while len(starts) < run_up + len(lunations):
        starts.append(starts[-1] + (29 if seen[starts[-1] + 28] else 30))
    return starts[run_up:]


def fickle_rule(seed):
    """Never before the mean conjunction, always a week after it, and at random in between."""

    def holds(days):
        age = mean_moon.lunation_at(days) % 1 * 29.53
        luck = np.array([random.Random(seed + day).random() for day in days.tolist()])
        return (age < 15) & (luck < age / 7)

    return holds


@pytest.mark.parametrize(
    ("method", "place"),
    [("yallop", MAKKAH), ("yallop", OSLO), ("chance", SOUTHERN_OCEAN), ("heuristic", OSLO)],
)
def test_real_rules_give_the_months_of_a_plain_walk(method, place):
    method = METHODS[method]
    assert method.starts(YEARS, place) == walked(YEARS, lambda days: method.rule.holds(days, place))


@pytest.mark.parametrize(("seed", "days_late"), list(enumerate([-3, -1, 0, 2, 5, 10])))
def test_even_a_fickle_rule_gives_the_months_of_a_plain_walk_from_any_start(seed, days_late):
    holds = fickle_rule(10_000 * seed)
    assert chained_starts(YEARS, holds) == walked(YEARS, holds, days_late)


def test_a_rule_that_never_settles_is_an_error_and_not_a_guess():
    with pytest.raises(ArithmeticError, match="never settles"):
        chained_starts(YEARS, lambda days: np.zeros(len(days), dtype=bool))


def test_no_evening_is_judged_twice():
    judged = []

    def holds(days):
        judged.extend(days.tolist())
        return fickle_rule(0)(days)

    chained_starts(YEARS, holds)
    assert len(judged) == len(set(judged)) > len(YEARS)


@pytest.mark.parametrize("method", ["yallop", "odeh", "chance", "heuristic"])
def test_a_moon_in_its_second_week_counts_as_seen_and_a_waning_one_never_does(method):
    every_day = np.arange(2460700, 2461065)
    age_days = evenings_at(OSLO, every_day).age_hours / 24
    holds = METHODS[method].rule.holds(every_day, OSLO)
    assert holds[(age_days > 7) & (age_days < 14)].all()
    assert not holds[(age_days < 0) | (age_days > 16)].any()


def test_the_heuristics_72_hour_cut_off_does_not_hold_back_a_month():
    day = np.array([2461093])  # 21 February 2026
    assert evenings_at(MAKKAH, day).age_hours > 72
    assert METHODS["heuristic"].rule.holds(day, MAKKAH).all()


@settings(max_examples=50)
@given(st.integers(0, len(YEARS) - 1), st.integers(-2, 2))
def test_pinning_a_month_moves_the_others_no_further_and_keeps_them_at_29_or_30_days(index, shift):
    starts = METHODS["umm-al-qura"].starts(YEARS, MAKKAH)
    pins = Pins({YEARS[index]: starts[index] + shift})
    moved = [pins.nearest_allowed(lunation, start) for lunation, start in zip(YEARS, starts, strict=True)]
    assert moved[index] == starts[index] + shift
    assert {following - start for start, following in pairwise(moved)} <= {29, 30}
    assert np.abs(np.subtract(moved, starts)).max() == abs(shift)
