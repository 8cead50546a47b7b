"""Several readers at once, through deploy/nginx.conf under a real nginx."""

import random
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from threading import Thread
from wsgiref.simple_server import make_server

import pytest

from calendar_app.traffic.freshness import shared_cache_control
from tests.nginx import HOST, PUBLIC, nginx_before
from tests.operations.conftest import RAMADAN, announce
from tests.pages import CAIRO, DHAKA, LONDON
from tests.server import serving

pytestmark = pytest.mark.sweep

WHOLE = f"city={LONDON}&method=saudi-sighting&lang=en"
READERS = [
    {},
    {"Accept-Language": "tr"},
    {"Cookie": f"choices=city={CAIRO}&method=egypt&lang=ar&digits=arab"},
    {"Cookie": f"choices=city={DHAKA}&method=local&lang=bn"},
    {"Cookie": f"choices=city={LONDON}&method=civil&start=1447-09:2026-02-20"},
    {"HX-Request": "true", "HX-Target": "page"},
]
PATHS = [
    f"{path}?{query}"
    for path in ("/hijri/1447/09/", "/day/2026-02-18/", "/api/v1/events", "/embed/today/")
    for query in (
        "year=1447",
        f"year=1447&city={LONDON}",
        f"year=1447&{WHOLE}",
        f"year=1447&{WHOLE}&digits=arab",
    )
]


def test_interleaved_readers_each_get_what_a_site_of_their_own_would_give(env):
    asked = [(path, number) for path in PATHS for number in range(len(READERS))]
    with serving(env | PUBLIC) as server, nginx_before(server.url) as proxy:
        alone = {}
        for path, number in asked:
            # The worker's cache has this header in its key, so no reader here is sent another's reply.
            own_key = {"HX-History-Restore-Request": f"no-{number}", "X-Forwarded-Proto": "https"}
            headers = READERS[number] | own_key
            alone[path, number] = server.get(path, Host=PUBLIC["HIJRICAL_ALLOWED_HOSTS"], **headers)[1]
        mixed = random.Random(1).sample(asked * 4, len(asked) * 4)
        with ThreadPoolExecutor(8) as pool:
            replies = list(pool.map(lambda each: proxy.request(each[0], headers=READERS[each[1]]), mixed))
    assert [
        each for each, reply in zip(mixed, replies, strict=True) if reply.body.decode() != alone[each]
    ] == []
    assert len(set(alone.values())) > 30
    assert sum(reply.headers["X-Cache-Status"] == "HIT" for reply in replies) > 100


def test_one_readers_anniversaries_are_held_by_no_cache_while_another_gets_cached_pages(env):
    with serving(env | PUBLIC) as server, nginx_before(server.url) as proxy:
        for path in (f"/feed.ics?{WHOLE}", f"/subscribe/?{WHOLE}"):
            theirs, plain = [], []
            for spelling in ("anniversary", "anniversary", "%61nniversary", "%61nniversary"):
                theirs.append(proxy.request(f"{path}&{spelling}=09-03:Secret", headers=READERS[2]))
                plain.append(proxy.request(path, headers=READERS[3]))
            assert [each.headers["X-Cache-Status"] for each in theirs] == ["BYPASS", "BYPASS", "MISS", "MISS"]
            assert [each.headers["X-Cache-Status"] for each in plain] == ["MISS", "HIT", "HIT", "HIT"]
            assert [b"Secret" in each.body for each in (*theirs, *plain)] == [True] * 4 + [False] * 4
        assert "Secret" not in server.log.read_text()


def test_a_whole_country_shares_its_page_and_its_news_and_a_large_file_gets_our_sentence(env):
    with serving(env | PUBLIC) as server, nginx_before(server.url) as proxy:
        for path in ("/country/bd/?lang=bn", "/news.txt?methods=bangladesh", "/?country=PK&lang=ur"):
            replies = [proxy.request(path, headers=reader) for reader in READERS[:4]]
            assert [reply.headers["X-Cache-Status"] for reply in replies] == ["MISS", "HIT", "HIT", "HIT"]

        # nginx refuses by the stated length, before it reads any of the file.
        upload = {"Content-Length": "22000000", "Content-Type": "multipart/form-data; boundary=x"}
        for language, words in (("en", "larger than 20,000,000 bytes"), ("fr", "octets")):
            refusal = proxy.request(f"/convert/file/?lang={language}", b"", upload | {"HX-Request": "true"})
            assert refusal.status == 413
            assert words in " ".join(refusal.body.decode().split())
            assert b"<html" not in refusal.body, "only the report is swapped, so the form stays"


def test_an_announcement_gets_through_within_a_minute_and_pages_outlive_a_restart(env):
    path = f"/api/v1/to-gregorian?date=1447-09-01&{WHOLE}"
    with serving(env | PUBLIC) as server, nginx_before(server.url) as proxy:
        assert b"2026-02-18" in proxy.request(path).body
        proxy.request(f"/hijri/1447/09/?{WHOLE}")
        announce(env, RAMADAN, check=True)
        deadline = time.monotonic() + 60
        assert b'"source": "announced"' in proxy.request(f"{path}&not=cached").body
        while b'"source": "announced"' not in proxy.request(path).body:
            assert time.monotonic() < deadline
            time.sleep(1)
        server.kill()
        time.sleep(2)
        stale = proxy.request(f"/hijri/1447/09/?{WHOLE}")
        assert (stale.status, stale.headers["X-Cache-Status"]) == (200, "STALE")


def test_nginx_speaks_http2_sends_whole_replies_and_drops_one_whose_date_has_turned():
    def site(environ, start_response):
        seconds_left = 2.5 if environ["PATH_INFO"] == "/today" else 3600
        start_response("200 OK", [("Cache-Control", shared_cache_control(seconds_left))])
        return [b"a whole page"]

    with (
        make_server("127.0.0.1", 0, site) as server,
        nginx_before(f"127.0.0.1:{server.server_port}") as proxy,
    ):
        Thread(target=server.serve_forever, daemon=True).start()
        assert [proxy.request(f"{path}?{WHOLE}").status for path in ("/today", "/other")] == [200, 200]
        server.shutdown()
        server.server_close()
        time.sleep(2.5)
        assert proxy.request(f"/today?{WHOLE}").status == 502
        assert proxy.request(f"/other?{WHOLE}", headers={"Range": "bytes=0-3"}).body == b"a whole page"
        tls = proxy.tls()
        tls.set_alpn_protocols(["h2", "http/1.1"])
        with tls.wrap_socket(
            socket.create_connection(("127.0.0.1", proxy.https_port)), server_hostname=HOST
        ) as wire:
            assert wire.selected_alpn_protocol() == "h2"
