"""A reply is kept whole, so that it can be cached, compared with an ETag and sent many times."""

import time
from contextlib import closing
from dataclasses import dataclass
from math import inf
from typing import Any, Self
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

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
