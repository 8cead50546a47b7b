"""What to call a place."""

from contextlib import suppress

from babel import Locale
from django.utils.translation import get_language, gettext

from calendar_app.places import cities
from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.places.location import MAKKAH, Location
from calendar_app.wording.digits import verbatim
from calendar_app.wording.phrases import left_to_right


def place_name(location: Location) -> str:
    if location.id == MAKKAH.id:
        return gettext("Makkah")
    return verbatim(location.name) if location.id else coordinates(location)


def place_label(location: Location) -> str:
    """Enough to tell namesakes apart, in little room."""
    if location.id:
        return ", ".join(filter(None, (place_name(location), location.region, location.country)))
    with suppress(CitiesUnavailable):
        if city := cities.nearest(location.lat, location.lon):
            return gettext("%(position)s, near %(city)s") % {
                "position": coordinates(location),
                "city": verbatim(city.name),
            }
    return coordinates(location)


def coordinates(location: Location) -> str:
    return left_to_right(", ".join(f"{round(angle, 2) + 0.0:.2f}" for angle in (location.lat, location.lon)))


def country_name(code: str) -> str:
    return Locale.parse(get_language()).territories.get(code, code)
