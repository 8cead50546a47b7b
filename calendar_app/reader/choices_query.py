"""Turn a query into the reader's choices, in the same way for pages, feeds, commands and the API."""

import pickle
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache

from babel import localedata
from django.conf import settings
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import get_language, gettext_lazy

from calendar_app import places
from calendar_app.announcements.cache import RECORD, Record
from calendar_app.language.digits import DIGITS, usual_digits
from calendar_app.places import cities
from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.places.location import MAKKAH, Location
from calendar_app.reader.choices import (
    GUESSED,
    MOST_ADJUST,
    OWN_CHANGES,
    PARAMETERS,
    POSITION,
    TIMES,
    Choices,
    encoded,
    location_pairs,
)
from calendar_app.reader.parameters import (
    BadField,
    Query,
    Typed,
    blaming,
    flag,
    metres,
    missing,
    number,
    one_of,
    optional,
    repeated,
    whole_number,
)
from hijrical.engine import days
from hijrical.engine.corrections import clash
from hijrical.engine.criteria.estimate import Model
from hijrical.engine.dates import check_month, iso_month, lunation_of
from hijrical.engine.days import MONDAY, SATURDAY, SUNDAY
from hijrical.engine.directory import LOCAL
from hijrical.engine.events import events_of
from hijrical.engine.fasting.conventions import (
    CONVENTIONS,
    DAWN_ANGLES_DEG,
    MOST_DAWN_MINUTES,
    MOST_MAGHRIB_MINUTES,
    Convention,
    convention_for,
    convention_named,
)
from hijrical.engine.methods import DEFAULT_METHOD
from hijrical.engine.methods.method import Method
from hijrical.engine.methods.pins import Pins
from hijrical.engine.place import Air, Place, check_position, check_range
from hijrical.engine.storage.results import stored_years
from hijrical.engine.text import N_, Phrase, Refusal
from hijrical.engine.time_zones import zone_named
from hijrical.engine.zone_lookup import checked_zone
from hijrical.typed_dates.vocabulary import fold
from hijrical.typed_dates.without_calendar import read_civil_day

MOST_STARTS = 48
WEEK_STARTS = {"sat": SATURDAY, "sun": SUNDAY, "mon": MONDAY}
_COPIED_TO_LINKS = [
    name for name in PARAMETERS if name not in (*POSITION, "town", "country", "method", *OWN_CHANGES)
]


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


def read_start(text: str) -> tuple[int, int]:
    """Return the lunation and the first day that one `start` parameter gives."""
    parts = re.fullmatch(r"(\d{1,5})[-/](\d{1,2}) ?: ?(.+)", fold(text))
    if not parts:
        raise Refusal(
            N_("“%(value)s” is not a month and its first day, such as %(example)s."),
            value=text,
            example="1447-09:2026-02-19",
        )
    year, month = int(parts[1]), int(parts[2])
    check_month(year, month)
    return lunation_of(year, month), read_civil_day(parts[3])


def _read_dawn_angle(text: str) -> float:
    angle = number(text)
    check_range(
        N_("The angle %(value)s is out of range: it runs from %(low)s to %(high)s."), angle, *DAWN_ANGLES_DEG
    )
    return angle


class TimesQuery(Query):
    """These parameters match the times of the fast to a mosque's."""

    convention = optional(
        Typed(convention_named, {"type": "string", "enum": list(CONVENTIONS)}),
        label=gettext_lazy("Convention"),
        about="Choose how dawn and Maghrib are worked out. The default is the country's way.",
    )
    dawn_angle = optional(
        Typed(
            _read_dawn_angle, {"type": "number", "minimum": DAWN_ANGLES_DEG[0], "maximum": DAWN_ANGLES_DEG[1]}
        ),
        label=gettext_lazy("The Sun’s depth at dawn, in degrees"),
        about="Give the Sun's depression at dawn in degrees, in place of the convention's.",
    )
    dawn_minutes = optional(
        whole_number(-MOST_DAWN_MINUTES, MOST_DAWN_MINUTES),
        label=gettext_lazy("Minutes to add to dawn"),
        about="Add these minutes to the convention's dawn. A positive number is later.",
    )
    maghrib_minutes = optional(
        whole_number(-MOST_MAGHRIB_MINUTES, MOST_MAGHRIB_MINUTES),
        label=gettext_lazy("Minutes to add to Maghrib"),
        about="Add these minutes to the convention's Maghrib. A positive number is later.",
    )


