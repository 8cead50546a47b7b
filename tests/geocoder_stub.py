"""A stand-in for a Nominatim server, on the loopback interface.

with GeocoderStub() as stub:
    settings.GEOCODER_URL = stub.url
    stub.mode = "hang"  # `mode`, `places`, `body` and `status` may be changed at any time
"""

import json
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

MODES = ("ok", "hang", "drip", "drip-headers", "refuse", "redirect", "nonsense")
REGENTS_PARK_MOSQUE = {
    "lat": "51.5289",
    "lon": "-0.1650",
    "display_name": "London Central Mosque, 146 Park Road, London, United Kingdom",
    "address": {"country_code": "gb", "ISO3166-2-lvl4": "GB-ENG"},
}


@dataclass(frozen=True)
class Request:
    time: float  # time.monotonic()
    path: str
    query: dict[str, str]
    headers: dict[str, str]


class GeocoderStub:
    def __init__(self, mode="ok", places=(REGENTS_PARK_MOSQUE,)):
        self.mode = mode
        self.places = list(places)  # the reply when ok
        self.body = b"<html>Welcome to the hotel's network</html>"  # the reply when nonsense
        self.status = 429  # the reply when refusing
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
    def do_GET(self):
        stub = self.server.stub
        url = urlsplit(self.path)
        stub.requests.append(
            Request(time.monotonic(), url.path, dict(parse_qsl(url.query)), dict(self.headers))
        )
        with suppress(ConnectionError):  # the client is meant to hang up on some of these
            match stub.mode:
                case "ok":
                    self._reply(200, json.dumps(stub.places).encode())
                case "hang":
                    stub.stopping.wait()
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
