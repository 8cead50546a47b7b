"""Every surface says how sure a date is, and they all say the same."""

import csv
import io
import re
from datetime import date, datetime, time, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

import pytest
import time_machine
import vobject

import hijrical
from calendar_app.announcements.importing import import_file
from tests.pages import CAIRO, DHAKA, JAKARTA, api, soup, text, texts, wording
from tests.sweeps import swept

pytestmark = pytest.mark.django_db

RIYADH, ALGIERS, BAMAKO, KARACHI, ISTANBUL, SYDNEY = 108410, 2507480, 2460596, 1174872, 745044, 2147714
DOHA, LAGOS, DAKAR, MUSCAT, NIAMEY, LIMA = 290030, 2332459, 2253354, 287286, 2440485, 3936456
ZONES = {
    RIYADH: "Asia/Riyadh",
    ALGIERS: "Africa/Algiers",
    BAMAKO: "Africa/Bamako",
    KARACHI: "Asia/Karachi",
    ISTANBUL: "Europe/Istanbul",
    SYDNEY: "Australia/Sydney",
}
# The month being decided, its event, and the days around its start.
WEEKS = [
    (9, "ramadan", [date(2027, 2, day) for day in range(6, 11)]),
    (10, "eid-al-fitr", [date(2027, 3, day) for day in range(8, 12)]),
]
NAMES = {8: "Sha'ban", 9: "Ramadan", 10: "Shawwal"}
DAY = re.compile(r"([A-Z][a-z]{2})[a-z]* (\d+) ([A-Z][a-z]{2})")
HEDGE = re.compile(r"expected|likely|not confirmed|probably", re.I)


def announce(method, month, first_day, source=""):
    heading = "method,hijri_year,hijri_month,first_day,source"
    import_file(f"{heading}\n{method},1448,{month},{first_day},{source}\n".encode())


def local(city):
    return {"city": city, "method": "local"}


def month_of(client, city, month, year=1448, **more):
    return api(client, "months", year=year, **local(city), **more)["months"][month - 1]


def page_of(client, path, city, **more):
    return soup(client.get(path, local(city) | more))


def feed_of(client, city, **more):
    feed = vobject.readOne(client.get("/feed.ics", local(city) | more).content.decode())
    return {event.uid.value: event for event in feed.vevent_list}


def spoken(iso):
    day = date.fromisoformat(iso)
    return f"{day:%A} {day.day} {day:%B}"


def lead_of(page, feast):
    """The one sentence about a feast's day, whether the banner or the card has it."""
    (lead,) = (each for each in texts(page, ".answer") if each.startswith(f"{feast} "))
    return lead


def check_the_month(client, city, number, event_id, today, is_announced):
    month = month_of(client, city, number)
    best, *others = month["candidates"]
    assert sum(each["probability"] for each in month["candidates"]) == pytest.approx(1)
    if is_announced or city == ISTANBUL:
        assert (month["status"], month["forecast"], others) == (
            ["fixed", "announced"][is_announced],
            False,
            [],
        )
    else:
        named = [
            best["first_day"],
            *(each["first_day"] for each in others[:1] if each["probability"] >= 0.075),
        ]
        day_29 = date.fromisoformat(month_of(client, city, number - 1)["first_day"]) + timedelta(28)
        evening = min(day_29, date.fromisoformat(min(named)) - timedelta(1))
        assert month["status"] == ("unconfirmed" if today > evening else "expected")
        assert month["forecast"]
        assert month["source"] not in ("announced", "published")

    page = page_of(client, f"/hijri/1448/{number}/", city)
    feast = "Ramadan" if number == 9 else "Eid al-Fitr"
    lead = lead_of(page, feast)
    # The card leaves its status to the banner only while that is about the same feast.
    tag = text(page.select_one(".crescent-card .tag") or page.select_one("#countdown .status"))
    assert spoken(month["first_day"]) in lead
    assert page.select_one("meta[property='og:description']")["content"] == lead
    assert bool(HEDGE.search(lead)) is month["forecast"]
    assert ("not confirmed here" in lead) is (month["status"] == "unconfirmed")
    assert ("decided" in lead) is (month["status"] == "expected")
    assert tag.startswith("Announced") is is_announced

    event = next(e for e in api(client, "events", year=1448, **local(city))["events"] if e["id"] == event_id)
    assert (event["date"], event["status"]) == (month["first_day"], month["status"])
    own = api(client, "world", year=1448, month=number, city=city)["countries"][0]
    assert (own["first_day"], own["status"]) == (month["first_day"], month["status"])

    entry = feed_of(client, city, remind=1)[f"{event_id}-1448@hijrical"]
    assert entry.dtstart.value.isoformat() == month["first_day"]
    assert entry.summary.value.endswith("(expected)") is month["forecast"]
    assert entry.valarm.description.value == entry.summary.value

    rows = csv.DictReader(io.StringIO(client.get("/hijri/1448.csv", local(city)).content.decode("utf-8-sig")))
    row = next(row for row in rows if row["Gregorian"] == month["first_day"])
    assert (row["Hijri day"], row["Status"].partition(";")[0]) == ("1", tag)
    assert ("not confirmed here" in row["Status"]) is (month["status"] == "unconfirmed")

    if date.fromisoformat(month["first_day"]).month == today.month:
        embed = page_of(client, "/embed/month/", city)
        is_in_the_list = number == 10 and month["status"] in ("expected", "unconfirmed")
        assert not is_in_the_list or f"{feast} ({row['Status'].lower()})" in text(embed.ul)
        has_no_line = is_in_the_list or month["status"] == "fixed"
        assert texts(embed, ".status") == ([] if has_no_line else [f"{feast} · {row['Status']}"])


