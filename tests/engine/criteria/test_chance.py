"""The chance of a sighting, against reports from ICOP, moonsighting.org.uk and KACST."""

import json
from io import StringIO

import numpy as np
import pytest
from django.core.management import call_command

from hijrical.engine.criteria import CRITERIA, chance
from hijrical.engine.management.commands import fit_chance
from hijrical.engine.sky.evenings import evenings_over
from hijrical.engine.verification import chance_fit
from hijrical.engine.verification.reference import read_sightings

LATITUDES = np.linspace(-90, 90, 181)


@pytest.fixture(scope="module")
def sightings(reference_dir):
    return read_sightings(reference_dir)


def chance_at_every_latitude(q):
    return chance.probability(np.full_like(LATITUDES, q), LATITUDES)


def test_the_chance_rises_as_the_crescent_gets_easier():
    table = np.array([chance_at_every_latitude(q) for q in np.linspace(-1, 3, 201)])
    assert (np.diff(table, axis=0) > 0).all()


@pytest.mark.parametrize(
    ("q", "lowest", "highest"), [(-200, 0, 1e-6), (-0.293, 0, 0.05), (1, 0.66, 1), (200, 0.99, 1)]
)
def test_at_any_latitude_a_hopeless_crescent_is_unlikely_and_an_obvious_one_likely(q, lowest, highest):
    values = chance_at_every_latitude(q)
    assert lowest <= values.min() <= values.max() <= highest


def test_latitude_acts_alike_in_both_hemispheres_and_is_not_extrapolated_to_the_poles():
    values = chance_at_every_latitude(0.1)
    assert values == pytest.approx(values[::-1])
    assert np.ptp(values[np.abs(LATITUDES) >= 50]) < 0.001


def test_the_chance_has_no_corner_at_any_latitude():
    slopes = np.diff(chance.probability(np.full(1801, 0.1), np.linspace(-90, 90, 1801)))
    assert np.abs(np.diff(slopes)).max() < 0.05 * np.abs(slopes).max()


def test_every_crescent_on_earth_gets_a_probability_and_is_visible_from_a_half():
    evenings = evenings_over(2461087 + np.arange(12)[:, None], LATITUDES, 0)
    verdicts = CRITERIA["chance"].judge(evenings)
    assert (((verdicts.value >= 0) & (verdicts.value <= 1)) == evenings.is_crescent).all()
    assert (verdicts.visible == (verdicts.value >= 0.5)).all()


def test_the_committed_weights_are_what_fit_chance_writes(sightings, monkeypatch, tmp_path):
    monkeypatch.setattr(fit_chance, "WEIGHTS_FILE", tmp_path / "weights.json")
    call_command("fit_chance", "--write", stdout=(output := StringIO()))
    assert json.loads((tmp_path / "weights.json").read_text()) == chance.WEIGHTS
    assert f"{len(sightings.seen)} reports" in output.getvalue()


@pytest.mark.parametrize("split", ["by lunation", "by site"])
def test_on_held_out_reports_it_beats_a_plain_curve_on_q_and_its_levels_mean_what_they_say(sightings, split):
    folds = chance_fit.splits(sightings)[split]
    score = chance_fit.held_out_score(sightings, folds)
    assert score.brier < chance_fit.held_out_score(sightings, folds, chance_fit.plain_terms).brier
    assert score.low_seen <= 0.33 < score.medium_seen < 0.66 <= score.high_seen


def test_no_lunation_and_no_site_is_in_two_folds(sightings):
    evenings, splits = sightings.evenings, chance_fit.splits(sightings)
    for split, group in [
        ("by lunation", evenings.conjunction),
        ("by site", evenings.lat + 1j * evenings.lon),
    ]:
        assert (np.sum(splits[split], axis=0) == 1).all()
        assert sum(len(set(group[fold])) for fold in splits[split]) == len(set(group))
