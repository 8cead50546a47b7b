"""Name places, methods, events and directions in the reader's language."""

from contextlib import suppress

from django.utils.translation import get_language, gettext, gettext_lazy

from calendar_app.language.digits import verbatim
from calendar_app.language.phrases import country_name, left_to_right, say
from calendar_app.places import cities
from calendar_app.places.cities import name_in
from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.places.location import MAKKAH, Location
from hijrical.engine.criteria.criterion import Zone
from hijrical.engine.events import Event
from hijrical.engine.methods.method import Kind, Method
from hijrical.engine.text import without_overrides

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


_COMPASS = (
    gettext_lazy("north"),
    gettext_lazy("north-north-east"),
    gettext_lazy("north-east"),
    gettext_lazy("east-north-east"),
    gettext_lazy("east"),
    gettext_lazy("east-south-east"),
    gettext_lazy("south-east"),
    gettext_lazy("south-south-east"),
    gettext_lazy("south"),
    gettext_lazy("south-south-west"),
    gettext_lazy("south-west"),
    gettext_lazy("west-south-west"),
    gettext_lazy("west"),
    gettext_lazy("west-north-west"),
    gettext_lazy("north-west"),
    gettext_lazy("north-north-west"),
)


def compass_point(azimuth_deg: float) -> str:
    return str(_COMPASS[round(azimuth_deg / 22.5) % 16])


KINDS = {
    Kind.COMMUNITY: gettext_lazy("Communities on this site"),
    Kind.NATIONAL: gettext_lazy("Countries and councils"),
    Kind.WORLDWIDE: gettext_lazy("Worldwide"),
    Kind.LOCAL: gettext_lazy("Sighting from my place"),
    Kind.ARITHMETIC: gettext_lazy("Arithmetic"),
}


def method_name(method: Method) -> str:
    return say(method.title)


def zone_name(zone: Zone) -> str:
    """Return what a zone means, after its letter if the criterion's author gave it one."""
    return f"{zone.id} · {gettext(zone.meaning)}" if len(zone.id) == 1 else gettext(zone.meaning)


def event_name(event: Event) -> str:
    return without_overrides(event.name) if event.is_own else gettext(event.name)


def event_label(event: Event) -> str:
    """Return an event's name, with "(night)" after a night's, for use where nothing else shows that."""
    name = event_name(event)
    return gettext("%(event)s (night)") % {"event": name} if event.is_night else name
