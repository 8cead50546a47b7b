"""A moved Eid must move. The feed is read with vobject, which does not write it."""

from datetime import date, datetime, timedelta
from unittest import mock

import pytest
import vobject

from calendar_app.announcements import revisions
from calendar_app.announcements.models import Announcement, Authority
from tests.pages import soup

pytestmark = pytest.mark.django_db

EID = "eid-al-fitr-1448@hijrical"


@pytest.fixture(autouse=True)
def _in_march_2027():
    with mock.patch("django.utils.timezone.now", return_value=datetime.fromisoformat("2027-03-08T18:00Z")):
        yield


def events(client, query):
    return vobject.readOne(client.get(f"/feed.ics?{query}").text, validate=True).vevent_list


class App:
    """A strict calendar app: it takes a new version of an event only if its SEQUENCE is higher."""

    def __init__(self, client, query):
        self.client, self.query, self.known = client, query, {}
        self.refresh()

    def refresh(self):
        for event in events(self.client, self.query):
            uid, number = event.uid.value, int(event.sequence.value)
            held = self.known.get(uid)
            assert not held or number >= int(held.sequence.value), "SEQUENCE fell"
            if not held or number > int(held.sequence.value):
                assert not held or event.last_modified.value > held.last_modified.value
                self.known[uid] = event
            assert self.known[uid].dtstart.value == event.dtstart.value, f"{uid} moved unnoticed"
        return self.known[EID].dtstart.value


@pytest.mark.parametrize("method", ["saudi-sighting", "noor"])
def test_eid_moves_with_an_announcement_its_correction_and_its_deletion(client, method):
    Authority.objects.create(id="noor", name="Noor", base_method="saudi-sighting")
    app = App(client, f"method={method}")
    assert app.refresh() == date(2027, 3, 9)
    row = Announcement.objects.create(
        method="saudi-sighting", hijri_year=1448, hijri_month=10, first_day=date(2027, 3, 10)
    )
    assert app.refresh() == date(2027, 3, 10)
    row.first_day = date(2027, 3, 9)
    row.save()
    assert app.refresh() == date(2027, 3, 9)
    row.first_day, row.hijri_month = date(2027, 2, 9), 9  # which leaves Ramadan only 28 days
    row.save()
    assert app.refresh() == date(2027, 3, 10)
    row.delete()
    assert app.refresh() == date(2027, 3, 9)


def test_an_unchanged_feed_keeps_its_bytes_and_a_new_engine_raises_every_number(client, monkeypatch):
    before = client.get("/feed.ics?method=morocco").content
    with mock.patch("django.utils.timezone.now", return_value=datetime.fromisoformat("2027-03-11T09:00Z")):
        Announcement.objects.create(
            method="oman", hijri_year=1448, hijri_month=10, first_day=date(2027, 3, 10)
        )
        assert client.get("/feed.ics?method=morocco").content == before
    old = events(client, "method=civil")
    monkeypatch.setattr(revisions, "ENGINE_VERSION", revisions.ENGINE_VERSION + 1)
    new = events(client, "method=civil")
    assert all(int(b.sequence.value) > int(a.sequence.value) for a, b in zip(old, new, strict=True))


def test_two_subscriptions_share_no_uid_and_can_remind_the_evening_before(client):
    def subscribed(query):
        url = soup(client.get(f"/subscribe/?{query}")).select_one("#feed-url")["value"]
        return events(client, url.partition("?")[2])

    first, second = subscribed("method=morocco&remind=1"), subscribed("method=oman")
    assert not {each.uid.value for each in first} & {each.uid.value for each in second}
    eid = next(each for each in first if each.uid.value.startswith("eid-al-fitr-1448"))
    assert eid.valarm.trigger.value == timedelta(hours=-6)
    assert eid.summary.value == eid.valarm.description.value == "Eid al-Fitr (expected)"
    assert any("in 10); otherwise" in each.description.value for each in first)
    assert not any("valarm" in each.contents for each in second)
