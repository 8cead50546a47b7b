"""Name places, methods, events and directions in the reader's language."""

from collections.abc import Iterable
from contextlib import suppress

from django.utils.translation import get_language, gettext, gettext_lazy

from calendar_app.language.digits import verbatim
from calendar_app.language.phrases import country_name, left_to_right, say
from calendar_app.places import cities
from calendar_app.places.areas import translated_regions
from calendar_app.places.cities import name_in
from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.places.location import MAKKAH, Location
from calendar_app.places.search import namesakes_of
from hijrical.engine.criteria.criterion import Zone
from hijrical.engine.events import Event
from hijrical.engine.methods.arithmetic import CIVIL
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
        return gettext(", ").join(filter(None, (place_name(location), *_told_from_namesakes(location))))
    with suppress(CitiesUnavailable):
        if city := cities.nearest(location.lat, location.lon, location.country):
            return gettext("%(position)s, near %(city)s") % {
                "position": coordinates(location),
                "city": place_name(city),
            }
    return coordinates(location)


def _told_from_namesakes(city: Location) -> tuple[str, ...]:
    """Return a city's region if it has a namesake in its country, and its country if it has one abroad."""
    countries: set[str] = set()
    if city.id != MAKKAH.id:  # the default place needs no list of cities
        with suppress(CitiesUnavailable):
            countries = {each.country for each in namesakes_of(city)}
    return (
        region_name(city) or city.region if city.country in countries else "",
        country_name(city.country) if countries - {city.country} else "",
    )


def region_name(location: Location) -> str:
    """Return the name of a place's region in the reader's language, or "" if it has none there."""
    language = get_language() or "en"
    is_in_language = language == "en" or not location.id  # an address comes in the reader's language
    untranslated = location.region if is_in_language else ""
    return translated_regions(language).get(f"{location.country}\t{location.region}", untranslated)


def whereabouts(location: Location, listed_with: Iterable[Location]) -> str:
    """Return a place's region and country. An untranslated region is given only to tell namesakes apart."""
    has_namesake = any(
        each != location and each.country == location.country and city_name(each) == city_name(location)
        for each in listed_with
    )
    region = region_name(location) or (location.region if has_namesake else "")
    return gettext(", ").join(filter(None, (region, country_name(location.country))))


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


def method_note(method_id: str) -> str:
    """Return a few words to stand by a method's name, where the name alone misleads."""
    return gettext("No country’s calendar") if method_id == CIVIL.id else ""


def zone_name(zone: Zone) -> str:
    """Return what a zone means, after its letter if the criterion's author gave it one."""
    return f"{zone.id} · {gettext(zone.meaning)}" if len(zone.id) == 1 else gettext(zone.meaning)


def event_name(event: Event) -> str:
    return without_overrides(event.name) if event.is_own else gettext(event.name)


def event_label(event: Event) -> str:
    """Return an event's name, with "(night)" after a night's, for use where nothing else shows that."""
    name = event_name(event)
    return gettext("%(event)s (night)") % {"event": name} if event.is_night else name
