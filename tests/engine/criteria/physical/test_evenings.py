"""Both models on real evenings."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from hijrical.engine.criteria.criterion import NO_ZONE
from hijrical.engine.criteria.physical import scan, schaefer, segura
from hijrical.engine.criteria.physical.scene import Scene
from hijrical.engine.place import MAKKAH, USUAL_AIR, Air
from hijrical.engine.sky.evenings import State, evenings_at, evenings_over
from hijrical.engine.verification.reference import day_of, evenings_of, read_rows

SCHAEFER, SEGURA = schaefer.SCHAEFER, segura.SEGURA
both_criteria = pytest.mark.parametrize("criterion", [SCHAEFER, SEGURA], ids=lambda criterion: criterion.id)
both_scores = pytest.mark.parametrize(
    ("model", "score"), [(schaefer, schaefer.r_at), (segura, segura.margin_at)], ids=["schaefer", "segura"]
)


def at_makkah(*dates):
    return evenings_at(MAKKAH, [day_of(date) for date in dates])


def extras_of(criterion, evenings):
    return {quantity.id: values for quantity, values in criterion.extras(evenings).items()}


@pytest.fixture(scope="module")
def anywhere():
    """Evenings from pole to pole through a year, from before the conjunction to a week after it."""
    random, count = np.random.default_rng(1447), 2000
    days = day_of("2024-01-11") + 29.53 * random.integers(0, 13, count) + random.integers(-1, 8, count)
    return evenings_over(days.astype(int), random.uniform(-90, 90, count), random.uniform(-180, 180, count))


@pytest.fixture(scope="module")
def crescents(anywhere):
    return anywhere[np.flatnonzero(anywhere.is_crescent)]


@pytest.fixture(scope="module")
def every_minute(crescents):
    minutes = np.arange(scan.LONGEST_MINUTES + 1.0)[:, None]
    return minutes, Scene.after(crescents.sky, crescents.sunset, minutes)


def test_schaefer_on_two_evenings_at_makkah():
    evenings = at_makkah("2023-03-22", "2025-02-28")
    verdicts, extras = SCHAEFER.judge(evenings), extras_of(SCHAEFER, evenings)
    assert verdicts.value == pytest.approx([0.873, -0.727], abs=0.03)
    assert [SCHAEFER.zones[index].id for index in verdicts.zone_index] == ["difficult", "not-visible"]
    assert verdicts.visible.tolist() == [True, False]
    assert extras["dr"] == pytest.approx([0.271, 0.330], abs=0.03)
    assert extras["r_over_dr"] == pytest.approx(verdicts.value / extras["dr"])
    assert extras["probability"] == pytest.approx([0.99, 0.06], abs=0.005)
    assert extras["best_minute"] == pytest.approx([31, 18], abs=2)
    assert extras["extinction"] == pytest.approx(0.249, abs=0.002)

    scene = Scene.after(evenings.sky, evenings.sunset, np.array([31, 18]))
    angles = np.array([scene.depression_deg, scene.altitude_deg, np.abs(scene.daz_deg)]).T
    assert angles == pytest.approx(np.array([[8.04, 3.68, 1.40], [4.99, 2.55, 0.61]]), abs=0.01)


def test_segura_on_two_evenings_at_makkah():
    evenings = at_makkah("2023-03-22", "2025-02-28")
    verdicts, extras = SEGURA.judge(evenings), extras_of(SEGURA, evenings)
    assert verdicts.value == pytest.approx([2.243, -1.966], abs=0.08)
    assert [SEGURA.zones[index].id for index in verdicts.zone_index] == ["very-likely", "not-visible"]
    assert verdicts.visible.tolist() == [True, False]
    assert extras["probability"] == pytest.approx([1, 0.038], abs=0.0005)
    assert extras["probability_hazy"][1] < extras["probability"][1] < extras["probability_clear"][1]
    assert extras["best_minute"] == pytest.approx([30, 11], abs=2)
    assert extras["extinction"] == pytest.approx(0.247, abs=0.002)


def test_segura_is_extrapolated_for_a_moon_wider_than_its_table_and_not_without_a_crescent():
    assert SEGURA.caveat(at_makkah("2023-03-20", "2023-03-22", "2023-03-25")).tolist() == [False, False, True]


def test_segura_is_extrapolated_when_sunset_is_the_best_minute(crescents):
    at_sunset = extras_of(SEGURA, crescents)["best_minute"] == 0
    assert at_sunset.any()
    assert SEGURA.caveat(crescents)[at_sunset].all()


@both_scores
@pytest.mark.parametrize("air", [USUAL_AIR, Air(extinction=0.2), Air(extinction=0.5), Air(95)], ids=str)
def test_the_fast_scan_equals_a_plain_scan_of_every_minute(model, score, air, crescents, every_minute):
    best, plain = scan_both_ways(model, score, replace(crescents, air=air), *every_minute)
    highest = np.fmax.reduce(plain)
    np.testing.assert_allclose(best.score, highest, atol=0.005)
    scored = np.flatnonzero(~np.isnan(highest))
    np.testing.assert_allclose(plain[best.minute[scored].astype(int), scored], highest[scored], atol=0.005)


@both_scores
@pytest.mark.parametrize("k", [0.05, 0.1, 0.15])
def test_in_the_clearest_air_the_scans_agree_below_the_top_zone(model, score, k, crescents, every_minute):
    """Above it the fast scan can step over a narrow peak of Schaefer's R, where night vision begins."""
    best, plain = scan_both_ways(model, score, replace(crescents, air=Air(extinction=k)), *every_minute)
    np.testing.assert_allclose(np.minimum(best.score, 2), np.minimum(np.fmax.reduce(plain), 2), atol=0.005)


