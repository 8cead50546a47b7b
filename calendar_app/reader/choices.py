"""Hold what a reader has chosen, and write it back as a query string."""

import hashlib
from dataclasses import dataclass
from functools import cached_property, lru_cache
from urllib.parse import urlencode
from zoneinfo import ZoneInfo

from calendar_app.announcements.cache import Record
from calendar_app.places.location import Location
from calendar_app.reader.acts import KEEP, Act, Tap
from hijrical.engine.criteria.estimate import Model
from hijrical.engine.directory import Directory
from hijrical.engine.events import Event
from hijrical.engine.fasting.conventions import Convention
from hijrical.engine.methods.method import Method
from hijrical.engine.methods.pins import Pins
from hijrical.engine.place import Place
from hijrical.engine.text import Phrase

POSITION = ("city", "lat", "lon")
TIMES = ("convention", "dawn_angle", "dawn_minutes", "maghrib_minutes")  # they match a mosque at the place
GUESSED = ("town", "guessed")  # this pair follows a city that we picked, until the reader picks one
_OF_THE_PLACE = (*POSITION, "country", "elevation", "tz", "humidity", "extinction", *TIMES)
PLACE = (*_OF_THE_PLACE, "town")
OWN_CHANGES = ("adjust", "start")
OPTIONS = ("elevation", "humidity", "extinction", "estimate", "week", "white_days")
PERSONAL = ("lang", "digits")
PARAMETERS = (*_OF_THE_PLACE, "method", "town", *OWN_CHANGES, "estimate", "week", "white_days", *PERSONAL)
MOST_ADJUST = 2

Pairs = list[tuple[str, str]]


@dataclass(frozen=True, eq=False)
class Choices:
    location: Location
    place: Place
    clock: ZoneInfo  # in which times are shown; dates follow the place's own zone
    method: Method
    method_id: str  # as a URL gives it: `local` stays `local`
    has_chosen_method: bool
    language: str
    estimate: Model
    week_start: int
    white_days: bool
    events: tuple[Event, ...]
    digits: str
    adjust: int
    own_starts: Pins
    convention: Convention  # for dawn and Maghrib
    today: int  # the civil day at the place
    record: Record  # the announcements as they stood when the request came
    pairs: Pairs  # the query parameters for these choices; always the place, and `method` even if blank
    forgotten: tuple[Phrase, ...] = ()  # what the cookie held that cannot be used
    has_lost_choices: bool = False  # some of that will never work again

    @property
    def directory(self) -> Directory:
        return self.record.directory

    @cached_property
    def query(self) -> str:
        """Return the query string for links. It names every choice, so a shared cache can hold the page."""
        return self.query_with()

    @property
    def is_local(self) -> bool:
        return self.directory.means_local(self.method_id)

    @property
    def is_town_guessed(self) -> bool:
        return GUESSED in self.pairs

    @property
    def change_pairs(self) -> Pairs:
        return [pair for pair in self.pairs if pair[0] in OWN_CHANGES]

    @property
    def times_pairs(self) -> Pairs:
        return [pair for pair in self.pairs if pair[0] in TIMES]

    @property
    def calendar_key(self) -> str:
        """Name the calendar to which own starts and shifts belong: a method in a country, as "NG:nigeria"."""
        return f"{self.location.territory}:{self.method.id}"

    @cached_property
    def fingerprint(self) -> str:
        """Return a short text that differs with the place, the method, own starts and shifts, and times."""
        pairs = [*location_pairs(self.location), ("method", self.method.id), *self.change_pairs]
        return hashlib.sha256(encoded([*pairs, *self.times_pairs]).encode()).hexdigest()[:8]

    def keep(self, act: str) -> tuple[str, str]:
        """Return the parameter by which a link or a form on this calendar's page says that it is an act."""
        names_its_page = act in (
            Act.CHOOSE,
            Act.CHANGE,
            Act.TIMES,
            Act.UNDO,
        )  # these lead to another calendar
        return KEEP, str(Tap(Act(act), self.fingerprint if names_its_page else ""))

    def query_to(self, act: str, *dropped: str, **changes: str) -> str:
        """Return the query string for a link that is an act. The rest is as for `query_with`."""
        return f"{self.query_with(*dropped, **changes)}&{encoded([self.keep(act)])}"

    def query_to_choose(self, method_id: str) -> str:
        """Return the query string for a link by which the reader chooses a method."""
        return self.query_to(Act.CHOOSE, *OWN_CHANGES, method=method_id)

    def pairs_without(self, *names: str) -> Pairs:
        return [(name, value) for name, value in self.pairs if name not in names]

    def query_with(self, *dropped: str, **changes: str) -> str:
        """Return the query string without the `dropped` parameters, and with `changes` made."""
        changes.setdefault("lang", self.language)
        return encoded([*self.pairs_without(*dropped, *changes), *changes.items()])

    def query_for(self, method_id: str, **changes: str) -> str:
        """Return the query string for a link to a method.

        The reader's own shift and month starts belong to the chosen method, so a link to another drops
        them.
        """
        is_same = method_id in (self.method_id, self.method.id)
        dropped = () if is_same else OWN_CHANGES
        return self.query_with(*dropped, method=method_id, **changes)

    def pairs_to_share(self, *dropped: str, with_times: bool = False) -> Pairs:
        """Return the query parameters for a feed, an embed or a friend.

        They always name the method, so that the calendar stays the same if the site's default changes.
        What only the times of the fast depend on is left out, unless `with_times`.
        """
        unused = {"lang", *dropped}
        if not self.method.needs_place:
            unused |= {"humidity", "extinction"} if with_times else {"humidity", "extinction", "elevation"}
        if not with_times:
            unused |= {"town", *TIMES}
        named = [(name, self.method_id if name == "method" else value) for name, value in self.pairs]
        kept = [(name, value) for name, value in named if name not in unused]
        return [*kept, ("lang", self.language)]


def location_pairs(location: Location) -> Pairs:
    if location.id:
        return [("city", str(location.id))]
    return [("lat", f"{location.lat:.10g}"), ("lon", f"{location.lon:.10g}")]


def encoded(pairs: Pairs) -> str:
    return "&".join(map(_encoded_pair, pairs))


@lru_cache(maxsize=256)  # a page's links repeat the same few pairs
def _encoded_pair(pair: tuple[str, str]) -> str:
    return urlencode([pair], safe=":,/")
