"""A stand-in for a Nominatim server, on the loopback interface.

with GeocoderStub() as stub:
    settings.GEOCODER_URL = stub.url
    stub.mode = "hang"  # `mode`, `places`, `body`, `status` and `headers` may be changed at any time

It also serves as a proxy that answers every request itself, and refuses to open tunnels.
"""

import json
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

MODES = ("ok", "hang", "hang-up", "not-http", "drip", "drip-headers", "refuse", "redirect", "nonsense")
REGENTS_PARK_MOSQUE = {
    "lat": "51.5289",
    "lon": "-0.1650",
    "display_name": "London Central Mosque, 146 Park Road, London, United Kingdom",
    "address": {"country_code": "gb", "ISO3166-2-lvl4": "GB-ENG"},
}


@dataclass(frozen=True)
class Request:
    time: float  # time.monotonic()
    target: str  # as sent: a proxy gets the whole URL
    path: str
    query: dict[str, str]
    headers: dict[str, str]


class GeocoderStub:
    def __init__(self, mode="ok", places=(REGENTS_PARK_MOSQUE,)):
        self.mode = mode
        self.places = list(places)  # the reply when ok
        self.body = b"<html>Welcome to the hotel's network</html>"  # the reply when nonsense
        self.status = 429  # the reply when refusing
        self.headers = {}  # added to the reply
        self.requests = []
        self.stopping = threading.Event()

    def __enter__(self):
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.stub = self
        self.url = f"http://127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *exception):
        self.stopping.set()
        self._server.shutdown()
        self._server.server_close()


class _Handler(BaseHTTPRequestHandler):
    def _record(self):
        url = urlsplit(self.path)
        self.server.stub.requests.append(
            Request(time.monotonic(), self.path, url.path, dict(parse_qsl(url.query)), dict(self.headers))
        )

    def do_CONNECT(self):
        self._record()
        self._reply(403, b"")

    def do_GET(self):
        stub = self.server.stub
        self._record()
        with suppress(ConnectionError):  # the client is meant to hang up on some of these
            match stub.mode:
                case "ok":
                    self._reply(200, json.dumps(stub.places).encode())
                case "hang":
                    stub.stopping.wait()
                case "hang-up":
                    pass
                case "not-http":
                    self.wfile.write(b"220 Mail server ready\r\n\r\n")
                case "drip":
                    self._drip(b"HTTP/1.0 200 OK\r\n\r\n[")
                case "drip-headers":
                    self._drip(b"HTTP/1.0 200 OK\r\nServer:")
                case "refuse":
                    self._reply(stub.status, b"No")
                case "redirect":
                    self._reply(302, b"", Location=f"{stub.url}/moved")
                case "nonsense":
                    self._reply(200, stub.body)
                case _:
                    raise ValueError(f"The mode is {stub.mode!r}; it must be one of {MODES}.")

    def _reply(self, status, body, **headers):
        self.send_response(status)
        for name, value in {
            "Content-Type": "application/json",
            "Content-Length": len(body),
            **headers,
            **self.server.stub.headers,
        }.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def _drip(self, start):
        self.wfile.write(start)
        while not self.server.stub.stopping.wait(0.05):
            self.wfile.write(b" ")

    def log_message(self, *arguments):
        """Keep test output quiet."""
