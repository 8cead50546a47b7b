"""The daily dates and the fasts, as two calendar libraries read them."""

from datetime import date, timedelta
from typing import NamedTuple

import icalendar
import pytest
import time_machine
import vobject
from django.conf import settings

from calendar_app.announcements import revisions
from calendar_app.announcements.models import Announcement, Authority
from tests.pages import soup
from tests.sweeps import swept

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def _in_march_2027(monkeypatch, tmp_path):
    monkeypatch.setattr(revisions, "_served_file", lambda: tmp_path / "served")
    with time_machine.travel("2027-03-01T12:00Z", tick=False):
        yield


class Entry(NamedTuple):
    uid: str
    day: date
    title: str
    description: str
    sequence: int
    alarms: list


def with_icalendar(text):
    return [
        Entry(
            each["uid"],
            each["dtstart"].dt,
            each["summary"],
            each.get("description", ""),
            each["sequence"],
            [alarm["trigger"].dt for alarm in each.walk("VALARM")],
        )
        for each in icalendar.Calendar.from_ical(text).walk("VEVENT")
    ]


def with_vobject(text):
    return [
        Entry(
            each.uid.value,
            each.dtstart.value,
            each.summary.value,
            each.getChildValue("description", ""),
            int(each.sequence.value),
            [alarm.trigger.value for alarm in each.contents.get("valarm", [])],
        )
        for each in vobject.readOne(text, validate=True).vevent_list
    ]


def entries(client, query, read=with_icalendar):
    return read(client.get(f"/feed.ics?{query}").text)


def by_day(found, kind):
    of_kind = [each for each in found if each.uid.startswith(f"{kind}-")]
    assert len({each.day for each in of_kind}) == len({each.uid for each in of_kind}) == len(of_kind)
    return {each.day: each for each in of_kind}


def announce_eid(day):
    return Announcement.objects.create(
        method="saudi-sighting", hijri_year=1448, hijri_month=10, first_day=day
    )


@pytest.mark.parametrize("read", [with_icalendar, with_vobject])
def test_one_entry_a_day_before_and_after_an_announcement_moves_a_month(client, read):
    query = "method=saudi-sighting&daily=1&fasts=1&events=0"
    before = entries(client, query, read)
    announce_eid(date(2027, 3, 10))
    after = entries(client, query, read)

    for found in (before, after):
        assert list(by_day(found, "day")) == [date(2027, 1, 29) + timedelta(n) for n in range(429)]
    assert [each.uid for each in by_day(before, "day").values()] == [
        each.uid for each in by_day(after, "day").values()
    ]
    eid = date(2027, 3, 10)
    assert by_day(before, "day")[eid].title.startswith("2 Shawwal 1448 (")
    assert by_day(after, "day")[eid].title == "1 Shawwal 1448"
    assert by_day(before, "fast")[eid].title == "Fast: Six days of Shawwal (expected; may be Eid al-Fitr)"
    assert eid not in by_day(after, "fast")
    assert by_day(after, "fast")[date(2027, 3, 11)].title == "Fast: Six days of Shawwal, Thursday"
    held = {each.uid: each for each in before}
    changed = [each for each in after if held.get(each.uid, each) != each]
    assert len(changed) > 29
    assert all(each.sequence > held[each.uid].sequence for each in changed)


def test_a_fast_that_was_removed_comes_back_with_a_higher_sequence(client):
    query, day = "method=saudi-sighting&fasts=1&events=0", date(2027, 3, 10)
    before = by_day(entries(client, query), "fast")[day]
    announce_eid(day).delete()
    assert by_day(entries(client, query), "fast")[day].sequence > before.sequence


def test_a_forecast_says_so_in_every_description_and_in_the_titles_near_a_start(client):
    found = entries(client, "method=pakistan&daily=1&events=0")
    assert all("Expected" in each.description for each in found)
    assert all("(" in each.title for each in found if each.title.startswith("1 "))
    assert not any("(" in each.title for each in found if each.title.startswith("20 "))
    assert not any(
        "(" in each.title or each.description for each in entries(client, "daily=1&events=0&method=civil")
    )