class ChoicesQuery(TimesQuery):
    """These parameters choose a place and a calendar, on every route that shows dates."""

    country = optional(
        read_country,
        label=gettext_lazy("Country"),
        about="Name a country by its ISO code, such as PK, in place of `city`. That means its main city, "
        "and `local` unless you name a method.",
    )
    city = optional(
        Typed(read_city, {"type": "integer"}),
        label=gettext_lazy("City id"),
        about="Choose a city by its GeoNames id, which `places` gives. The default is Makkah.",
    )
    lat = optional(
        number,
        label=gettext_lazy("Latitude"),
        about="Give the latitude in degrees north, from -90 to 90, with `lon` and in place of `city`.",
    )
    lon = optional(
        number, label=gettext_lazy("Longitude"), about="Give the longitude in degrees east, from -180 to 180."
    )
    town = optional(one_of([GUESSED[1]]))
    tz = optional(
        checked_zone,
        label=gettext_lazy("Time zone"),
        about="Name the IANA time zone in which to show times. It changes no date.",
    )
    humidity = optional(
        number,
        label=gettext_lazy("Humidity in percent"),
        about="Give the humidity in percent. Only the physical models of visibility use it.",
    )
    extinction = optional(
        number,
        label=gettext_lazy("Extinction in magnitudes per air mass"),
        about="Give how much the air dims light, in magnitudes per air mass. Only physical models use it.",
    )
    elevation = optional(
        metres,
        0.0,
        label=gettext_lazy("Elevation in metres"),
        about="Give the place's height in metres above sea level.",
    )
    method = optional(
        str,
        label=gettext_lazy("Method"),
        about="Choose a method by an id from `methods`, or give `local` for the one followed at the place. "
        "The default is `civil`.",
    )
    adjust = optional(
        whole_number(-MOST_ADJUST, MOST_ADJUST),
        0,
        label=gettext_lazy("Shift in days"),
        about="Add this many days to every Hijri date.",
    )
    start = repeated(
        read_start,
        MOST_STARTS,
        label=gettext_lazy("My own start"),
        about="Set a month's first day yourself, as in 1447-09:2026-02-19.",
    )
    estimate = optional(
        one_of(Model),
        Model.CHANCE,
        label=gettext_lazy("Badges show"),
        about="Choose how visibility is rated.",
    )
    week = optional(one_of(WEEK_STARTS), label=gettext_lazy("Weeks start on"))
    white_days = optional(flag, False)
    lang = optional(
        one_of(dict(settings.LANGUAGES)),
        label=gettext_lazy("Language"),
        about="Choose the language of names and errors by its code, such as `ar`.",
    )
    digits = optional(one_of(DIGITS), label=gettext_lazy("Digits"))


def read_choices(query: QueryDict, record: Record | None = None) -> Choices:
    """Return the choices in a query. A bad value raises `BadField`: nothing falls back to a default."""
    given, record = ChoicesQuery(query), record or RECORD.current()
    location = _location(given)
    place = _place(location, given)
    if not given.method and given.country and given.country.country == location.country:
        given.method = record.directory.id_here(LOCAL)
    with blaming("method"):
        method_id = given.method or settings.DEFAULT_METHOD or DEFAULT_METHOD.id
        method = record.method_named(method_id, location.territory)
        method_id = record.directory.id_here(LOCAL) if record.directory.means_local(method_id) else method.id
    with blaming("start"):
        own_starts = pins_of(given.start)
        calendar = record.directory.calendar(method, place, stored_years)
        for lunation, day in own_starts.first_days.items():
            calendar.check_start(lunation, day)
    is_guessed = given.town or (given.city is None and given.lat is None)
    language = given.lang or get_language() or settings.LANGUAGE_CODE
    # A value that changes nothing is left out of links.
    usual = {"tz": location.timezone, "elevation": 0, "estimate": Model.CHANCE, "white_days": False}
    usual["digits"] = usual_digits(language)
    return Choices(
        location=location,
        place=place,
        clock=zone_named(given.tz or location.timezone),
        method=method,
        method_id=method_id,
        has_chosen_method=bool(given.method),
        language=language,
        estimate=given.estimate,
        week_start=WEEK_STARTS[given.week] if given.week else week_start_in(location.country),
        white_days=given.white_days,
        events=events_of(method, given.white_days),
        digits=given.digits or usual_digits(language),
        adjust=given.adjust,
        own_starts=own_starts,
        convention=_convention(given, location, method),
        today=place.day_at(timezone.now()),
        record=record,
        pairs=[
            *location_pairs(location),
            ("method", method_id if given.method else ""),
            *([GUESSED] if is_guessed else []),
            *([("adjust", str(given.adjust))] if given.adjust else []),
            *start_pairs(own_starts.first_days),
            *(
                (name, str(query[name]).strip())
                for name in _COPIED_TO_LINKS
                if getattr(given, name) not in (None, usual.get(name))
            ),
        ],
    )


