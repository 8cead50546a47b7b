from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from threading import Event
from urllib.robotparser import RobotFileParser

import pytest
from django.core.handlers.wsgi import WSGIHandler
from django.test import RequestFactory

from calendar_app.traffic.clients import address_in
from calendar_app.traffic.costs import Lane, current_lane
from calendar_app.traffic.lanes import TOO_BUSY, TOO_OFTEN, TURNED_AWAY, Lanes
from calendar_app.traffic.rate import Allowance
from hijrical.engine import effort
from hijrical.engine.methods import METHODS
from hijrical.engine.storage.models import StoredEvening, StoredYear
from tests.operations.conftest import eventually
from tests.pages import late_starts
from tests.server import serving


def lane_of(path, django_application):
    """The lane in which a request ends."""
    lanes = []

    def application(environ, start_response):
        lanes.append(current_lane.get())
        return django_application(environ, start_response)

    Lanes(application)(RequestFactory().get(path).environ, lambda *reply: None)
    return lanes[-1]


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize(
    ("path", "lane"),
    [
        ("/map/2026-02-18.png", Lane.HEAVY),
        ("/feed.ics", Lane.FEEDS),
        ("/compare/1447/", Lane.HEAVY),
        ("/compare/1447/09/?methods=all", Lane.HEAVY),
        ("/api/v1/months?year=1447&years=1&years=١٠٠", Lane.HEAVY),
        ("/api/v1/months?year=1447&years=10", Lane.PAGES),
        ("/calendar/2026/02/?lat=59&lon=10&method=schaefer", Lane.PAGES),
        (f"/calendar/2026/02/?lat=59&lon=11&method=schaefer&{late_starts()}", Lane.HEAVY),
        ("/api/v1/months?method=diyanet&year=8000&years=10", Lane.HEAVY),
    ],
    ids=lambda value: str(value)[:50],
)
def test_a_request_is_counted_by_the_work_that_it_needs(path, lane, settings):
    settings.DATABASES["default"]["CONN_MAX_AGE"] = 0  # the lanes' threads would hold the test database
    assert lane_of(path, WSGIHandler()) is lane


def test_long_work_counts_as_several_heavy_requests(settings):
    def application(environ, start_response):
        if TURNED_AWAY not in environ:
            effort.spend(5000)
        return BytesIO(environ.get(TURNED_AWAY, "served").encode())

    settings.HEAVY_PER_MINUTE = 10
    lanes = Lanes(application)
    replies = [lanes({"REQUEST_METHOD": "GET"}, None)[0].decode() for _ in range(3)]
    assert replies == ["served", "served", TOO_OFTEN]


def test_a_page_is_served_while_the_heavy_lane_is_stuck_and_full():
    released = Event()

    def application(environ, start_response):
        if environ["PATH_INFO"] == "/map/2026-02-18.png" and TURNED_AWAY not in environ:
            released.wait(60)
        return BytesIO(environ.get(TURNED_AWAY, "served").encode())

    def get(path):
        return lanes({"PATH_INFO": path, "REQUEST_METHOD": "GET"}, None)[0].decode()

    lanes = Lanes(application)
    with ThreadPoolExecutor(70) as pool:
        maps = [pool.submit(get, "/map/2026-02-18.png") for _ in range(70)]
        eventually(lambda: sum(each.done() for each in maps) == 6)
        assert get("/") == get("/feed.ics") == "served"
        released.set()
    assert sorted(each.result() for each in maps) == ["served"] * 64 + [TOO_BUSY] * 6


def test_an_allowance_is_per_client_and_refills():
    allowance = Allowance(per_minute=2)
    asked = [("a", 0), ("a", 0), ("a", 1), ("b", 1), ("a", 31), ("a", 32)]
    assert [allowance.take(*each) for each in asked] == [True, True, False, True, True, False]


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


def test_past_the_rate_heavy_routes_are_refused_and_pages_are_not(env):
    with serving(env | {"HIJRICAL_HEAVY_PER_MINUTE": "1"}) as server:
        assert server.get("/map/2026-02-18.png")[0] == 200
        status, reply = server.get("/api/v1/months?year=1400&years=50")
        assert (status, "limited to 1 a minute" in reply) == (429, True)
        assert server.get("/calendar/2026/02/")[0] == 200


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


def test_robots_are_kept_from_endless_pages_but_not_from_the_feed(client):
    robots = RobotFileParser()
    robots.parse(client.get("/robots.txt").text.splitlines())
    paths = "/", "/methods/yallop/", "/feed.ics?city=1", "/calendar/2026/02/", "/map/2026-02-18.png"
    assert [robots.can_fetch("any", path) for path in paths] == [True, True, True, False, False]
