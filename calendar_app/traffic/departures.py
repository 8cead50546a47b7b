"""Tell whether a client is still waiting for its reply, which WSGI has no way to say.

Granian does not reveal a request's connection either. So this asks Linux about all of the worker's
connections, and keeps those that could be the request's. Where it cannot tell, the client counts as waiting.
"""

import os
import socket
import struct
import sys
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

_ESTABLISHED = 1
# Of struct tcp_info: the state, the milliseconds since data was last sent and received, the bytes received.
_TCP_INFO = struct.Struct("=B43xI4xI72xQ")


class _Connection(NamedTuple):
    peer: tuple[str, int]
    bytes_received: int
    owes_a_reply: bool


# The connections that are known to be another request's, for as long as that is being watched.
_claimed: WeakValueDictionary[_Connection, Callable[[], bool]] = WeakValueDictionary()


def watch_client(environ: Mapping[str, Any]) -> Callable[[], bool]:
    """Return a function that tells whether the client still waits. Call this once the body has been read."""
    if sys.platform != "linux" or "granian" not in environ.get("SERVER_SOFTWARE", "").lower():
        return lambda: True
    address, length = environ.get("REMOTE_ADDR", ""), int(environ.get("CONTENT_LENGTH") or 0)
    try:
        descriptors = list(map(int, os.listdir("/proc/self/fd")))
    except OSError:
        return lambda: True
    open_now = {each: found for each in descriptors if (found := _connection(each))}
    theirs = {each: found for each, found in open_now.items() if found.peer[0] == address}
    candidates = {
        each: found for each, found in theirs.items() if found.owes_a_reply and found.bytes_received >= length
    }
    if not candidates:  # it has left already, unless this system keeps no such counts
        is_unknown = any(not found.bytes_received for found in theirs.values())
        return lambda: is_unknown
    candidates = {each: found for each, found in candidates.items() if found not in _claimed} or candidates

    def is_waiting() -> bool:
        return any(_connection(each) == found for each, found in candidates.items())

    if len(candidates) == 1:
        _claimed.setdefault(next(iter(candidates.values())), is_waiting)
    return is_waiting


def _connection(descriptor: int) -> _Connection | None:
    """Return the state of an open TCP connection, or None if the descriptor is anything else."""
    with suppress(OSError, struct.error):
        borrowed = socket.socket(fileno=descriptor)  # closing a copy would drop SQLite's locks on a file
        try:
            info = borrowed.getsockopt(socket.IPPROTO_TCP, socket.TCP_INFO, _TCP_INFO.size)
            state, since_sent, since_received, bytes_received = _TCP_INFO.unpack(info)
            if state == _ESTABLISHED:
                return _Connection(borrowed.getpeername()[:2], bytes_received, since_received <= since_sent)
        finally:
            borrowed.detach()
    return None
