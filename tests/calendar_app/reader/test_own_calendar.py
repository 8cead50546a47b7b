"""A reader in Lagos, who has set Ramadan to 9 February, visits other calendars and changes their own."""

import random
from urllib.parse import parse_qs, unquote, urlencode, urlsplit

import pytest
import time_machine
from django.test import Client

from tests.pages import KANO, KARACHI, LAGOS, LONDON, link, soup, text, texts
from tests.sweeps import swept

pytestmark = pytest.mark.django_db

START = "1448-09:2027-02-09"
OWN = f"city={LAGOS}&method=local&start={START}"
CHANGE = "Your change: Ramadan 1448 starts on Tue 9 Feb."


@pytest.fixture(autouse=True)
def _the_second_day_of_ramadan():
    with time_machine.travel("2027-02-09 12:00 +00:00", tick=False):
        yield


@pytest.fixture
def reader(client):
    client.get(f"/?{OWN}&keep=1")
    return client


def cookie(client):
    return client.cookies["choices"].value if "choices" in client.cookies else ""


def home(client):
    return soup(client.get("/"))


def tap(client, address):
    return soup(client.get(address, follow=True))


def pick_method(client, page, method_id):
    return tap(client, page.select_one(f"#use-{method_id}")["href"])


def pick_place(client, page, name):
    results = tap(client, f"{page.select_one('#change-place')['href']}&q={name}")
    return tap(client, results.select_one(".results a")["href"])


def click_map(client, page):
    fields = {each["name"]: each["value"] for each in page.select("[data-map] [type=hidden]")}
    return tap(client, f"/place/pick/?{urlencode(fields | {'x': 494, 'y': 130})}")


def test_a_friends_start_is_called_the_links_and_undoing_it_leaves_ours(reader):
    page = tap(reader, f"/hijri/1448/09/?city={KARACHI}&method=local&start=1448-09:2027-02-08&lang=en")
    assert text(page.select_one("#own-changes")).startswith("Changed in this link: Ramadan 1448")
    assert texts(page, ".crescent-card .answer") == ["Ramadan starts on Monday 8 February in this link."]
    assert "Your" not in text(page.select_one(".crescent-card"))
    assert not tap(reader, link(page, "Undo")).select("#own-changes")
    assert cookie(reader) == OWN


def test_answering_the_question_on_a_friends_page_changes_only_that_page(reader):
    page = tap(reader, f"/?city={KARACHI}&method=local&lang=ur")
    answered = tap(reader, page.select_one("#question .row .control")["href"])
    assert len(answered.select("#own-changes, #visiting:not([hidden])")) == 2
    assert cookie(reader) == OWN


def test_a_friends_language_does_not_come_with_an_answer_on_our_own_calendar(client):
    client.get(f"/?city={KARACHI}&method=local&keep=1")
    page = tap(client, f"/?city={KARACHI}&method=local&week=sat&lang=ur")
    tap(client, page.select("#question .row .control")[0]["href"])
    assert set(parse_qs(cookie(client))) == {"city", "method", "start"}


def test_the_language_is_all_that_a_visit_stores(reader):
    page = tap(reader, f"/?city={KARACHI}&method=local&week=sat&estimate=heuristic&digits=arab&lang=ur")
    tap(reader, page.select_one(".languages [lang=fr]")["href"])
    assert cookie(reader) == f"{OWN}&lang=fr"


def test_a_start_waits_while_another_method_is_tried(reader):
    tried = pick_method(reader, home(reader), "umm-al-qura")
    assert not tried.select("#own-changes")
    assert "in place of Lagos · Nigeria (sighting). Your own dates stay with that one." in text(tried.main)
    assert not home(reader).select("#own-changes")
    assert CHANGE in text(pick_method(reader, home(reader), "local").main)
    assert CHANGE in text(home(reader).main)


def test_a_start_follows_within_the_country_and_waits_outside_it(reader):
    assert CHANGE in text(pick_place(reader, home(reader), "Kano").main)
    assert f"city={KANO}" in cookie(reader)
    assert not pick_place(reader, home(reader), "Karachi").select("#own-changes")
    assert not home(reader).select("#own-changes")
    assert CHANGE in text(pick_place(reader, home(reader), "Lagos").main)


def test_a_url_that_names_only_a_place_takes_the_start_no_further_than_the_border(reader):
    assert CHANGE.removeprefix("Your change: ") in text(tap(reader, f"/?city={KANO}").main)
    assert not tap(reader, f"/?city={KARACHI}").select("#own-changes")


def test_a_tap_on_the_crescents_map_is_a_visit(reader):
    page = click_map(reader, tap(reader, "/map/2027-02-07/"))
    assert "25.00, 67.00" in text(page.select_one("#place-name"))
    assert page.select("#visiting:not([hidden])")
    assert cookie(reader) == OWN


def test_a_tap_on_the_pickers_map_is_a_choice_that_can_be_undone(reader):
    page = click_map(reader, tap(reader, "/place/"))
    assert "25.00, 67.00" in text(home(reader).select_one("#place-name"))
    undo = link(page.select_one("#replaced"), "Undo")
    for _ in ("a tap", "a double tap"):
        assert CHANGE in text(tap(reader, undo).main)
        assert cookie(reader) == OWN


