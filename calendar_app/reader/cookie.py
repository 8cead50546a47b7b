"""The cookie that holds what a reader has chosen, as a query string."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from urllib.parse import parse_qsl, quote, unquote

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from calendar_app.reader.choices import OWN_CHANGES, PARAMETERS, POSITION, Pairs, encoded
from calendar_app.traffic.freshness import depends_on

COOKIE = "choices"
BEFORE_COOKIE = "choices_before"  # what the last act replaced, for Undo
COOKIELESS_PATHS = ("/embed/today", "/embed/month")  # they are shown inside other sites
_LONGEST_COOKIE = 3800  # browsers drop one of over 4,096 bytes
_SECONDS_KEPT = {COOKIE: 365 * 86400, BEFORE_COOKIE: 86400}
_WAITING = "waiting"


@dataclass(frozen=True)
class Stored:
    """What one cookie holds."""

    pairs: Pairs = field(default_factory=list)
    # The starts and shifts of calendars that the reader has left, by `Choices.calendar_key`, oldest first.
    waiting: Mapping[str, Pairs] = field(default_factory=dict)

    @property
    def has_calendar(self) -> bool:
        return any(value and name in (*POSITION, "method", *OWN_CHANGES) for name, value in self.pairs)

    def get(self, name: str) -> str:
        return dict(self.pairs).get(name, "")

    def updated(self, names: Collection[str], source: Pairs) -> "Stored":
        """Return a copy in which some parameters are as `source` has them, or are gone if it lacks them."""
        kept = [pair for pair in self.pairs if pair[0] not in names]
        pairs = [*kept, *(pair for pair in source if pair[0] in names)]
        return replace(self, pairs=sorted(pairs, key=lambda pair: PARAMETERS.index(pair[0])))


def read_cookie(request: HttpRequest, name: str = COOKIE) -> Stored:
    """Return what a cookie holds, and note that the reply depends on it."""
    if request.path.startswith(COOKIELESS_PATHS):
        return Stored()
    depends_on(request, "Cookie")
    return _parsed(request.COOKIES.get(name, "")[:_LONGEST_COOKIE])


def write_cookie(response: HttpResponse, stored: Stored, name: str = COOKIE) -> None:
    """Set a cookie. If it would be too long, the changes that have waited longest are left out."""
    waiting = [
        (_WAITING, "~".join([key, *(value for _, value in changes)]))
        for key, changes in stored.waiting.items()
    ]
    while len(value := quote(encoded([*stored.pairs, *waiting]), safe="=&:")) > _LONGEST_COOKIE and waiting:
        del waiting[0]
    response.set_cookie(
        name, value, _SECONDS_KEPT[name], secure=settings.SESSION_COOKIE_SECURE, httponly=True, samesite="Lax"
    )


@lru_cache(maxsize=8)  # a request asks several times
def _parsed(cookie: str) -> Stored:
    pairs = parse_qsl(unquote(cookie), keep_blank_values=True)
    waiting = [value.split("~") for name, value in pairs if name == _WAITING]
    return Stored(
        [pair for pair in pairs if pair[0] in PARAMETERS],
        {key: [("start" if ":" in each else "adjust", each) for each in values] for key, *values in waiting},
    )
