"""`country`, parameters that a route does not know, and numbers with marks between their thousands."""

import icalendar
import pytest

from tests.pages import DHAKA, LONDON, api, soup, text

pytestmark = pytest.mark.django_db

WHOLE = f"city={DHAKA}&method=local"


@pytest.mark.parametrize(
    "path",
    [
        "/api/v1/months?year=1448&",
        "/api/v1/evening?date=2027-02-07&",
        "/api/v1/to-hijri?date=2027-02-08&",
        "/feed.ics?",
        "/hijri/1448.csv?",
        "/ramadan/1448.csv?",
        "/ramadan/1448.png?",
        "/preview/1448/9.png?",
        "/embed/month/?",
        "/hijri/1448/09/?",
        "/convert/?date=1448-09-01&",
    ],
)
def test_a_country_means_its_main_city_and_its_own_calendar(client, path):
    client.cookies["choices"] = f"city={LONDON}&method=civil&adjust=1"
    named, by_country = (
        client.get(f"{path}{query}&lang=en") for query in (f"{WHOLE}&town=guessed", "country=bd")
    )
    assert by_country.content == named.content
    assert by_country["Cache-Control"].startswith("public")


@pytest.mark.parametrize(
    ("query", "place", "method"),
    [
        ("country=PK", "Lahore", "Pakistan (sighting)"),
        ("country=PK&method=", "Lahore", "Pakistan (sighting)"),
        ("country=PK&method=yallop", "Lahore", "Yallop"),
        (f"country=PK&city={DHAKA}&method=local", "Dhaka", "Bangladesh (sighting)"),
        ("country=PK&lat=31.55&lon=74.34", "near Lahore", "Pakistan (sighting)"),
        ("country=PK&lat=51.5&lon=-0.12", "near ", "Civil"),
        ("country=", "London", "Odeh"),
    ],
)
def test_a_country_wins_over_the_cookie_and_loses_to_a_place(client, query, place, method):
    client.cookies["choices"] = f"city={LONDON}&method=odeh"
    page = soup(client.get(f"/?{query}"))
    assert place in text(page.select_one("#place-name"))
    assert method in text(page.select_one("#method-name"))


def test_a_countrys_page_keeps_its_own_country(client):
    assert "Bangladesh" in text(soup(client.get("/country/bd/?country=PK")).h1)


@pytest.mark.parametrize("code", ["XX", "UK", "Pakistan", "ıd", "P\0"])
def test_an_unknown_country_is_refused(client, code):
    assert "two-letter code" in api(client, "today", 400, country=code)["detail"]
    assert {
        client.get(path, {"country": code}).status_code for path in ("/", "/feed.ics", "/embed/today/")
    } == {400}


@pytest.mark.parametrize(
    ("route", "name", "meant"),
    [
        ("today?latitude=51", "latitude", "lat"),
        ("months?year=1448&metod=local", "metod", "method"),
        ("today?date=2027-02-08", "date", None),
        ("add?date=2027-02-08&weeks=2", "weeks", None),
        ("methods?Lang=ar", "Lang", "lang"),
        ("events?year=1448&years=2", "years", "year"),
        ("evening?date=2027-02-07&x=1", "x", None),
        ("places?q=mecca&country=SA", "country", None),
        ("difference?from=2027-01-01&to=2027-02-01&after_sunset=1", "after_sunset", None),
    ],
)
def test_the_api_names_what_it_did_not_understand(client, route, name, meant):
    reply = client.get(f"/api/v1/{route}")
    assert reply.status_code == 200
    note = f"The parameter “{name}” was not understood, and had no effect."
    assert reply.json()["notes"][0] == (f"{note} Did you mean “{meant}”?" if meant else note)


def test_no_example_of_the_apis_own_page_has_such_a_note(client):
    examples = [each["href"] for each in soup(client.get("/api/v1/docs")).select("main a[href^='/api/v1/']")]
    replies = [client.get(each).json() for each in examples if "openapi" not in each and "docs" not in each]
    assert len(replies) > 10
    assert [note for reply in replies for note in reply["notes"] if "not understood" in note] == []


def test_the_notes_are_bounded_whatever_is_sent(client):
    notes = api(client, "methods", **{f"{number}\u202e{'x' * 100}": 1 for number in range(100)})["notes"]
    assert (len(notes), max(map(len, notes)) < 120, "\u202e" in "".join(notes)) == (10, True, False)


def test_the_feeds_description_names_what_it_did_not_understand(client):
    feed = icalendar.Calendar.from_ical(client.get("/feed.ics?fast=1&a;b,c=1").content)
    assert "“fast” was not understood, and had no effect. Did you mean “fasts”?" in feed["description"]
    assert "“a;b,c”" in feed["description"]
    plain = client.get("/feed.ics?fasts=1&unique=1&remind=1&daily=1&events=1&white_days=1&country=PK&lang=en")
    assert "description" not in icalendar.Calendar.from_ical(plain.content)


@pytest.mark.parametrize("days", ["10,000", "10 000", "10\u202f000", "١٠٬٠٠٠", "10'000", "10000.0"])
def test_ten_thousand_days_are_not_ten(client, days):
    assert api(client, "add", date="14 March 1985", days=days)["date"] == "2012-07-30"


def test_a_number_that_could_be_either_is_refused_and_one_that_could_not_is_taken(client):
    assert "could be 10 or 10000" in api(client, "add", 400, date="14 March 1985", days="10.000")["detail"]
    assert api(client, "world", year="1.448", month="9.000") == api(client, "world", year=1448, month=9)


def test_a_height_with_a_comma_is_in_thousands(client):
    def verdict(elevation):
        return api(client, "evening", date="2027-02-07", elevation=elevation)["criteria"]["schaefer"]

    assert verdict("2,400") == verdict("2400") != verdict("2.4")


def test_a_difference_is_read_in_the_calendar_that_is_named(client):
    asked = {"from": "1400-01-01", "to": "1405-01-01", "calendar": "solar-hijri"}
    assert api(client, "difference", **asked)["days"] == 1826
    assert "1826" in text(soup(client.get("/convert/", asked)).select_one("#sum .answer"))
