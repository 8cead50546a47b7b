"""The country of a position, and the region within it where that keeps a calendar of its own.

A time zone's boundary is exact at borders, so it decides. The nearest town decides only where no zone
does: within a zone that spans countries, and between India's states.
"""

import csv
import math
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files

import numpy as np
from numpy.typing import NDArray

from hijrical.engine.text import N_
from hijrical.engine.zone_lookup import country_of_zone, zone_at

KERALA = "IN-KL"  # with Mahé, which it surrounds, and Lakshadweep, which usually keeps its days
COASTAL_KARNATAKA = "IN-KA"
REGION_NAMES = {KERALA: N_("Kerala"), COASTAL_KARNATAKA: N_("Coastal Karnataka")}

# Other zones hold only stray foreign towns: on the border itself, in an enclave or on disputed land.
SHARED_ZONES = {
    "Asia/Bangkok": ("TH", "VN"),
    "Asia/Jerusalem": ("IL", "PS"),  # it overlaps Asia/Hebron in the West Bank
    "Europe/Belgrade": ("RS", "XK"),
}
SOUTH_WEST_INDIA = "South-west India"
TOWNS_FILE = "territory_towns.csv"  # written by tools/territory_towns.py

# The crest of the Western Ghats from Kerala to Goa, roughly: latitudes, and its longitude at each.
_CREST_LATS = (12.45, 12.65, 13.05, 13.2, 13.5, 13.9, 14.25, 14.9)
_CREST_LONS = (75.55, 75.68, 75.52, 75.18, 75.07, 74.87, 74.72, 74.5)

# Zones include 22 km of territorial waters, so the widest ring reaches about 50 km from a coast.
_OFFSHORE_RINGS_KM = (4, 10, 20, 30)
_BEARINGS = 16
_KM_PER_DEGREE = 111.2


@lru_cache(maxsize=1024)
def country_at(lat: float, lon: float) -> str:
    """Return the ISO code of the country at a position or on a nearby coast, or "" on the open sea."""
    for position in _outwards_from(lat, lon):
        zone = zone_at(*position)
        if zone in SHARED_ZONES:
            return _territory_of_nearest_town(zone, lat, lon)
        if country := country_of_zone(zone):
            return country
    return ""


def territory_at(lat: float, lon: float, country: str) -> str:
    """Return `KERALA` or `COASTAL_KARNATAKA` for a position in either, and otherwise `country`."""
    if country != "IN" or not in_south_west_india(lat, lon):
        return country
    territory = _territory_of_nearest_town(SOUTH_WEST_INDIA, lat, lon)
    if territory == COASTAL_KARNATAKA and not _west_of_the_ghats(lat, lon):
        return country
    return territory


def in_south_west_india(lat: float, lon: float, margin: float = 0) -> bool:
    """Return whether a position is in the box around both Indian regions, widened by `margin` degrees."""
    return 7.5 - margin <= lat <= 15.1 + margin and 71 - margin <= lon <= 77.5 + margin


def _west_of_the_ghats(lat: float, lon: float) -> bool:
    return _CREST_LATS[0] <= lat <= _CREST_LATS[-1] and lon <= float(np.interp(lat, _CREST_LATS, _CREST_LONS))


def _outwards_from(lat: float, lon: float) -> Iterator[tuple[float, float]]:
    """Yield the position itself, then points on widening rings around it."""
    yield lat, lon
    # Any zone that the inner rings touch is wide enough to cross the outer one, which settles the open sea.
    if any(country_of_zone(zone_at(*position)) for position in _ring(lat, lon, _OFFSHORE_RINGS_KM[-1])):
        for radius_km in _OFFSHORE_RINGS_KM:
            yield from _ring(lat, lon, radius_km)


def _ring(lat: float, lon: float, radius_km: float) -> Iterator[tuple[float, float]]:
    reach = radius_km / _KM_PER_DEGREE
    for step in range(_BEARINGS):
        bearing = math.tau * step / _BEARINGS
        north, east = reach * math.cos(bearing), reach * math.sin(bearing) / math.cos(math.radians(lat))
        if abs(lat + north) <= 90:
            yield lat + north, (lon + east + 180) % 360 - 180


def _territory_of_nearest_town(area: str, lat: float, lon: float) -> str:
    territories, lats, lons = _towns(area)
    squared_distances = (lats - lat) ** 2 + ((lons - lon) * math.cos(math.radians(lat))) ** 2
    return str(territories[squared_distances.argmin()])


@cache
def _towns(area: str) -> tuple[NDArray[np.str_], NDArray[np.float64], NDArray[np.float64]]:
    with files("hijrical.engine").joinpath(TOWNS_FILE).open(encoding="utf-8") as file:
        rows = np.array([row[1:] for row in csv.reader(file) if row[0] == area])
    return rows[:, 0].copy(), rows[:, 1].astype(float), rows[:, 2].astype(float)
