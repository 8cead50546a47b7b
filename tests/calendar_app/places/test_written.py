import unicodedata
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calendar_app.places import find
from hijrical.engine.text import Refusal
from tests.pages import api

LINES = Path(__file__).with_name("written.tsv").read_text("utf-8").splitlines()[1:]


def plain(text):
    return unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()


@pytest.mark.parametrize(("typed", "wanted"), [line.split("\t") for line in LINES])
def test_the_place_meant_comes_first(typed, wanted):
    best = find(typed)[0].location
    if best.id is None:
        assert f"{best.lat:.2f} {best.lon:.2f}" == wanted
    else:
        name = "*" if wanted.startswith("*") else best.name
        assert plain(f"{name} {best.country} {best.region}").startswith(plain(wanted))


def test_namesakes_are_told_apart_by_region():
    found = [each.location for each in find("Islampur") if plain(each.location.name) == "Islampur"]
    assert len({city.region for city in found}) >= 3
    assert all(city.region for city in found)


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("typed", "words"), [("https://maps.app.goo.gl/AbC123", "full address"), ("V86P+C8", "Add its town")]
)
def test_what_holds_no_position_says_what_to_paste(client, typed, words):
    assert words in api(client, "places", 400, q=typed)["detail"]


@pytest.mark.django_db
def test_a_long_link_is_read(client):
    link = f"https://www.google.com/maps/@21.4225,39.8262,17z?entry={'x' * 900}"
    assert api(client, "places", q=link)["places"][0]["lat"] == 21.4225


PIECES = st.sampled_from(
    [piece for line in LINES for piece in line.split("\t")[0].replace("/", " / ").split()]
)


@settings(max_examples=300)
@given(st.lists(PIECES | st.text(max_size=4), max_size=6), st.sampled_from(["", " ", ", "]))
def test_any_text_gives_places_or_a_sentence(pieces, glue):
    with suppress(Refusal):
        assert all(abs(each.location.lat) <= 90 for each in find(glue.join(pieces)))
