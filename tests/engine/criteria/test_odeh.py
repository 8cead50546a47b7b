"""Odeh's V, against the tables of his paper in Experimental Astronomy 18 (2004) and figures from Skyfield."""

from types import SimpleNamespace

import numpy as np
import pytest

from hijrical.engine.criteria import CRITERIA, odeh
from hijrical.engine.place import MAKKAH
from hijrical.engine.sky.evenings import evenings_at, evenings_over
from hijrical.engine.verification.reference import day_of, evenings_of, read_rows

ODEH = CRITERIA["odeh"]
PRINTED_WIDTHS_ARCMIN = np.arange(1, 10) / 10


def test_v_is_within_two_tenths_of_odehs_on_95_percent_of_his_evenings(reference_dir):
    rows = [row for row in read_rows(reference_dir / "odeh-2004.csv") if row["crescent"] == "evening"]
    errors = ODEH.judge(evenings_of(rows)).value - [float(row["published_v"]) for row in rows]
    assert np.mean(np.abs(errors) <= 0.2) >= 0.95


@pytest.mark.parametrize(
    ("zone", "printed_arcv_deg"),
    [
        (odeh.C, [5.6, 5.0, 4.4, 3.8, 3.2, 2.7, 2.1, 1.6, 1.0]),
        (odeh.B, [8.5, 7.9, 7.3, 6.7, 6.2, 5.6, 5.1, 4.5, 4.0]),
        (odeh.A, [12.2, 11.6, 11.0, 10.4, 9.8, 9.3, 8.7, 8.2, 7.6]),
    ],
    ids="CBA",
)
def test_each_zone_begins_at_the_arc_of_vision_that_odeh_prints(zone, printed_arcv_deg):
    topo = SimpleNamespace(arcv_deg=np.array(printed_arcv_deg), width_arcmin=PRINTED_WIDTHS_ARCMIN)
    v = odeh.v(SimpleNamespace(at_best_time=SimpleNamespace(topo=topo)))
    assert v == pytest.approx(zone.floor, abs=0.05)  # he prints one decimal


@pytest.mark.parametrize(("when", "v"), [("2026-02-18", 8.65), ("2025-02-28", 1.22)])
def test_v_agrees_with_figures_worked_out_with_skyfield(when, v):
    assert ODEH.judge(evenings_at(MAKKAH, [day_of(when)])).value[0] == pytest.approx(v, abs=0.01)


def test_zones_follow_odehs_limits_and_only_a_and_b_are_visible():
    verdicts = ODEH.judge(evenings_over(day_of("2025-02-28"), 21, np.arange(-180, 180)))
    expected = np.select([verdicts.value >= limit for limit in (5.65, 2, -0.96)], list("ABC"), "D")
    assert [ODEH.zones[index].id for index in verdicts.zone_index] == expected.tolist()
    assert set(expected[verdicts.visible]) == {"A", "B"}
    assert set(expected[~verdicts.visible]) == {"C", "D"}
