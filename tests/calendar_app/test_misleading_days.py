"""Pages whose dates were right, but which led the reader to another day."""

import pytest
import time_machine

from calendar_app.announcements.importing import import_file
from tests.pages import DHAKA, LAGOS, NEW_YORK, api, link, soup, text, texts, wording

pytestmark = pytest.mark.django_db

CAPE_TOWN, MERAUKE = 3369157, "lat=-8.49&lon=140.4"


@pytest.fixture(autouse=True)
def _some_weeks_before_ramadan():
    with time_machine.travel("2026-12-24 12:00 +00:00", tick=False):
        yield


def local(client, path, city, **more):
    return soup(client.get(path, {"city": city, "method": "local"} | more))


def test_someone_who_saw_the_crescent_gets_the_next_day(client):
    seen, before = local(client, "/day/2027-02-08/", CAPE_TOWN).select("#own-start a")
    assert text(seen) == "Seen on this evening: set Tue 9 Feb as my first day of Ramadan"
    assert text(before) == "Seen the evening before: set Mon 8 Feb as my first day of Ramadan"
    assert texts(soup(client.get(seen["href"])), ".answer") == [
        "Ramadan starts on Tuesday 9 February, by your own date."
    ]


def test_an_evening_with_no_crescent_cannot_be_said_to_have_shown_one(client):
    assert wording("Seen on this evening") not in text(local(client, "/day/2027-02-05/", CAPE_TOWN).main)


def test_a_day_1_opens_on_the_evening_that_its_badge_rates(client):
    cell = soup(client.get(f"/hijri/1448/09/?city={DHAKA}&method=umm-al-qura")).select_one(".day-one a")
    page = soup(client.get(cell["href"]))
    assert texts(cell, ".badge") == ["Low"]
    assert texts(page, "main .rating .badge") == ["Low", "High"]
    assert texts(page, "main h2") == ["The eve of day 1: Sun 7 Feb", "The next evening in Dhaka"]


@pytest.mark.parametrize("is_announced", [False, True])
def test_the_world_map_of_a_month_is_its_deciding_evening(client, is_announced):
    if is_announced:
        import_file(
            b"method,hijri_year,hijri_month,first_day\nbangladesh,1448,8,2027-01-10\nbangladesh,1448,9,2027-02-09\n"
        )
    addresses = [link(local(client, "/hijri/1448/09/", DHAKA), "World map")]
    with time_machine.travel("2027-01-25 12:00 +00:00", tick=False):  # Ramadan's is the next crescent
        addresses.append(link(local(client, "/more/", DHAKA), "Where the crescent can be seen"))
        maps = [soup(client.get(address)) for address in addresses]
    for page in maps:
        titles = text(page.select_one(".titles"))
        assert titles.startswith("Sunday 7 February 2027 The deciding evening for Ramadan")
    assert "deciding" not in text(local(client, "/map/2027-02-08/", DHAKA).select_one(".titles"))


def test_a_month_that_follows_from_an_own_start_is_not_called_the_countrys(client):
    own = {"start": "1448-09:2027-02-09", "keep": "1"}
    answer = text(local(client, "/hijri/1448/10/", LAGOS, **own).select_one(".answer"))
    assert "Wednesday 10 March going by your own start" in answer
    assert " in Nigeria " in text(local(client, "/hijri/1449/09/", LAGOS, **own).select_one(".answer"))


def test_umm_al_qura_is_not_advised_before_it_began(client):
    assert not soup(client.get("/convert/?date=Tuesday+20+Jumada+I+857")).select("#in-most-documents")
    assert soup(client.get("/convert/?date=1+Shawwal+1446")).select("#in-most-documents")


@pytest.mark.parametrize("path", ["/convert/?date=10+Muharram+61+AH&", "/hijri/61/01/?", "/compare/61/01/?"])
def test_no_country_is_sure_of_the_year_61(client, path):
    said = text(soup(client.get(f"{path}method=local&calendar=hijri")).main)
    assert wording("over 9 in 10") not in said
    assert " in Saudi Arabia" not in said
    assert "is a guess" in said


def test_the_usa_has_one_word_on_the_worlds_page_and_on_its_own(client):
    world = local(client, "/world/1448/09/", NEW_YORK)
    words = [
        *texts(world, "#own .tag"),
        text(world.select_one(".countries [aria-current]").find_previous("h3")),
    ]
    assert {*words, text(soup(client.get("/country/us/")).select_one("#ramadan .tag"))} == {"Computed"}
    assert len(words) == 2


def test_mabims_says_that_its_altitude_leaves_out_refraction(client):
    mabims = api(client, "evening", date="2024-07-06", lat=-8.49, lon=140.4)["criteria"]["mabims"]
    assert mabims["checks"][0]["value"] == pytest.approx(2.82, abs=0.01)
    for path in (f"/day/2024-07-06/?{MERAUKE}", f"/map/2024-07-06/?criterion=mabims&{MERAUKE}"):
        (verdict,) = (each for each in texts(soup(client.get(path)), ".verdict") if "MABIMS" in each)
        assert "leaves out refraction" in verdict
    assert "leaves out refraction" in text(soup(client.get("/methods/mabims/")).main)


def test_on_the_deciding_evening_the_question_offers_every_later_day_and_looks_ahead(client):
    with time_machine.travel("2027-02-07 19:00 +00:00"):
        question = local(client, "/", LAGOS).select_one("#question")
    assert text(question.p) == "Which day does Ramadan start for you?"
    assert texts(question, ".control")[-2:] == ["Mon 8 Feb", "Tue 9 Feb"]
