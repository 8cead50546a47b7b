"""Yallop's q, against table 4 of his NAO Technical Note 69 (1997) and figures from Skyfield."""

from dataclasses import replace

import numpy as np
import pytest

from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.checks import above
from hijrical.engine.criteria.criterion import NO_ZONE
from hijrical.engine.criteria.yallop import Q
from hijrical.engine.place import MAKKAH, Place
from hijrical.engine.sky.evenings import evenings_at
from hijrical.engine.verification.reference import day_of, evenings_of, read_rows

YALLOP = CRITERIA["yallop"]


def test_q_is_within_a_hundredth_of_yallops_on_99_percent_of_his_evenings(reference_dir):
    rows = [row for row in read_rows(reference_dir / "yallop-1997.csv") if row["crescent"] == "evening"]
    errors = YALLOP.judge(evenings_of(rows)).value - [float(row["published_q"]) for row in rows]
    assert len(rows) == 271
    assert np.mean(np.abs(errors) <= 0.01) >= 0.99


@pytest.mark.parametrize(
    ("place", "when", "q", "zone", "visible"),
    [
        (MAKKAH, "2026-02-18", 0.529, "A", True),
        (MAKKAH, "2025-02-28", -0.220, "D", False),
        (Place(34.05, -118.24, "America/Los_Angeles"), "2026-02-18", 1.300, "A", True),
    ],
)
def test_q_agrees_with_figures_worked_out_with_skyfield(place, when, q, zone, visible):
    verdicts = YALLOP.judge(evenings_at(place, [day_of(when)]))
    assert verdicts.value[0] == pytest.approx(q, abs=0.001)
    assert (YALLOP.zones[verdicts.zone_index[0]].id, verdicts.visible[0]) == (zone, visible)


@pytest.mark.parametrize(
    ("limit", "zones"), [(0.216, "AB"), (-0.014, "BC"), (-0.160, "CD"), (-0.232, "DE"), (-0.293, "EF")]
)
def test_each_zone_begins_just_above_yallops_limit(limit, zones):
    given = replace(YALLOP, checks=lambda evenings: [above(Q, np.array([limit + 1e-6, limit]), 0)])
    verdicts = given.judge(evenings_at(MAKKAH, [day_of("2026-02-18")] * 2))
    assert "".join(YALLOP.zones[index].id for index in verdicts.zone_index) == zones


def test_only_zones_a_and_b_are_visible_and_only_a_crescent_is_rated():
    evenings = evenings_at(Place(51.51, -0.13, "Europe/London"), np.arange(2460700, 2461800))
    verdicts = YALLOP.judge(evenings)
    assert set(verdicts.zone_index[verdicts.visible]) == {0, 1}
    assert set(verdicts.zone_index[~verdicts.visible]) == {NO_ZONE, 2, 3, 4, 5}
    assert (np.isnan(verdicts.value) == ~evenings.is_crescent).all()
