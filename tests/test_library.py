import doctest
import os
import subprocess
import sys
from datetime import date
from pathlib import Path

import hijridate
import numpy as np
import pytest

import hijrical

ROOT = Path(__file__).parent.parent


def test_the_examples_in_the_docs_run():
    result = doctest.testfile(str(ROOT / "docs" / "python.md"), False, optionflags=doctest.ELLIPSIS)
    assert (result.failed, result.attempted > 15) == (0, True)


def test_an_array_agrees_with_hijridate():
    dates = np.arange("1950-01-01", "2070-01-01", 37, dtype="datetime64[D]")
    theirs = [hijridate.Gregorian.fromdate(day).to_hijri().datetuple() for day in dates.tolist()]
    assert hijrical.calendar("umm-al-qura").to_hijri(dates).tolist() == theirs


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: hijrical.calendar("nothing"), "no method “nothing”"),
        (lambda: hijrical.calendar("yallop", lat=91, lon=0), "Latitude 91"),
        (lambda: hijrical.calendar("yallop", lat=1), "lon is missing"),
        (lambda: hijrical.calendar().to_hijri("2027-02-08"), "not a datetime.date"),
        (lambda: hijrical.calendar().to_hijri(date(500, 1, 1)), "out of range"),
        (lambda: hijrical.calendar().to_gregorian(1448, 13, 1), "no month 13"),
        (lambda: hijrical.calendar().to_gregorian(np.array([1448]), 2, 30), "29 days"),
    ],
)
def test_an_error_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_it_loads_nothing_until_used_needs_no_django_and_writes_nothing(tmp_path):
    script = """
import datetime, sys, hijrical
assert "numpy" not in sys.modules
hijrical.calendar("local", lat=23.7, lon=90.4).events(1448)
hijrical.evening(datetime.date(2027, 2, 7))
assert "django" not in sys.modules
"""
    env = {"HOME": str(tmp_path), "PYTHONPATH": os.pathsep.join(sys.path)}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=env, check=True)
    assert list(tmp_path.iterdir()) == []
