"""Define the options of a test run. Fixtures are in tests/."""

import pytest
from django.conf import settings


def pytest_addoption(parser):
    parser.addoption(
        "--fail-on-skip",
        action="store_true",
        help="fail a skipped test, unless it needs the reference tables and there are none",
    )


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--fail-on-skip") and not _lacks_reference_tables(item):
        report.outcome, report.longrepr = "failed", f"Skipping is not allowed here: {report.longrepr}"
    return report


def _lacks_reference_tables(item):
    return "reference_dir" in item.fixturenames and not settings.REFERENCE_DIR
