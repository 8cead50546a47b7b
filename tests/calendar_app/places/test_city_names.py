import gzip
import random
import re

import pytest
from django.conf import settings
from django.utils import translation

from calendar_app.language.names import city_name
from calendar_app.pictures.lettering import has_glyph
from calendar_app.places import cities
from calendar_app.places.cities import NAMES_FILE
from calendar_app.places.search import search
from hijrical.month_names import HIJRI_MONTH_NAMES
from tests.pages import api, soup, text
from tools.city_names import usable_name

pytestmark = pytest.mark.django_db

CAIRO, DHAKA = 360630, 1185241


def shipped_names():
    with gzip.open(NAMES_FILE, "rt", encoding="utf-8") as lines:
        return [line.rstrip("\n").split("\t") for line in lines]


@pytest.mark.parametrize(
    ("language", "city", "name"),
    [
        ("ar", CAIRO, "القاهرة"),
        ("ur", DHAKA, "ڈھاکہ"),
        ("fa", CAIRO, "قاهره"),
        ("bn", DHAKA, "ঢাকা"),
        ("ru", CAIRO, "Каир"),
        ("hi", DHAKA, "ढाका"),
        ("fr", CAIRO, "Le Caire"),
        ("ha", CAIRO, "Cairo"),
        ("en", CAIRO, "Cairo"),
    ],
)
def test_a_page_and_the_search_name_a_city_in_the_readers_language(client, language, city, name):
    page = soup(client.get("/", {"city": city, "lang": language}))
    assert text(page.select_one("#place-name")).startswith(name)
    results = soup(client.get("/place/", {"q": name, "lang": language}))
    assert text(results.select_one(".results .name")) == name


def test_a_feed_is_translated_and_the_api_is_not(client):
    query = {"city": CAIRO, "lang": "ar"}
    assert "القاهرة" in client.get("/feed.ics", query).text.replace("\r\n ", "")
    assert api(client, "places", q="القاهرة", lang="ar")["places"][0]["name"] == "Cairo"


def test_a_name_that_is_shown_is_found_when_typed():
    for language, city_id, _ in random.Random(1).sample(shipped_names(), 200):
        if city := cities.by_id(int(city_id)):
            with translation.override(language):
                name = city_name(city)
            assert city in [match.location for match in search(f"{name}, {city.country}", 50)], name


@pytest.mark.parametrize(
    ("language", "listed", "shown"),
    [
        ("fa", "کانو، نیجریه", "کانو"),
        ("ru", "Кано (Нигерия)", "Кано"),
        ("ru", "Kano’", ""),
        ("id", "Kota Kano", ""),
        ("fr", "Kano", ""),
    ],
)
def test_regions_titles_and_other_scripts_are_dropped(language, listed, shown):
    assert usable_name(listed, {"name": "Kano", "population": 4_000_000}, language) == shown


def test_no_shipped_name_has_a_region_or_an_unknown_language():
    names = shipped_names()
    assert {language for language, _, _ in names} <= set(dict(settings.LANGUAGES))
    assert [name for _, _, name in names if re.search("[,،(]", name)] == []


def test_the_previews_font_has_every_letter_of_the_cities_and_months():
    months = (name.full for names in HIJRI_MONTH_NAMES.values() for name in names)
    letters = set("".join([*(name for _, _, name in shipped_names()), *months, "ɓɗƙƴƁƊƘƳ"])) - {" "}
    assert [letter for letter in letters if not has_glyph(letter)] == []
