"""Keep whole replies in each worker, in front of Django. One sent from here is never queued or counted."""

import time
from collections.abc import Callable, Hashable
from contextlib import closing
from dataclasses import dataclass
from math import inf
from threading import Event, Lock
from typing import Any, Self
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from cachetools import LRUCache
from django.conf import settings

from calendar_app.traffic.freshness import FRESHNESS, SHARED, Freshness, shared_cache_control


@dataclass(slots=True)
class Reply:
    status: str
    headers: list[tuple[str, str]]
    body: bytes
    etag: str
    freshness: Freshness

    @classmethod
    def from_application(cls, application: WSGIApplication, environ: WSGIEnvironment) -> Self:
        started: list[Any] = []
        response: Any = application(environ, lambda *given: started.extend(given))  # type: ignore[arg-type]
        with closing(response):  # Django then tidies this thread's database connection
            body = b"".join(response)
        named = {name.lower(): value for name, value in started[1]}
        is_static = "immutable" in named.get("cache-control", "")
        freshness = environ.get(FRESHNESS) or Freshness(inf if is_static else None)
        return cls(started[0], started[1], body, named.get("etag", "").removeprefix("W/"), freshness)

    def matches(self, etags: str) -> bool:
        """Return whether a client that sent this If-None-Match already has the reply."""
        return bool(self.etag) and self.status.startswith("200") and (self.etag in etags or etags == "*")

    def send(self, etags: str, start_response: StartResponse) -> bytes:
        lifetime = shared_cache_control((self.freshness.until or 0) - time.time())
        headers = [(name, lifetime if value.startswith(SHARED) else value) for name, value in self.headers]
        if self.matches(etags):
            of_the_body = ("content-length", "content-encoding", "content-type", "content-disposition")
            start_response(
                "304 Not Modified", [pair for pair in headers if pair[0].lower() not in of_the_body]
            )
            return b""
        start_response(self.status, headers)
        return self.body


_MOST_BYTES = 16_000_000
_OVERHEAD_BYTES = 2500  # of an entry's headers and objects
# Every reply may depend on these. A private one may also depend on the reader's cookie and language.
_ASKED = (
    *("PATH_INFO", "QUERY_STRING", "HTTP_HOST", "HTTP_X_FORWARDED_PROTO"),
    *("HTTP_HX_REQUEST", "HTTP_HX_TARGET", "HTTP_HX_HISTORY_RESTORE_REQUEST"),
)

Key = tuple[Hashable, ...]


class ReplyCache:
    def __init__(
        self, make: Callable[[WSGIEnvironment, str], Reply], current_token: Callable[[], str | None]
    ) -> None:
        self._make, self._current_token = make, current_token
        # Replies with their sizes. None marks a URL whose reply is private, and so not worth waiting for.
        self._entries: LRUCache[Key, tuple[Reply | None, int]] = LRUCache(_MOST_BYTES, lambda entry: entry[1])
        self._under_way: dict[Key, Event] = {}
        self._lock = Lock()

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> list[bytes]:
        method = environ["REQUEST_METHOD"]
        if method not in ("GET", "HEAD"):
            return [self._make(environ, "").send("", start_response)]
        # Django always makes the whole reply to a GET. HTTP lets a server ignore a Range.
        environ["REQUEST_METHOD"] = "GET"
        etags = environ.pop("HTTP_IF_NONE_MATCH", "")
        environ.pop("HTTP_IF_MODIFIED_SINCE", None)
        environ.pop("HTTP_RANGE", None)
        reply = self._make(environ, etags) if settings.DEBUG else self._find_or_make(environ, etags)
        body = reply.send(etags, start_response)
        return [body if method == "GET" else b""]

    def _find_or_make(self, environ: WSGIEnvironment, etags: str) -> Reply:
        shared = (*map(environ.get, _ASKED), "gzip" in environ.get("HTTP_ACCEPT_ENCODING", ""))
        own = (*shared, environ.get("HTTP_COOKIE"), environ.get("HTTP_ACCEPT_LANGUAGE"))
        if reply := self._find(shared) or self._find(own):
            return reply
        # Of many who ask for a public reply together, the first makes it and the others wait.
        mine = Event()
        with self._lock:
            is_private = shared in self._entries and self._entries[shared][0] is None
            first = mine if is_private else self._under_way.setdefault(shared, mine)
        try:
            if first is not mine:
                first.wait(30)
            if not (reply := self._find(shared) or self._find(own)):
                reply = self._make(environ, etags)
                self._keep(reply, shared, own)
            return reply
        finally:
            if first is mine and not is_private:
                del self._under_way[shared]
                mine.set()

    def _find(self, key: Key) -> Reply | None:
        with self._lock:
            reply, _ = self._entries.get(key, (None, 0))
        if reply is None or time.time() >= (reply.freshness.until or 0):
            return None
        token = reply.freshness.token
        return reply if token is None or token == self._current_token() else None

    def _keep(self, reply: Reply, shared: Key, own: Key) -> None:
        if not reply.status.startswith("200") or reply.freshness.is_personal:
            return
        size = _OVERHEAD_BYTES + sum(len(part) for part in own if isinstance(part, str))
        with self._lock:
            self._entries[shared] = None, size
            if reply.freshness.until and len(reply.body) < _MOST_BYTES / 10:
                self._entries[own if reply.freshness.varies_by else shared] = reply, size + len(reply.body)
