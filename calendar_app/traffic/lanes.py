"""Running each request in one of three lanes, so that slow ones never hold up a month page.

The server's own threads only wait here. The few threads of the lanes do the work, and they alone
hold database connections.
"""

import re
import time
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from threading import Semaphore
from urllib.parse import parse_qs
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings

from calendar_app.traffic.clients import address_in
from calendar_app.traffic.rate import Allowance

# For each worker. It leaves room for pages while both bounded lanes are full.
SERVER_THREADS = 128
TURNED_AWAY = "hijrical.turned_away"  # a key of the environ, for `refusals` to act on
TOO_OFTEN, TOO_BUSY = "too often", "too busy"

_HEAVY_PATH = re.compile(r"/map/(?!coastlines)|/compare/\d+/$|/feed\.ics|/hijri/\d+\.csv|/methods/studies/")
_LIGHT_YEARS = ["", *map(str, range(1, 11))]


class Lane:
    def __init__(self, name: str, threads: int, room: int) -> None:
        self.threads = ThreadPoolExecutor(threads, name)
        self.room = Semaphore(room)  # for requests running or waiting


def is_heavy(path: str, query: dict[str, list[str]]) -> bool:
    if path == "/api/v1/months":
        return query.get("years", [""])[-1] not in _LIGHT_YEARS
    return bool(_HEAVY_PATH.match(path)) or (path.startswith("/compare/") and "methods" in query)


def may_wait_on_others(path: str, query: dict[str, list[str]]) -> bool:
    """On the address server, or on an upload."""
    return path.startswith("/admin/") or (path == "/place/" and "online" in query)


class Lanes:
    def __init__(self, application: WSGIApplication) -> None:
        self._application = application
        self._pages = Lane("pages", threads=3, room=SERVER_THREADS)
        self._heavy = Lane("heavy", threads=1, room=64)
        self._waiting = Lane("waiting", threads=2, room=16)
        self._allowance = Allowance(settings.HEAVY_PER_MINUTE)

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        lane = self._lane_for(environ)
        if not lane.room.acquire(blocking=lane is self._pages):
            environ[TURNED_AWAY], lane = TOO_BUSY, self._pages
            lane.room.acquire()
        try:
            return [lane.threads.submit(self._respond, environ, start_response).result()]
        finally:
            lane.room.release()

    def _lane_for(self, environ: WSGIEnvironment) -> Lane:
        path, query = environ["PATH_INFO"], parse_qs(environ.get("QUERY_STRING", ""), keep_blank_values=True)
        if is_heavy(path, query):
            if self._allowance.take(address_in(environ), time.monotonic()):
                return self._heavy
            environ[TURNED_AWAY] = TOO_OFTEN
        elif may_wait_on_others(path, query) or environ["REQUEST_METHOD"] == "POST":
            return self._waiting
        return self._pages

    def _respond(self, environ: WSGIEnvironment, start_response: StartResponse) -> bytes:
        body = self._application(environ, start_response)
        try:
            return b"".join(body)
        finally:
            body.close()  # type: ignore[attr-defined]  # Django tidies this thread's connection then
