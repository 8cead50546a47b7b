"""A moved Eid must move. The feed is read with vobject, which does not write it."""

import re
from datetime import date, timedelta

import pytest
import time_machine
import vobject
from django.db import connection
from django.test.utils import CaptureQueriesContext

from calendar_app.announcements import cache, revisions
from calendar_app.announcements.importing import import_file
from calendar_app.announcements.models import Announcement, Authority
from hijrical.engine.directory import Directory
from tests.pages import soup

pytestmark = pytest.mark.django_db

EID = "eid-al-fitr-1448@hijrical"


@pytest.fixture(autouse=True)
def _own_served_file(monkeypatch, tmp_path):
    monkeypatch.setattr(revisions, "_served_file", lambda: tmp_path / "served")


@pytest.fixture(autouse=True)
def _in_march_2027():
    with time_machine.travel("2027-03-08T18:00Z", tick=False):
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
    with time_machine.travel("2027-03-11T09:00Z", tick=False):
        Announcement.objects.create(
            method="oman", hijri_year=1448, hijri_month=10, first_day=date(2027, 3, 10)
        )
        assert client.get("/feed.ics?method=morocco").content == before
    old = events(client, "method=civil")
    monkeypatch.setattr(cache, "ENGINE_VERSION", cache.ENGINE_VERSION + 1)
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


def test_a_unique_uid_is_the_plain_one_with_a_suffix_and_fits_on_a_line(client):
    query = "method=civil&anniversary=09-27:" + "Long, name; " * 4
    plain, unique = ([each.uid.value for each in events(client, query + end)] for end in ("", "&unique=1"))
    suffix = unique[0].removeprefix(plain[0].removesuffix("@hijrical"))
    assert unique == [uid.replace("@hijrical", suffix) for uid in plain] != plain
    assert all(re.fullmatch(r"[a-z0-9@-]{1,71}", uid) for uid in unique)


def eid_sequence(client, method):
    return next(int(e.sequence.value) for e in events(client, f"method={method}") if e.uid.value == EID)


def import_eid(day, method="saudi-sighting", **options):
    import_file(f"method,hijri_year,hijri_month,first_day\n{method},1448,10,{day}".encode(), **options)


def test_eid_moves_with_an_import_a_bulk_deletion_and_a_new_base(client):
    noor = Authority.objects.create(id="noor", name="Noor", base_method="saudi-sighting")
    app = App(client, "method=noor")
    for day in (10, 9, 10):
        import_eid(date(2027, 3, day))
        assert app.refresh() == date(2027, 3, day)
    Announcement.objects.all().delete()
    assert app.refresh() == date(2027, 3, 9)
    noor.base_method = "morocco"
    noor.save()
    assert app.refresh() == date(2027, 3, 10)


def test_an_announcement_raises_the_numbers_of_a_calendar_that_leans_on_it(client):
    directory = Directory()
    follower = next(
        each.id
        for each in directory.announcers
        if each.id != "saudi-sighting" and "saudi-sighting" in directory.bearing_on(each)
    )
    before = eid_sequence(client, follower)
    import_eid("2027-03-10")
    assert eid_sequence(client, follower) > before


def test_saving_the_same_values_or_a_month_long_past_leaves_the_feed_alone(client):
    noor = Authority.objects.create(id="noor", name="Noor", base_method="saudi-sighting")
    import_eid("2027-03-10")
    before = client.get("/feed.ics?method=noor")
    import_eid("2027-03-10")
    Announcement.objects.get().save()
    noor.save()
    Announcement.objects.create(method="noor", hijri_year=1440, hijri_month=9, first_day=date(2019, 5, 6))
    cache.RECORD.forget()
    after = client.get("/feed.ics?method=noor")
    assert (after.content, after["ETag"]) == (before.content, before["ETag"])


def test_a_new_engine_lowers_no_number_of_a_calendar_that_stops_leaning_on_another(client, monkeypatch):
    Authority.objects.create(id="noor", name="Noor", base_method="saudi-sighting")
    for day in (10, 9, 10):
        import_eid(date(2027, 3, day))
    before = eid_sequence(client, "noor")
    monkeypatch.setattr(Directory, "bearing_on", lambda self, method: {method.id})
    for module in (cache, revisions):
        monkeypatch.setattr(module, "ENGINE_VERSION", module.ENGINE_VERSION + 1)
    cache.RECORD.forget()
    assert eid_sequence(client, "noor") > before


def test_deleting_many_rows_takes_no_more_queries_than_deleting_one():
    def queries(count):
        Announcement.objects.bulk_create(
            Announcement(method="oman", hijri_year=1300 + n, hijri_month=1, first_day=date(1900, 1, 1))
            for n in range(count)
        )
        with CaptureQueriesContext(connection) as captured:
            Announcement.objects.all().delete()
        return len(captured)

    queries(1)  # which also makes the revision's row
    assert queries(1) == queries(150)


def test_a_months_start_is_described_by_the_eid_that_hangs_on_it(client):
    by_uid = {each.uid.value: each for each in events(client, "method=umm-al-qura")}
    start = by_uid["month-12-1448@hijrical"]
    assert (start.summary.value, start.dtstart.value) == ("1 Dhu al-Hijjah 1448", date(2027, 5, 7))
    assert start.description.value.startswith(
        "Eid al-Adha: Sunday 16 May. That puts the Day of Arafah on Saturday 15 May."
    )
    assert "Eid" not in by_uid["month-11-1448@hijrical"].description.value
