"""When are Ramadan and the Eids in my country?"""

from datetime import datetime

import pytest
import time_machine

from calendar_app.announcements.importing import import_file
from calendar_app.answers.countries import countries_with_pages
from tests.pages import DHAKA, LONDON, api, soup, text, texts

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def _before_ramadan_1448():
    with time_machine.travel("2027-01-20T06:00Z", tick=False):
        yield


def test_the_title_and_first_lines_give_the_dates_as_forecasts(client):
    page = soup(client.get("/country/bd/"))
    assert text(page.title).startswith("Ramadan 2027 in Bangladesh: 9 Feb (expected) · Eid al-Fitr 2027")
    assert text(page.title).count("(expected)") == 3
    assert text(page.select_one("#ramadan h2")) == "Ramadan 2027 Expected"
    assert text(page.select_one("#ramadan .answer")).startswith("Most likely Tuesday 9 February (")
    assert ["in 10" in answer for answer in texts(page, ".answer")] == [True] * 3
    assert "Islamic Foundation Bangladesh" in text(page.select_one("#who"))
    calendar = soup(client.get(page.select_one("#open-calendar")["href"]))
    assert text(calendar.select_one("#method-name")) == "Bangladesh (sighting)"


def test_eid_al_adha_is_nine_days_after_its_month_starts(client):
    month = api(client, "months", year=1448, city=DHAKA, method="local")["months"][11]
    day = datetime.fromisoformat(month["first_day"]).day + 9
    assert f"Eid al-Adha 2027: {day} May" in text(soup(client.get("/country/bd/")).title)


def test_an_announcement_replaces_the_forecast(client):
    import_file(b"method,hijri_year,hijri_month,first_day\nbangladesh,1448,9,2027-02-08\n")
    page = soup(client.get("/country/bd/"))
    assert text(page.title).startswith("Ramadan 2027 in Bangladesh: 8 Feb · ")
    assert text(page.select_one("#ramadan .tag")).startswith("Announced")


@pytest.mark.parametrize(
    ("day", "headings"),
    [
        ("2027-02-25", ["Ramadan 2027", "Eid al-Fitr 2027", "Eid al-Adha 2027"]),
        ("2027-03-10", ["Eid al-Fitr 2027", "Eid al-Adha 2027", "Ramadan 2028"]),
        ("2027-06-01", ["Ramadan 2028", "Eid al-Fitr 2028", "Eid al-Adha 2028"]),
    ],
)
def test_a_feast_stays_until_it_is_over(client, day, headings):
    with time_machine.travel(f"{day}T06:00Z", tick=False):
        assert texts(soup(client.get("/country/bd/")), ".feasts h2 a") == headings


def test_neither_the_cookie_nor_the_query_changes_the_dates_and_nothing_is_stored(client):
    response = client.get("/country/bd/")
    assert not response.cookies
    assert not soup(response).select("[data-remember], noscript img")
    client.get(f"/?city={LONDON}&method=civil&adjust=1&keep=1")
    for query in ("", f"?city={LONDON}&method=civil&adjust=2&keep=1"):
        again = client.get(f"/country/bd/{query}")
        assert text(soup(again).main) == text(soup(response).main)
        assert not again.cookies


def test_the_language_menu_stays_on_the_page_and_keeps_the_readers_calendar(client):
    client.get(f"/?city={LONDON}&method=civil&keep=1")
    link = soup(client.get("/country/bd/")).select_one(".languages [lang=fr]")["href"]
    assert soup(client.get(link)).select(".feasts")
    response = client.get("/country/bd/")
    assert (response["Content-Language"], "private" in response["Cache-Control"]) == ("fr", True)
    assert f"city={LONDON}" in client.cookies["choices"].value


def test_upper_case_redirects_and_other_codes_are_not_found(client):
    response = client.get("/country/BD/?lang=bn")
    assert (response.status_code, response["Location"]) == (301, "/country/bd/?lang=bn")
    for code in ("xx", "XX", "zz", "bgd", "in-kl", "ß"):
        assert client.get(f"/country/{code}/").status_code == 404, code


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("pe", "We do not know the practice here"),
        ("pe", "We have no record"),
        ("eh", "We have no record"),  # Morocco's calendar, but not Morocco's record
        ("ae", "the same day as in Saudi Arabia"),
        ("ae", "nearly all of Ramadan and the Eids"),
        ("sa", "Supreme Court announces"),
        ("gb", "by repute only"),
        ("tr", "published in advance"),
    ],
)
def test_it_says_how_much_we_know(client, code, said):
    assert said in text(soup(client.get(f"/country/{code}/")).main)


def test_the_world_leads_to_countries_for_a_coming_feast_and_to_the_calendar_otherwise(client):
    def own_link(path):
        return soup(client.get(f"{path}?city={DHAKA}")).select_one(".countries [aria-current]")["href"]

    assert own_link("/world/1448/09/") == "/country/bd/?lang=en"
    assert own_link("/world/1448/11/").startswith(f"/hijri/1448/11/?city={DHAKA}")


@pytest.mark.sweep
def test_every_country_has_its_three_dates(client):
    for code in countries_with_pages():
        page = soup(client.get(f"/country/{code.lower()}/"))
        assert len(page.select(".feasts .answer")) == 3, code
        assert " in ." not in text(page.main), code


def test_on_the_eve_of_eid_a_shared_link_previews_the_eid(client):
    with time_machine.travel("2027-03-09T06:00Z"):
        country, world = soup(client.get("/country/bd/")), soup(client.get("/world/", {"city": DHAKA}))
    assert country.select_one("meta[property='og:title']")["content"].startswith("Eid al-Fitr")
    assert world.select_one("meta[property='og:description']")["content"].startswith(
        "Eid al-Fitr will most likely be on Wednesday 10 March in Bangladesh"
    )
