"""What a page says first: today's date and the next feast, by its name and only once."""

import re
from urllib.parse import urlsplit

import pytest
import time_machine
from django.urls import resolve

from tests.pages import DHAKA, EVERY_PAGE, KARACHI, soup, text, texts, wording

pytestmark = pytest.mark.django_db

SAUDI = {"method": "umm-al-qura"}
IN_DHAKA = {"city": DHAKA, "method": "local"}


@pytest.fixture
def page_at(client, time_machine):
    def page(moment, path, query):
        time_machine.move_to(moment, tick=False)
        return soup(client.get(path, query))

    return page


def marked_days(page):
    return [each["id"].removeprefix("day-") for each in page.select("[aria-current=date]")]


def test_there_are_five_tabs(client):
    tabs = texts(soup(client.get("/")), "header nav[aria-label=Sections] a")
    assert tabs == ["Calendar", "Ramadan & Eid", "Compare", "Convert", "More"]


def test_every_kind_of_page_is_within_two_taps_of_home(client):
    def links(page):
        found = (urlsplit(each["href"]) for each in page.select("a[href^='/']"))
        return {resolve(each.path).url_name: each.geturl() for each in found}

    one_tap = links(soup(client.get("/", IN_DHAKA)))
    reached = set(one_tap)
    for name in ("more", "events", "compare-month", "gregorian-year"):
        reached |= links(soup(client.get(one_tap[name]))).keys()
    kinds = {resolve(urlsplit(path).path).url_name for path in EVERY_PAGE if path != "/nowhere/"}
    # These have the view of a page that is reached: the studies, the timetable, and the door to announcing.
    assert {"studies", "ramadan", "countries", "announce"} <= reached
    assert kinds - reached <= {"study", "ramadan-year", "countries-year", "login"}


@pytest.mark.parametrize(
    ("month", "title", "lead"),
    [
        (10, "Eid al-Fitr 2026: Friday 20 March", "Eid al-Fitr is on Friday 20 March under "),
        (12, "Eid al-Adha 2026: Wednesday 27 May", "Eid al-Adha is on Wednesday 27 May under "),
    ],
)
def test_an_eids_month_leads_with_the_eid(page_at, month, title, lead):
    page = page_at("2026-01-10T12:00Z", f"/hijri/1447/{month}/", SAUDI)
    (answer,) = texts(page, ".answer")
    assert text(page.title).startswith(title)
    assert answer.startswith(lead)
    assert answer.endswith("That puts the Day of Arafah on Tuesday 26 May.") is (month == 12)
    assert page.select_one("meta[property='og:description']")["content"] == answer


@pytest.mark.parametrize(
    ("start", "title", "lead"),
    [
        (
            "1447-10:2026-03-21",
            "Eid al-Fitr 2026: Saturday 21 March",
            "Eid al-Fitr is on Saturday 21 March, by your own date.",
        ),
        (
            "1447-12:2026-05-19",
            "Eid al-Adha 2026: Thursday 28 May",
            "Eid al-Adha is on Thursday 28 May, by your own date. "
            "That puts the Day of Arafah on Wednesday 27 May.",
        ),
    ],
)
def test_an_own_start_moves_the_eid_and_arafah(page_at, start, title, lead):
    page = page_at("2026-01-10T12:00Z", f"/hijri/1447/{start[5:7]}/", SAUDI | {"start": start, "keep": "1"})
    assert text(page.title).startswith(title)
    assert texts(page, ".answer") == [lead]


@pytest.mark.parametrize(
    ("moment", "feast", "days", "arafah"),
    [
        ("2027-03-09T20:00+06:00", "Eid al-Fitr", ["Wed 10 Mar", "Thu 11 Mar"], None),
        ("2027-05-07T20:00+06:00", "Eid al-Adha", ["Mon 17 May", "Tue 18 May"], "Monday 17 May"),
    ],
)
def test_the_question_offers_the_eids_own_days(client, page_at, moment, feast, days, arafah):
    question = page_at(moment, "/", IN_DHAKA).select_one("#question")
    assert text(question.select_one("#countdown b")) == feast
    assert text(question.p) == "Which day is Eid for you?"
    assert texts(question, ".row a") == days
    answer = text(soup(client.get(question.select(".row a")[-1]["href"])).select_one("#countdown .answer"))
    assert re.match(rf"{feast} is on \w+ {days[-1][4:]}\w*, by your own date\.", answer)
    assert answer.endswith(f"That puts the Day of Arafah on {arafah}." if arafah else "own date.")


@pytest.mark.parametrize(
    ("today", "evening"), [("02-01", "the evening of Sunday 7 February"), ("02-02", "Sunday evening")]
)
def test_a_weekday_stands_alone_only_within_the_week(page_at, today, evening):
    assert f"It is decided on {evening}." in text(page_at(f"2027-{today}T06:00Z", "/", IN_DHAKA).main)


@pytest.mark.parametrize(
    ("today", "feast", "lesser"),
    [
        ("2025-08-01", "Ramadan", []),
        ("2026-03-01", "Eid al-Fitr", []),
        ("2026-05-25", "Eid al-Adha", []),  # the banner has Arafah
        ("2026-06-21", "Ramadan", []),
        ("2026-06-22", "Ramadan", ["Ashura"]),
    ],
)
def test_home_gives_the_next_feast_in_any_season_and_a_lesser_event_when_close(page_at, today, feast, lesser):
    page = page_at(f"{today}T09:00Z", "/", SAUDI)
    assert text(page.select_one("#countdown b")) == feast
    assert texts(page, "#coming b") == lesser


