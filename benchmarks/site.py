"""A real server, and a client that times it."""

import gzip
import json
import random
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from typing import Any
from urllib.parse import urlsplit

from tests.nginx import HOST, Proxy
from tests.server import Server, environment, serving

# Every client here has the same address, so the limit on each would be one on them all.
NO_LIMIT = {"HIJRICAL_HEAVY_PER_MINUTE": "0"}


@dataclass(frozen=True)
class Reply:
    status: int
    seconds: float
    sent: bytes

    @property
    def text(self) -> str:
        return gzip.decompress(self.sent).decode()


class Client:
    """One kept-alive connection, asking for compression as a browser does."""

    def __init__(self, site: Server | Proxy, address: str = "") -> None:
        """A server that is told of one proxy takes `address` for the client's."""
        self._headers = {"Accept-Encoding": "gzip", **({"X-Forwarded-For": address} if address else {})}
        if isinstance(site, Proxy):
            self._connection = site.connect()
            self._headers["Host"] = HOST
        else:
            self._connection = HTTPConnection(urlsplit(site.url).netloc, timeout=60)

    def get(self, path: str) -> Reply:
        started = time.perf_counter()
        self._connection.request("GET", path, headers=self._headers)
        response = self._connection.getresponse()
        body = response.read()
        return Reply(response.status, time.perf_counter() - started, body)

    def json(self, path: str) -> Any:
        return json.loads(self.get(path).text)

    def close(self) -> None:
        self._connection.close()

    def seconds(self, path: str) -> float:
        reply = self.get(path)
        if reply.status != 200:
            raise RuntimeError(f"{path} answered {reply.status}")
        return reply.seconds


def new_place(seeded: random.Random) -> str:
    return f"lat={seeded.uniform(-55, 60):.2f}&lon={seeded.uniform(-180, 180):.2f}"


@contextmanager
def fresh_server(*flags: str, **settings: str) -> Iterator[Server]:
    with (
        tempfile.TemporaryDirectory() as data_dir,
        serving(environment(data_dir, **settings), "serve", *flags, "--port") as server,
    ):
        yield server


def largest_worker_mb(server: Server) -> float:
    """Resident memory."""
    listing = subprocess.check_output(["ps", "-A", "-o", "ppid=,rss="], text=True)
    rows = (map(int, line.split()) for line in listing.splitlines())
    return max(kilobytes for parent, kilobytes in rows if parent == server.process.pid) * 1024 / 1e6
