"""Turn a query into the reader's choices, in the same way for pages, feeds, commands and the API."""

import re
from dataclasses import replace
from typing import Any

from django.conf import settings
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import get_language, gettext_lazy

from calendar_app import places
from calendar_app.announcements.cache import RECORD, Record
from calendar_app.places import cities
from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.places.location import MAKKAH, Location
from calendar_app.reader.choices import (
    MOST_ADJUST,
    OWN_CHANGES,
    PARAMETERS,
    POSITION,
    Choices,
    location_pairs,
)
from calendar_app.reader.fields import (
    BadField,
    QueryForm,
    Repeated,
    Typed,
    blaming,
    flag,
    metres,
    missing,
    number,
    one_of,
    whole_number,
)
from calendar_app.reader.month_starts import MOST_STARTS, pins_of, read_start, start_pairs
from calendar_app.reader.weeks import WEEK_STARTS, week_start_in
from calendar_app.wording.digits import DIGITS, usual_digits
from hijrical.engine.criteria.estimate import Model
from hijrical.engine.directory import LOCAL
from hijrical.engine.events import events_of
from hijrical.engine.methods import DEFAULT_METHOD
from hijrical.engine.place import Air, Place, check_position
from hijrical.engine.storage.results import stored_years
from hijrical.engine.text import N_, Phrase, Refusal
from hijrical.engine.time_zones import zone_named
from hijrical.engine.zone_lookup import checked_zone

_COPIED_TO_LINKS = [name for name in PARAMETERS if name not in (*POSITION, "country", "method", *OWN_CHANGES)]


def read_city(text: str) -> Location:
    try:
        city = cities.by_id(whole_number(1, 10**9)(text))
    except CitiesUnavailable:
        raise
    except Refusal:
        city = None
    if city is None:
        raise Refusal(
            N_("“%(value)s” is not the GeoNames id of a known city. Search for it by name."), value=text
        )
    return city


def read_country(text: str) -> Location:
    """Return the main city of the country that has an ISO code, in either case."""
    city = cities.largest_in(text.upper()) if re.fullmatch("[A-Za-z]{2}", text) else None
    if city is None:
        raise Refusal(N_("“%(value)s” is not a country’s two-letter code, such as PK or GB."), value=text)
    return city


class ChoicesForm(QueryForm):
    country = Typed(read_country, label=gettext_lazy("Country"))
    city = Typed(read_city, label=gettext_lazy("City id"))
    lat = Typed(number, label=gettext_lazy("Latitude"))
    lon = Typed(number, label=gettext_lazy("Longitude"))
    tz = Typed(checked_zone, label=gettext_lazy("Time zone"))
    humidity = Typed(number, label=gettext_lazy("Humidity in percent"))
    extinction = Typed(number, label=gettext_lazy("Extinction in magnitudes per air mass"))
    elevation = Typed(metres, initial=0.0, label=gettext_lazy("Elevation in metres"))
    method = Typed(label=gettext_lazy("Method"))
    adjust = Typed(whole_number(-MOST_ADJUST, MOST_ADJUST), initial=0, label=gettext_lazy("Shift in days"))
    start = Repeated(read_start, MOST_STARTS, label=gettext_lazy("My own start"))
    estimate = Typed(one_of(list(Model)), initial=Model.CHANCE, label=gettext_lazy("Badges show"))
    week = Typed(one_of(WEEK_STARTS), label=gettext_lazy("Weeks start on"))
    white_days = Typed(flag, initial=False)
    lang = Typed(one_of(dict(settings.LANGUAGES)), label=gettext_lazy("Language"))
    digits = Typed(one_of(DIGITS), label=gettext_lazy("Digits"))


def read_choices(query: QueryDict, record: Record | None = None) -> Choices:
    """Return the choices in a query. A bad value raises `BadField`: nothing falls back to a default."""
    given, record = ChoicesForm.read(query), record or RECORD.current()
    location = _location(given)
    place = _place(location, given)
    if not given["method"] and given["country"] and given["country"].country == location.country:
        given["method"] = record.directory.id_here(LOCAL)
    with blaming("method"):
        method_id = given["method"] or settings.DEFAULT_METHOD or DEFAULT_METHOD.id
        method = record.method_named(method_id, location.territory)
        method_id = record.directory.id_here(LOCAL) if record.directory.means_local(method_id) else method.id
    with blaming("start"):
        own_starts = pins_of(given["start"])
        calendar = record.directory.calendar(method, place, stored_years)
        for lunation, day in own_starts.first_days.items():
            calendar.check_start(lunation, day)
    language = given["lang"] or get_language() or settings.LANGUAGE_CODE
    # A value that changes nothing is left out of links.
    usual = {"tz": location.timezone, "elevation": 0, "estimate": Model.CHANCE, "white_days": False}
    usual["digits"] = usual_digits(language)
    return Choices(
        location=location,
        place=place,
        clock=zone_named(given["tz"] or location.timezone),
        method=method,
        method_id=method_id,
        has_chosen_method=bool(given["method"]),
        language=language,
        estimate=Model(given["estimate"]),
        week_start=WEEK_STARTS[given["week"]] if given["week"] else week_start_in(location.country),
        white_days=given["white_days"],
        events=events_of(method, given["white_days"]),
        digits=given["digits"] or usual_digits(language),
        adjust=given["adjust"],
        own_starts=own_starts,
        today=place.day_at(timezone.now()),
        record=record,
        pairs=[
            *location_pairs(location),
            ("method", method_id if given["method"] else ""),
            *([("adjust", str(given["adjust"]))] if given["adjust"] else []),
            *start_pairs(own_starts.first_days),
            *(
                (name, str(query[name]).strip())
                for name in _COPIED_TO_LINKS
                if given[name] not in (None, usual.get(name))
            ),
        ],
    )


def default_location() -> Location:
    with blaming("city"):
        return read_city(settings.DEFAULT_CITY) if settings.DEFAULT_CITY else MAKKAH


def _location(given: dict[str, Any]) -> Location:
    lat, lon = given["lat"], given["lon"]
    if lat is None and lon is None:
        return given["city"] or given["country"] or default_location()
    if given["city"]:
        raise BadField("city", Phrase(N_("Give either a city or a latitude and longitude, not both.")))
    if lat is None or lon is None:
        raise missing("lat", "21.42") if lat is None else missing("lon", "39.83")
    with blaming("lat"):
        check_position(lat, 0)
    with blaming("lon"):
        check_position(0, lon)
    return places.at(lat, lon)


def _place(location: Location, given: dict[str, Any]) -> Place:
    with blaming("humidity"):
        air = Air(humidity_percent=given["humidity"])
    with blaming("extinction"):
        air = replace(air, extinction=given["extinction"])
    with blaming("elevation"):
        return Place(location.lat, location.lon, location.timezone, given["elevation"], air)