@pytest.mark.parametrize(
    ("today", "path", "has_today", "feasts"),
    [
        ("03-25", "/calendar/2026/04/", True, ["Eid al-Adha"]),
        ("03-24", "/calendar/2026/04/", False, []),
        ("05-07", "/calendar/2026/04/", True, ["Eid al-Adha"]),
        ("05-08", "/calendar/2026/04/", False, []),
        ("01-10", "/hijri/1447/11/", False, []),
        ("01-10", "/hijri/1447/12/", False, ["Eid al-Adha"]),
    ],
)
def test_only_a_month_near_today_opens_on_today(page_at, today, path, has_today, feasts):
    page = page_at(f"2026-{today}T09:00Z", path, SAUDI)
    assert bool(page.select("#now")) is has_today
    assert texts(page, "#countdown b:first-child") == feasts


@pytest.mark.parametrize(
    ("moment", "feast"),
    [
        ("2027-01-25T12:00", "Ramadan"),
        ("2027-02-07T12:00", "Ramadan"),
        ("2027-02-07T20:00", "Ramadan"),
        ("2027-03-09T12:00", "Eid al-Fitr"),
        ("2027-05-05T12:00", "Eid al-Adha"),
        ("2027-05-07T20:00", "Eid al-Adha"),
    ],
)
def test_the_banner_and_the_cards_say_each_thing_once(page_at, moment, feast):
    said = text(page_at(f"{moment}+06:00", "/", IN_DHAKA).main)
    assert said.count(f"{feast} will most likely") == 1
    assert len(re.findall(r"It is (?:being )?decided", said)) == 1
    assert said.count(wording("Our forecast was right in")) == 1
    assert said.count("That puts the Day of Arafah") == (feast == "Eid al-Adha")


def test_the_mark_of_doubt_unfolds_on_the_page_and_is_words_in_an_embed(page_at):
    moment, query = "2027-02-20T07:00Z", {"city": KARACHI, "method": "local"}
    fold = page_at(moment, "/", query).select_one("#now details")
    embed = page_at(moment, "/embed/today/", query)
    assert "±1" in text(fold.summary)
    assert "±1" not in text(embed.main)
    assert text(fold.p).endswith(text(embed.select_one(".doubt")))
    assert "13 Ramadan" in text(embed.select_one(".doubt"))


@pytest.mark.parametrize(("hour", "hijri", "day"), [(12, "14", "2026-03-03"), (20, "14›15", "2026-03-04")])
def test_the_grids_follow_the_date_that_turns_at_sunset(page_at, hour, hijri, day):
    moment = f"2026-03-03T{hour}:00+03:00"
    home = page_at(moment, "/", SAUDI)
    assert (marked_days(home), texts(home, ".today .second")) == (["2026-03-03"], [hijri])
    assert ("Since sunset: 15 Ramadan 1447" in text(home.select_one(".today"))) is (hour == 20)
    assert marked_days(page_at(moment, "/hijri/1447/09/", SAUDI)) == [day]
    assert marked_days(page_at(moment, "/hijri/1447/", SAUDI)) == [day]
    assert marked_days(page_at(moment, "/embed/month/", SAUDI | {"view": "hijri"})) == [day]


def test_on_a_months_last_evening_today_leads_to_the_new_month(page_at):
    page = page_at("2026-03-19T20:00+03:00", "/hijri/1447/09/", SAUDI)
    assert page.find("a", string="Today")["href"].startswith("/hijri/1447/10/")


def test_events_run_for_a_year_from_the_next_one(page_at):
    page = page_at("2026-03-21T09:00Z", "/events/", SAUDI)
    ahead, past = texts(page, ".card.events h2"), texts(page, "details:not([open]) .events h2")
    assert ahead[0] == "Day of Arafah Coming next"
    assert ahead[-1] == past[-1] == "Eid al-Fitr"
    assert len(ahead) == len(set(ahead)) == 10


@pytest.mark.parametrize("path", ["/events/", "/hijri/1448/"])
def test_one_line_says_that_a_years_dates_are_forecasts(page_at, path):
    said = text(page_at("2027-01-20T06:00Z", path, IN_DHAKA).main)
    assert said.count("these dates are forecasts, and not confirmed here") == 1
    assert wording("Expected") not in said


def test_the_countdown_stands_by_the_eid_and_not_by_arafah(page_at):
    banner = page_at("2027-05-16T04:00+06:00", "/", IN_DHAKA).select_one("#countdown")
    assert text(banner).startswith("Tomorrow Eid al-Adha")


@pytest.mark.parametrize(("day", "badges"), [("15", ["Coming next"]), ("16", [])])
def test_an_event_that_has_come_is_not_coming_next(page_at, day, badges):
    first = page_at(f"2027-05-{day}T20:00+06:00", "/events/", IN_DHAKA).select_one(".events li")
    assert text(first.h2).startswith("Day of Arafah")
    assert texts(first, ".badge") == badges


@time_machine.travel("2027-05-16 12:00 +06:00")
@pytest.mark.parametrize("path", ["/", "/embed/today/"])
def test_not_confirmed_is_said_once_above_the_grid(client, path):
    page = soup(client.get(f"{path}?city={DHAKA}&method=local"))
    assert text(page.select_one(".hero, .embed-today")).count("not confirmed here") == 1


@time_machine.travel("2027-03-09 12:00 +06:00")
def test_on_the_eve_of_eid_a_countrys_page_leads_with_it(client):
    page = soup(client.get("/country/bd/"))
    assert [each["id"] for each in page.select(".feasts > li")] == ["eid-al-fitr", "ramadan", "eid-al-adha"]
    assert text(page.title).startswith("Eid al-Fitr 2027 in Bangladesh")
