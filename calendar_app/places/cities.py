"""Look up cities and their names, by GeoNames id, by position and by area, without going online.

tools/city_names.py writes the file of names. They are copied into the city index, so that no worker holds
them in memory: raise `city_index.FORMAT_VERSION` after changing the file.
"""

import math
from functools import lru_cache
from pathlib import Path

from babel.core import get_global

from calendar_app.places.city_index import rows, slots
from calendar_app.places.location import MAKKAH, Location
from hijrical.engine.place import check_position
from hijrical.engine.time_zones import zone_names
from hijrical.engine.zone_lookup import country_of_zone

_KM_PER_DEGREE = 111.2
_NEAR_RADII_KM = (5, 16, 50)  # tried in turn, so that a crowded region is never read whole


def by_id(id: int) -> Location | None:
    if id == MAKKAH.id:
        return MAKKAH
    if not 0 < id < 2**63:  # SQLite's integers end there
        return None
    found = rows(
        "SELECT name, lat, lon, timezone, country, region, region_name FROM cities WHERE id = ?", [id]
    )
    if not found:
        return None
    name, lat, lon, timezone, country, region, region_name = found[0]
    return Location(name, lat, lon, timezone, country, region if country == "US" else region_name, id)


@lru_cache(maxsize=16)  # a page names its place several times
def nearest(lat: float, lon: float, country: str = "") -> Location | None:
    """Return the closest city or town within about 50 km, and in `country` if one is given."""
    check_position(lat, lon)
    lon_scale = max(math.cos(math.radians(lat)), 0.01)
    for radius_km in _NEAR_RADII_KM:
        reach = radius_km / _KM_PER_DEGREE
        bands = range(latitude_band(lat - reach), latitude_band(lat + reach) + 1)
        [(city_id, distance_squared)] = rows(
            "SELECT city, min((lat - ?1) * (lat - ?1) + (lon - ?2) * (lon - ?2) * ?3 * ?3) FROM positions "
            "WHERE (?5 = '' OR ?5 = (SELECT country FROM cities WHERE id = city)) "
            f"AND lon BETWEEN ?2 - ?4 AND ?2 + ?4 AND band IN ({slots(len(bands))})",
            [lat, lon, lon_scale, reach / lon_scale, country, *bands],
        )
        if city_id is not None and distance_squared <= reach**2:
            return by_id(city_id)
    return None


def largest_in(country: str) -> Location | None:
    """Return the largest city of a country, or None if the index has no city there."""
    found = rows("SELECT city FROM chiefs WHERE area = ? ORDER BY weight DESC, city LIMIT 1", [country])
    return by_id(found[0][0]) if found else None


def largest_in_zone(name: str) -> Location | None:
    """Return the largest city of a time zone, or of its country. The zone may go by an older name."""
    aliases = get_global("zone_aliases")  # browsers use CLDR's names, such as Asia/Calcutta
    wanted = aliases.get(name, name)
    zone = next(
        (each for each in zone_names() if aliases.get(each, each) == wanted and country_of_zone(each)), ""
    )
    zone = name if country_of_zone(name) else zone
    if not zone:
        return None
    found = rows(
        "SELECT city FROM chiefs JOIN cities ON id = city WHERE timezone = ? AND country = ? "
        "ORDER BY weight DESC, city LIMIT 1",
        [zone, country_of_zone(zone)],
    )
    return by_id(found[0][0]) if found else largest_in(country_of_zone(zone))


def latitude_band(lat: float) -> int:
    """Return the number of the strip, a tenth of a degree wide, under which the index files a latitude."""
    return math.floor(lat * 10)


NAMES_FILE = Path(__file__).with_name("city_names.tsv.gz")  # each line has a language, an id and a name


def name_in(language: str, city_id: int) -> str:
    """Return a city's name in a language, or "" if it has none there but its own."""
    if language == "en":  # the index's own names are the English ones
        return ""
    found = rows("SELECT name FROM translated_names WHERE city = ? AND language = ?", [city_id, language])
    return found[0][0] if found else ""
