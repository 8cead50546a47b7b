"""`hijrical verify`, against the authorities' tables in the reference folder."""

from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from hijrical.engine.management.commands import verify
from hijrical.engine.verification.report import report
from hijrical.engine.verification.scores import recorded_scores


@pytest.mark.sweep
def test_the_recorded_scores_and_the_accuracy_page_are_current(reference_dir):
    printed = StringIO()
    call_command("verify", "--check", stdout=printed)
    assert "74/75" in printed.getvalue()


@pytest.mark.parametrize(
    ("method", "least", "months"),
    [
        ("diyanet", 74, 75),
        ("khgt", 36, 36),
        ("indonesia", 62, 62),
        ("malaysia", 30, 30),
        ("fcna", 42, 42),
        ("morocco", 149, 153),
        ("bohra", 3, 3),
        ("istanbul-1978", 420, 444),
        ("ankara", 62, 75),
        ("makkah-viwa", 1188, 1200),
    ],
)
def test_each_method_matches_its_table(method, least, months):
    [table] = (table for table in recorded_scores()["tables"] if table["method"] == method)
    assert table["matches"] >= least
    assert table["months"] == months


@pytest.mark.parametrize("committee", ["saudi-sighting", "morocco", "iran"])
def test_the_report_gives_a_committee_one_score(committee):
    [row] = (line for line in report(recorded_scores()).splitlines() if f"`{committee}`" in line)
    assert "{right}/{months}".format(**recorded_scores()["committees"][committee]) in row


def test_stale_figures_fail_the_check(reference_dir, monkeypatch):
    monkeypatch.setattr(verify.scoring, "all_scores", lambda folder: recorded_scores() | {"printed": []})
    with pytest.raises(CommandError, match="stale"):
        call_command("verify", "--check", stdout=StringIO())


def test_a_folder_without_the_tables_is_named(settings, tmp_path):
    settings.REFERENCE_DIR = str(tmp_path)
    with pytest.raises(CommandError, match=r"lacks month-starts\.csv"):
        call_command("verify")