def test_a_start_that_is_replaced_or_taken_out_can_be_brought_back(reader):
    page = tap(reader, link(tap(reader, "/hijri/1448/09/").select_one("#own-start"), "Mon 8 Feb"))
    assert "Taken out of your calendar: Ramadan 1448 starts on Tue 9 Feb." in text(page.main)
    tap(reader, link(page, "Undo"))
    assert cookie(reader) == OWN
    page = tap(reader, link(home(reader), "Undo"))
    assert "start" not in cookie(reader)
    tap(reader, link(page, "Put it back"))
    assert cookie(reader) == OWN


def test_undo_in_an_old_tab_does_not_undo_a_later_choice(reader):
    old_tab = pick_method(reader, home(reader), "umm-al-qura")
    pick_method(reader, pick_method(reader, home(reader), "civil"), "umm-al-qura")
    before = cookie(reader)
    tap(reader, link(old_tab.select_one("#replaced"), "Undo"))
    assert cookie(reader) == before


def test_a_shared_link_shows_the_friend_what_was_seen_and_nothing_that_waits(reader):
    page = pick_method(reader, home(reader), "umm-al-qura")
    address = page.select_one("[property='og:url']")["content"]
    assert "start" not in address
    friend = Client()
    friend.get(f"/?city={LAGOS}&method=umm-al-qura&adjust=1&keep=1")
    assert texts(tap(friend, address), ".headline, .answer") == texts(page, ".headline, .answer")


def test_a_cookie_too_full_drops_what_has_waited_longest_and_stays_whole(reader):
    starts = "&".join(f"start={1440 + n}-01:{day}" for n, day in enumerate(["2018-09-12", "2019-09-01"]))
    reader.cookies["choices"] = OWN + "".join(f"&waiting=X{n}:civil~1~{START}" for n in range(95))
    reader.get(f"/?city={LONDON}&method=civil&{starts}&keep=1")
    assert len(cookie(reader)) < 4000
    assert "X0" not in cookie(reader)
    assert f"NG:nigeria~{START}" in unquote(unquote(cookie(reader)))


LINKS = [
    "/",
    "/hijri/1448/09/",
    "/day/2027-02-08/",
    "/?method=odeh",
    f"/?city={LAGOS}&method=local&lang=en",
    f"/?city={KARACHI}&method=local&lang=en",
    f"/?city={KANO}&method=local&start=1448-09:2027-02-08&lang=en",
    f"/events/1448/?city={LONDON}&method=civil&adjust=1&lang=en",
    "/country/pk/?lang=en",
    f"/place/?q=karachi&city={LAGOS}&method=local&start={START}&lang=en",
    "/place/?q=kano",
]
IN_THE_PAGE = ".results a, #suggestion, #question .row .control, #own-start a, #own-changes a, #replaced a"
LOCAL_IDS = {str(LAGOS): "nigeria", str(KANO): "nigeria", str(KARACHI): "pakistan"}


def calendar_in(query):
    asked = parse_qs(unquote(query))
    (city,), (method,) = asked["city"], asked["method"]
    method = LOCAL_IDS.get(city, method) if method == "local" else method
    return city, method, asked.get("adjust"), asked.get("start", [])


@pytest.mark.parametrize("seed", [0, 1, *swept(*range(2, 20))])
def test_after_any_visits_and_taps_only_a_deliberate_act_has_changed_the_calendar(reader, seed):
    chance, tabs, changes = random.Random(seed), [home(reader)], 0
    for _ in range(30):
        before = cookie(reader)
        if chance.random() < 0.3:
            tabs.append(tap(reader, chance.choice(LINKS)))
            assert cookie(reader) == before
            continue
        page = chance.choice([tabs[-1], tabs[-1], *tabs[-3:]])  # now and then, a tab that was left open
        others = page.select(".masthead nav a, .stepper a, .others a, #visiting a")
        kind = chance.choice([page.select(".picker .options a"), page.select(IN_THE_PAGE), others])
        tapped = chance.choice(kind or others)
        tabs.append(tap(reader, tapped["href"]))

        was_own = calendar_in(page.main["data-query"]) == calendar_in(before)
        is_deliberate = text(tapped) == "Make this my calendar" or (was_own and kind and kind is not others)
        assert is_deliberate or cookie(reader) == before, tapped
        old, new = calendar_in(before), calendar_in(cookie(reader))
        changes += old != new
        is_replaced = old[:2] != new[:2] or not set(old[3]) <= set(new[3])
        if is_replaced and "keep=undo" not in urlsplit(tapped["href"]).query:
            undoer = Client()
            undoer.cookies.load({name: each.value for name, each in reader.cookies.items()})
            tap(undoer, tabs[-1].select_one("#replaced a")["href"])
            assert cookie(undoer) == before
    assert changes, "this walk never changed the calendar, so it shows little"


def test_no_day_is_offered_that_another_own_start_rules_out(client):
    page = tap(client, f"/hijri/1448/10/?city={KARACHI}&method=umm-al-qura&start=1448-09:2027-02-08")
    offered = [
        parse_qs(urlsplit(link["href"]).query) for link in page.select("#own-start a[href*='1448-10']")
    ]
    assert {each["start"][1] for each in offered} <= {"1448-10:2027-03-09", "1448-10:2027-03-10"}
    assert "1448-10:2027-03-10" in {each["start"][1] for each in offered}
