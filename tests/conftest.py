import os
from pathlib import Path

import pytest
import time_machine
from django.conf import settings
from hypothesis import settings as hypothesis_settings

from calendar_app.announcements.cache import RECORD
from hijrical.engine.storage.results import EVENINGS, YEARS
from tests.operations.databases import PostgreSQL, SQLite

USUAL_DAY = "2026-11-24T10:00Z"

hypothesis_settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis_settings.load_profile("seeded")


@pytest.fixture(scope="session")
def reference_dir():
    """Return the folder of reference tables, or skip the test if none is set."""
    if not settings.REFERENCE_DIR:
        pytest.skip("HIJRICAL_REFERENCE_DIR is not set, so the published tables were NOT checked")
    folder = Path(settings.REFERENCE_DIR)
    if not folder.is_dir():
        pytest.fail(f"HIJRICAL_REFERENCE_DIR is {folder}, which is not a folder.", pytrace=False)
    return folder


@pytest.fixture(autouse=True, scope="session")
def _usual_day():
    """Start the clock on the same ordinary day in every run. Tests move it with `time_machine.travel`."""
    with time_machine.travel(USUAL_DAY):
        yield


@pytest.fixture(autouse=True)
def _forget_stored_results():
    """Clear the in-memory caches of the database, since it is rolled back between tests."""
    RECORD.forget()
    YEARS.forget()
    EVENINGS.forget()


@pytest.fixture
def database(tmp_path):
    """A real database of its own, for tests that start `hijrical` as a process."""
    url = os.environ.get("DATABASE_URL", "")
    database = PostgreSQL(url) if url.startswith("postgres") else SQLite(tmp_path)
    yield database
    database.drop()
