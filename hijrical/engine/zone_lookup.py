"""Look up IANA time zones: by position, by name, and by country."""

import threading
from functools import cache, lru_cache
from importlib.resources import files
from typing import TYPE_CHECKING

from hijrical.engine.place import check_position
from hijrical.engine.text import N_, Refusal
from hijrical.engine.time_zones import zone_names

if TYPE_CHECKING:
    from timezonefinder import TimezoneFinder

# A finder cannot be used by two threads at once, and one for each thread would multiply its memory.
_finder_lock = threading.Lock()


@lru_cache(maxsize=4096)
def zone_at(lat: float, lon: float) -> str:
    """Return the time zone at a position. At sea, that is the nautical zone of its longitude."""
    check_position(lat, lon)
    with _finder_lock:
        name = _finder().timezone_at(lat=lat, lng=lon)
    # The boundaries may be newer than tzdata. The signs of Etc zones are reversed: GMT-3 is east.
    return _zones_by_lower_case().get((name or "").lower(), f"Etc/GMT{-round(lon / 15):+d}")


def checked_zone(name: str) -> str:
    """Return a time zone's name as IANA spells it, or raise `Refusal` if there is no such zone."""
    if zone := _zones_by_lower_case().get(name.strip().lower()):
        return zone
    raise Refusal(
        N_("“%(value)s” is not a time zone. Give an IANA name, such as %(example)s."),
        value="".join(filter(str.isprintable, name[:100])),
        example="Asia/Riyadh",
    )


def country_of_zone(name: str) -> str:
    """Return the ISO code of the zone's country, or an empty string for zones such as UTC."""
    return _countries_by_zone().get(name, "")


@cache
def country_sites() -> dict[str, tuple[float, float]]:
    """Return a position in every country: that of the city which names its first time zone."""
    sites: dict[str, tuple[float, float]] = {}
    for country, position, _zone in _zone_table():
        # ISO 6709: ±DDMM[SS]±DDDMM[SS]
        middle = len(position) // 2
        sites.setdefault(country, (_degrees(position[:middle], 2), _degrees(position[middle:], 3)))
    return sites


def _degrees(text: str, digits: int) -> float:
    size = int(text[1 : 1 + digits]) + int(text[1 + digits : 3 + digits]) / 60
    return round(-size if text[0] == "-" else size, 1)


@cache
def _finder() -> "TimezoneFinder":
    from timezonefinder import TimezoneFinder  # slow to import, and cities already know their zones

    return TimezoneFinder()


@cache
def _zones_by_lower_case() -> dict[str, str]:
    return {name.lower(): name for name in zone_names()}


@cache
def _countries_by_zone() -> dict[str, str]:
    return {zone: country for country, _position, zone in _zone_table()}


def _zone_table() -> list[list[str]]:
    """Return the country, position and name of each zone."""
    lines = files("tzdata").joinpath("zoneinfo/zone.tab").read_text("utf-8").splitlines()
    return [line.split("\t")[:3] for line in lines if line and not line.startswith("#")]
