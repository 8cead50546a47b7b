"""Only a deliberate act changes what is remembered; and the taps that are such acts."""

import pytest
import time_machine

from calendar_app.announcements.importing import import_file
from tests.pages import CAIRO, DHAKA, api, soup, text, texts

pytestmark = pytest.mark.django_db

OWN = f"city={DHAKA}&method=local&start=1448-09:2027-02-08"
FRIENDS = f"/?city={CAIRO}&method=egypt"


@pytest.fixture
def reader(client):
    client.get(f"/?{OWN}&keep=1")
    return client


def cookie(client):
    return client.cookies["choices"].value


@pytest.mark.parametrize(
    "link", [FRIENDS, f"{FRIENDS}&lang=fr", "/?method=odeh", f"/remember.svg?city={CAIRO}"]
)
def test_a_link_does_not_change_the_cookie(reader, link):
    reader.get(link)
    assert cookie(reader) == OWN


@pytest.mark.parametrize("headers", [{"Sec-Purpose": "prefetch"}, {"Sec-Fetch-Site": "cross-site"}])
def test_neither_does_a_prefetch_or_a_copied_link_of_the_picker(reader, headers):
    reader.get(f"{FRIENDS}&keep=1", headers=headers)
    assert cookie(reader) == OWN


def test_a_link_gives_a_new_reader_no_calendar_but_offers_itself(client):
    for link in (f"/?{OWN}&lang=fr", f"/remember.svg?city={CAIRO}&method=egypt&lang=en", FRIENDS):
        reply = client.get(link)
    assert not client.cookies
    assert texts(soup(reply), "#visiting:not([hidden]) a:not([hidden])") == ["Make this my calendar"]
    assert soup(client.get("/")).select("[data-offer]")


@pytest.mark.parametrize("path", ["/calendar/2027/02/", "/hijri/1448/", "/events/", "/subscribe/"])
def test_a_new_reader_who_pages_on_is_asked_where_they_live_and_not_offered_saudi_arabia(client, path):
    page = soup(client.get(path, {"city": 104515, "method": "", "lang": "en"}))
    assert (len(page.select("[data-offer]")), page.select("#suggestion")) == (1, [])


def test_the_language_menu_keeps_the_language_and_not_a_friends_place(reader):
    reader.get(soup(reader.get(FRIENDS)).select_one(".languages [lang=fr]")["href"])
    assert cookie(reader) == f"{OWN}&lang=fr"


def test_another_calendar_links_back_and_can_be_made_ones_own(reader):
    assert soup(reader.get("/")).select_one("#visiting").has_attr("hidden")
    back, adopt = soup(reader.get(FRIENDS)).select("#visiting:not([hidden]) a")
    assert text(soup(reader.get(back["href"])).select_one("#place-name")) == "Dhaka"
    assert "no-store" in reader.get(adopt["href"])["Cache-Control"]
    assert cookie(reader).startswith(f"city={CAIRO}&method=egypt")


@pytest.mark.parametrize(
    ("zone", "country", "city"),
    [
        ("Asia/Dhaka", "Bangladesh", DHAKA),
        ("Asia/Calcutta", "India", 1275339),
        ("Europe/London", "the United Kingdom", 2643743),
    ],
)
def test_a_time_zone_is_offered_its_country(client, zone, country, city):
    link = soup(client.get("/place/offer/", {"zone": zone})).a
    assert text(link) == f"Show the dates for {country}"
    client.get(link["href"])
    assert cookie(client) == f"city={city}&method=local&town=guessed"


@pytest.mark.parametrize("zone", ["UTC", "", "Mars/Olympus"])
def test_a_zone_of_no_country_is_offered_nothing(client, zone):
    assert client.get("/place/offer/", {"zone": zone}).content == b""


@pytest.mark.parametrize(
    ("moment", "is_asked"),
    [("02-07T06:00", False), ("02-07T14:00", True), ("02-10T06:00", True), ("02-12T06:00", False)],
)
def test_the_reader_is_asked_from_the_deciding_evening_for_about_three_days(client, moment, is_asked):
    with time_machine.travel(f"2027-{moment}Z", tick=False):
        assert bool(soup(client.get(f"/?city={DHAKA}&method=local")).select("#question")) is is_asked


def test_an_answer_is_the_readers_own_until_an_announcement_disagrees(client):
    with time_machine.travel("2027-02-09T06:00Z", tick=False):
        question = soup(client.get(f"/?city={DHAKA}&method=local")).select_one("#question")
        assert text(question.p) == "Which day did Ramadan start for you?"
        assert texts(question, ".row .control") == ["Mon 8 Feb", "Tue 9 Feb"]
        client.get(question.select_one(".row .control")["href"])
        page = soup(client.get("/"))
        assert not page.select("#question")
        assert text(page.select_one(".headline")) == "2 Ramadan 1448"
        assert api(client, "today", city=DHAKA, method="local")["day"] == 1

        import_file(b"method,hijri_year,hijri_month,first_day\nbangladesh,1448,9,2027-02-09\n")
        notice = soup(client.get("/")).select_one("#own-changes")
        assert "Tue 9 Feb has been announced. Use the announced day" in text(notice)
        client.get(notice.a["href"])
        assert text(soup(client.get("/")).select_one(".headline")) == "1 Ramadan 1448"


@pytest.mark.parametrize(
    ("day", "month"), [("03-08", "Eid al-Fitr"), ("03-12", "Eid al-Fitr"), ("01-30", "Ramadan")]
)
def test_the_first_card_is_the_nearest_decision(client, day, month):
    with time_machine.travel(f"2027-{day}T12:00Z", tick=False):
        card = soup(client.get(f"/?city={DHAKA}&method=local")).select_one(".crescent-card")
    assert text(card).startswith(month)
