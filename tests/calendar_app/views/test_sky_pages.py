from datetime import UTC, datetime
from io import BytesIO
from itertools import combinations

import numpy as np
import pytest
import time_machine
from PIL import Image, ImageColor

from calendar_app.pictures.earth import colours
from hijrical.engine.criteria import CRITERIA
from tests.pages import LONDON, soup, text, texts

pytestmark = pytest.mark.django_db

# Machado, Oliveira and Fernandes (2009), at full severity.
VISIONS = {
    "typical": np.eye(3),
    "protan": [
        [0.152286, 1.052583, -0.204868],
        [0.114503, 0.786281, 0.099216],
        [-0.003882, -0.048116, 1.051998],
    ],
    "deutan": [
        [0.367322, 0.860646, -0.227968],
        [0.280085, 0.672501, 0.047413],
        [-0.011820, 0.042940, 0.968881],
    ],
    "tritan": [
        [1.255528, -0.076749, -0.178779],
        [-0.078411, 0.930809, 0.147602],
        [0.004733, 0.691367, 0.303900],
    ],
}


def cielab(colour, vision):
    linear = np.clip(vision @ (np.array(ImageColor.getrgb(colour)) / 255) ** 2.2, 0, 1)
    x, y, z = np.cbrt([[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0177, 0.1095, 0.8728]] @ linear)
    return np.array([116 * y, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("vision", VISIONS)
def test_the_maps_colours_stay_apart_for_every_kind_of_colour_vision(vision, theme):
    for pair in combinations([getattr(each, theme) for each in colours(CRITERIA["yallop"]).values()], 2):
        first, second = (cielab(colour, VISIONS[vision]) for colour in pair)
        assert np.linalg.norm(first - second) > 10, pair


def test_the_day_page_holds_every_criterion_against_its_threshold(client):
    page = soup(client.get("/day/2025-02-28/"))
    verdicts = texts(page, ".verdict")
    assert len(verdicts) == len(CRITERIA)
    assert all("(needs " in verdict for verdict in verdicts)
    assert verdicts[1].startswith("Not met Yallop, naked eye D · Binoculars or a telescope only.")
    assert "Yallop’s score q is −0.220" in text(page.select(".verdict")[1].details)
    deeper = texts(page, "details details .verdict strong")
    assert {"Babylonian", "Maunder", "Weighted score"} <= set(deeper)
    assert "Yallop, naked eye" not in deeper
    assert "Sunset 18:25" in texts(page, ".horizon text")
    assert "Look low in the west" in text(page.select_one("#position"))


@pytest.mark.parametrize(
    ("path", "sentence"),
    [
        ("2020-06-21/?lat=66.722&lon=17.719", "There is no sunset"),
        ("2026-12-10/?lat=78.2&lon=15.6", "There is no sunset"),
        (f"2026-02-16/?city={LONDON}", "not yet new"),
        (f"2026-03-03/?city={LONDON}", "no new crescent"),
        ("2025-09-26/?lat=78.2&lon=15.6", "stays below the horizon"),
        ("2026-02-17/?lat=25&lon=75", "before the Sun"),
    ],
)
def test_an_evening_with_no_crescent_says_why_and_draws_none(client, path, sentence):
    page = soup(client.get(f"/day/{path}"))
    assert sentence in text(page.select_one(".lead"))
    assert not page.select(".crescent, .verdict")


def test_a_waxing_moon_is_lit_on_the_right_in_the_north_and_on_the_left_in_the_south(client):
    north, south = (
        soup(client.get(f"/calendar/2026/02/?lat={lat}&lon=20")).select_one("#day-2026-02-21 path")["d"]
        for lat in (40, -30)
    )
    assert north.startswith("M0-10A10 10 0 0 1"), "clockwise from the top"
    assert south.startswith("M0-10A10 10 0 0 0")


@pytest.mark.parametrize("criterion", CRITERIA)
def test_the_legend_explains_every_colour_of_the_layer(client, criterion):
    page = soup(client.get(f"/map/2026-02-17/?criterion={criterion}"))
    reply = client.get(page.select_one(".world img")["src"])
    image = Image.open(BytesIO(reply.content)).convert("RGB")
    assert image.size == (1440, 720)
    explained = {
        ImageColor.getrgb(swatch["fill"]) for swatch in page.select(".legend rect:not(.in-the-dark)")
    }
    assert {colour for _, colour in image.getcolors()} <= explained
    assert "not yet new" in text(page.select_one(".legend"))
    assert reply["Cache-Control"] == "public, max-age=86400"
    assert "Cookie" not in reply.get("Vary", "")


def test_a_dark_page_gets_a_dark_layer_and_a_legend_to_match(client):
    page = soup(client.get("/map/2026-12-10/?criterion=yallop"))
    source = page.select_one(".world picture > source[media*=dark]")
    image = Image.open(BytesIO(client.get(source["srcset"].split()[0]).content))
    explained = {ImageColor.getrgb(swatch["fill"]) for swatch in page.select(".legend .in-the-dark")}
    assert {colour for _, colour in image.convert("RGB").getcolors()} <= explained
    assert np.mean(image.convert("L")) < 100


@pytest.mark.parametrize("path", ["/map/2026-12-10/", "/day/2026-12-10/", "/"])
def test_the_polar_night_is_not_called_a_sun_that_does_not_set(client, path):
    with time_machine.travel(datetime(2026, 12, 10, 12, tzinfo=UTC), tick=False):
        said = text(soup(client.get(f"{path}?lat=78.2&lon=15.6")).main)
    assert "There is no sunset here" in said


def test_samoa_is_sent_to_the_map_of_its_own_evening(client):
    where = "?lat=-13.83&lon=-171.77"
    link = soup(client.get(f"/day/2026-02-19/{where}")).find("a", string="World map")["href"]
    assert link.startswith("/map/2026-02-18/")
    assert "this evening is on Thursday 19 February" in text(soup(client.get(link)).select_one("#here"))


@pytest.mark.parametrize("path", ["2026-02-18.png?criterion=x", "2026-02-30.png", "0600-01-01.png", "x/"])
def test_a_bad_map_is_refused(client, path):
    assert client.get(f"/map/{path}").status_code == 400


@pytest.mark.parametrize(
    ("query", "target"),
    [
        ("x=439&y=137&next=/hijri/1447/09/", "/hijri/1447/09/?lat=21.50&lon=39.50&method=local&keep=1"),
        ("x=219&y=68&width=360&next=//example.org/", "/?lat=22.00&lon=39.00&method=local&keep=1"),
        ("x=0&y=0&next=/map/", "/place/?city=104515&method=&town=guessed&lang=en&next=/map/"),
    ],
)
def test_a_click_on_the_map_picks_that_place(client, query, target):
    assert client.get(f"/place/pick/?{query}").url == target


@pytest.mark.parametrize("path", ["/calendar/2026/02/", "/api/v1/months?year=1447"])
def test_an_unchanged_reply_is_revalidated_and_never_shared(client, path):
    reply = client.get(path)
    assert reply["Cache-Control"] == "private, no-cache"
    assert client.get(path, headers={"If-None-Match": reply["ETag"]}).status_code == 304


@pytest.mark.parametrize(
    ("evening", "heading"),
    [("2026-05-17", "Eid al-Adha: Wed 27 May"), ("2026-05-21", "Thursday 21 May 2026")],
)
def test_the_map_of_an_eids_crescent_is_headed_by_the_eid(client, evening, heading):
    assert text(soup(client.get(f"/map/{evening}/?method=umm-al-qura")).h1) == heading
