"""Dates as people write them. The table beside this file has the days meant."""

from pathlib import Path

import pytest
from django.utils import translation

from hijrical.engine import days
from hijrical.engine.text import Refusal
from tests.converting import read

ROWS = [
    [*line.split("\t"), "en"][:3]
    for line in Path(__file__).with_name("written.tsv").read_text("utf-8").splitlines()
    if line and not line.startswith("#")
]


@pytest.mark.django_db
@pytest.mark.parametrize(("written", "meant", "language"), ROWS)
def test_a_date_is_read_as_it_was_meant_or_not_at_all(written, meant, language):
    try:
        with translation.override(language):
            found = days.iso(read(written, method="umm-al-qura", lang=language).day)
    except Refusal:
        found = "?"
    assert found == meant
