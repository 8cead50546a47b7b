"""The Ramadan timetable, and the fast's times on the home and day pages."""

from datetime import datetime, timedelta, timezone
from urllib.parse import unquote

import pytest
import time_machine
from django.core.management import CommandError
from django.test import Client

from calendar_app.announcements.models import Announcement
from calendar_app.management.preparation import _check_defaults
from tests.pages import BIRMINGHAM, DHAKA, JAKARTA, KARACHI, LONDON, link, soup, text, texts

pytestmark = pytest.mark.django_db

IN_DHAKA = f"city={DHAKA}&method=local"
LOS_ANGELES = 5368361


def rows(page):
    """Each row's other cells, by its date."""
    return {row.th.contents[0].strip(): texts(row, "td") for row in page.select(".fasts tbody tr")}


def timetable(client, query=IN_DHAKA, year=1448):
    return soup(client.get(f"/ramadan/{year}/?{query}"))


def submit(client, form, **typed):
    fields = [
        (each["name"], each.get("value", "")) for each in form.select("input") if each["name"] not in typed
    ]
    return client.get(form["action"], dict(fields) | typed, follow=True)


def match(client, page, **typed):
    return submit(client, page.select_one("#match").find_parent("form"), **typed)


def minutes(time):
    hour, minute = map(int, time.split(":"))
    return 60 * hour + minute


def test_the_extra_days_are_there_and_marked_until_each_end_is_announced(client):
    before = timetable(client)
    forecast = rows(before)
    assert [forecast[day][0] for day in ("Mon 8 Feb", "Tue 9 Feb", "Tue 9 Mar", "Wed 10 Mar")] == [
        "?",
        "1",
        "29",
        "?",
    ]
    assert texts(before, ".extra small") == ["Only if Ramadan has begun", "Only if it is not Eid"]
    assert text(before.select_one("#eid")).startswith("Eid al-Fitr will most likely be on Wednesday 10 March")

    for month, day in ((9, "2027-02-08"), (10, "2027-03-10")):
        Announcement.objects.create(method="bangladesh", hijri_year=1448, hijri_month=month, first_day=day)
    after = timetable(client)
    assert [cells[0] for cells in rows(after).values()] == [str(number) for number in range(1, 31)]
    assert all(cells[1:] == forecast[day][1:] for day, cells in rows(after).items())
    assert not after.select(".fasts small")
    assert text(after.select_one("#eid")).startswith("Eid al-Fitr is on Wednesday 10 March in Bangladesh.")


def test_an_own_start_renumbers_the_rows_and_moves_no_time(client):
    own = rows(timetable(client, f"{IN_DHAKA}&start=1448-09:2027-02-08"))
    assert own["Sat 20 Feb"] == ["13", *rows(timetable(client))["Sat 20 Feb"][1:]]


def test_a_countrys_later_start_gives_its_own_numbers(client):
    in_makkah = rows(timetable(client, "method=umm-al-qura"))
    assert (in_makkah["Sat 20 Feb"][0], rows(timetable(client))["Sat 20 Feb"][0]) == ("13", "12")


@time_machine.travel("2027-02-19 19:00 +00:00", tick=False)
@pytest.mark.parametrize(("city", "today"), [(DHAKA, "Sat 20 Feb"), (LOS_ANGELES, "Fri 19 Feb")])
def test_the_places_date_chooses_todays_row(client, city, today):
    assert texts(soup(client.get(f"/ramadan/?city={city}&method=local")), ".today th") == [today]


def test_fridays_and_the_last_ten_nights_stand_out(client):
    page = timetable(client, "method=umm-al-qura")
    assert texts(page, ".fasts .friday th") == ["Fri 12 Feb", "Fri 19 Feb", "Fri 26 Feb", "Fri 5 Mar"]
    # The 21st night begins when the 20th fast ends, and the last fast ends in the night of Eid.
    assert texts(page, ".last-ten .number") == [str(number) for number in range(20, len(rows(page)))]


@pytest.mark.parametrize(
    ("moment", "year"), [("2027-03-10 12:00", 2027), ("2027-03-11 12:00", 2027), ("2027-03-12 12:00", 2028)]
)
def test_the_bare_address_keeps_this_ramadan_while_it_may_be_eid(client, moment, year):
    with time_machine.travel(f"{moment} +06:00"):
        assert texts(soup(client.get(f"/ramadan/?{IN_DHAKA}")), "h1") == [f"Ramadan {year} timetable"]


def test_imsak_is_printed_only_where_the_country_prints_it_and_follows_dawn(client):
    assert "Imsak" not in texts(timetable(client), ".fasts thead th")
    for shift in (0, -7):
        _, imsak, dawn, _ = rows(timetable(client, f"city={JAKARTA}&dawn_minutes={shift}"))["Sat 20 Feb"]
        assert (minutes(dawn) - minutes(imsak), dawn) == (10, f"4:{41 + shift}")


