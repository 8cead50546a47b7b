"""The weighted score, against sums done by hand from the definition in Samer Aamar's `hijri` project."""

from datetime import date

import numpy as np
import pytest

from hijrical.engine import days
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.heuristic import weighted_score
from hijrical.engine.place import MAKKAH
from hijrical.engine.sky.evenings import evenings_at, evenings_over
from tests import skyfield_oracle as oracle

HEURISTIC = CRITERIA["heuristic"]


@pytest.mark.parametrize(
    ("altitude_deg", "elongation_deg", "age_hours", "lag_minutes", "score"),
    [
        pytest.param(5, 10.5, 18, 30, 0.5, id="all halfway"),
        pytest.param(10, 6, 12, 6, 0.36, id="altitude weighs 35%"),
        pytest.param(0, 15, 12, 6, 0.36, id="elongation weighs 35%"),
        pytest.param(0, 6, 24, 6, 0.21, id="age weighs 20%"),
        pytest.param(0, 6, 12, 60, 0.10, id="lag weighs 10%"),
        pytest.param(30, 40, 70, 200, 1, id="no part exceeds its weight"),
        pytest.param(10, 5.9, 24, 60, 0.20, id="capped under 6 degrees"),
        pytest.param(10, 15, 11.9, 60, 0.20, id="capped under 12 hours"),
        pytest.param(1, 3, 5, 6, 0.045, id="the cap raises nothing"),
        pytest.param(7, 12, 20, 30, 0.75, id="a strong pass"),
        pytest.param(6.9, 12, 20, 30, 0.6582, id="too low for a strong pass"),
        pytest.param(7, 11.9, 20, 30, 0.6578, id="too close for a strong pass"),
        pytest.param(7, 12, 19.9, 30, 0.66, id="too young for a strong pass"),
        pytest.param(-0.1, 15, 24, 5, 0, id="below the horizon"),
        pytest.param(1, 15, 24, 0, 0, id="no lag"),
    ],
)
def test_the_score_follows_its_definition(altitude_deg, elongation_deg, age_hours, lag_minutes, score):
    inputs = np.array([[altitude_deg], [elongation_deg], [age_hours], [lag_minutes]], dtype=float)
    assert weighted_score(*inputs)[0] == pytest.approx(score, abs=0.0001)


def test_it_takes_skyfields_topocentric_altitude_and_geocentric_elongation_at_sunset():
    when, observer = date(2025, 2, 28), oracle.Observer(MAKKAH.lat, MAKKAH.lon, MAKKAH.timezone)
    evening = observer.evening(when)
    expected = weighted_score(
        observer.angles(evening.sunset, geocentric=False)["moon_altitude_deg"],
        observer.angles(evening.sunset, geocentric=True)["arcl_deg"],
        (evening.sunset - evening.conjunction) * 24,
        (evening.moonset - evening.sunset) * 1440,
    )
    assert 0.2 < expected < 0.75
    value = HEURISTIC.judge(evenings_at(MAKKAH, [days.from_date(when)])).value
    assert value[0] == pytest.approx(expected, abs=0.0001)


def test_a_moon_older_than_72_hours_scores_nothing():
    evenings = evenings_over(days.from_gregorian(2026, 2, 20), 21, np.arange(-180, 180, 5))
    value, is_old = HEURISTIC.judge(evenings).value, evenings.age_hours > 72
    assert set(value[is_old]) == {0}
    assert value[~is_old].min() == pytest.approx(1)


def test_the_five_signals_change_at_0_10_35_and_65_percent_and_the_top_two_start_a_month():
    evenings = evenings_over(
        2460735 + np.arange(-1, 2)[:, None], np.linspace(-60, 60, 360), np.arange(-180, 180)
    )
    verdicts = HEURISTIC.judge(evenings[np.flatnonzero(evenings.is_crescent)])
    expected = np.select(
        [verdicts.value > limit for limit in (0.65, 0.35, 0.10, 0)],
        ["high", "medium", "low", "very-low"],
        "no-chance",
    )
    assert [HEURISTIC.zones[index].id for index in verdicts.zone_index] == expected.tolist()
    assert set(expected[verdicts.visible]) == {"high", "medium"}
    assert set(expected[~verdicts.visible]) == {"low", "very-low", "no-chance"}
