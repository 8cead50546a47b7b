import csv
from datetime import date

import pytest
import time_machine
import vobject

from tests.pages import DHAKA, api, soup, text, texts, wording

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def _in_january_2026():
    with time_machine.travel("2026-01-10T12:00Z", tick=False):
        yield


def feed(client, **params):
    reply = client.get("/feed.ics", params)
    assert reply["Content-Type"] == "text/calendar; charset=utf-8"
    *lines, last = reply.content.split(b"\r\n")
    assert not last
    assert all(len(line) <= 75 and b"\n" not in line and line.decode() for line in lines)
    events = vobject.readOne(reply.content.decode(), validate=True).vevent_list
    by_uid = {event.uid.value: event for event in events}
    assert len(by_uid) == len(events)
    return by_uid


def test_the_saudi_calendars_dates_with_nights_on_the_evening_before(client):
    dates = {
        each["id"]: each["date"] for each in api(client, "events", year=1447, method="umm-al-qura")["events"]
    }
    assert len(dates) == 10
    assert (dates["ramadan"], dates["eid-al-fitr"], dates["eid-al-adha"]) == (
        "2026-02-18",
        "2026-03-20",
        "2026-05-27",
    )
    assert dates["laylat-al-qadr"] == "2026-03-15"  # 27 Ramadan is the 16th


def test_a_feast_can_fall_twice_in_a_year(client):
    lines = texts(soup(client.get("/events/gregorian/2033/?method=umm-al-qura")), ".events > li")
    first, second = (line for line in lines if line.startswith("Eid al-Fitr"))
    assert "2 January 2033" in first
    assert "23 December 2033" in second


def test_the_spread_among_the_main_methods(client):
    lines = soup(client.get("/events/1447/")).select("#differing li")
    ramadan = next(line for line in lines if "begins" in text(line))
    assert texts(ramadan, "b") == ["Thu 19 Feb"]


def test_each_date_is_given_once_with_its_odds_and_the_other_day(client):
    page = soup(client.get(f"/events/1448/?city={DHAKA}&method=local"))
    assert texts(page, "#forecasts") == ["Unless marked otherwise, these dates are forecasts."]
    lines = page.select(".events > li")
    for line in lines:
        _, number, month, *_ = text(line.a).split()
        assert text(line).count(f" {number} {month[:3]}") == 1
        assert wording("Expected") not in text(line)
    ramadan = next(line for line in lines if "begins" in text(line))
    assert text(ramadan.a) == "Tuesday 9 February 2027"
    assert texts(ramadan, ".odds") == ["Most likely (about 9 in 10); otherwise Mon 8 Feb."]


def test_a_shifted_date_is_not_said_to_have_the_methods_agreement(client):
    page = soup(client.get("/events/1447/?method=umm-al-qura&adjust=-2"))
    assert len(page.select("#differing li")) == len(page.select(".events > li"))
    assert wording("methods agree") not in text(page.main)


def test_nights_and_the_optional_white_days_are_in_the_grid(client):
    page = soup(client.get("/calendar/2026/03/?white_days=1"))
    assert text(page.select_one("#day-2026-03-15 .event")) == "Laylat al-Qadr (night)"
    assert text(page.select_one("#day-2026-03-02 .event")) == "White day"
    assert not soup(client.get("/calendar/2026/03/?city=104515&method=civil")).select(
        "#day-2026-03-02 .event"
    )


def test_the_feed_runs_from_last_year_to_three_years_ahead(client):
    events = feed(client)
    assert len(events) == 5 * (12 + 10)
    assert {uid.split("-")[-1] for uid in events} == {f"{year}@hijrical" for year in range(1446, 1451)}
    eid = events["eid-al-fitr-1447@hijrical"]
    assert (eid.dtstart.value, eid.dtend.value) == (date(2026, 3, 20), date(2026, 3, 21))


def test_a_changed_date_moves_the_event(client):
    plain, moved = feed(client), feed(client, start="1447-09:2026-02-19")
    assert plain.keys() == moved.keys()
    assert moved["ramadan-1447@hijrical"].dtstart.value == date(2026, 2, 19)
    assert "Your own date" in moved["ramadan-1447@hijrical"].description.value


def test_an_anniversary_keeps_its_text_and_day_30_falls_on_the_last_day(client):
    name = "زواجنا; a,b\\ 100% <b> " + "طويل " * 8 + "END:VEVENT"
    events = feed(client, anniversary=[f"08-30:{name}", "1 Rajab:two\r\nlines"])
    own = [event for event in events.values() if event.summary.value == name]
    assert len(own) == 5
    assert own[1].dtstart.value == date(2026, 2, 17)
    assert "no day 30" in own[1].description.value
    assert sum(event.summary.value == "two lines" for event in events.values()) == 5


@pytest.mark.parametrize("anniversary", ["13-01:x", "09-31:x", "09-27", "09-27: ", ["1-1:x"] * 51])
def test_a_bad_anniversary_is_refused(client, anniversary):
    assert client.get("/feed.ics", {"anniversary": anniversary}).status_code == 400


def test_a_year_as_csv(client):
    reply = client.get("/hijri/1447.csv?method=umm-al-qura")
    assert reply.content.startswith(b"\xef\xbb\xbf")
    rows = list(csv.reader(reply.content.decode("utf-8-sig").splitlines()))
    assert len(rows) == 1 + (date(2026, 6, 16) - date(2025, 6, 26)).days
    assert [
        "2026-03-20",
        "Friday",
        "1447",
        "10",
        "1",
        "Shawwal",
        "Eid al-Fitr",
        "Published",
        "Published",
        "Makkah",
        "Saudi Arabia (Umm al-Qura)",
    ] in rows
