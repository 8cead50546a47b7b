"""What the server does for a reader's own dates: it reads a typed date, and puts them in a private feed."""

from datetime import date, timedelta
from urllib.parse import urlencode

import pytest
import vobject
from django.conf import settings
from django.utils import translation
from hijridate import Gregorian

from calendar_app.exports import ical
from calendar_app.language import dates as words
from tests.pages import LONDON, soup, text

pytestmark = pytest.mark.django_db

WHOLE = f"city={LONDON}&method=umm-al-qura&lang=en"


def read(client, typed, query=WHOLE, status=200, **more):
    reply = client.post(f"/my-dates/read/?{query}", {"date": typed, **more})
    assert (reply.status_code, reply["Cache-Control"]) == (status, "private, no-store")
    return reply.json()


def dates_in(answer):
    return [(each["date"]["year"], each["date"]["month"], each["date"]["day"]) for each in answer["options"]]


def own_events(client, **params):
    reply = client.get(f"/feed.ics?method=umm-al-qura&events=0&{urlencode(params, doseq=True)}")
    return vobject.readOne(reply.content.decode(), validate=True).vevent_list


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("20 June 2015", Gregorian(2015, 6, 20).to_hijri().datetuple()),
        ("২০ জুন ২০১৫", (1436, 9, 3)),
        ("today", Gregorian(2026, 11, 24).to_hijri().datetuple()),
        ("3 Ramadan 1436", (1436, 9, 3)),
        ("۲۷ رمضان", (None, 9, 27)),
        ("Eid al-Fitr", (None, 10, 1)),
        ("30 Ramadan", (None, 9, 30)),  # the next one has 29 days
        ("30 Ramadan 1446", (1446, 9, 30)),
        ("last day of Ramadan", (None, 9, 30)),
    ],
)
def test_a_clear_date_has_one_reading_and_a_year_only_if_one_was_meant(client, typed, meant):
    answer = read(client, typed)
    assert (dates_in(answer), answer["question"]) == ([meant], "")


def test_after_sunset_a_civil_day_has_the_next_hijri_date_and_the_answer_names_the_method(client):
    (option,) = read(client, "20 June 2015", after_sunset="1")["options"]
    assert option["date"] == {"year": 1436, "month": 9, "day": 4, "given": "2015-06-20", "afterSunset": True}
    assert option["remark"].startswith("Read as Saturday 20 June 2015, evening.")
    assert "Umm al-Qura" in option["remark"]


def test_a_date_that_is_unclear_or_lacks_its_civil_year_is_only_offered(client):
    answer = read(client, "03/04/2015")
    assert (sorted(dates_in(answer)), answer["question"]) == (
        [Gregorian(2015, *each).to_hijri().datetuple() for each in ((3, 4), (4, 3))],
        "Which date do you mean?",
    )
    answer = read(client, "20 December")
    assert dates_in(answer) == [(None, 7, 11)]
    assert "depends on the year" in answer["question"]


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("Ramadan 1440", "does not name one day"),
        ("1990", "does not name one day"),
        ("31 Ramadan", "31"),
        ("", "missing"),
        ("1" * 300, "300 characters"),
    ],
)
def test_what_names_no_day_is_refused_with_its_cause(client, typed, cause):
    assert cause in read(client, typed, status=400)["error"]


@pytest.mark.parametrize("language", dict(settings.LANGUAGES))
def test_what_edit_puts_in_the_field_is_read_back(client, language):
    query = f"method=umm-al-qura&lang={language}"
    for month in range(1, 13):
        with translation.override(language):
            civil = f"3 {words.gregorian_month_after_a_day(month, 'abbreviated')} 2015"
            hijri = f"3 {words.hijri_month_after_a_day(month)} 1436"
        assert dates_in(read(client, civil, query)) == [Gregorian(2015, month, 3).to_hijri().datetuple()]
        assert dates_in(read(client, hijri, query)) == [(1436, month, 3)]


def test_the_feed_counts_the_years_and_has_nothing_before_the_first(client):
    titles = [each.summary.value for each in own_events(client, anniversary="1448-09-03:Aisha")]
    assert titles == ["Aisha", "Aisha · 1st", "Aisha · 2nd", "Aisha · 3rd"]
    titles = [each.summary.value for each in own_events(client, anniversary="1436-09-03:Father")]
    assert titles[:3] == ["Father · 11th", "Father · 12th", "Father · 13th"]


def test_namesakes_of_different_years_have_their_own_uids(client):
    events = own_events(client, anniversary=["09-03:Ali", "1430-09-03:Ali", "1436-09-03:Ali"])
    assert len({each.uid.value for each in events}) == 15


def test_an_early_reminder_is_for_anniversaries_alone(client):
    reply = client.get("/feed.ics?method=umm-al-qura&anniversary=09-01:Zakat&remind=1&remind_days=14")
    alarms = {
        event.summary.value: [alarm.trigger.value for alarm in event.contents.get("valarm", ())]
        for event in vobject.readOne(reply.content.decode()).vevent_list
        if event.dtstart.value == date(2027, 2, 8)
    }
    assert alarms["Zakat"] == [timedelta(hours=-6), timedelta(days=-14, hours=9)]
    assert alarms["Ramadan begins"] == [timedelta(hours=-6)]
    assert client.get("/feed.ics?remind_days=61").status_code == 400


@pytest.mark.parametrize(
    "address",
    [
        "/feed.ics?anniversary=09-03:Secret",
        "/feed.ics?%61nniversary=09-03:Secret",
        "/subscribe/?anniversary=09-03:Secret",
        "/methods/?next=/subscribe/%3Fanniversary%3D09-03:Secret",
    ],
)
def test_an_address_with_anniversaries_is_private_and_in_no_preview(client, address):
    assert client.get(f"{address.partition('?')[0]}?{WHOLE}")["Cache-Control"].startswith("public")
    reply = client.get(f"{address}&{WHOLE}")
    assert reply["Cache-Control"] == "private, no-cache"
    assert b"Secret" in reply.content
    if "feed" not in address:
        assert "Secret" not in str(soup(reply).head)


def test_no_cache_of_entries_keeps_an_anniversary(client):
    before = ical._event_lines.cache_info(), ical._lines_after_uid.cache_info()
    assert len(own_events(client, anniversary="09-03:Secret")) == 5
    assert (ical._event_lines.cache_info(), ical._lines_after_uid.cache_info()) == before


def test_subscribe_warns_of_a_long_address_without_a_script(client):
    def warning(name):
        return soup(client.get("/subscribe/", {"anniversary": f"09-03:{name}"})).select_one("#long-address")

    assert warning("Father").has_attr("hidden")
    assert not (long := warning("আমার মায়ের মৃত্যুবার্ষিকী")).has_attr("hidden")
    assert "over 256 characters" in text(long)
