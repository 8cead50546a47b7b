"""Dates as people write them, through the API. The table beside this file has the days meant."""

from pathlib import Path

import pytest

ROWS = [
    [*line.split("\t"), "en"][:3]
    for line in Path(__file__).with_name("written.tsv").read_text("utf-8").splitlines()
    if line and not line.startswith("#")
]


@pytest.mark.django_db
@pytest.mark.parametrize(("written", "meant", "language"), ROWS)
def test_a_date_is_read_as_it_was_meant_or_not_at_all(client, written, meant, language):
    reply = client.get("/api/v1/convert", {"date": written, "method": "umm-al-qura", "lang": language})
    assert reply.json().get("date", "?") == meant, reply.json()
    assert reply.status_code == (400 if meant == "?" else 200)