def check_the_banner(home, on_screen):
    """The home page and the embed name the same feast, as far off, on the same day and as surely."""
    banner, (event, countdown, dated, *_) = home.select_one("#countdown"), on_screen.split(" · ")
    if event.startswith("Laylat"):  # an embed has one line, which in Ramadan may go to this night
        assert text(banner.b) == "Eid al-Fitr"
        return
    assert text(banner.b) == event.removesuffix(" begins")
    assert text(banner.select_one(".pill")).lower().removesuffix(" (expected)") == countdown
    if text(banner.select_one(".answer")) == text(banner.b):
        if text(banner.b) == "Eid al-Fitr" and int(re.sub(r"\D", "", countdown) or 0) > 7:
            assert home.select("#awaited"), "until its last week, the fast's line stands for Eid's odds"
            return
        # The question's buttons stand for the day.
        assert DAY.search(dated)[0] in texts(home, "#question .row .control")
        return
    assert DAY.search(dated).groups() == DAY.search(text(banner)).groups()
    assert bool(HEDGE.search(text(banner))) is bool(HEDGE.search(on_screen))
    assert all(odds in text(banner) for odds in re.findall(r"\(\w+ \d in 10\)", on_screen))


def check_today(client, city):
    today = api(client, "today", **local(city))
    dates = today["possible_dates"]
    assert sum(each["probability"] for each in dates) == pytest.approx(1)
    assert (dates[0]["month"], dates[0]["day"]) == (today["month"], today["day"])
    assert today["forecast"] or len(dates) == 1
    assert bool(today["notes"]) is today["forecast"]
    same = api(client, "to-hijri", date=today["date"], after_sunset=int(today["after_sunset"]), **local(city))
    for field in ("possible_dates", "status", "forecast", "source"):
        assert same[field] == today[field]

    home, embed = page_of(client, "/", city), page_of(client, "/embed/today/", city)
    now, other = text(home.select_one("#now")), dates[1] if len(dates) > 1 else {"probability": 0}
    on_screen = embed.select_one("#now")
    for part in (".headline", ".when", ".civil", ".turn"):
        assert texts(home, f"#now {part}") == texts(on_screen, part)
    doubts = texts(on_screen, ".doubt")  # in words, where the page may fold them behind "±1"
    assert len(doubts) == len(home.select("#now .doubt"))
    assert all(doubt in now for doubt in doubts)
    assert now.startswith(f"{today['day']} {NAMES[today['month']]} 1448")
    if other["probability"] >= 0.1:
        assert f"or {other['day']} {NAMES[other['month']]}" in now
    if other["probability"] < 0.05:
        assert " or " not in now
    if today["day"] == 1:
        assert bool(home.select("#now .doubt")) is today["forecast"]
    check_the_banner(home, text(embed.select_one(".coming")))
    for page in (home, embed):
        assert "not announced" not in text(page.main).replace("was not announced last", "").replace(
            "is not announced tonight", ""
        )


@pytest.mark.parametrize("announcer", ["nobody", "saudi-sighting", "local"])
@pytest.mark.parametrize("city", [ALGIERS, *swept(RIYADH, BAMAKO, KARACHI, ISTANBUL, SYDNEY)])
def test_nothing_contradicts_or_overclaims_as_the_clock_steps_through_both_feasts(client, city, announcer):
    own = month_of(client, city, 9)["method"]
    announcer = own if announcer == "local" else announcer
    for (number, event_id, days), surprise in zip(WEEKS, ("2027-02-09", "2027-03-10"), strict=True):
        is_recorded = False
        for day in days:
            for hour in (12, 22):
                with time_machine.travel(
                    datetime.combine(day, time(hour), ZoneInfo(ZONES[city])), tick=False
                ):
                    if announcer != "nobody" and not is_recorded and (day.day, hour) in ((7, 22), (8, 22)):
                        announce(announcer, number, surprise, "The Court")
                        is_recorded = True
                    check_today(client, city)
                    if hour == 22:
                        check_the_month(client, city, number, event_id, day, is_recorded and announcer == own)


