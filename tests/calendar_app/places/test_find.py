import math

import pytest

from calendar_app.places import at, find
from calendar_app.places.location import MAKKAH, Location, Match
from hijrical.engine.text import Refusal


def test_coordinates_give_one_location():
    assert find("21,42; 39,83") == [Match(Location("21.42, 39.83", 21.42, 39.83, "Asia/Riyadh", "SA"))]


def test_other_text_searches_the_cities():
    assert find("mecca", limit=1) == [Match(MAKKAH)]


def test_the_name_is_rounded_but_the_position_is_not():
    assert at(-0.001, -30.006) == Location("0.00, -30.01", -0.001, -30.006, "Etc/GMT+2")


def test_a_zone_may_span_countries():
    assert at(21.03, 105.85).country == "VN"  # Hanoi keeps a zone named after Thailand's


def test_a_position_far_from_any_town_has_a_country():
    assert at(20, 50).country == "SA"  # the Empty Quarter


@pytest.mark.parametrize("arguments", [(91, 0), (math.nan, 0), (0, math.inf)])
def test_an_impossible_position_is_refused(arguments):
    with pytest.raises(Refusal, match="out of range"):
        at(*arguments)
