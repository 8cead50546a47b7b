"""Real `hijrical` processes around one database."""

import subprocess
import sys
import time

import pytest

from tests.server import COMMAND, environment, with_cities

HEAD = "method,hijri_year,hijri_month,first_day\n"
RAMADAN = "saudi-sighting,1447,9,2026-02-19\n"  # a day after the forecast


@pytest.fixture
def env(tmp_path, database):
    return environment(with_cities(tmp_path), DATABASE_URL=database.url)


def hijrical(env, *arguments, given="", **options):
    return subprocess.run(
        [*COMMAND, *arguments], env=env, input=given, capture_output=True, text=True, **options
    )


def announce(env, rows, **options):
    return hijrical(env, "announce", "-", given=HEAD + rows, **options)


def killed_at(env, function, call_number, *arguments, given=""):
    """Run a command, and kill it outright as it enters `function` for the given time."""
    script = f"""
import itertools, os, signal, sys, django
from unittest import mock
from hijrical.cli import main
django.setup()
calls = itertools.count(1)
patch = mock.patch({function!r}, autospec=True)
original = patch.get_original()[0]
def fatal(*arguments):
    if next(calls) == {call_number}:
        os.kill(os.getpid(), signal.SIGKILL)
    return original(*arguments)
patch.start().side_effect = fatal
main()
"""
    command = [sys.executable, "-c", script, *arguments]
    assert subprocess.run(command, env=env, input=given, text=True, timeout=120).returncode == -9


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)
