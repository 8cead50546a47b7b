"""Name places in the reader's language."""

from contextlib import suppress

from django.utils.translation import get_language, gettext

from calendar_app.places import cities
from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.places.city_names import name_in
from calendar_app.places.location import MAKKAH, Location
from calendar_app.wording.digits import verbatim
from calendar_app.wording.phrases import country_name, left_to_right

_WITH_ARTICLE = ("AE", "BS", "CF", "DO", "GB", "GM", "KM", "MV", "NL", "PH", "PS", "US")


def place_name(location: Location) -> str:
    return verbatim(city_name(location)) if location.id else coordinates(location)


def city_name(location: Location) -> str:
    """Return a city's name in the reader's language, or its own name if it has none there."""
    if location.id == MAKKAH.id:
        return gettext("Makkah")
    with suppress(CitiesUnavailable):
        if location.id and (name := name_in(get_language() or "en", location.id)):
            return name
    return location.name


def place_label(location: Location) -> str:
    """Return a short label for a place, with enough detail to tell it from others of the same name."""
    if location.id:
        state = location.region if location.country == "US" else ""
        return ", ".join(filter(None, (place_name(location), state, location.country)))
    with suppress(CitiesUnavailable):
        if city := cities.nearest(location.lat, location.lon, location.country):
            return gettext("%(position)s, near %(city)s") % {
                "position": coordinates(location),
                "city": place_name(city),
            }
    return coordinates(location)


def coordinates(location: Location) -> str:
    return left_to_right(", ".join(f"{round(angle, 2) + 0.0:.2f}" for angle in (location.lat, location.lon)))


def country_in_prose(code: str) -> str:
    """Return a country's name for use in a sentence, with "the" where English needs it."""
    article = "the " if get_language() == "en" and code in _WITH_ARTICLE else ""
    return article + country_name(code)
