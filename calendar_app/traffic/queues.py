"""Run each request once, in its queue's thread, and charge the client for the work."""

import time
from concurrent.futures import ThreadPoolExecutor
from threading import Semaphore
from wsgiref.types import WSGIApplication, WSGIEnvironment

from django.conf import settings

from calendar_app.traffic.clients import Allowance, address_in
from calendar_app.traffic.costs import Queue, queue_for
from calendar_app.traffic.reply import Reply

SERVER_THREADS = 256  # for each worker. They only wait here, and outnumber the places in the bounded queues
TURNED_AWAY = "hijrical.turned_away"  # a key of the environ, which tells `views.turned_away` the status
CHILD_SECONDS = "hijrical.child_seconds"  # a key of the environ, for work done in another process
_SECONDS_PER_REQUEST = 0.25  # this much CPU time counts as one request

# Each queue's threads, and its places for requests that are running or waiting. Only these threads use
# the database. Python runs one thread at a time, so a second for pages would slow every other queue.
_SIZES = {
    Queue.PAGES: (1, SERVER_THREADS),
    Queue.SLOW_PAGES: (1, 32),
    Queue.FEEDS: (1, 64),
    Queue.HEAVY: (1, 64),
    Queue.WAITING: (2, 16),
    Queue.UPLOADS: (6, 6),  # they wait for a child process, and none waits for a thread
    Queue.ADMIN: (1, 16),
    Queue.VOLUNTEERS: (1, 16),
}


class Queues:
    def __init__(self, application: WSGIApplication) -> None:
        self._application = application
        self._threads = {queue: ThreadPoolExecutor(size, queue.name) for queue, (size, _) in _SIZES.items()}
        self._places = {queue: Semaphore(places) for queue, (_, places) in _SIZES.items()}
        self._allowance = Allowance(settings.HEAVY_PER_MINUTE)

    def answer(self, environ: WSGIEnvironment, etags: str) -> Reply:
        """Return the whole reply to a request, or a refusal. `etags` is the request's If-None-Match."""
        client, (queue, is_counted) = address_in(environ), queue_for(environ)
        left = self._allowance.left(client)
        is_over = is_counted and left < 1
        # Only making a reply shows whether it is a 304, so a client with an ETag may go a minute into debt.
        if is_over and not (etags and left > -settings.HEAVY_PER_MINUTE):
            return self._refuse(environ, 429)
        if not self._places[queue].acquire(blocking=queue is Queue.PAGES):
            return self._refuse(environ, 503)
        deposit = int(is_counted)  # taken now, so that requests sent together cannot all pass
        self._allowance.charge(client, deposit)
        try:
            reply, seconds = self._threads[queue].submit(self._run, environ).result()
        finally:
            self._places[queue].release()
        is_unchanged = reply.matches(etags)
        cost = max(seconds // _SECONDS_PER_REQUEST, 0 if is_unchanged else deposit)
        self._allowance.charge(client, cost - deposit)
        return self._refuse(environ, 429) if is_over and not is_unchanged else reply

    def _refuse(self, environ: WSGIEnvironment, status: int) -> Reply:
        return self._threads[Queue.PAGES].submit(self._run, environ | {TURNED_AWAY: status}).result()[0]

    def _run(self, environ: WSGIEnvironment) -> tuple[Reply, float]:
        started = time.thread_time()
        reply = Reply.from_application(self._application, environ)
        return reply, time.thread_time() - started + environ.get(CHILD_SECONDS, 0)
