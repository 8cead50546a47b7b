"""From what a reader types to a named position with a time zone. Only `geocoder` goes online."""

from contextlib import suppress

from calendar_app.places import cities
from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.places.coordinates import read_coordinates
from calendar_app.places.location import Location
from calendar_app.places.zones import checked_zone, country_of_zone, zone_at
from hijrical.engine.place import check_position


def find(text: str, limit: int = 8) -> list[Location]:
    """The one position that typed coordinates give, or else the matching cities, best first."""
    if position := read_coordinates(text):
        return [at(*position)]
    return cities.search(text, limit)


def at(lat: float, lon: float, timezone: str | None = None) -> Location:
    """A bare position, named by its coordinates, in `timezone` or else the zone that it lies in."""
    check_position(lat, lon)
    zone = checked_zone(timezone) if timezone else zone_at(lat, lon)
    # Adding zero turns -0.0 into 0.0.
    name = ", ".join(f"{round(degrees, 2) + 0.0:.2f}" for degrees in (lat, lon))
    return Location(name, lat, lon, zone, _country(lat, lon, zone))


def _country(lat: float, lon: float, zone: str) -> str:
    with suppress(CitiesUnavailable):
        # A city in another zone is probably across a border.
        if (city := cities.nearest(lat, lon)) and city.timezone == zone:
            return city.country
    return country_of_zone(zone)