def test_riyadh_hears_the_supreme_court_and_its_neighbours_only_hear_of_it(client):
    with time_machine.travel("2027-02-07T18:00Z", tick=False):
        announce("saudi-sighting", 9, "2027-02-09", "Supreme Court")
        riyadh, doha = month_of(client, RIYADH, 9), month_of(client, DOHA, 9)
        assert (riyadh["first_day"], riyadh["status"]) == ("2027-02-09", "announced")
        assert (doha["first_day"], doha["status"], doha["announced_by"]) == ("2027-02-09", "expected", None)
        assert 0.8 < doha["candidates"][0]["probability"] < 1
        said = "Saudi Arabia has announced Tuesday 9 February. Qatar usually follows;"
        assert said in text(page_of(client, "/hijri/1448/09/", DOHA).main)
        assert said in text(page_of(client, "/embed/today/", DOHA).main)
        assert said in " ".join(api(client, "to-hijri", date="2027-02-09", **local(DOHA))["notes"])
        assert "Saudi Arabia has announced" in text(page_of(client, "/hijri/1448/09/", ALGIERS).main)


@pytest.mark.parametrize("city", [BAMAKO, NIAMEY, LIMA])
def test_a_guess_is_never_called_published(client, city):
    with time_machine.travel("2027-01-20T12:00Z", tick=False):
        assert month_of(client, city, 9)["status"] == "expected"
        for path in ("/hijri/1448/09/", "/embed/today/", "/events/1448/"):
            assert wording("Published") not in text(page := page_of(client, path, city).main)
            assert HEDGE.search(text(page))


@pytest.mark.parametrize(
    ("city", "year", "month", "true_day"),
    [
        (NIAMEY, 1442, 10, "2021-05-12"),
        (BAMAKO, 1445, 10, "2024-04-09"),
        *((city, 1446, 10, "2025-03-31") for city in (CAIRO, 2464470, ALGIERS, 170654)),
        (1820906, 1445, 10, "2024-04-11"),
        (1265873, 1437, 9, "2016-06-06"),
        (1265873, 1441, 9, "2020-04-24"),
        (1263780, 1438, 10, "2017-06-25"),
    ],
)
def test_a_day_that_was_really_kept_has_fair_odds(client, city, year, month, true_day):
    odds = {
        each["first_day"]: each["probability"] for each in month_of(client, city, month, year)["candidates"]
    }
    assert odds.get(true_day, 0) >= 0.05


def test_a_border_a_region_and_a_territory_get_the_same_calendar_on_the_site_and_in_python(client):
    def methods(lat, lon):
        on_site = api(client, "today", lat=lat, lon=lon, method="local")["method"]
        return {on_site, hijrical.calendar("local", lat=lat, lon=lon).method}

    assert methods(24.82, 92.16) == {"bangladesh"}
    assert methods(27.14, -13.19) == {"morocco"}
    (kerala,), (delhi,) = methods(11.25, 75.78), methods(28.65, 77.23)
    assert kerala != delhi == "india"


def test_today_names_the_other_date_in_words_near_a_start_and_as_a_mark_after(client):
    with time_machine.travel("2027-02-08T07:00Z", tick=False):
        doubt = page_of(client, "/", KARACHI).select_one("#now .doubt")
        assert text(doubt) == "or 1 Ramadan if the Moon was announced last night"
    with time_machine.travel("2027-02-20T07:00Z", tick=False):
        assert page_of(client, "/", KARACHI).select_one("#now .doubt.mark")
        announce("pakistan", 9, "2027-02-09")
        assert not page_of(client, "/", KARACHI).select("#now .doubt")


def test_day_30_of_an_announced_month_is_still_in_doubt(client):
    with time_machine.travel("2027-02-08T07:00Z", tick=False):
        announce("pakistan", 8, month_of(client, KARACHI, 8)["first_day"], "The Committee")
        today = api(client, "today", **local(KARACHI))
        assert (today["day"], today["status"], today["announced_by"]) == (30, "unconfirmed", None)
        assert [each["day"] for each in today["possible_dates"]] == [30, 1]


@pytest.mark.parametrize("city", [RIYADH, JAKARTA])
def test_a_likely_day_1_stays_unconfirmed(client, city):
    with time_machine.travel(month_of(client, city, 9)["first_day"] + "T06:00Z", tick=False):
        assert page_of(client, "/", city).select_one("#now .doubt:not(.mark)")