def default_location() -> Location:
    with blaming("city"):
        return read_city(settings.DEFAULT_CITY) if settings.DEFAULT_CITY else MAKKAH


def _location(given: ChoicesQuery) -> Location:
    lat, lon = given.lat, given.lon
    if lat is None and lon is None:
        return given.city or given.country or default_location()
    if given.city:
        raise BadField("city", Phrase(N_("Give either a city or a latitude and longitude, not both.")))
    if lat is None or lon is None:
        raise missing("lat", "21.42") if lat is None else missing("lon", "39.83")
    with blaming("lat"):
        check_position(lat, 0)
    with blaming("lon"):
        check_position(0, lon)
    return places.at(lat, lon)


def _place(location: Location, given: ChoicesQuery) -> Place:
    with blaming("humidity"):
        air = Air(humidity_percent=given.humidity)
    with blaming("extinction"):
        air = replace(air, extinction=given.extinction)
    with blaming("elevation"):
        return Place(location.lat, location.lon, location.timezone, given.elevation, air)


def _convention(given: TimesQuery, location: Location, method: Method) -> Convention:
    """Return the reader's way of timing the fast, or else the site's in its own country, or the country's."""
    has_own = any(getattr(given, name) is not None for name in TIMES)
    is_sites_country = settings.DEFAULT_TIMES and (
        not settings.DEFAULT_CITY or location.country == default_location().country
    )
    if is_sites_country and not has_own:
        given = TimesQuery(QueryDict(encoded(list(settings.DEFAULT_TIMES.items()))))
    minutes = given.dawn_minutes or 0, given.maghrib_minutes or 0
    return convention_for(location.country, method, given.convention, given.dawn_angle, *minutes)


def pins_of(starts: Iterable[tuple[int, int]]) -> Pins:
    """Return the reader's fixed starts. Raise `Refusal` if any two of them conflict."""
    first_days: dict[int, int] = {}
    for lunation, day in starts:
        if first_days.setdefault(lunation, day) != day:
            raise Refusal(
                N_("%(month)s cannot start on both %(first)s and %(second)s."),
                month=iso_month(lunation),
                first=days.iso(first_days[lunation]),
                second=days.iso(day),
            )
    pins = Pins(first_days)
    for pair in pins.clashes():
        raise clash(pins, *pair)
    return pins


def start_pairs(first_days: Mapping[int, int]) -> list[tuple[str, str]]:
    return [("start", f"{iso_month(month)}:{days.iso(day)}") for month, day in sorted(first_days.items())]


@cache
def week_start_in(country: str) -> int:
    """Return the weekday on which a country's weeks start, by Unicode CLDR."""
    # Babel has it in each of the country's locales, unless it is Monday. Their parents are large.
    name = next((each for each in localedata.locale_identifiers() if each.endswith(f"_{country}")), None)
    if name is None:
        return MONDAY
    # Not by `localedata.load`, which would cache the locale without its parents for everyone else.
    with open(localedata.resolve_locale_filename(name), "rb") as file:
        day = pickle.load(file)["week_data"].get("first_day", MONDAY)
    return day if day in WEEK_STARTS.values() else SUNDAY  # no grid starts on a Friday
