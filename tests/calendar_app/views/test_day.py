from datetime import UTC, datetime

import pytest
import time_machine

from calendar_app.answers.looking import in_fists
from tests.pages import soup, text, texts

pytestmark = pytest.mark.django_db

DHAKA = "city=1185241"
DAY_1 = "the badge on day 1 rates the evening before"


def test_dhaka_is_told_where_to_look_and_warned_of_mercury(client):
    page = soup(client.get(f"/day/2027-02-07/?{DHAKA}"))
    assert "4° (half a fist) high" in text(page.select_one("#position"))
    assert "Mercury is 9° above the Moon." in text(page.select_one("#planets"))
    assert texts(page, ".horizon .planet") == ["Mercury"]


@pytest.mark.parametrize(("lat", "side"), [(52, "left"), (-40, "right")])
def test_the_autumn_crescent_is_left_of_the_sunset_in_the_north_and_right_in_the_south(client, lat, side):
    month = "2026-10-14" if lat > 0 else "2026-04-20"
    said = text(soup(client.get(f"/day/{month}/?lat={lat}&lon=0")).select_one("#position"))
    assert f"to the {side} of where the Sun set" in said


@pytest.mark.parametrize(
    ("angle", "words"),
    [
        (0.4, "0.4° (under half a fist)"),
        (5, "5° (half a fist)"),
        (9.2, "9° (1 fist)"),
        (14, "14° (1½ fists)"),
        (21, "21° (2 fists)"),
    ],
)
def test_a_fist_is_ten_degrees(angle, words):
    assert in_fists(angle) == words


@pytest.mark.parametrize(
    ("path", "said"),
    [
        ("2025-02-28/", ["Binoculars may show it"]),  # Yallop's zone D
        ("2026-02-17/", ["Even binoculars"]),
        ("2026-02-19/", []),
    ],
)
def test_binoculars_are_spoken_of_only_when_the_eye_will_not_do(client, path, said):
    lead = text(soup(client.get(f"/day/{path}")).select_one(".lead"))
    assert [each for each in ("Binoculars may show it", "Even binoculars") if each in lead] == said


def test_a_badge_opens_its_own_explanation(client):
    fold = soup(client.get(f"/day/2027-02-07/?{DHAKA}")).select_one("summary .badge").find_parent("details")
    assert not fold.has_attr("open")
    for words in ("Low is 33% or less", "not the odds of a country", DAY_1):
        assert words in text(fold)


def test_the_eid_leads_its_page_and_its_badge_is_explained_in_plain_view(client):
    page = soup(client.get("/day/2026-03-20/?method=umm-al-qura"))
    assert text(page.title).startswith("Eid al-Fitr 2026: Friday 20 March")
    assert page.find("meta", property="og:description")["content"].startswith("Eid al-Fitr 2026: Friday 20")
    assert text(page.select_one("#eve h2")).startswith("The eve of Eid al-Fitr")
    assert DAY_1 in text(page.select_one("#eve > p"))
    assert page.select_one("#eve details").has_attr("open")
    assert text(page.main).count(DAY_1) == text(page.main).count("1 Shawwal 1447") == 1


def test_the_start_of_dhu_al_hijjah_gives_the_eids_own_date(client):
    page = soup(client.get("/day/2026-05-18/?method=umm-al-qura"))
    assert texts(page, "#eid a") == ["Eid al-Adha 2026: Wednesday 27 May", "Day of Arafah: Tuesday 26 May"]
    seen_tonight, seen_last_night = texts(page, "#own-start a")
    assert seen_tonight.endswith("set my Eid al-Adha to Thu 28 May")
    assert seen_last_night.endswith("set my Eid al-Adha to Wed 27 May")


@time_machine.travel(datetime(2026, 12, 1, tzinfo=UTC))
def test_an_eid_that_may_fall_on_another_day_is_not_given_as_a_fact(client):
    page = soup(client.get(f"/day/2027-03-10/?{DHAKA}&method=bangladesh"))
    assert "1 Shawwal 1448, or 30 Ramadan" in text(page.select_one(".titles"))
    assert "Eid al-Fitr (expected)" in texts(page, ".notice")
