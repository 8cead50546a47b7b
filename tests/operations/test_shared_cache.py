"""Several readers at once, through deploy/nginx.conf under a real nginx."""

import random
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.nginx import PUBLIC, nginx_before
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
        for (
            path,
            number,
        ) in asked:  # a header that no cache key holds would not do: this one skips both caches
            headers = READERS[number] | {"Range": "bytes=0-", "X-Forwarded-Proto": "https"}
            alone[path, number] = server.get(path, Host=PUBLIC["HIJRICAL_ALLOWED_HOSTS"], **headers)[1]
        mixed = random.Random(1).sample(asked * 4, len(asked) * 4)
        with ThreadPoolExecutor(8) as pool:
            replies = list(pool.map(lambda each: proxy.request(each[0], headers=READERS[each[1]]), mixed))
    assert [
        each for each, reply in zip(mixed, replies, strict=True) if reply.body.decode() != alone[each]
    ] == []
    assert len(set(alone.values())) > 30
    assert sum(reply.headers["X-Cache-Status"] == "HIT" for reply in replies) > 100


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
