import gzip
import os
import socket
import threading
import tracemalloc

import pytest

from calendar_app.fetching import StatusNotOk, UnreadableReply, fetch
from tests.geocoder_stub import GeocoderStub


@pytest.fixture(autouse=True)
def _no_proxy_of_the_host(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)


@pytest.fixture
def server():
    with GeocoderStub("nonsense") as server:
        server.body = b"direct"
        yield server


@pytest.fixture
def proxy():
    with GeocoderStub("nonsense") as proxy:
        proxy.body = b"proxied"
        yield proxy


def get(url, seconds=10):
    return fetch(url, headers={}, seconds=seconds, max_bytes=1000)


@pytest.mark.parametrize(("encoding", "pack"), [("identity", bytes), ("gzip", gzip.compress)])
def test_the_size_limit_is_exact_and_counts_unpacked_bytes(server, encoding, pack):
    server.headers = {"Content-Encoding": encoding}
    server.body = pack(b"x" * 1000)
    assert get(server.url) == b"x" * 1000
    server.body = pack(b"x" * 1001)
    with pytest.raises(UnreadableReply, match="longer than 1000 bytes"):
        get(server.url)


def test_a_small_reply_that_unpacks_to_a_huge_one_is_never_unpacked_whole(server):
    server.headers, server.body = {"Content-Encoding": "gzip"}, gzip.compress(bytes(50_000_000))
    tracemalloc.start()
    try:
        with pytest.raises(UnreadableReply, match="longer than"):
            get(server.url)
        assert tracemalloc.get_traced_memory()[1] < 10_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("mode", "headers", "error"),
    [
        ("hang", {}, TimeoutError),
        ("drip", {}, TimeoutError),
        ("drip-headers", {}, TimeoutError),
        ("redirect", {}, StatusNotOk),
        ("hang-up", {}, ConnectionError),
        ("not-http", {}, UnreadableReply),
        ("ok", {"Content-Length": 900}, UnreadableReply),
        ("ok", {"Content-Encoding": "gzip"}, UnreadableReply),
    ],
)
def test_a_failing_server_is_asked_once_and_the_error_does_not_quote_the_url(server, mode, headers, error):
    server.mode, server.headers = mode, headers
    with pytest.raises(error) as raised:
        get(f"{server.url}/?q=private", seconds=0.5 if error is TimeoutError else 10)
    assert "private" not in str(raised.value)
    assert len(server.requests) == 1


def test_a_name_look_up_that_hangs_is_not_waited_for(server, monkeypatch):
    released, ended = threading.Event(), threading.Event()

    def hang(*arguments, **options):
        released.wait(10)
        ended.set()
        raise socket.gaierror

    monkeypatch.setattr(socket, "getaddrinfo", hang)
    with pytest.raises(TimeoutError):
        get(server.url.replace("127.0.0.1", "localhost"), seconds=0.1)
    assert not ended.is_set()
    released.set()


@pytest.mark.parametrize(("variable", "prefix"), [("http_proxy", "http://"), ("HTTP_PROXY", "")])
def test_a_proxy_is_used_except_for_the_hosts_in_no_proxy(server, proxy, monkeypatch, variable, prefix):
    monkeypatch.setenv(variable, prefix + proxy.url.removeprefix("http://"))
    assert get(f"{server.url}/a?b=c") == b"proxied"
    assert proxy.requests[0].target == f"{server.url}/a?b=c"
    monkeypatch.setenv("NO_PROXY", "localhost,127.0.0.1")
    assert get(server.url) == b"direct"


def test_https_asks_its_proxy_for_a_tunnel_with_the_proxys_password(server, proxy, monkeypatch):
    monkeypatch.setenv("HTTPS_PROXY", proxy.url.replace("//", "//user:word@"))
    with pytest.raises(ConnectionError, match="the proxy answered with status 403"):
        get(server.url.replace("http:", "https:"))
    [request] = proxy.requests
    assert request.target == server.url.removeprefix("http://")
    assert request.headers["Proxy-Authorization"] == "Basic dXNlcjp3b3Jk"


def test_passwords_in_netrc_are_not_sent(server, monkeypatch, tmp_path):
    (tmp_path / "netrc").write_text("default login user password word\n")
    monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))
    get(server.url)
    assert "Authorization" not in server.requests[0].headers
