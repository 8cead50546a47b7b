"""Against Segura González's "Tabular Islamic Calendar", and HilalCalc's published line."""

import csv
import subprocess
import sys
from io import StringIO

import numpy as np
import pytest
from django.core.management import CommandError, call_command

from hijrical.engine.methods import METHODS
from hijrical.engine.methods.arithmetic import CIVIL
from hijrical.engine.place import MAKKAH
from hijrical.studies import cycles, drift, linear
from hijrical.studies.line_fit import Line, best_lines
from hijrical.studies.months import unpacked
from hijrical.studies.report import recorded
from tests.pages import soup, text, texts
from tests.server import environment


def study(*arguments):
    out = StringIO()
    call_command("study", *arguments, "--csv", stdout=out)
    return list(csv.reader(out.getvalue().splitlines()))[1:]


def test_the_cycles_of_his_table_1():
    rows = study("cycles", "--table", "cycles")
    assert [row[1] for row in rows] == ["2", "3", "4", "7", "11", "29"]
    assert rows[4][2] == "29.5305556"
    assert [row[3] for row in rows] == ["-237.12", "-57.12", "24.69", "-9.75", "2.88", "-0.16"]


@pytest.mark.parametrize(
    ("beta", "name"),
    [(0, "VIII-c"), (4, "VII-b"), (9, "V-b"), (15, "III-b"), (21, "I-a"), (22, "XI-c"), (29, "IX-a")],
)
def test_the_types_of_his_section_9(beta, name):
    assert cycles.pattern_type(beta) == name


@pytest.mark.parametrize("pattern", ["rmh", "2, 5, 7, 10, 13, 15, 18, 21, 23, 26, 29", "tabular-rmh-friday"])
def test_the_regularity_of_his_appendix(pattern):
    mean, standard, absolute = map(
        float, study("cycles", "--pattern", pattern, "--table", "regularity")[0][1:4]
    )
    assert (mean, absolute) == (0.05, 0.254444)
    assert standard == pytest.approx(0.292197, abs=0.0002)


def test_the_weekdays_of_his_table_5():
    first_column = [row[1] for row in study("cycles", "--table", "weekdays")]
    assert first_column[0] == "Fri"
    assert first_column[6:13] == ["Wed", "Mon", "Fri", "Tue", "Sun", "Thu", "Mon"]


@pytest.mark.parametrize(
    "arguments",
    [
        ("cycles", "--pattern", "2,2"),
        ("cycles", "--pattern", "31"),
        ("cycles", "--table", "x"),
        ("drift", "--method", "yallop"),
        ("linear", "--years", "1500-1400"),
    ],
)
def test_bad_options_are_named(arguments):
    with pytest.raises(CommandError, match=arguments[-1]):
        study(*arguments)


def test_the_drift_in_terrestrial_time_is_that_of_his_formula_42():
    for _, _, measured, printed, *_ in drift.tables(recorded("drift"), [CIVIL])[0].rows:
        assert measured.value == pytest.approx(printed.value, abs=0.01)


def test_his_table_10_is_met_once_early_and_late_are_exchanged():
    for _, printed, muharram, _ in drift.tables(recorded("drift"), [CIVIL])[-1].rows:
        exchanged = [int(share) for share in reversed(printed.split(" / "))]
        assert [int(share) for share in muharram.split(" / ")] == pytest.approx(exchanged, abs=4)


def test_the_recorded_drift_is_what_the_engine_gives_now():
    saved = recorded("drift")
    assert drift.smoothed_new_moon(1440)[0] == pytest.approx(
        saved["new_moon_ut"][saved["years_elapsed"].index(1440)], abs=1e-4
    )
    sighted = unpacked(saved["yallop_first_day"], saved["yallop_long_months"], 18000)
    assert sighted[17000:].tolist() == METHODS["yallop"].starts(range(17001, 18001), MAKKAH)


def test_a_fit_recovers_a_known_line_and_beats_its_neighbours():
    months = np.arange(6000)
    exact = (29530588 * months - 3141592) // 10**6
    fitted = list(best_lines(months, exact, months % 4 == 0))
    assert [line.matches(months, exact).all() for line in fitted] == [False, False, *[True] * 6]

    noisy = exact + (np.random.default_rng(1).random(6000) < 0.3)
    best = list(best_lines(months, noisy, months >= 0))[2]
    rivals = (Line(6, best.slope + a, best.phase + 5000 * b) for a in range(-5, 6) for b in range(-9, 10))
    assert best.matches(months, noisy).sum() == max(line.matches(months, noisy).sum() for line in rivals)


def test_a_short_linear_study_scores_the_published_line_as_the_methods_do():
    lunations = range(12 * 1399 + 1, 12 * 1419 + 1)
    starts = (METHODS[name].starts(lunations, MAKKAH) for name in ("linear", "makkah-viwa"))
    row = study("linear", "--years", "1400-1420", "--table", "published")[6]
    assert row[1:3] == ["29.5305702429", "-3.0970000000"]
    assert int(row[5]) == np.equal(*starts).sum()


def test_the_knee():
    assert linear.knee({4: 10, 5: 20, 6: 90, 7: 91, 8: 92}) == 6


@pytest.mark.django_db
@pytest.mark.parametrize("path", ["", "cycles/?pattern=2,5,7/8", "drift/?tabular=eight-year-257", "linear/"])
def test_each_page_has_charts_and_names_its_command(client, path):
    page = soup(client.get(f"/methods/studies/{path}"))
    assert len(page.select_one(".chart > svg polyline")["points"].split()) >= 8
    assert texts(page, ".data td")
    assert text(page.select_one("main code")).startswith("hijrical study")


def test_the_calendar_never_loads_the_studies(tmp_path):
    script = (
        "import sys; from hijrical.wsgi import application; from django.test import Client;"
        "assert Client().get('/methods/', headers={'host': 'localhost'}).status_code == 200;"
        "assert 'hijrical.studies' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", script], env=environment(tmp_path)).returncode == 0
