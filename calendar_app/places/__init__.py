"""Turn what a reader types into a named position with a time zone. Only `geocoder` goes online."""

import re

from openlocationcode import openlocationcode as plus_codes

from calendar_app.places.coordinates import read_coordinates, read_link
from calendar_app.places.location import Location, Match
from calendar_app.places.search import search
from hijrical.engine.territories import country_at
from hijrical.engine.text import N_, Refusal
from hijrical.engine.zone_lookup import zone_at

_PLUS_CODE = re.compile(
    r"(?<![\w+])[2-9CFGHJMPQRVWX][02-9CFGHJMPQRVWX]{3,7}\+[2-9CFGHJMPQRVWX]{0,7}(?!\w)", re.I
)


def find(text: str, limit: int = 8) -> list[Match]:
    """Return the one position in a link, a plus code or coordinates, or else matching cities, best first."""
    linked = read_link(text)
    if isinstance(linked, tuple):
        return [Match(at(*linked))]
    text = linked or text
    if position := _read_plus_code(text) or read_coordinates(text):
        return [Match(at(*position))]
    return search(text, limit)


def _read_plus_code(text: str) -> tuple[float, float] | None:
    found = _PLUS_CODE.search(text)
    if not found or not plus_codes.isValid(code := found[0].upper()):
        return None
    if not plus_codes.isFull(code):
        towns = search(text.replace(found[0], " ").strip(" ,"), 1) if plus_codes.isShort(code) else []
        if not towns or towns[0].is_near:  # the wrong town would give a position far away, with no sign
            raise Refusal(N_("“%(value)s” is a short plus code. Add its town after it."), value=found[0])
        code = plus_codes.recoverNearest(code, towns[0].location.lat, towns[0].location.lon)
    area = plus_codes.decode(code)
    return round(area.latitudeCenter, 6), round(area.longitudeCenter, 6)


def at(lat: float, lon: float) -> Location:
    """Return a location that is named by its coordinates, with its time zone and country."""
    # Adding zero turns -0.0 into 0.0.
    name = ", ".join(f"{round(degrees, 2) + 0.0:.2f}" for degrees in (lat, lon))
    return Location(name, lat, lon, zone_at(lat, lon), country_at(lat, lon))