@pytest.mark.parametrize(
    ("language", "maghrib"), [("en", "6:01"), ("fr", "18:01"), ("id", "18.01"), ("bn", "৬:০১")]
)
def test_clock_times_follow_the_languages_habit(client, language, maghrib):
    assert list(rows(timetable(client, f"{IN_DHAKA}&lang={language}")).values())[12][-1] == maghrib


def test_a_maghrib_after_midnight_stays_on_its_fasts_row_and_names_its_day(client):
    page = timetable(client, "lat=64.15&lon=-21.94&method=umm-al-qura", year=1437)
    assert rows(page)["Tue 21 Jun"][-1].endswith("AM on Wed")
    assert "An estimate" in texts(page, ".fasts small")
    assert "ask your mosque" in text(page.select_one("#convention"))


@pytest.mark.parametrize(
    ("query", "said"),
    [
        (IN_DHAKA, "As usual in Bangladesh (by repute)"),
        (f"city={JAKARTA}", "(checked against its timetables). Towns in the hills"),
        (f"city={BIRMINGHAM}", "Dawn at 18°. We know of no single timetable here."),
        (f"city={LONDON}&method=sistani&convention=15-degrees", "Dawn at 15°. Maghrib waits"),
        (f"{IN_DHAKA}&dawn_angle=17&maghrib_minutes=-2", "(by repute, dawn at 17.0°, Maghrib 2 min earlier)"),
    ],
)
def test_it_names_the_convention_and_puts_the_mosque_first_once(client, query, said):
    page = timetable(client, query)
    assert said in text(page.select_one("#convention"))
    assert text(page).count("mosque’s times come first") == 1


def test_a_height_is_asked_for_only_where_it_counts(client):
    assert not timetable(client).select("#elevation")
    page = timetable(client, f"city={JAKARTA}&method=local")
    higher = soup(submit(client, page.select_one("#elevation").find_parent("form"), elevation="760"))
    assert minutes(rows(higher)["Sat 20 Feb"][-1]) - minutes(rows(page)["Sat 20 Feb"][-1]) == 4
    assert rows(soup(client.get("/ramadan/1448/"))) == rows(higher)


@pytest.mark.parametrize("way", ["default", "country", "time zone", "country's page"])
def test_a_guessed_town_is_asked_about_first_until_the_reader_has_answered(client, way):
    if way == "time zone":
        address = soup(client.get("/place/offer/?zone=Asia/Karachi")).a["href"]
    elif way == "country's page":
        address = soup(client.get("/country/pk/")).select_one("#open-calendar")["href"]
    else:
        address = "/?country=PK" if way == "country" else "/"
    more = soup(client.get(soup(client.get(address)).select_one("#nav-more")["href"]))
    page = soup(client.get(link(more, "Ramadan timetable")))
    assert page.select_one(".timetable > *")["id"] == "which-town"

    results = soup(submit(client, page.select_one("#town-place-search"), q="Karachi"))
    chosen = soup(client.get(results.select_one(".results a")["href"]))
    assert texts(chosen, "#town") == ["Karachi"]
    assert not chosen.select("#which-town")
    assert not soup(client.get("/ramadan/")).select("#which-town")


def test_the_guessed_town_can_be_confirmed(client):
    client.get(soup(client.get("/place/offer/?zone=Asia/Karachi")).a["href"])
    client.get(soup(client.get("/ramadan/")).select_one("#town-is-right")["href"])
    page = soup(client.get("/ramadan/"))
    assert (texts(page, "#town"), page.select("#which-town")) == (["Lahore"], [])


@pytest.mark.parametrize(
    ("dawn", "maghrib"), [("5:05", "6:03"), ("05.05", "18h03"), ("৫:০৫", "৬:০৩"), ("505 am", "6:03 PM")]
)
def test_two_typed_times_are_matched_and_remembered(client, dawn, maghrib):
    client.get(f"/?{IN_DHAKA}&keep=1")
    page = soup(match(client, timetable(client), on="2027-02-20", dawn=dawn, maghrib=maghrib))
    assert rows(page)["Sat 20 Feb"] == ["12", "5:05", "6:03"]
    assert "dawn_minutes=-6&maghrib_minutes=2" in unquote(client.cookies["choices"].value)
    assert rows(soup(client.get("/ramadan/1448/"))) == rows(page)

    again = soup(match(client, page, on="2027-02-20", dawn="", maghrib="6:00"))
    assert rows(again)["Sat 20 Feb"] == ["12", "5:05", "6:00"]
    client.get(link(again.select_one("#replaced"), "Undo"))
    assert rows(soup(client.get("/ramadan/1448/"))) == rows(page)


