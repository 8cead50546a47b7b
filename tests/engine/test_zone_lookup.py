from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hijrical.engine.text import Refusal
from hijrical.engine.zone_lookup import checked_zone, country_of_zone, zone_at


def test_threads_find_the_zones_of_land_and_sea():
    zones = {
        (21.42, 39.83): "Asia/Riyadh",
        (34.05, -118.24): "America/Los_Angeles",
        (-43.95, -176.56): "Pacific/Chatham",
        (0, -30): "Etc/GMT+2",
    }
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda position: zone_at(*position), zones)) == list(zones.values())


@given(st.floats(-90, 90), st.floats(-180, 180))
def test_every_position_has_a_real_zone(lat, lon):
    assert checked_zone(zone_at(lat, lon)) == zone_at(lat, lon)


def test_a_zone_is_given_its_proper_spelling():
    assert checked_zone(" europe/london ") == "Europe/London"
    assert checked_zone("UTC") == "UTC"


@pytest.mark.parametrize(
    "name", ["", "Europe", "Mars/Olympus", "../UTC", "localtime", "zone.tab", "\0", "+03:00"]
)
def test_anything_else_is_refused(name):
    with pytest.raises(Refusal, match=r"is not a time zone.*Asia/Riyadh"):
        checked_zone(name)


def test_a_zone_has_a_country_or_none():
    assert [country_of_zone(name) for name in ("Asia/Kuwait", "UTC", "nonsense")] == ["KW", "", ""]
