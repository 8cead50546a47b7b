from pathlib import Path

import pytest
from hypothesis import settings as hypothesis_settings

from calendar_app.announcements.cache import RECORD
from hijrical.engine.storage.results import EVENINGS, YEARS

hypothesis_settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis_settings.load_profile("seeded")


@pytest.fixture(scope="session")
def reference_dir():
    from django.conf import settings

    if not settings.REFERENCE_DIR:
        pytest.skip("HIJRICAL_REFERENCE_DIR is not set, so the published tables were NOT checked")
    return Path(settings.REFERENCE_DIR)


@pytest.fixture(autouse=True)
def _forget_stored_results():
    """The database is rolled back between tests, so the memory in front of it must be too."""
    RECORD.forget()
    YEARS.forget()
    EVENINGS.forget()
