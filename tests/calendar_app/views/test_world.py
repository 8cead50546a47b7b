"""Who has Eid when."""

from datetime import date, timedelta

import pytest
import time_machine

from calendar_app.announcements.importing import import_file
from tests.pages import DHAKA, api, soup, text, texts

pytestmark = pytest.mark.django_db

KOCHI, LIMA = 1273874, 3936456


@pytest.fixture(autouse=True)
def _before_ramadan_1448():
    with time_machine.travel("2027-01-20T06:00Z", tick=False):
        yield


def listed(page, name):
    """The day and the sureness under which a country is listed."""
    (link,) = [each for each in page.select(".countries a") if next(each.stripped_strings) == name]
    return text(link.find_previous("h2")), text(link.find_previous("h3"))


def shaded(page):
    """The legend's day for each country that is shaded."""
    days = zip(page.select(".outlines g"), texts(page, ".starts-map .legend li"), strict=False)
    return {use["href"].partition("#")[2]: day for group, day in days for use in group.select("use")}


@pytest.mark.parametrize(
    ("today", "title"),
    [
        ("2026-11-01", "Ramadan 2027"),
        ("2027-02-20", "Eid al-Fitr 2027"),
        ("2027-03-10", "Eid al-Fitr 2027"),  # over in Makkah, but not in Dhaka
        ("2027-03-13", "Eid al-Adha 2027"),
        ("2027-05-12", "Eid al-Adha 2027"),
        ("2027-05-25", "Ramadan 2028"),
    ],
)
def test_it_opens_on_the_next_feast_with_the_other_two_a_tap_away(client, today, title):
    with time_machine.travel(f"{today}T09:00Z"):
        page = soup(client.get("/world/"))
    assert text(page.h1) == title
    assert sorted(texts(page, ".feast-switch a")) == ["Eid al-Adha", "Eid al-Fitr", "Ramadan"]
    assert title.startswith(text(page.select_one(".feast-switch [aria-current]")))


def test_eid_al_adha_is_nine_days_after_the_apis_first_day_on_the_map_and_in_the_list(client):
    page = soup(client.get("/world/1448/12/"))
    countries = api(client, "world", year=1448, month=12)["countries"]
    eids = {each["country"]: date.fromisoformat(each["first_day"]) + timedelta(9) for each in countries}
    on_the_map = shaded(page)
    assert len(on_the_map) > 70
    assert on_the_map == {code: f"{eids[code]:%a %-d %b}" for code in on_the_map}
    assert listed(page, "Türkiye") == ("Sunday 16 May 2027", "Computed")  # as the Diyanet has published
    assert text(page.select_one(".countries .arafah")) == "Day of Arafah: Sat 15 May"


def test_another_month_is_grouped_by_its_first_day(client):
    page = soup(client.get("/world/1448/07/"))
    assert (text(page.h1), listed(page, "Türkiye")[0]) == ("Rajab 1448", "Thursday 10 December 2026")


def test_each_country_is_under_a_word_for_how_sure_it_is(client):
    page = soup(client.get("/world/1448/10/"))
    assert [listed(page, name)[1] for name in ("Germany", "Bangladesh", "France")] == [
        "Very likely",
        "In doubt",
        "Known only by repute",
    ]
    assert "or Thu 11 Mar" in text(page.select_one(".countries [href^='/country/bd/']"))
    assert "not confirmed here" in listed(soup(client.get("/world/1447/10/")), "Germany")[1]


def test_an_unknown_country_is_not_shaded_listed_or_shared_until_it_announces(client):
    page = soup(client.get(f"/world/1448/10/?city={LIMA}"))
    assert not {"PE", "CN"} & set(shaded(page))
    assert not {"Peru", "China"} & set(texts(page, ".countries a"))
    assert "We do not know the practice" in text(page.select_one("#own"))
    assert not page.select(".share")
    import_file(b"method,hijri_year,hijri_month,first_day\ncountry-cn,1448,10,2027-03-10\n")
    assert shaded(soup(client.get("/world/1448/10/")))["CN"] == "Wed 10 Mar"


def test_a_region_does_not_shade_its_whole_country(client):
    import_file(b"method,hijri_year,hijri_month,first_day\ncountry-in-kl,1448,9,2027-02-08\n")
    page = soup(client.get(f"/world/1448/09/?city={KOCHI}"))
    assert text(page.select_one("#own .answer")) == "Monday 8 February 2027"
    assert shaded(page)["IN"] == "Tue 9 Feb"


def test_a_found_country_is_shared_with_its_own_date_whatever_the_readers_calendar(client):
    page = soup(client.get(f"/world/1448/12/?city={DHAKA}&method=civil&adjust=2&find=turkey"))
    card = page.select_one(".country-answer")
    assert (text(card.h2), text(card.select_one(".answer"))) == ("Türkiye", "Sunday 16 May 2027")
    assert "Sunday 16 May" in card.select_one(".share")["data-sentence"]
    assert page.select_one("[property='og:image']")["content"].endswith(card.select_one("[download]")["href"])
    client.cookies.clear()
    friends = soup(client.get(card.select_one(".share a")["href"]))
    assert texts(friends, "#own h2, #own .answer") == ["Türkiye", "Sunday 16 May 2027"]
    assert all("find=turkey" in link["href"] for link in page.select(".feast-switch a"))


@pytest.mark.parametrize("path", ["/world/", "/compare/"])
def test_text_that_names_no_country_is_kept_and_answered(client, path):
    page = soup(client.get(path, {"find": "<b>qqq"}))
    assert "<b>qqq" in text(page.select_one("#not-found"))
    assert page.select_one("#find")["value"] == "<b>qqq"
