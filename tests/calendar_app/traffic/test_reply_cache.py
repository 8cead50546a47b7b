import time
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from io import BytesIO
from math import inf
from threading import Event

import pytest
import time_machine

from calendar_app.traffic.freshness import FRESHNESS, Freshness, shared_cache_control
from calendar_app.traffic.replies import Reply, ReplyCache
from tests.pages import LONDON

WHOLE = f"city={LONDON}&method=yallop&lang=en"


class Site:
    def __init__(self, until=inf, varies_by=(), status="200 OK", is_personal=False):
        self.is_personal = is_personal
        self.until, self.varies_by, self.status = until, varies_by, status
        self.token, self.made, self.may_answer = "first", 0, Event()
        self.may_answer.set()
        self.cache = ReplyCache(
            lambda environ, _: Reply.from_application(self.answer, environ), lambda: self.token
        )

    def answer(self, environ, start_response):
        self.made += 1
        self.may_answer.wait(30)
        environ[FRESHNESS] = Freshness(self.until, self.token, self.varies_by, self.is_personal)
        start_response(self.status, [("ETag", '"tag"')])
        return BytesIO(environ.get("HTTP_COOKIE", "page").encode())

    def get(self, **headers):
        return b"".join(self.cache({"REQUEST_METHOD": "GET", "PATH_INFO": "/", **headers}, lambda *_: None))


def test_many_who_miss_together_have_it_made_once():
    site = Site()
    site.may_answer.clear()
    with ThreadPoolExecutor(16) as pool:
        replies = [pool.submit(site.get) for _ in range(16)]
        time.sleep(0.1)
        site.may_answer.set()
    assert ({each.result() for each in replies}, site.made) == ({b"page"}, 1)
    assert (site.get(HTTP_IF_NONE_MATCH='"tag"'), site.made) == (b"", 1)


def test_an_announcement_is_noticed_at_once():
    site = Site()
    site.get()
    site.token = "second"
    site.get()
    assert site.made == 2


@pytest.mark.parametrize("how", [{"until": 1}, {"until": 0}, {"status": "429 Too Many Requests"}])
def test_what_is_stale_unchecked_or_refused_is_not_held(how):
    site = Site(**how)
    site.get()
    site.get()
    assert site.made == 2


def test_nothing_is_held_of_a_reply_with_somebodys_own_dates_not_even_its_address():
    site = Site(is_personal=True)
    site.get()
    site.get()
    assert (site.made, len(site.cache._entries)) == (2, 0)


def test_a_private_reply_goes_to_its_own_reader_alone():
    site = Site(varies_by=("Cookie",))
    assert [site.get(HTTP_COOKIE=each) for each in "abab"] == [b"a", b"b", b"a", b"b"]
    assert site.made == 2


@pytest.mark.django_db
@pytest.mark.parametrize("path", ["/", "/day/2027-02-07/", "/feed.ics", "/world/1448/09/", "/api/v1/methods"])
def test_only_a_url_that_says_everything_is_public(client, path):
    whole, partial = client.get(f"{path}?{WHOLE}"), client.get(f"{path}?city={LONDON}")
    assert (whole["Cache-Control"].split(",")[0], partial["Cache-Control"]) == ("public", "private, no-cache")
    assert not whole.cookies
    assert "Cookie" not in whole.get("Vary", "")
    assert (
        "public" not in client.get(f"{path}?{WHOLE}&adjust=9" if "api" not in path else path)["Cache-Control"]
    )


@pytest.mark.django_db
@pytest.mark.parametrize(
    "moment", ["2026-02-18T17:20:45Z", "2026-02-18T23:59:48Z"], ids=["sunset", "midnight"]
)
def test_a_shared_cache_lets_go_before_today_turns(client, moment):
    now = datetime.fromisoformat(moment)  # Skyfield has London's sunset at 17:20:57
    with time_machine.travel(now, tick=False):
        lifetime = client.get(f"/?{WHOLE}")["Cache-Control"]
    assert int(lifetime.rpartition("=")[2]) in range(1, 13)
    assert "stale-if-error=0," in lifetime


@pytest.mark.parametrize(("seconds_left", "stale"), [(86400, 600), (400, 250), (100, 0)])
def test_a_cached_reply_may_be_served_stale_only_while_it_is_true(seconds_left, stale):
    sent = {}
    reply = Reply("200 OK", [("Cache-Control", shared_cache_control(inf))], b"", "", Freshness(seconds_left))
    with time_machine.travel(0, tick=False):
        reply.send("", lambda _, headers: sent.update(headers))
    assert sent["Cache-Control"] == f"public, max-age=0, stale-if-error={stale}, s-maxage=30"


@pytest.mark.django_db
@pytest.mark.parametrize("path", ["/", "/api/v1/methods", "/map/coastlines.svg"])
def test_a_url_with_keep_is_never_cached(client, path):
    assert client.get(f"{path}?{WHOLE}&keep=1")["Cache-Control"] == "private, no-store"
