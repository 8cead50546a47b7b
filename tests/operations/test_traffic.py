import gzip
import re
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from io import BytesIO
from threading import Event, current_thread
from unittest import mock

import pytest
from django.core.handlers.wsgi import WSGIRequest
from django.test import RequestFactory
from django.urls import path as route_at

from calendar_app.announcements.cache import RECORD
from calendar_app.announcements.models import Authority
from calendar_app.routes import cost_of, file_view
from calendar_app.traffic.costs import Queue
from calendar_app.traffic.queues import TURNED_AWAY, Allowance, Queues, address_in
from hijrical.engine.methods import METHODS
from hijrical.engine.storage.models import StoredEvening, StoredYear
from tests.operations.conftest import eventually
from tests.pages import late_starts
from tests.server import serving

MAP = "/map/2026-02-18.png"


def environ_of(request, **headers):
    method, _, path = request.rpartition(" ")
    return RequestFactory().generic(method or "GET", path, **headers).environ


def queue_for(environ):
    cost = cost_of(WSGIRequest(environ))
    return cost.queue, cost.is_counted


@pytest.mark.parametrize(
    ("asked", "queue", "is_counted"),
    [
        (MAP, Queue.HEAVY, True),
        ("/methods/studies/", Queue.HEAVY, True),
        ("/compare/1447/", Queue.HEAVY, True),
        ("/compare/1447/09/?methods=all", Queue.HEAVY, True),
        ("/api/v1/months?year=1447&years=1&years=١٠٠", Queue.HEAVY, True),
        ("/feed.ics", Queue.FEEDS, True),
        ("/calendar/2026/02/?lat=59&lon=10&method=schaefer", Queue.SLOW, True),
        (f"/calendar/2026/02/?method=yallop&{late_starts()}", Queue.SLOW, True),
        ("/api/v1/months?method=diyanet&year=8000&years=10", Queue.SLOW, True),
        ("/calendar/1447/02/", Queue.SLOW, True),
        ("/day/6000-01-01/", Queue.SLOW, True),
        ("/world/1420/09/", Queue.SLOW, True),
        ("/api/v1/world?year=1420&month=9", Queue.SLOW, True),
        ("/hijri/1447.csv", Queue.SLOW, True),
        ("/world/", Queue.MODERATE, False),
        ("/compare/1447/09/", Queue.MODERATE, False),
        ("/api/v1/months?year=1447&years=10", Queue.MODERATE, False),
        ("/api/v1/months?year=²&years=x", Queue.MODERATE, False),
        ("/embed/month/", Queue.MODERATE, False),
        ("/embed/month/?ahead=1", Queue.SCREENS, False),
        ("/announce/login/", Queue.PAGES, False),
        ("/calendar/2026/02/?method=yallop&start=1447-09:2026-02-19", Queue.PAGES, False),
        ("/convert/?date=17/03/1405", Queue.MODERATE, False),
        ("/nowhere", Queue.PAGES, False),
        ("/place/?q=london&online=1", Queue.WAITING, False),
        ("POST /convert/file/", Queue.UPLOADS, True),
        ("POST /admin/login/", Queue.ADMIN, False),
        ("POST /announce/", Queue.VOLUNTEERS, False),
    ],
    ids=lambda value: str(value)[:50],
)
def test_the_route_and_its_parameters_choose_the_queue(asked, queue, is_counted):
    assert queue_for(environ_of(asked)) == (queue, is_counted)


def test_a_slow_method_in_the_cookie_counts_unless_the_url_names_another():
    cookie = {"HTTP_COOKIE": "choices=city=1&method=segura"}
    assert queue_for(environ_of("/", **cookie))[0] is Queue.SLOW
    assert queue_for(environ_of("/?method=civil", **cookie))[0] is Queue.PAGES


@pytest.mark.django_db
def test_a_slow_method_is_found_behind_an_authority_and_the_sites_default(settings):
    Authority.objects.create(id="east-street", name="East Street", base_method="schaefer")
    RECORD.current()
    assert queue_for(environ_of("/?method=east-street")) == (Queue.SLOW, True)
    settings.DEFAULT_METHOD = "east-street"
    assert queue_for(environ_of("/")) == (Queue.SLOW, False)
    assert queue_for(environ_of("/healthz")) == (Queue.PAGES, False)


def test_a_route_that_declares_no_cost_is_counted_and_kept_from_the_pages(settings):
    class Urls:
        urlpatterns = [
            route_at("bare", lambda request: None),
            route_at("file", file_view()(lambda request: None)),
        ]

    settings.ROOT_URLCONF = Urls
    assert queue_for(environ_of("/bare")) == queue_for(environ_of("/file")) == (Queue.SLOW, True)


class Site:
    """Queues in front of an application that calls `work` for each request that is not refused."""

    def __init__(self, work=lambda path: None):
        self.work, self.queues = work, Queues(self.application, cost_of)

    def application(self, environ, start_response):
        if TURNED_AWAY not in environ:
            self.work(environ["PATH_INFO"])
        start_response(str(environ.get(TURNED_AWAY, 200)), [("ETag", '"true"')])
        return BytesIO()

    def status(self, asked, etags=""):
        reply = self.queues.answer(environ_of(asked), etags)
        return 304 if reply.matches(etags) else int(reply.status)


@pytest.mark.parametrize("path", ["/", MAP])
def test_any_request_is_charged_for_its_cpu_time(settings, path):
    settings.HEAVY_PER_MINUTE = 10
    site = Site()
    with mock.patch("time.thread_time", side_effect=[0, 2.25]):
        assert site.status(path) == 200
    assert [site.status(MAP), site.status(MAP), site.status("/")] == [200, 429, 200]


