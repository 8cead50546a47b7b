"""Announcements that others publish, from a stub on loopback."""

import io
from datetime import date

import pytest
from django.core.management import CommandError, call_command

from calendar_app.announcements.models import Announcement
from calendar_app.management.commands import announce
from tests.geocoder_stub import GeocoderStub

pytestmark = pytest.mark.django_db

HEAD = b"method,hijri_year,hijri_month,first_day\n"


@pytest.fixture
def other():
    with GeocoderStub("nonsense") as server:
        yield server


def run(*arguments):
    call_command("announce", *arguments, stdout=(said := io.StringIO()))
    return said.getvalue()


def recorded():
    return {each.method: (each.first_day.day, each.origin) for each in Announcement.objects.all()}


def own(method):
    return Announcement.objects.create(
        method=method, hijri_year=1447, hijri_month=9, first_day=date(2026, 2, 19)
    )


@pytest.mark.sweep
def test_one_site_follows_what_another_publishes(client, other):
    row = own("morocco")
    reply = client.get("/announcements.csv")
    assert client.get("/announcements.csv", headers={"If-None-Match": reply["ETag"]}).status_code == 304
    row.delete()
    assert client.get("/announcements.csv", headers={"If-None-Match": reply["ETag"]}).status_code == 200
    other.body = reply.content
    run(other.url)
    assert recorded() == {"morocco": (19, other.url)}


def test_a_fetch_corrects_its_own_rows_and_never_the_operators(other):
    own("morocco")
    for day in (18, 19):
        other.body = HEAD + b"morocco,1447,9,2026-02-18\noman,1447,9,2026-02-%d\n" % day
        run(other.url)
        assert recorded() == {"morocco": (19, ""), "oman": (day, other.url)}


def test_a_fetch_that_fails_changes_nothing(other, monkeypatch):
    sound = HEAD + b"oman,1447,9,2026-02-19\n"
    for other.body, says in (sound + b"morocco,1447,9,soon\n", "Row 3"), (sound * 50_000, "longer than"):
        with pytest.raises(CommandError, match=f"{says}.*Nothing was imported"):
            run(other.url)
    monkeypatch.setattr(announce, "FETCH_SECONDS", 0.2)
    with GeocoderStub("hang") as silent, pytest.raises(CommandError, match="no whole reply came"):
        run(silent.url)
    assert recorded() == {}


def test_the_real_file_of_hilal_months_is_refused_whole_or_taken_without_its_faults(reference_dir):
    path = str(reference_dir / "hilal-months.json")
    with pytest.raises(CommandError, match="--skip-bad-rows"):
        run(path)
    assert not Announcement.objects.exists()
    assert run(path, "--skip-bad-rows").count("28 days apart") == 2
    assert Announcement.objects.filter(origin="hilal-months.json").count() > 550
