"""The reader's choices, read from the query in one way for pages, feeds and the API."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from urllib.parse import urlencode
from zoneinfo import ZoneInfo

from django.conf import settings
from django.http import QueryDict

from calendar_app import places
from calendar_app.announcements.record import RECORD, Record
from calendar_app.digits import DIGITS, USUAL_DIGITS
from calendar_app.events import Event, chosen_events
from calendar_app.fields import (
    BadField,
    blaming,
    flag,
    number,
    one_of,
    optional,
    repeated,
    required,
    whole_number,
)
from calendar_app.own_starts import MOST_STARTS, pins_of, read_start, start_pairs
from calendar_app.places import cities
from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.places.location import MAKKAH, Location
from calendar_app.places.zones import checked_zone
from calendar_app.statuses import TryLater
from calendar_app.weeks import WEEK_STARTS, week_start_in
from hijrical.engine import days
from hijrical.engine.calendar import Calendar, Month
from hijrical.engine.criteria.estimate import Model
from hijrical.engine.dates import RAMADAN
from hijrical.engine.directory import Directory, takes_announcements
from hijrical.engine.methods import DEFAULT_METHOD
from hijrical.engine.methods.method import Method
from hijrical.engine.methods.pins import Pins
from hijrical.engine.place import Air, Place, check_position
from hijrical.engine.storage.results import stored_years
from hijrical.engine.text import N_, Phrase, Refusal
from hijrical.engine.time_zones import zone_named

POSITION = ("city", "lat", "lon")
PLACE = (*POSITION, "elevation", "tz", "humidity", "extinction")
OWN_CHANGES = ("adjust", "start")
PARAMETERS = (*PLACE, "method", *OWN_CHANGES, "estimate", "week", "white_days", "lang", "digits")
MOST_ADJUST = 2

UNCHECKED = N_("Announced dates cannot be checked just now. Please try again in a minute.")

Pairs = list[tuple[str, str]]


@dataclass(frozen=True)
class Choices:
    location: Location
    place: Place
    clock: ZoneInfo  # in which times are shown; dates follow the place's own zone
    method: Method
    estimate: Model
    week_start: int
    white_days: bool
    digits: str
    adjust: int
    own_starts: Pins
    record: Record
    pairs: Pairs  # the query that makes these choices; it always names the place and the method
    forgotten: tuple[Phrase, ...] = ()  # what the cookie held that can no longer be used
    _calendars: dict[str, Calendar] = field(default_factory=dict)

    @cached_property
    def query(self) -> str:
        return encoded(self.pairs)

    def pairs_without(self, *names: str) -> Pairs:
        return [(name, value) for name, value in self.pairs if name not in names]

    def query_with(self, **changes: str) -> str:
        return encoded([*self.pairs_without(*changes), *changes.items()])

    def query_for(self, method: Method, **changes: str) -> str:
        """The reader's own changes belong to the chosen method, and do not follow them to another."""
        if method is self.method:
            return self.query_with(**changes)
        return encoded([*self.pairs_without("method", *OWN_CHANGES), ("method", method.id), *changes.items()])

    @property
    def directory(self) -> Directory:
        return self.record.directory

    @property
    def calendar(self) -> Calendar:
        return self.calendar_of(self.method)

    def calendar_of(self, method: Method) -> Calendar:
        if method.id not in self._calendars:
            own = (self.adjust, self.own_starts) if method is self.method else ()  # others are as they are
            self._calendars[method.id] = self.directory.calendar(method, self.place, stored_years, *own)
        return self._calendars[method.id]

    @property
    def events(self) -> tuple[Event, ...]:
        return chosen_events(self.white_days)

    def require_announcements(self) -> None:
        """For a reply that has no way to carry a warning."""
        if not self.record.is_checked and takes_announcements(self.method):
            raise TryLater(UNCHECKED)

    @cached_property
    def main_methods(self) -> list[Method]:
        return self.directory.main_methods(self.method, self.location.country)

    def next_ramadan(self, method: Method, day: int) -> Month:
        """Or the one in progress."""
        date = self.calendar_of(method).to_hijri(day)
        return self.calendar_of(method).month(date.year + (date.month > RAMADAN), RAMADAN)

    def civil_day(self, moment: datetime) -> int:
        return days.from_date(moment.astimezone(self.place.zone).date())

    def month_in_the_news(self, moment: datetime) -> Month:
        """The one whose start people are talking about: the last for a week, then the next."""
        return self.calendar.month_of(self.civil_day(moment) + 22)


