"""Each classical criterion against the threshold table printed for it, and against Skyfield's figures."""

from datetime import date

import numpy as np
import pytest

from hijrical.engine import days
from hijrical.engine.criteria import CRITERIA, curves
from hijrical.engine.place import Place
from hijrical.engine.sky.evenings import evenings_at, evenings_over
from tests import skyfield_oracle as oracle

DAZ_DEG = np.array([0, 5, 10, 15, 20])


@pytest.mark.parametrize(
    ("curve", "argument", "printed", "tolerance"),
    [
        (curves.maunder_arcv_deg, DAZ_DEG, [11.0, 10.5, 9.5, 8.0, 6.0], 1e-9),
        # The next two are least-squares fits to tables printed to a tenth of a degree.
        (curves.indian_arcv_deg, DAZ_DEG, [10.4, 10.0, 9.3, 8.0, 6.2], 0.07),
        (curves.bruin_arcv_deg, np.array([0.3, 0.5, 0.7, 1, 2, 3]), [10.0, 8.4, 7.5, 6.4, 4.7, 4.3], 0.18),
        (curves.fotheringham_arcv_deg, DAZ_DEG, [12.0, 11.8, 11.2, 10.2, 8.8], 1e-9),
        (curves.saao_probable_deg, DAZ_DEG, [8.2, 7.8, 6.8, 5.7, 4.5], 1e-9),
    ],
)
def test_a_curve_passes_through_its_printed_table(curve, argument, printed, tolerance):
    assert curve(argument) == pytest.approx(printed, abs=tolerance)


def test_saaos_lower_line_is_the_printed_one():
    lower = curves.saao_probable_deg(DAZ_DEG) + curves.SAAO.zones[1].floor
    assert lower == pytest.approx([6.3, 5.9, 4.9, 3.8, 2.6])


@pytest.mark.parametrize(
    ("criterion", "held"),
    [("maunder", 6), ("indian", 6.22), ("fotheringham", 8.8), ("bruin", 4.29), ("saao", 4.5)],
)
def test_beyond_its_table_a_curve_is_held(criterion, held):
    five_days_old = evenings_over(days.from_gregorian(2026, 10, 15), 45, 0)
    [check] = CRITERIA[criterion].checks(five_days_old)
    assert check.threshold_at(0) == pytest.approx(held, abs=0.01)


def test_each_criterion_judges_the_figure_that_its_author_meant():
    when, observer = date(2025, 3, 30), oracle.Observer(33.57, -7.59, "Africa/Casablanca")
    evening = observer.evening(when)
    best_time = evening.sunset + 4 / 9 * (evening.moonset - evening.sunset)
    geo, topo = (observer.angles(evening.sunset, geocentric=flag) for flag in (True, False))
    later = observer.angles(best_time, geocentric=True)
    arcv, lag = geo["moon_altitude_deg"] - geo["sun_altitude_deg"], 1440 * (evening.moonset - evening.sunset)
    expected = {
        **{name: [arcv] for name in ("maunder", "indian", "fotheringham")},
        "bruin": [later["moon_altitude_deg"] - later["sun_altitude_deg"]],
        "saao": [topo["moon_altitude_deg"] - 0.279 + 0.054],  # less the radius, plus refraction at 17°
        "babylonian": [24 * (evening.sunset - evening.conjunction), lag],
        "danjon": [topo["arcl_deg"]],
        "moonset": [lag],
        "mabims": [topo["moon_altitude_deg"], geo["arcl_deg"]],
    }
    ours = evenings_at(Place(33.57, -7.59, "Africa/Casablanca"), [days.from_date(when)])
    for name, figures in expected.items():
        assert [check.value[0] for check in CRITERIA[name].checks(ours)] == pytest.approx(
            figures, abs=0.01
        ), name


@pytest.mark.parametrize(("criterion", "zones"), [("yallop-aided", "ABCD"), ("odeh-aided", "ABC")])
def test_the_aided_forms_accept_the_telescopes_zones(criterion, zones):
    verdicts = CRITERIA[criterion].judge(evenings_over(2460735, 21, np.arange(-180, 180)))
    ids = np.array([zone.id for zone in CRITERIA[criterion].zones])[verdicts.zone_index]
    assert set(ids[verdicts.visible]) == set(zones)
    assert not set(ids[~verdicts.visible]) & set(zones)
