"""A worker's cache of whole replies, in front of Django: compressed, with their ETags, and ready to send.

`freshness` says which replies may be held. A hit costs a look-up, and a check that no announcement has
changed. It runs on the server's own threads, so it is never queued in a lane or counted as heavy.
"""

import time
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from enum import Enum, auto
from math import inf
from threading import Event, Lock
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from cachetools import LRUCache
from django.conf import settings

from calendar_app.traffic.costs import IS_CONDITIONAL
from calendar_app.traffic.freshness import FRESHNESS, SHARED_SECONDS, Freshness, shared_cache_control

MOST_BYTES = 20_000_000

_OVERHEAD_BYTES = 2500  # of an entry's key and headers
_LONGEST_WAIT_SECONDS = 30
# All that any reply may depend on, besides the two below.
_ASKED = (
    *("PATH_INFO", "QUERY_STRING", "HTTP_HOST", "HTTP_X_FORWARDED_PROTO"),
    *("HTTP_HX_REQUEST", "HTTP_HX_TARGET", "HTTP_HX_HISTORY_RESTORE_REQUEST"),
)
_READER = ("HTTP_COOKIE", "HTTP_ACCEPT_LANGUAGE")
_NOT_IN_A_304 = ("content-length", "content-encoding", "content-type", "content-disposition")

Headers = list[tuple[str, str]]
Key = tuple[Hashable, ...]


class _Known(Enum):
    """What stands under a URL's key in place of a reply."""

    FOR_ONE_READER = auto()  # look again, under the reader's own key
    NEVER_HELD = auto()


@dataclass(slots=True)
class _Reply:
    status: str
    headers: Headers
    body: bytes
    etag: str
    freshness: Freshness

    def send(self, etags: str, start_response: StartResponse) -> list[bytes]:
        headers = self.headers
        if (seconds_left := (self.freshness.until or inf) - time.time()) <= SHARED_SECONDS + 1:
            headers = [
                (name, shared_cache_control(seconds_left) if "s-maxage" in value else value)
                for name, value in headers
            ]
        if etags and self.etag and self.status.startswith("200") and (self.etag in etags or etags == "*"):
            start_response(
                "304 Not Modified", [each for each in headers if each[0].lower() not in _NOT_IN_A_304]
            )
            return [b""]
        start_response(self.status, headers)
        return [self.body]


class ReplyCache:
    def __init__(self, application: WSGIApplication, current_token: Callable[[], str | None]) -> None:
        self._application, self._current_token = application, current_token
        self._entries: LRUCache[Key, tuple[_Reply | _Known, int]] = LRUCache(
            MOST_BYTES, lambda entry: entry[1]
        )
        self._under_way: dict[Key, Event] = {}
        self._lock = Lock()

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if environ["REQUEST_METHOD"] != "GET" or "HTTP_RANGE" in environ or settings.DEBUG:
            return self._application(environ, start_response)
        shared = (*map(environ.get, _ASKED), "gzip" in environ.get("HTTP_ACCEPT_ENCODING", ""))
        etags = environ.pop("HTTP_IF_NONE_MATCH", "")
        key, found = self._look_up(shared, environ)
        if not isinstance(found, _Reply):
            environ[IS_CONDITIONAL] = bool(etags)
            found = self._made(shared, environ) if found else self._made_once(key, shared, environ)
        return found.send(etags, start_response)

    def _look_up(self, shared: Key, environ: WSGIEnvironment) -> tuple[Key, _Reply | _Known | None]:
        with self._lock:
            key, (found, _) = shared, self._entries.get(shared, (None, 0))
            if found is _Known.FOR_ONE_READER:
                key = (*shared, *map(environ.get, _READER))
                found, _ = self._entries.get(key, (None, 0))
        if isinstance(found, _Reply):
            until, token = found.freshness.until or 0, found.freshness.token
            if time.time() >= until or (token is not None and token != self._current_token()):
                return key, None
        return key, found

    def _made_once(self, key: Key, shared: Key, environ: WSGIEnvironment) -> _Reply:
        """Of many who miss together, one does the work."""
        with self._lock:
            done = self._under_way.setdefault(key, mine := Event())
        if done is not mine:
            done.wait(_LONGEST_WAIT_SECONDS)
            later_key, found = self._look_up(shared, environ)
            if isinstance(found, _Reply):
                return found
            return (
                self._made_once(later_key, shared, environ)
                if later_key != key
                else self._made(shared, environ)
            )
        try:
            _, found = self._look_up(shared, environ)  # another may have finished since the miss
            return found if isinstance(found, _Reply) else self._made(shared, environ)
        finally:
            with self._lock:
                del self._under_way[key]
            mine.set()

    def _made(self, shared: Key, environ: WSGIEnvironment) -> _Reply:
        opening: list[Any] = []
        environ.pop("HTTP_IF_MODIFIED_SINCE", None)  # the whole reply is wanted here
        body = b"".join(self._application(environ, lambda *given: opening.extend(given)))  # type: ignore[arg-type]
        status, headers = opening[:2]
        named = {name.lower(): value for name, value in headers}
        is_static = "immutable" in named.get("cache-control", "")
        freshness = environ.get(FRESHNESS) or Freshness(inf if is_static else None)
        reply = _Reply(status, headers, body, named.get("etag", "").removeprefix("W/"), freshness)
        if status.startswith("200"):
            self._hold(shared, environ, reply)
        return reply

    def _hold(self, shared: Key, environ: WSGIEnvironment, reply: _Reply) -> None:
        own = (*shared, *map(environ.get, _READER))
        size = _OVERHEAD_BYTES + sum(len(part) for part in own if isinstance(part, str))
        with self._lock:
            if not reply.freshness.until or len(reply.body) > MOST_BYTES / 10:
                self._entries[shared] = _Known.NEVER_HELD, size
            elif reply.freshness.varies_by:
                self._entries[shared] = _Known.FOR_ONE_READER, size
                self._entries[own] = reply, size + len(reply.body)
            else:
                self._entries[shared] = reply, size + len(reply.body)
