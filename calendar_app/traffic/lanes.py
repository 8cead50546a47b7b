"""Running each request in one of four lanes, so that slow ones never hold up a month page.

A request starts in the lane that its route names (`costs`), or else among the pages. It moves when its view
says so, or when the engine is about to do more work for it than a page needs.
The server's own threads only wait here. The few
threads of the lanes do the work, and they alone hold database connections.
"""

import time
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from math import inf
from threading import Semaphore
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings

from calendar_app.traffic.clients import address_in
from calendar_app.traffic.costs import (
    IS_CONDITIONAL,
    Lane,
    TooOften,
    WrongLane,
    current_allowance,
    current_lane,
    lane_of_route,
)
from calendar_app.traffic.rate import Allowance
from hijrical.engine import effort

# For each worker. It leaves room for pages while all the bounded lanes are full.
SERVER_THREADS = 192
TURNED_AWAY = "hijrical.turned_away"  # a key of the environ, for `views.turned_away` to act on
TOO_OFTEN, TOO_BUSY = "too often", "too busy"

# Of the engine's estimated work. A month page on a worker that has cached nothing fits in the first.
PAGE_BUDGET_MS = 250
_MS_IN_ONE_HEAVY_REQUEST = 1000


class _Queue:
    def __init__(self, name: str, threads: int, room: int) -> None:
        self.threads = ThreadPoolExecutor(threads, name)
        self.room = Semaphore(room)  # for requests running or waiting


class Lanes:
    def __init__(self, application: WSGIApplication) -> None:
        self._application = application
        # Threads only take turns in Python, which costs time. They pay where a database is across a network.
        page_threads = 1 if "sqlite" in settings.DATABASES["default"]["ENGINE"] else 3
        self._queues = {
            Lane.PAGES: _Queue("pages", page_threads, room=SERVER_THREADS),
            Lane.FEEDS: _Queue("feeds", threads=1, room=64),
            Lane.HEAVY: _Queue("heavy", threads=1, room=64),
            Lane.WAITING: _Queue("waiting", threads=2, room=16),
        }
        self._allowance = Allowance(settings.HEAVY_PER_MINUTE)

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        # A body can be read only once, so a POST never changes lanes.
        lane = (
            Lane.WAITING
            if environ["REQUEST_METHOD"] == "POST"
            else lane_of_route(environ.get("PATH_INFO", "/"))
        )
        while True:
            try:
                return [self._run(lane, environ, start_response)]
            except WrongLane as moved:
                lane = moved.lane
            except effort.OverBudget:
                lane = Lane.HEAVY
            except TooOften:
                lane, environ = Lane.PAGES, environ | {TURNED_AWAY: TOO_OFTEN}

    def _run(self, lane: Lane, environ: WSGIEnvironment, start_response: StartResponse) -> bytes:
        if lane is Lane.HEAVY and not self._allowance.take(address_in(environ), time.monotonic()):
            return self._run(Lane.PAGES, environ | {TURNED_AWAY: TOO_OFTEN}, start_response)
        queue = self._queues[lane]
        if not queue.room.acquire(blocking=lane is Lane.PAGES):
            return self._run(Lane.PAGES, environ | {TURNED_AWAY: TOO_BUSY}, start_response)
        try:
            return queue.threads.submit(self._respond, lane, environ, start_response).result()
        finally:
            queue.room.release()

    def _respond(self, lane: Lane, environ: WSGIEnvironment, start_response: StartResponse) -> bytes:
        current_lane.set(lane)
        # It is counted already, or likely to be a 304.
        is_free = lane is Lane.HEAVY or environ.get(IS_CONDITIONAL, False)
        current_allowance.set(lambda: is_free or self._allowance.take(address_in(environ), time.monotonic()))
        with effort.metered(PAGE_BUDGET_MS if lane in (Lane.PAGES, Lane.FEEDS) else inf) as meter:
            body = self._application(environ, start_response)
        if more := meter.spent_ms // _MS_IN_ONE_HEAVY_REQUEST:
            self._allowance.charge(address_in(environ), more, time.monotonic())
        try:
            return b"".join(body)
        finally:
            body.close()  # type: ignore[attr-defined]  # Django tidies this thread's connection then