def scan_both_ways(model, score, evenings, minutes, scenes):
    extinction = model.ATMOSPHERE.over(evenings)
    is_twilight = (scenes.depression_deg > 0) & (scenes.depression_deg <= model.DEEPEST_SUN_DEG)
    plain = np.where(is_twilight & (minutes <= evenings.lag_minutes), score(scenes, extinction), np.nan)
    return model.best(evenings, extinction), plain


@both_criteria
def test_an_evening_scores_the_same_alone_as_in_a_crowd(criterion, anywhere):
    alone = [criterion.judge(anywhere[index : index + 1]).value[0] for index in range(30)]
    np.testing.assert_allclose(alone, criterion.judge(anywhere).value[:30], atol=1e-6)


@both_criteria
def test_only_a_crescent_has_a_score(criterion, anywhere):
    assert all(anywhere.are(state).any() for state in State)
    others = ~anywhere.is_crescent
    verdicts, extras = criterion.judge(anywhere), extras_of(criterion, anywhere)
    assert np.isnan(verdicts.checks[0].value[others]).all()
    assert (verdicts.zone_index[others] == NO_ZONE).all()
    assert not verdicts.visible[others].any()
    assert all(np.isnan(values[others]).all() for name, values in extras.items() if name != "extinction")


@both_criteria
def test_a_crescent_too_low_for_any_sample_is_in_the_last_zone(criterion):
    meridian = evenings_over(day_of("2025-03-29"), np.linspace(-60, 60, 500), 0)
    grazing = meridian[np.flatnonzero(meridian.is_crescent & (meridian.lag_minutes < 0.5))]
    verdicts = criterion.judge(grazing)
    assert len(grazing) > 0
    assert np.isnan(verdicts.value).all()
    assert (verdicts.zone_index == len(criterion.zones) - 1).all()
    assert not verdicts.visible.any()


def never_rises(criterion, series):
    values = [criterion.judge(evenings).value for evenings in series]
    return not any((later > earlier).any() for earlier, later in pairwise(values))


# Schaefer's twilight brightens without limit as the extinction nears zero, so it turns about in the
# very clearest air.
@pytest.mark.parametrize(("criterion", "clearest"), [(SCHAEFER, 0.15), (SEGURA, 0.05)], ids=["r", "m"])
def test_hazier_air_is_never_easier(criterion, clearest, crescents):
    series = [replace(crescents, air=Air(extinction=k)) for k in np.geomspace(clearest, 2, 10)]
    assert never_rises(criterion, series)


@both_criteria
def test_damper_air_is_never_easier(criterion, crescents):
    assert never_rises(criterion, [replace(crescents, air=Air(percent)) for percent in (0, 30, 60, 90, 100)])


@both_criteria
def test_a_lower_site_is_never_easier(criterion, crescents):
    heights = [np.full(len(crescents), metres) for metres in (2000.0, 1000.0, 0.0, -500.0)]
    assert never_rises(criterion, [replace(crescents, elevation_m=height) for height in heights])


@both_criteria
def test_the_share_of_right_outcomes_in_yallops_list(criterion, reference_dir):
    rows = [row for row in read_rows(reference_dir / "yallop-1997.csv") if row["crescent"] == "evening"]
    seen = np.array([row["naked_eye"] == "1" for row in rows])
    visible = criterion.judge(replace(evenings_of(rows), air=Air(extinction=0.25))).visible
    assert len(rows) == 271
    assert np.mean(visible == seen) >= 0.85  # Yallop's own q gets 86 % of the whole list
