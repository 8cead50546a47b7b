"""When will it be announced in my country?"""

import re

import pytest
import time_machine
from django.conf import settings

from calendar_app.announcements.importing import import_file
from tests.pages import DHAKA, JAKARTA, api, soup, text, wording

pytestmark = pytest.mark.django_db

DELHI, KANO, TEHRAN, BIRMINGHAM, BAMAKO, LIMA = 1273294, 2335204, 112931, 2655603, 2460596, 3936456
HEAD = b"method,hijri_year,hijri_month,first_day\n"


@pytest.fixture(autouse=True)
def _before_ramadan_1448():
    with time_machine.travel("2027-01-20T06:00Z", tick=False):
        yield


def ramadan(client, **params):
    return api(client, "months", year=1448, **params)["months"][8]


@pytest.mark.parametrize(
    ("city", "method"),
    [(DHAKA, "bangladesh"), (DELHI, "india"), (JAKARTA, "country-id"), (LIMA, "country-pe")],
)
def test_local_names_the_method_that_it_resolves_to(client, city, method):
    assert api(client, "to-hijri", date="2027-02-09", city=city, method="local")["method"] == method
    assert api(client, "to-hijri", date="2027-02-09", city=city)["method"] == "civil"


@pytest.mark.parametrize("city", ["Dhaka", "Delhi", "Kano", "Tehran", "Birmingham", "Jakarta", "Bamako"])
def test_a_first_visit_ends_with_when_ramadan_starts_there_in_every_language(client, city):
    link = soup(client.get("/place/", {"q": city})).select_one("main .results a")["href"]
    assert "method=local" in link
    english = text(soup(client.get(link)).select_one("#ramadan .answer, #countdown .answer"))
    assert re.match(
        r"Ramadan (will most likely|is expected to) start on (Sunday 7|Monday 8|Tuesday 9) February", english
    )
    said = {
        text(soup(client.get(f"/hijri/1448/09/?lang={code}")).select_one(".answer"))
        for code, _ in settings.LANGUAGES
    }
    assert len(said) == len(settings.LANGUAGES)


def test_the_month_leads_with_the_odds_and_the_other_day(client):
    page = soup(client.get(f"/hijri/1448/09/?city={DHAKA}&method=local"))
    assert re.fullmatch(
        r"Ramadan will most likely start on Tuesday 9 February in Bangladesh \(about \d in 10\); "
        r"otherwise on Monday 8 February\.",
        text(page.select_one(".answer")),
    )
    assert text(page.select_one(".decision")).endswith("It is decided on the evening of Sunday 7 February.")


def test_a_reader_on_the_civil_calendar_is_offered_the_countrys(client):
    line = soup(client.get(f"/?city={DHAKA}&method=civil")).select_one("#suggestion")
    assert text(line) == "Bangladesh will most likely start Ramadan on Tue 9 Feb. Use this calendar"


def test_months_conversions_events_and_the_world_give_the_same_odds(client):
    odds = ramadan(client, method="bangladesh")["candidates"]
    events = api(client, "events", year=1448, method="bangladesh")["events"]
    world = {each["country"]: each for each in api(client, "world", year=1448, month=9)["countries"]}
    assert len(odds) > 1
    dated = [each | {"date": each["first_day"]} for each in odds]
    assert api(client, "to-gregorian", date="1448-09-01", method="bangladesh")["candidates"] == dated
    assert next(each for each in events if each["id"] == "ramadan")["candidates"] == dated
    assert (world["BD"]["candidates"], len(world)) == (odds, 105)


def test_an_announcement_replaces_the_odds_everywhere(client):
    import_file(HEAD + b"bangladesh,1448,9,2027-02-08\n")
    assert ramadan(client, method="bangladesh")["candidates"] == [
        {"first_day": "2027-02-08", "probability": 1}
    ]
    page = soup(client.get(f"/world/1448/09/?city={DHAKA}"))
    own = page.select_one(".countries [aria-current]")
    assert (text(own), text(own.find_previous("h3"))) == ("Bangladesh", "✓ Announced")
    assert own is own.find_parent("ul").a, "the reader's own country comes first"
    assert text(own.find_parent("section").h2) == "Monday 8 February 2027"


def test_a_past_month_that_nobody_recorded_is_still_a_forecast_and_a_far_one_a_guess(client):
    past = text(soup(client.get("/hijri/1446/09/?method=nigeria")).main)
    assert "most likely started" in past
    assert "This is not confirmed here" in past
    assert wording("is a guess") not in past
    assert "is a guess" in text(soup(client.get("/hijri/1700/09/?method=nigeria")).main)


def test_a_link_previews_its_answer_as_a_forecast(client):
    page = soup(client.get(f"/hijri/1448/09/?city={DHAKA}&method=local&lang=fr"))
    tags = {tag["property"]: tag["content"] for tag in page.select("meta[property]")}
    assert tags["og:title"].lower().startswith("ramadan 2027")
    assert "probablement le mardi 9 février" in tags["og:description"]
    picture = client.get(tags["og:image"])
    assert picture.content.startswith(b"\x89PNG")
    assert picture.content != client.get(tags["og:image"].replace("lang=fr", "lang=en")).content
