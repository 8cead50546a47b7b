"""Sequence numbers across restores and upgrades, on a real database and with a new process for each look."""

import json
import shutil
import subprocess
import sys

import pytest

from tests.operations.databases import SQLite
from tests.releases.test_promises import restore
from tests.server import environment

pytestmark = pytest.mark.sweep

LATE_EID = "method,hijri_year,hijri_month,first_day\nsaudi-sighting,1448,10,2027-03-10\n"
PRINT_SEQUENCE = """
from calendar_app.announcements.cache import RECORD
from calendar_app.management.preparation import migrate
migrate()
record = RECORD.current()
print(record.sequence(record.method_named("saudi-sighting"), 1448))
"""


@pytest.fixture
def env(tmp_path, database):
    return environment(tmp_path, DATABASE_URL=database.url)


def hijrical(env, *arguments):
    command = [sys.executable, "-m", "django", *arguments]
    return subprocess.run(command, env=env, capture_output=True, text=True, check=True)


def sequence(env):
    return int(hijrical(env, "shell", "-v0", "-c", PRINT_SEQUENCE).stdout)


def announce(env, folder):
    (folder / "eid.csv").write_text(LATE_EID)
    assert "1 added" in hijrical(env, "announce", str(folder / "eid.csv")).stdout


def test_a_restore_raises_the_numbers_and_chmod_does_not(env, database, tmp_path):
    first, backup = sequence(env), database.backup()
    announce(env, tmp_path)
    second = sequence(env)
    for path in tmp_path.rglob("*"):
        path.chmod(0o750)
    assert first < second == sequence(env)
    database.restore(backup)
    third = sequence(env)
    assert second < third
    hijrical(env, "announce", "--after-restore")
    assert third < sequence(env)


def test_a_restore_on_another_machine_raises_the_numbers(env, database, tmp_path):
    first = sequence(env)
    if isinstance(database, SQLite):
        shutil.copy(database.file, tmp_path / "copy").replace(database.file)
    else:
        database.restore(database.backup())
    for served in tmp_path.rglob("*.served"):
        served.unlink()
    assert first < sequence(env)


def test_an_upgrade_lowers_no_released_number_even_one_ahead_of_the_clock(env, database):
    restore("f43487f", database)
    ahead, released_engine_version = 2_000_000_000, 3
    stamps = json.dumps({"*": 4, "saudi-sighting 17373": ahead})
    update = f"UPDATE calendar_app_revision SET stamps = '{stamps}'"
    run_sql = f"from django.db import connection; connection.cursor().execute({update!r})"
    hijrical(env, "shell", "-c", run_sql)
    assert sequence(env) >= ahead + released_engine_version