@pytest.mark.parametrize("path", [MAP, "/feed.ics"])
def test_a_true_304_is_free_and_a_false_etag_is_not(settings, path):
    settings.HEAVY_PER_MINUTE = 2
    done = []
    site = Site(done.append)
    assert [site.status(path, '"true"') for _ in range(5)] == [304] * 5
    assert [site.status(path, '"false"') for _ in range(3)] == [200, 200, 429]
    assert site.status(path, '"true"') == 304
    done.clear()
    assert {site.status(path, '"false"') for _ in range(20)} == {429}
    assert len(done) <= 2


def test_pages_and_volunteers_are_served_while_other_queues_are_stuck_and_full():
    released = Event()
    site = Site(lambda path: path in (MAP, "/convert/file/") and released.wait(60))
    with ThreadPoolExecutor(90) as pool:
        stuck = [pool.submit(site.status, each) for each in [MAP] * 70 + ["POST /convert/file/"] * 10]
        eventually(lambda: sum(each.done() for each in stuck) == 10)
        served = [site.status(each) for each in ("/", "/hijri/5000/", "/feed.ics", "POST /announce/")]
        released.set()
    assert served == [200] * 4
    assert sorted(each.result() for each in stuck) == [200] * 70 + [503] * 10


def test_a_client_who_repeats_a_route_waits_behind_itself_and_not_before_others():
    threads, released = [], Event()
    site = Site(lambda path: (threads.append(current_thread().name.partition("_")[0]), released.wait(60)))
    with ThreadPoolExecutor(2) as pool:
        for count in (1, 2):
            pool.submit(site.status, "/")
            eventually(lambda count=count: len(threads) == count)
        released.set()
    site.status("/")
    assert threads == ["PAGES", "REPEATS", "PAGES"]


@pytest.mark.django_db
@pytest.mark.parametrize("status", [429, 503])
def test_a_refusal_says_when_to_try_again(client, status):
    reply = client.get(MAP, **{TURNED_AWAY: status})
    assert (reply.status_code, reply["Retry-After"]) == (status, "10")


def test_an_allowance_is_per_client_and_refills(monkeypatch):
    allowance = Allowance(per_minute=2)
    monkeypatch.setattr(time, "monotonic", lambda: 0)
    allowance.charge("a", 3)
    assert (allowance.left("a"), allowance.left("b")) == (-1, 2)
    monkeypatch.setattr(time, "monotonic", lambda: 60)
    assert (allowance.left("a"), allowance.left("b")) == (1, 2)


@pytest.mark.parametrize(
    ("proxies", "forwarded", "client"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "192.0.2.1, 192.0.2.2", "192.0.2.2"),
        (2, "192.0.2.1, 192.0.2.2", "192.0.2.1"),
        (1, "", "127.0.0.1"),
        (1, "2001:db8::1:2", "2001:db8::"),
    ],
)
def test_only_our_own_proxies_are_believed(settings, proxies, forwarded, client):
    settings.PROXY_COUNT = proxies
    assert address_in({"REMOTE_ADDR": "127.0.0.1", "HTTP_X_FORWARDED_FOR": forwarded}) == client


def ask(server, method, path, **headers):
    with closing(HTTPConnection(server.url.removeprefix("http://"), timeout=60)) as connection:
        connection.request(method, path, headers=headers)
        reply = connection.getresponse()
        return (
            reply.status,
            {n.lower(): v for n, v in reply.getheaders() if n.lower() != "date"},
            reply.read(),
        )


@pytest.mark.sweep
def test_a_real_server_limits_the_rate_and_answers_head_and_range(env):
    with serving(env | {"HIJRICAL_HEAVY_PER_MINUTE": "1"}) as server:
        assert server.get(MAP)[0] == 200
        status, reply = server.get("/api/v1/months?year=1400&years=50")
        assert (status, "limited to 1 a minute" in reply) == (429, True)
        style = re.search('/static/[^"]+css', server.get("/")[1])[0]
        for path in ("/calendar/2026/02/", "/api/v1/methods", style):
            head, (status, headers, body) = ask(server, "HEAD", path), ask(server, "GET", path)
            assert (status, head) == (200, (200, headers, b""))
            assert ask(server, "HEAD", path, **{"If-None-Match": headers["etag"]})[0] == 304
            status, _, packed = ask(server, "GET", path, Range="bytes=0-999", **{"Accept-Encoding": "gzip"})
            assert (status, gzip.decompress(packed)) == (200, body)


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("path", "status", "limit"),
    [
        ("/api/v1/months?year=1400&years=101", 400, "100"),
        (f"/compare/1447/?methods={','.join(list(METHODS)[:129])}", 400, "128"),
        ("/feed.ics?" + "anniversary=1-1:a&" * 51, 400, "50"),
        ("/?" + "start=1447-09:2026-02-19&" * 49, 400, "48"),
        ("/place/?q=" + "a" * 201, 400, "200"),
        ("/?a=" + "a" * 16000, 414, "16000"),
    ],
    ids=["years", "methods", "anniversaries", "starts", "text", "address"],
)
def test_a_refusal_names_the_limit(client, path, status, limit):
    reply = client.get(path)
    assert reply.status_code == status
    assert f"is {limit}" in reply.text or f"to {limit}" in reply.text


@pytest.mark.django_db
def test_a_crawler_cannot_fill_the_database(client, settings):
    settings.MAX_STORED_RESULTS = 20
    for step in range(25):
        assert client.get(f"/calendar/{2000 + step}/03/?lat={step}&lon=0&method=yallop").status_code == 200
    assert 0 < StoredYear.objects.count() <= 20
    assert 0 < StoredEvening.objects.count() <= 20
