"""Figures held against thresholds, and what every criterion in the registry owes to its callers."""

import numpy as np
import pytest

from hijrical.engine import days
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.checks import AGE, ALTITUDE, CHANCE, LAG, above, all_passed, at_least
from hijrical.engine.criteria.criterion import NO_ZONE, Criterion
from hijrical.engine.place import MAKKAH, Place
from hijrical.engine.sky.evenings import evenings_at, evenings_over

AROUND_THREE = np.array([2.9, 3, 3.1, np.nan])


def test_only_at_least_accepts_the_threshold_itself_and_nothing_accepts_a_missing_figure():
    assert at_least(ALTITUDE, AROUND_THREE, 3).passed.tolist() == [False, True, True, False]
    assert above(ALTITUDE, AROUND_THREE, 3).passed.tolist() == [False, False, True, False]


def test_every_check_must_pass():
    checks = [at_least(ALTITUDE, AROUND_THREE, 3), above(LAG, np.array([9, 9, 1, 9]), 5)]
    assert all_passed(checks).tolist() == [False, True, False, False]


@pytest.mark.parametrize(
    ("compare", "quantity", "value", "threshold", "ending"),
    [
        (at_least, ALTITUDE, 2.14, 3, "altitude is 2.1° (needs at least 3°)"),
        (at_least, ALTITUDE, 7, 6.4, "7.0° (needs at least 6.4°)"),
        (above, LAG, 59.04, 48, "59.0 min (needs more than 48 min)"),
        (at_least, CHANCE, 0.731, 0.5, "73% (needs at least 50%)"),
        (at_least, ALTITUDE, 3, 3, "3.0° (needs at least 3°)"),
        (at_least, ALTITUDE, 2.996, 3, "2.996° (needs at least 3°)"),
        (at_least, CHANCE, 0.498, 0.5, "49.8% (needs at least 50%)"),
        (above, LAG, -0.03, 0, "-0.03 min (needs more than 0 min)"),
    ],
)
def test_a_check_is_worded_with_enough_decimals_to_show_a_near_miss(
    compare, quantity, value, threshold, ending
):
    assert str(compare(quantity, np.array([value]), threshold).phrase(0)).endswith(ending)


def test_each_evening_may_have_its_own_threshold():
    check = above(ALTITUDE, np.array([9.0, 9.0]), np.array([8.0, 10.5]))
    assert check.passed.tolist() == [True, False]
    assert str(check.phrase(1)).endswith("9.0° (needs more than 10.5°)")


def test_a_criterion_with_no_zones_of_its_own_reports_its_narrowest_margin():
    def checks(evenings):
        return [above(AGE, np.array([30, 30]), 24), above(LAG, np.array([50, 45]), 48)]

    criterion = Criterion(id="test", name="", description="", source="", checks=checks)
    verdicts = criterion.judge(evenings_at(MAKKAH, [2461090, 2461090]))
    assert verdicts.value.tolist() == [2, -3]
    assert [criterion.zones[index].id for index in verdicts.zone_index] == ["visible", "not-visible"]


@pytest.mark.parametrize("criterion", CRITERIA.values(), ids=list(CRITERIA))
def test_from_pole_to_pole_a_criterion_rates_every_crescent_and_nothing_else(criterion):
    evenings = evenings_over(2460760 + np.arange(30)[:, None], np.arange(-90, 91, 10), 0)
    verdicts, crescent = criterion.judge(evenings), evenings.is_crescent
    # The physical models have no value for a Moon that is already on the horizon at sunset.
    unrated = crescent & np.isnan(verdicts.value)
    assert (evenings.at_sunset.topo.moon_altitude_deg[unrated] < 0).all()
    assert criterion.id in ("schaefer", "segura") or not unrated.any()
    assert np.isnan(verdicts.value[~crescent]).all()
    assert ((verdicts.zone_index != NO_ZONE) == crescent).all()
    assert verdicts.visible[crescent].any()
    assert not verdicts.visible[~crescent].any()


@pytest.mark.parametrize("criterion", CRITERIA.values(), ids=CRITERIA)
def test_a_lone_crescent_is_judged_as_it_is_among_others(criterion):
    first, place = days.from_gregorian(2026, 2, 17), Place(40, -100, "America/Chicago")
    together = criterion.judge(evenings_at(place, range(first, first + 3)))
    for index in range(3):
        alone = criterion.judge_one(evenings_at(place, [first + index]))
        assert (alone.zone_index, alone.visible) == (together.zone_index[index], together.visible[index])
