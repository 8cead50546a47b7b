"""What a reader has chosen, and the query that says so."""

from dataclasses import dataclass
from functools import cached_property
from urllib.parse import urlencode
from zoneinfo import ZoneInfo

from calendar_app.announcements.cache import Record
from calendar_app.places.location import Location
from hijrical.engine.criteria.estimate import Model
from hijrical.engine.directory import Directory
from hijrical.engine.events import Event
from hijrical.engine.methods.method import Method
from hijrical.engine.methods.pins import Pins
from hijrical.engine.place import Place
from hijrical.engine.text import Phrase

POSITION = ("city", "lat", "lon")
PLACE = (*POSITION, "elevation", "tz", "humidity", "extinction")
OWN_CHANGES = ("adjust", "start")
PARAMETERS = (*PLACE, "method", *OWN_CHANGES, "estimate", "week", "white_days", "lang", "digits")
MOST_ADJUST = 2

Pairs = list[tuple[str, str]]


@dataclass(frozen=True, eq=False)
class Choices:
    location: Location
    place: Place
    clock: ZoneInfo  # in which times are shown; dates follow the place's own zone
    method: Method
    estimate: Model
    week_start: int
    white_days: bool
    events: tuple[Event, ...]
    digits: str
    adjust: int
    own_starts: Pins
    record: Record  # the announcements as they stood when the request came
    pairs: Pairs  # the query that makes these choices; it always names the place and the method
    forgotten: tuple[Phrase, ...] = ()  # what the cookie held that can no longer be used

    @property
    def directory(self) -> Directory:
        return self.record.directory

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


def location_pairs(location: Location) -> Pairs:
    if location.id:
        return [("city", str(location.id))]
    return [("lat", f"{location.lat:.10g}"), ("lon", f"{location.lon:.10g}")]


def encoded(pairs: Pairs) -> str:
    return urlencode(pairs, safe=":,/")
