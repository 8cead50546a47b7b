"""Run each request once, in its queue's thread, and charge the work to the client's address."""

import ipaddress
import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from math import inf
from threading import Lock, RLock, Semaphore
from typing import Any
from wsgiref.types import WSGIApplication, WSGIEnvironment

from cachetools import LRUCache
from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler, WSGIRequest
from django.http import HttpRequest

from calendar_app.traffic.costs import Cost, Queue
from calendar_app.traffic.replies import Reply

_UNKNOWN = "0.0.0.0"
SERVER_THREADS = 256  # for each worker. They only wait here, and outnumber the places in the bounded queues
TURNED_AWAY = "hijrical.turned_away"  # a key of the environ, which tells `middleware` the status
CHILD_SECONDS = "hijrical.child_seconds"  # a key of the environ, for work done in another process
_REQUEST = "hijrical.request"
_SECONDS_PER_REQUEST = 0.25  # this much CPU time counts as one request

# Each queue's threads, and its places for requests that are running or waiting. Only these threads use
# the database. Python runs one thread at a time, so a second for pages would slow every other queue.
_SIZES = {
    Queue.PAGES: (1, SERVER_THREADS),
    Queue.MODERATE: (1, SERVER_THREADS),
    Queue.REPEATS: (1, SERVER_THREADS),
    Queue.SLOW: (1, 32),
    Queue.HEAVY: (1, 64),
    Queue.FEEDS: (1, 64),
    Queue.SCREENS: (1, 8),  # a screen that finds no place asks again with its next poll
    Queue.WAITING: (2, 16),
    Queue.UPLOADS: (6, 6),  # they wait for a child process, and none waits for a thread
    Queue.ADMIN: (1, 16),
    Queue.VOLUNTEERS: (1, 16),
}


class QueuedHandler(WSGIHandler):
    """Django's handler, which takes over the request whose query and cookie have already been read."""

    request_class = staticmethod(lambda environ: environ.pop(_REQUEST))  # type: ignore[assignment]


class Queues:
    def __init__(self, application: WSGIApplication, cost_of: Callable[[HttpRequest], Cost]) -> None:
        self._application, self._cost_of = application, cost_of
        self._threads = {queue: ThreadPoolExecutor(size, queue.name) for queue, (size, _) in _SIZES.items()}
        self._places = {queue: Semaphore(places) for queue, (_, places) in _SIZES.items()}
        self._allowance = Allowance(settings.HEAVY_PER_MINUTE)
        self._under_way: Counter[tuple[str, str]] = Counter()  # by client and route
        self._lock = Lock()

    def answer(self, environ: WSGIEnvironment, etags: str) -> Reply:
        """Return the whole reply to a request, or a refusal. `etags` is the request's If-None-Match."""
        request = WSGIRequest(environ)
        client, cost = address_in(environ), self._cost_of(request)
        left = self._allowance.left(client)
        is_over = cost.is_counted and left < 1
        # Only making a reply shows whether it is a 304, so a client with an ETag may go a minute into debt.
        if is_over and not (etags and left > -settings.HEAVY_PER_MINUTE):
            return self._refuse(request, 429)
        with self._queue_for(client, request, cost.queue) as queue:
            if not self._places[queue].acquire(blocking=False):
                return self._refuse(request, 503)
            deposit = int(cost.is_counted)  # taken now, so that requests sent together cannot all pass
            self._allowance.charge(client, deposit)
            try:
                reply, seconds = self._threads[queue].submit(self._run, request).result()
            finally:
                self._places[queue].release()
        is_unchanged = reply.matches(etags)
        spent = max(seconds // _SECONDS_PER_REQUEST, 0 if is_unchanged else deposit)
        self._allowance.charge(client, spent - deposit)
        return self._refuse(request, 429) if is_over and not is_unchanged else reply

    @contextmanager
    def _queue_for(self, client: str, request: HttpRequest, usual: Queue) -> Iterator[Queue]:
        """Yield a request's queue. A client who asks one route many things at once waits behind itself."""
        key = client, request.resolver_match.route if request.resolver_match else ""
        with self._lock:
            is_repeat = key in self._under_way and usual in (Queue.PAGES, Queue.MODERATE)
            self._under_way[key] += 1
        try:
            yield Queue.REPEATS if is_repeat else usual
        finally:
            with self._lock:
                self._under_way -= Counter([key])  # which drops a count of zero

    def _refuse(self, request: HttpRequest, status: int) -> Reply:
        request.META[TURNED_AWAY] = status
        return self._threads[Queue.REPEATS].submit(self._run, request).result()[0]

    def _run(self, request: HttpRequest) -> tuple[Reply, float]:
        started, request.META[_REQUEST] = time.thread_time(), request
        reply = Reply.from_application(self._application, request.META)
        return reply, time.thread_time() - started + request.META.get(CHILD_SECONDS, 0)


def address_in(environ: Mapping[str, Any]) -> str:
    """Return the client's address, believing only what our own proxies added to X-Forwarded-For."""
    hops = [*filter(None, environ.get("HTTP_X_FORWARDED_FOR", "").split(",")), environ.get("REMOTE_ADDR", "")]
    try:
        address = ipaddress.ip_address(hops[max(len(hops) - 1 - settings.PROXY_COUNT, 0)].strip())
    except ValueError:
        return _UNKNOWN
    if isinstance(address, ipaddress.IPv6Address):
        # One household has a whole /64.
        return str(address.ipv4_mapped or ipaddress.IPv6Address(int(address) >> 64 << 64))
    return str(address)


def address_of(request: HttpRequest) -> str:
    return address_in(request.META)


class Allowance:
    """Each client has up to a minute's worth of requests, which refill steadily. Zero means no limit."""

    def __init__(self, per_minute: int) -> None:
        self._per_minute = per_minute
        self._balances: LRUCache[str, tuple[float, float]] = LRUCache(20_000)  # requests left, and when
        self._lock = RLock()

    def left(self, client: str) -> float:
        with self._lock:
            now = time.monotonic()
            left, then = self._balances.get(client, (self._per_minute, now))
        return min(left + (now - then) * self._per_minute / 60, self._per_minute) if self._per_minute else inf

    def charge(self, client: str, requests: float) -> None:
        if requests:
            with self._lock:
                self._balances[client] = self.left(client) - requests, time.monotonic()
