"""From what a reader types to a named position with a time zone. Only `geocoder` goes online."""

from contextlib import suppress

from calendar_app.places import cities
from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.places.coordinates import read_coordinates
from calendar_app.places.location import Location
from calendar_app.places.zones import country_of_zone, zone_at


def find(text: str, limit: int = 8) -> list[Location]:
    """The one position that typed coordinates give, or else the matching cities, best first."""
    if position := read_coordinates(text):
        return [at(*position)]
    return cities.search(text, limit)


def at(lat: float, lon: float) -> Location:
    """A bare position, named by its coordinates."""
    zone = zone_at(lat, lon)
    # Adding zero turns -0.0 into 0.0.
    name = ", ".join(f"{round(degrees, 2) + 0.0:.2f}" for degrees in (lat, lon))
    return Location(name, lat, lon, zone, _country(lat, lon, zone))


def _country(lat: float, lon: float, zone: str) -> str:
    with suppress(CitiesUnavailable):
        # Zones cross borders: northern Viet Nam keeps Bangkok's.
        if city := cities.nearest(lat, lon):
            return city.country
    return country_of_zone(zone)