def read_choices(params: QueryDict) -> Choices:
    """Raises `BadField` rather than fall back to another place or method."""
    location = _read_location(params)
    clock = zone_named(optional(params, "tz", checked_zone) or location.timezone)
    with blaming("humidity"):
        air = Air(humidity_percent=optional(params, "humidity", number))
    with blaming("extinction"):
        air = replace(air, extinction=optional(params, "extinction", number))
    with blaming("elevation"):
        elevation_m = optional(params, "elevation", number) or 0.0
        place = Place(location.lat, location.lon, location.timezone, elevation_m, air)
    record = RECORD.current()
    method = optional(params, "method", lambda text: method_named(text, record)) or DEFAULT_METHOD
    adjust = optional(params, "adjust", whole_number(-MOST_ADJUST, MOST_ADJUST)) or 0
    with blaming("start"):
        own_starts = pins_of(repeated(params, "start", read_start, MOST_STARTS))
    estimate = optional(params, "estimate", one_of(list(Model))) or Model.CHANCE
    week = optional(params, "week", one_of(WEEK_STARTS))
    optional(params, "lang", one_of(dict(settings.LANGUAGES)))

    rest = (name for name in PARAMETERS if name not in (*POSITION, "method", *OWN_CHANGES))
    choices = Choices(
        location=location,
        place=place,
        clock=clock,
        method=method,
        estimate=Model(estimate),
        week_start=WEEK_STARTS[week] if week else week_start_in(location.country),
        white_days=bool(optional(params, "white_days", flag)),
        digits=optional(params, "digits", one_of(DIGITS)) or USUAL_DIGITS,
        adjust=adjust,
        own_starts=own_starts,
        record=record,
        pairs=[
            *location_pairs(location),
            ("method", method.id),
            *([("adjust", str(adjust))] if adjust else []),
            *start_pairs(own_starts.first_days),
            *((name, text) for name in rest if (text := params.get(name, "").strip())),
        ],
    )
    with blaming("start"):
        for lunation, day in own_starts.first_days.items():
            choices.calendar.check_start(lunation, day)
    return choices


def method_named(method_id: str, record: Record) -> Method:
    try:
        return record.directory.named(method_id)
    except Refusal:
        if record.is_checked:
            raise
        raise TryLater(UNCHECKED) from None  # it may be an authority that this worker has not yet loaded


def location_pairs(location: Location) -> Pairs:
    if location.id:
        return [("city", str(location.id))]
    return [("lat", f"{location.lat:.10g}"), ("lon", f"{location.lon:.10g}")]


def encoded(pairs: Pairs) -> str:
    return urlencode(pairs, safe=":,/")


def _read_location(params: QueryDict) -> Location:
    has_position = params.get("lat", "").strip() or params.get("lon", "").strip()
    if city := optional(params, "city", _city):
        if has_position:
            raise BadField("city", Phrase(N_("Give either a city or a latitude and longitude, not both.")))
        return city
    if not has_position:
        return MAKKAH
    lat, lon = required(params, "lat", number, "21.42"), required(params, "lon", number, "39.83")
    with blaming("lat"):
        check_position(lat, 0)
    with blaming("lon"):
        check_position(0, lon)
    return places.at(lat, lon)


def _city(text: str) -> Location:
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