def test_the_countdown_stays_on_eid_while_today_may_be_it(client):
    with time_machine.travel("2027-03-10T11:00Z", tick=False):
        banner = page_of(client, "/", LAGOS).select_one("#countdown")
        assert (text(banner.b), texts(banner, ".pill")) == ("Eid al-Fitr", ["May be today"])
        coming = api(client, "today", **local(LAGOS))["next_event"]
        assert (coming["id"], coming["days_left"]) == ("eid-al-fitr", 0)
    with time_machine.travel("2027-03-11T11:00Z", tick=False):
        assert "Eid al-Adha" in text(page_of(client, "/", LAGOS).select_one("#countdown"))


@pytest.mark.parametrize(
    ("moment", "ending"),
    [
        ("2027-02-06T12:00+05:00", "It is decided on Sunday evening."),
        ("2027-02-07T12:00+05:00", "It is decided this evening."),
        ("2027-02-07T19:30+05:00", "It is being decided now."),
        ("2027-02-08T00:30+05:00", "This is not confirmed here."),
    ],
)
def test_tenses_follow_the_clock_at_the_place(client, moment, ending):
    with time_machine.travel(moment, tick=False):
        assert lead_of(page_of(client, "/hijri/1448/09/", KARACHI), "Ramadan").endswith(ending)


@pytest.mark.parametrize("city", [DAKAR, *swept(MUSCAT, LAGOS, BAMAKO)])
def test_the_deciding_evening_is_day_29_or_the_card_says_why(client, city):
    with time_machine.travel("2026-12-01T12:00Z", tick=False):
        months = api(client, "months", year=1448, years=2, **local(city))["months"]
        for old, new in pairwise(months[7:]):
            card = text(page_of(client, f"/hijri/{new['year']}/{new['month']}/", city).select_one(".card"))
            day_29 = date.fromisoformat(old["first_day"]) + timedelta(28)
            assert (f"decided on the evening of {spoken(str(day_29))}." in card) is not (
                "It is the 29th if" in card
            )


@pytest.mark.parametrize("city", [RIYADH, DOHA, LAGOS])
def test_the_deciding_evening_is_day_29_even_if_it_has_no_moon(client, city):
    with time_machine.travel("2027-01-20T12:00Z", tick=False):
        lead, decision = texts(page_of(client, "/hijri/1448/09/", city), ".answer, .decision")
    assert ("Monday 8 February" in lead, "Sunday" in lead) == (True, False)
    assert decision.endswith("It is decided on the evening of Saturday 6 February.")


def test_two_committees_differ_for_the_reason_that_weighs_most(client):
    said = text(soup(client.get("/compare/1448/09/?methods=japan,kenya")).main)
    assert "the crescent meets the rule used in Malaysia" in said
    assert "the crescent is fainter than the committee usually accepts" in said
    assert wording("score q") not in said


def test_the_grid_marks_the_other_day_1_and_gives_it_no_badge(client):
    (cell,) = page_of(client, "/calendar/2027/02/", KARACHI).select("td.other-start")
    assert cell.a["id"] == "day-2027-02-08"
    assert "possibly day 1 of Ramadan" in text(cell)
    assert not cell.select(".badge")
    assert not page_of(client, "/calendar/2027/02/", ISTANBUL).select(".maybe")


def test_an_embed_on_the_eve_of_an_announced_eid_names_the_source(client):
    with time_machine.travel("2027-03-08T12:00Z", tick=False):
        announce("saudi-sighting", 10, "2027-03-09", "Supreme Court")
        coming = text(page_of(client, "/embed/today/", RIYADH).select_one(".coming"))
    assert coming == "Eid al-Fitr · tomorrow · Tue 9 Mar · Announced: Supreme Court"


def test_the_readers_own_date_is_called_so(client):
    own = {"start": "1448-09:2027-02-08"}
    assert month_of(client, DHAKA, 9, **own)["status"] == "own"
    assert month_of(client, DHAKA, 10, **own)["forecast"]
    page = page_of(client, "/hijri/1448/09/", DHAKA, keep="1", **own)
    assert text(page.select_one(".tag")) == "Your own date"
    world = page_of(client, "/world/1448/09/", DHAKA, **own)
    assert not world.select("#own-changes")
    assert "do not apply on this page" in text(world.main)


def test_python_gives_the_same_statuses():
    told = hijrical.calendar("pakistan", announced={(1446, 9): date(2025, 3, 2)})
    assert [told.month(*each).status for each in ((1446, 9), (1445, 9), (1490, 9))] == [
        "announced",
        "unconfirmed",
        "expected",
    ]
    assert hijrical.calendar("diyanet").month(1448, 9).status == "fixed"
    assert hijrical.calendar("diyanet", adjust=1).month(1448, 9).status == "own"
