"""One HTTP GET with limits on its total time and size, which follows no redirect.

A socket's own timeout starts afresh with every byte and does not cover the name look-up, so the
request runs in a thread, and the caller stops waiting at the deadline.
"""

import socket
import threading
from concurrent.futures import Future
from contextlib import closing, suppress
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from urllib.parse import urlsplit

MAX_REPLY_BYTES = 256 * 1024


def get(url: str, headers: dict[str, str], seconds: float) -> bytes:
    """The body of a 200 reply.

    Raises TimeoutError when slow, another OSError when unreachable or refused, and HTTPException
    for a reply that is too long or is not HTTP.
    """
    parts = urlsplit(url)
    connection_class = HTTPSConnection if parts.scheme == "https" else HTTPConnection
    connection = connection_class(parts.netloc, timeout=seconds)
    body: Future[bytes] = Future()
    sockets: list[socket.socket] = []
    abandoned = threading.Event()

    def fetch() -> None:
        try:
            with closing(connection):
                connection.connect()
                sockets.append(connection.sock)
                if not abandoned.is_set():
                    body.set_result(_exchange(connection, f"{parts.path}?{parts.query}", headers))
        except Exception as error:
            body.set_exception(error)

    threading.Thread(target=fetch, name="bounded-http", daemon=True).start()
    try:
        return body.result(timeout=seconds)
    finally:
        abandoned.set()
        for open_socket in sockets:
            with suppress(OSError):
                open_socket.shutdown(socket.SHUT_RDWR)  # ends a read that is still going on


def _exchange(connection: HTTPConnection, target: str, headers: dict[str, str]) -> bytes:
    connection.request("GET", target, headers=headers)
    with connection.getresponse() as reply:
        if reply.status != 200:
            raise ConnectionError(f"status {reply.status}")
        body = reply.read(MAX_REPLY_BYTES + 1)
    if len(body) > MAX_REPLY_BYTES:
        raise HTTPException("the reply is too long")
    return body
