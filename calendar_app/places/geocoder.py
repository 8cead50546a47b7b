"""Search for addresses on a Nominatim server, within its usage policy.

https://operations.osmfoundation.org/policies/nominatim/ also forbids searching as the reader types,
so call this only when asked to, and show `ATTRIBUTION` beside the results.
"""

import hashlib
import json
import logging
import re
import string
from importlib.metadata import version
from typing import Any
from urllib.parse import quote, urlsplit

from django.conf import settings
from django.db import Error
from geopy.adapters import BaseSyncAdapter, get_retry_after
from geopy.geocoders import Nominatim

from calendar_app.fetching import StatusNotOk, fetch
from calendar_app.places import geocoder_store
from calendar_app.places.location import Location
from hijrical.engine.territories import country_at
from hijrical.engine.text import N_, Refusal
from hijrical.engine.zone_lookup import zone_at

ATTRIBUTION = N_("Addresses © OpenStreetMap contributors")
ATTRIBUTION_URL = "https://www.openstreetmap.org/copyright"
# Counted from when the request is sent, so that waiting for a turn or the database takes none of it.
REPLY_SECONDS = 3.0
MAX_REPLY_BYTES = 256 * 1024
# The figure is our own reading of "no heavy use". Any other server is the operator's to ration.
DAILY_CEILINGS = {"nominatim.openstreetmap.org": 1000}

OFF = N_("Online address search is turned off on this site. The built-in cities still work.")
BUSY = N_("Online address search is busy; try again in a moment. The built-in cities still work.")
PAUSED = N_("The address server refused a recent search; try again later. The built-in cities still work.")
USED_UP = N_("This site has used up today's online address searches. The built-in cities still work.")
SLOW = N_("The address server took too long to answer. The built-in cities still work.")
REFUSING = N_("The address server refused the search or cannot be reached. The built-in cities still work.")
NONSENSE = N_("The address server sent a reply that could not be read. The built-in cities still work.")

_PRODUCT = f"Hijrical/{version('hijrical-web')}"
_MAX_RESULTS = 8
_MAX_TEXT_LENGTH = 200

logger = logging.getLogger(__name__)
# geopy logs each URL, and what a reader types there may be their home address.
logging.getLogger("geopy").addFilter(lambda record: False)


class GeocoderUnavailable(Refusal):
    """The search could not be made, through no fault of what was typed."""


class _BoundedAdapter(BaseSyncAdapter):  # type: ignore[misc]  # geopy has no types
    def get_text(self, url: str, *, timeout: float, headers: dict[str, str]) -> str:
        return fetch(url, headers=headers, seconds=timeout, max_bytes=MAX_REPLY_BYTES).decode()

    def get_json(self, url: str, *, timeout: float, headers: dict[str, str]) -> list[Any]:
        reply = json.loads(self.get_text(url, timeout=timeout, headers=headers))
        if not isinstance(reply, list):  # geopy would take `{}` or `null` to mean no results
            raise TypeError("the reply is not a list")
        return reply


def search_addresses(text: str, language: str = "en") -> list[Location]:
    if not settings.GEOCODER_URL:
        raise GeocoderUnavailable(OFF)
    query = _tidy(text)
    if not query:
        return []
    digest = _digest(settings.GEOCODER_URL, language, query.casefold())
    if (known := geocoder_store.recall(digest)) is not None:
        return known
    _wait_for_permission()
    locations = _ask_server(query, language)
    geocoder_store.forget_refusals(_server_key())
    geocoder_store.remember(digest, locations)
    return locations


def _wait_for_permission() -> None:
    """Wait for the right to send one request, or raise GeocoderUnavailable."""
    server = _server_key()
    has_turn = not geocoder_store.is_paused(server) and geocoder_store.take_turn()
    if geocoder_store.is_paused(server):  # another worker may have been refused during the wait
        raise GeocoderUnavailable(PAUSED)
    if not has_turn:
        raise GeocoderUnavailable(BUSY)
    ceiling = DAILY_CEILINGS.get(urlsplit(settings.GEOCODER_URL).hostname or "")
    try:
        if not geocoder_store.count_request(server, ceiling):
            logger.warning("Address search has reached its ceiling of %s requests a day.", ceiling)
            raise GeocoderUnavailable(USED_UP)
    except Error:
        raise GeocoderUnavailable(BUSY) from None


def _ask_server(query: str, language: str) -> list[Location]:
    server = urlsplit(settings.GEOCODER_URL)
    nominatim = Nominatim(
        scheme=server.scheme,
        domain=server.netloc + server.path.rstrip("/").removesuffix("/search"),
        user_agent=_user_agent(),
        timeout=REPLY_SECONDS,
        adapter_factory=_BoundedAdapter,
    )
    try:
        found = nominatim.geocode(
            query, exactly_one=False, limit=_MAX_RESULTS, addressdetails=True, language=language
        )
        return list(dict.fromkeys(_location(place.raw) for place in (found or [])[:_MAX_RESULTS]))
    except TimeoutError:
        problem, cause = SLOW, "the server took too long"
    except OSError as error:
        problem, cause = REFUSING, str(error)
        if isinstance(error, StatusNotOk) and (error.status in (403, 429) or error.status >= 500):
            geocoder_store.pause(_server_key(), _seconds_asked_for(error))
    except (ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError):
        problem, cause = NONSENSE, "the reply could not be read"
    # Outside the handlers, so that no traceback carries an error that quotes the URL.
    logger.warning("Address search failed: %s.", cause)
    raise GeocoderUnavailable(problem)


def _seconds_asked_for(refusal: StatusNotOk) -> int | None:
    try:
        return get_retry_after(refusal.headers)
    except (ValueError, OverflowError):  # shaped like a date, but not one
        return None


def _user_agent() -> str:
    contact = quote(settings.GEOCODER_CONTACT, safe=string.punctuation + " ", errors="replace")
    return f"{_PRODUCT} (self-hosted Hijri calendar{'; ' if contact else ''}{contact})"


def _server_key() -> str:
    return _digest(settings.GEOCODER_URL)


def _digest(*parts: str) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def _location(place: dict[str, Any]) -> Location:
    lat, lon = float(place["lat"]), float(place["lon"])  # geopy's own copy wraps a longitude of 500° round
    zone = zone_at(lat, lon)
    address = place.get("address") or {}
    country = str(address.get("country_code", "")).upper()
    state = re.fullmatch("US-([A-Z]{2})", str(address.get("ISO3166-2-lvl4", "")))
    if not (name := _tidy(place["display_name"])):
        raise ValueError("a place has no name")
    if not re.fullmatch("[A-Z]{2}", country):
        country = country_at(lat, lon)
    return Location(name, lat, lon, zone, country, state[1] if state else "")


def _tidy(text: str) -> str:
    """Return one short line, without the controls and surrogates that databases and URLs reject."""
    return " ".join(re.sub(r"[\x00-\x1f\x7f\ud800-\udfff]", " ", text).split())[:_MAX_TEXT_LENGTH]
