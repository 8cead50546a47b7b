"""Views say how long a reply stays true and for whom, and the middleware here tells caches so."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from math import inf

from django.http import HttpRequest, HttpResponse
from django.utils.cache import patch_vary_headers

FRESHNESS = "hijrical.freshness"  # a key of the environ, which `reply` reads
SHARED = "public, max-age=0,"  # how the Cache-Control of a reply for shared caches begins
_SHARED_SECONDS = 30  # a shared cache is not told of an announcement, so one can reach a reader this late
_STALE_SECONDS = 600  # how much longer it may serve a reply while the site is down
_PROXY_WAIT_SECONDS = 120  # nginx decides on a stale reply before it waits for the site, and sends it after

View = Callable[[HttpRequest], HttpResponse]


@dataclass
class Freshness:
    until: float | None = None  # a timestamp. A reply is not cached unless its route sets one
    token: str | None = None  # of the announcements that it was made from, if any
    varies_by: tuple[str, ...] = ()  # headers that differ from reader to reader
    is_personal: bool = False  # its address holds somebody's own dates, so only their browser may keep it


def freshness_of(request: HttpRequest) -> Freshness:
    return request.META.setdefault(FRESHNESS, Freshness())


def fresh_until(request: HttpRequest, timestamp: float = inf) -> None:
    """Say when a reply stops being true. The earliest time given counts, and 0 forbids caching."""
    freshness = freshness_of(request)
    freshness.until = timestamp if freshness.until is None else min(freshness.until, timestamp)


def depends_on(request: HttpRequest, *headers: str) -> None:
    freshness_of(request).varies_by += headers


def holds_own_dates(request: HttpRequest) -> bool:
    """Return whether an address holds anniversaries, itself or in the `next` to which it leads back."""
    return "anniversary" in request.GET or "anniversary=" in request.GET.get("next", "")


def shared_cache_control(seconds_left: float) -> str:
    # nginx counts whole seconds, and keeps a reply through the last one.
    fresh = int(max(min(seconds_left - 1, _SHARED_SECONDS), 0))
    stale = int(max(min(seconds_left - fresh - _PROXY_WAIT_SECONDS, _STALE_SECONDS), 0))
    return f"{SHARED} stale-if-error={stale}, s-maxage={fresh}"


def freshness_middleware(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        freshness = request.META[FRESHNESS] = Freshness()
        response = get_response(request)
        freshness.is_personal = holds_own_dates(request)
        if response.status_code != 200 or request.method == "POST":
            freshness.until = None
        if "keep" in request.GET:  # a link that changes the reader's cookie
            freshness.until, response["Cache-Control"] = None, "private, no-store"
        elif freshness.is_personal:
            response["Cache-Control"] = "private, no-cache" if freshness.until else "private, no-store"
        elif "public" in response.get("Cache-Control", "") and response.status_code == 200:
            freshness.varies_by = ()  # a picture with no words
        elif not freshness.until:
            response.setdefault("Cache-Control", "private, no-store")
        elif freshness.varies_by:
            response["Cache-Control"] = "private, no-cache"
        else:
            response["Cache-Control"] = shared_cache_control(freshness.until - time.time())
        if freshness.varies_by:
            patch_vary_headers(response, list(dict.fromkeys(freshness.varies_by)))
        return response

    return middleware