@pytest.mark.parametrize(
    ("typed", "said"), [("soon", "“soon” is not a time"), ("8:30", "over 120 minutes from our 05:11")]
)
def test_a_time_that_cannot_be_meant_is_refused_and_kept(client, typed, said):
    page = soup(match(client, timetable(client), on="2027-02-20", dawn=typed, maghrib="6:03"), 400)
    assert said in text(page.select_one(".error"))
    assert [page.select_one(f"main [name={name}]")["value"] for name in ("dawn", "maghrib")] == [
        typed,
        "6:03",
    ]


def test_a_mosques_minutes_stay_with_their_town_and_a_friends_are_only_visited(client):
    client.get(f"/?{IN_DHAKA}&dawn_minutes=-6&keep=1")
    before = client.cookies["choices"].value
    visit = timetable(client, f"{IN_DHAKA}&dawn_minutes=9")
    assert not visit.select_one("#visiting").has_attr("hidden")
    match(client, visit, on="2027-02-20", dawn="5:00")
    client.get(visit.select_one("#use-umm-al-qura")["href"])
    assert client.cookies["choices"].value == before

    client.get(soup(client.get("/place/?q=karachi")).select_one(".results a")["href"])
    assert f"city={KARACHI}" in client.cookies["choices"].value
    assert "dawn_minutes" not in client.cookies["choices"].value


def test_a_sites_own_times_apply_in_its_country_to_readers_who_have_set_none(settings):
    queries = [f"city={BIRMINGHAM}&dawn_minutes=20", IN_DHAKA, f"city={BIRMINGHAM}&convention=18-degrees"]
    usual = [rows(timetable(Client(), query)) for query in queries]
    settings.DEFAULT_CITY, settings.DEFAULT_TIMES = str(LONDON), {"dawn_minutes": "20"}
    queries[0] = f"city={BIRMINGHAM}"
    assert [rows(timetable(Client(), query)) for query in queries] == usual

    settings.DEFAULT_TIMES = {"dawn_angle": "80"}
    with pytest.raises(CommandError, match=r"HIJRICAL_DEFAULT_DAWN_ANGLE .* 9 to 24"):
        _check_defaults()


def test_a_title_stays_text_and_is_kept_from_search_engines(client):
    response = client.get("/ramadan/1448/", {"title": "<b>Noor</b> 1\u202e", "lang": "bn"})
    assert texts(soup(response), "#own-title") == ["<b>Noor</b> 1"]
    assert response["X-Robots-Tag"] == "noindex"
    assert "the most is 80" in text(soup(client.get("/ramadan/", {"title": "x" * 81}), 400))


@pytest.mark.parametrize(
    ("moment", "line", "until"),
    [
        ("02-07 12:00", None, None),
        ("02-07 19:00", "Possible fast · Dawn 5:18 AM tomorrow · Only if Ramadan has begun", "02-08 00:00"),
        ("02-20 00:30", "Fast 12 · Dawn 5:11 AM", "02-20 05:11"),
        ("02-20 05:11", "Fast 12 · Maghrib 6:01 PM", "02-20 17:56"),
        ("02-20 17:59", "Fast 12 · Maghrib 6:01 PM", "02-20 18:01"),  # the Sun has set, and the fast goes on
        ("02-20 18:01", "Fast 13 · Dawn 5:10 AM tomorrow", "02-21 00:00"),
        ("03-09 19:00", "Possible fast · Dawn 4:56 AM tomorrow · Only if it is not Eid", "03-10 00:00"),
        ("03-10 19:00", None, None),
    ],
)
def test_the_home_page_waits_for_the_next_dawn_or_maghrib(client, moment, line, until):
    with time_machine.travel(f"2027-{moment} +06:00", tick=False):
        page = soup(client.get(f"/?{IN_DHAKA}"))
    assert texts(page, "#awaited") == ([line] if line else [])
    if until:
        ends = datetime.fromtimestamp(int(page.main["data-until"]), timezone(timedelta(hours=6)))
        assert f"{ends:%m-%d %H:%M}" == until


@time_machine.travel("2027-02-20 12:00 +05:00")
def test_the_home_page_says_whose_times_a_guessed_towns_are(client):
    assert "In Lahore only" in text(soup(client.get("/?country=PK")).select_one("#awaited"))


def test_any_days_page_gives_both_times(client):
    page = soup(client.get(f"/day/2027-02-20/?{IN_DHAKA}"))
    assert texts(page, "#fast") == ["If you fast in Dhaka: Dawn 05:11 · Maghrib 18:01"]
    assert len(soup(client.get(f"/day/2027-07-05/?{IN_DHAKA}")).select("#fast b")) == 2
