"""The conventions, against the authorities' timetables in the reference folder."""

from hijrical.engine.fasting.conventions import CONVENTIONS, convention_for
from hijrical.engine.verification.fasting_scores import fasting_scores, gaps
from hijrical.engine.verification.reference import read_rows
from hijrical.engine.verification.scores import recorded_scores


def rows_of(folder, country):
    return [row for row in read_rows(folder / "fasting-times.csv") if row["country"] == country]


def test_nearly_every_time_is_close_and_on_the_safe_side(reference_dir):
    scores = fasting_scores(reference_dir)
    total = scores["All but GB and CA"]
    assert total["times"] > 3000
    assert total["close"] >= 0.98 * total["times"]
    assert total["unsafe"] <= 0.01 * total["times"]
    assert scores["GB"]["unsafe"] == scores["CA"]["unsafe"] == 0
    assert scores == recorded_scores()["fasting"]


def test_the_moonsighting_committees_rule_gives_canadas_rows(reference_dir):
    found = list(gaps(rows_of(reference_dir, "CA"), CONVENTIONS["moonsighting-committee"]))
    assert len(found) > 20
    assert {minutes for gap in found for minutes in gap} <= {0, 1}


def test_a_late_dawn_and_an_early_maghrib_count_as_unsafe(reference_dir):
    careless = convention_for("SA", dawn_minutes=5, maghrib_minutes=-5)
    assert max(max(gap) for gap in gaps(rows_of(reference_dir, "SA"), careless)) < 0


def test_a_convention_is_called_checked_only_if_there_are_rows_for_it(reference_dir):
    with_rows = {row["country"].lower() for row in read_rows(reference_dir / "fasting-times.csv")}
    checked = {each.id for each in CONVENTIONS.values() if each.is_checked and not each.name}
    assert checked == with_rows - {"gb", "ca"}