def test_only_the_span_follows_the_clock(client):
    query = "method=pakistan&daily=1&fasts=1&events=0"
    earlier = {each.uid: each for each in entries(client, query)}
    with time_machine.travel("2027-03-10T12:00Z", tick=False):
        later = entries(client, query)
    assert later[0].day == date(2027, 2, 7)
    assert all(earlier[each.uid] == each for each in later if each.day < date(2028, 4, 1))


def test_nothing_is_doubled_and_only_fasts_and_events_remind(client):
    found = entries(client, "method=civil&daily=1&fasts=1&white_days=1&remind=1")
    assert not any(each.uid.startswith(("white-", "month-")) for each in found)
    assert any(each.uid == "eid-al-fitr-1448@hijrical" for each in found)
    assert "Fast: White day, Monday" in {each.title for each in found}
    for each in found:
        assert each.alarms == ([] if each.uid.startswith("day-") else [timedelta(hours=-6)])


@pytest.mark.parametrize(("base", "is_listed"), [("bohra", False), ("sistani", False), ("civil", True)])
def test_a_mosque_keeps_its_bases_rule_for_ashura(client, base, is_listed):
    Authority.objects.create(id="noor", name="Noor", base_method=base)
    found = entries(client, "method=noor&daily=1&fasts=1&events=0")
    ashura = next(each.day for each in found if each.title.startswith("10 Muharram"))
    assert (ashura in by_day(found, "fast")) == is_listed


@pytest.mark.parametrize(
    "language", ["bn", *swept(*(code for code, _ in settings.LANGUAGES if code != "bn"))]
)
def test_a_full_feed_stays_under_500_kb(client, language):
    query = f"method=iran&daily=1&fasts=1&white_days=1&remind=1&unique=1&lang={language}"
    assert 100_000 < len(client.get(f"/feed.ics?{query}").content) < 500_000


def test_dates_are_in_the_readers_language_and_digits_and_are_free_time(client):
    text = client.get("/feed.ics?method=umm-al-qura&daily=1&events=0&lang=ar&digits=arab").text
    assert by_day(with_vobject(text), "day")[date(2027, 3, 9)].title == "١ شوال ١٤٤٨"
    assert text.count("TRANSP:TRANSPARENT") == text.count("BEGIN:VEVENT")


@pytest.mark.parametrize(("query", "cause"), [("events=0", "daily=1"), ("daily=maybe", "maybe")])
def test_a_bad_request_names_its_cause(client, query, cause):
    response = client.get(f"/feed.ics?{query}")
    assert response.status_code == 400
    assert cause in response.text


def test_the_page_keeps_its_ticks_and_offers_the_dates_alone(client):
    added = client.get("/subscribe/?method=civil&daily=1&fasts=1&name=Name&month=9&day=27", follow=True)
    page = soup(added)
    assert [each["id"] for each in page.select("input[type=checkbox][checked]")] == ["daily", "fasts"]
    everything, dates = (
        entries(client, page.select_one(field)["value"].partition("?")[2])
        for field in ("#feed-url", "#dates-url")
    )
    assert {"day", "fast", "eid"} < {each.uid.partition("-")[0] for each in everything}
    assert len(by_day(dates, "day")) == len(dates) == 429


def test_a_fast_beside_eid_warns_until_a_mosque_on_a_fixed_base_announces(client):
    Authority.objects.create(id="noor", name="Noor", base_method="umm-al-qura")

    def title_on_10_march():
        return by_day(entries(client, "method=noor&fasts=1&events=0"), "fast")[date(2027, 3, 10)].title

    assert title_on_10_march() == "Fast: Six days of Shawwal (expected; may be Eid al-Fitr)"
    Announcement.objects.create(method="noor", hijri_year=1448, hijri_month=10, first_day=date(2027, 3, 9))
    assert title_on_10_march() == "Fast: Six days of Shawwal"


@pytest.mark.parametrize("query", ["fasts=1", "white_days=1", "fasts=1&white_days=1"])
def test_one_box_on_subscribe_stands_for_the_fasts_and_the_white_days(client, query):
    page = soup(client.get(f"/subscribe/?{query}"))
    assert [box["name"] for box in page.select("main [type=checkbox][checked]")] == ["fasts"]
    address = page.select_one("#feed-url")["value"]
    assert "fasts=1" in address
    assert "white_days" not in address
