"""Each dawn and Maghrib of Ramadan in the feed."""

from datetime import date, datetime, timedelta
from urllib.parse import parse_qs, urlsplit

import icalendar
import pytest
import time_machine
import vobject

from calendar_app.announcements import revisions
from calendar_app.announcements.models import Announcement
from tests.pages import DHAKA, JAKARTA, api, soup

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def _before_ramadan_1448(monkeypatch, tmp_path):
    monkeypatch.setattr(revisions, "_served_file", lambda: tmp_path / "served")
    with time_machine.travel("2027-02-07T14:00Z", tick=False):
        yield


def entries(client, query):
    feed = icalendar.Calendar.from_ical(client.get(f"/feed.ics?times=1&events=0&{query}").content)
    return {each["uid"].removesuffix("@hijrical"): each for each in feed.walk("VEVENT")}


def test_another_library_reads_the_apis_times_as_short_entries_with_no_alarm(client):
    query = {"city": JAKARTA, "method": "local", "maghrib_minutes": 2, "elevation": 400}
    feed = vobject.readOne(client.get("/feed.ics", query | {"times": 1, "events": 0, "remind": 1}).text)
    assert {each.uid.value: each.dtstart.value for each in feed.vevent_list} == {
        f"{name}-{day['date']}@hijrical": datetime.fromisoformat(day[name])
        for day in api(client, "fasting", **query)["days"]
        for name in ("dawn", "maghrib")
    }
    assert {each.dtend.value - each.dtstart.value for each in feed.vevent_list} == {timedelta(minutes=5)}
    assert not any("valarm" in each.contents for each in feed.vevent_list)
    assert "Imsak 4:" in feed.vevent.summary.value


def test_an_announcement_renumbers_the_entries_and_moves_none(client):
    before = entries(client, f"city={DHAKA}&method=local")
    assert before["dawn-2027-02-08"]["summary"] == "Dawn · Possible fast · Only if Ramadan has begun"
    assert before["maghrib-2027-02-10"]["summary"] == "Maghrib · Fast 2 (expected)"
    Announcement.objects.create(
        method="bangladesh", hijri_year=1448, hijri_month=9, first_day=date(2027, 2, 8)
    )
    after = entries(client, f"city={DHAKA}&method=local")
    assert after["dawn-2027-02-08"]["summary"] == "Dawn · Fast 1"
    assert after["maghrib-2027-02-10"]["summary"] == "Maghrib · Fast 3"
    for uid, entry in after.items():
        assert entry["dtstart"].dt == before[uid]["dtstart"].dt
        assert entry["sequence"] > before[uid]["sequence"]


def test_after_eid_the_feed_has_the_next_ramadan(client):
    with time_machine.travel("2027-03-12T12:00Z"):
        assert min(entries(client, "method=umm-al-qura")) == "dawn-2028-01-28"


def test_an_estimate_says_so_and_a_maghrib_after_midnight_keeps_its_fasts_day(client):
    with time_machine.travel("2048-06-01T12:00Z"):
        entry = entries(client, "lat=64.14&lon=-21.9&method=umm-al-qura")["maghrib-2048-06-21"]
    assert entry["dtstart"].dt.date() == date(2048, 6, 22)
    assert entry["summary"].endswith("an estimate")


def test_the_times_are_added_after_a_feed_that_is_otherwise_the_same(client):
    plain, timed = (client.get(f"/feed.ics?city={DHAKA}{more}").content for more in ("", "&times=1"))
    assert b"UID:dawn" not in plain
    assert timed.startswith(plain.removesuffix(b"END:VCALENDAR\r\n") + b"BEGIN:VEVENT\r\nUID:dawn")


def test_the_address_carries_the_readers_times_only_when_ticked(client):
    own = {"convention": ["ma"], "dawn_minutes": ["-2"], "elevation": ["800"]}
    for tick, carried in (({"times": 1}, own | {"times": ["1"]}), ({}, {})):
        page = soup(client.get("/subscribe/", {"city": DHAKA, "method": "umm-al-qura", **own, **tick}))
        given = parse_qs(urlsplit(page.select_one("#feed-url")["value"]).query)
        assert {name: given[name] for name in (*own, "times") if name in given} == carried
        assert "convention" not in page.select_one("#dates-url")["value"]
        assert not page.select("#guessed-town")


@pytest.mark.parametrize("path", ["/subscribe/", "/embed/"])
def test_a_guessed_town_is_pointed_out_when_the_times_are_ticked(client, path):
    assert "Dhaka" in soup(client.get(f"{path}?country=BD&times=1")).select_one("#guessed-town").text
    assert not soup(client.get(f"{path}?country=BD")).select("#guessed-town")
