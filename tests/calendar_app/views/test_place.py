import pytest
from django.urls import reverse

from tests.geocoder_stub import GeocoderStub
from tests.pages import LONDON, soup, text, texts

pytestmark = pytest.mark.django_db


@pytest.fixture
def geocoder(settings):
    with GeocoderStub() as stub:
        settings.GEOCODER_URL = stub.url
        yield stub


def test_a_result_leads_back_to_the_same_page_at_the_new_place(client):
    page = soup(client.get("/place/", {"q": "london", "method": "odeh", "next": "/hijri/1447/09/"}))
    link = page.select_one(".results a")["href"]
    assert link.startswith(f"/hijri/1447/09/?city={LONDON}&method=odeh&keep=")
    client.get(link)
    assert client.cookies["choices"].value == f"city={LONDON}&method=odeh"


@pytest.mark.parametrize("elsewhere", ["https://example.org/", "//example.org/", "/\\example.org"])
def test_a_result_never_leaves_the_site(client, elsewhere):
    page = soup(client.get("/place/", {"q": "london", "next": elsewhere}))
    assert page.select_one(".results a")["href"].startswith("/?city=")


def test_bad_coordinates_are_refused_and_kept(client):
    page = soup(client.get("/place/", {"q": "91, 10"}), 400)
    assert page.select_one("#q")["value"] == "91, 10"
    assert "90" in text(page.select_one("#place-results .error"))


def test_addresses_are_searched_only_on_the_button(client, geocoder):
    client.get("/place/", {"q": "park road"})
    client.get("/place/", {"q": "park road", "online": 1}, headers={"HX-Target": "place-results"})
    assert not geocoder.requests
    found = text(soup(client.get("/place/", {"q": "park road", "online": 1})).select_one("#place-results"))
    assert "London Central Mosque" in found
    assert "OpenStreetMap" in found


@pytest.mark.parametrize("mode", ["hang", "refuse", "nonsense", "off"])
def test_a_failing_geocoder_says_so_and_keeps_the_cities(client, geocoder, settings, mode):
    if mode == "off":
        settings.GEOCODER_URL = ""
    else:
        geocoder.mode = mode
    page = soup(client.get("/place/", {"q": "london", "online": 1}))
    assert texts(page, ".results .name")[0] == "London"
    assert page.select_one("#place-results .notice")


def test_a_near_match_is_only_suggested(client):
    found = soup(client.get("/place/", {"q": "Lahroe"})).select_one("#place-results")
    assert "No city is called" in text(found)
    assert text(found.select_one(".suggestions")).startswith("Did you mean: Lahore")
    assert found.select(".results") == found.select(".suggestions .results")


def test_a_chief_town_names_its_district(client):
    first = text(soup(client.get("/place/", {"q": "Noakhali"})).select_one(".results a"))
    assert first.startswith("Maijdi")
    assert "for the district of" in first
    assert "Noakhali" in first


def where(client, name, language):
    return texts(soup(client.get("/place/", {"q": name, "lang": language})), "#place-results .name + span")


@pytest.mark.parametrize(
    ("name", "language", "shown"),
    [
        ("Birmingham", "en", "England, United Kingdom"),
        ("Birmingham", "ar", "إنجلترا، المملكة المتحدة"),
        ("Lahore", "ur", "پنجاب، پاکستان"),
        ("Houston", "en", "Texas, United States"),
        ("Houston", "ru", "Техас, Соединенные Штаты"),
        ("Sidoarjo", "ha", "Indunusiya"),  # Hausa has no name for East Java
    ],
)
def test_a_results_region_is_in_the_readers_language_or_left_out(client, name, language, shown):
    assert where(client, name, language)[0] == shown


def test_a_region_without_a_translation_still_tells_namesakes_apart(client):
    first, second, *_ = where(client, "Surabaya", "ha")
    assert first == "East Java, Indunusiya" != second


@pytest.mark.parametrize(
    ("city", "language", "label"),
    [
        (2655603, "en", "Birmingham"),
        (4049979, "en", "Birmingham, United States"),
        (1176734, "en", "Hyderabad, Pakistan"),
        (1176734, "ar", "، باكستان"),
        (4975802, "en", "Portland, Maine"),
    ],
)
def test_the_top_bar_names_a_country_or_region_only_for_a_city_that_could_be_mistaken(
    client, city, language, label
):
    assert text(soup(client.get(f"/?city={city}&lang={language}")).select_one("#place-name")).endswith(label)


def test_the_offer_makes_no_possessive_of_a_countrys_name(client):
    page = soup(client.get(reverse("place-offer"), {"zone": "Europe/Amsterdam"}))
    assert text(page.a) == "Show the dates for the Netherlands"
