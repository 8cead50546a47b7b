"""Tell clients apart by address, and keep count of what each has asked for."""

import ipaddress
import time
from collections.abc import Mapping
from math import inf
from threading import RLock
from typing import Any

from cachetools import LRUCache
from django.conf import settings
from django.http import HttpRequest

_UNKNOWN = "0.0.0.0"


def address_in(environ: Mapping[str, Any]) -> str:
    """Return the client's address, believing only what our own proxies added to X-Forwarded-For."""
    hops = [*filter(None, environ.get("HTTP_X_FORWARDED_FOR", "").split(",")), environ.get("REMOTE_ADDR", "")]
    try:
        address = ipaddress.ip_address(hops[max(len(hops) - 1 - settings.PROXY_COUNT, 0)].strip())
    except ValueError:
        return _UNKNOWN
    if isinstance(address, ipaddress.IPv6Address):
        # One household has a whole /64.
        return str(address.ipv4_mapped or ipaddress.IPv6Address(int(address) >> 64 << 64))
    return str(address)


def address_of(request: HttpRequest) -> str:
    return address_in(request.META)


class Allowance:
    """Each client has up to a minute's worth of requests, which refill steadily. Zero means no limit."""

    def __init__(self, per_minute: int) -> None:
        self._per_minute = per_minute
        self._balances: LRUCache[str, tuple[float, float]] = LRUCache(20_000)  # requests left, and when
        self._lock = RLock()

    def left(self, client: str) -> float:
        with self._lock:
            now = time.monotonic()
            left, then = self._balances.get(client, (self._per_minute, now))
        return min(left + (now - then) * self._per_minute / 60, self._per_minute) if self._per_minute else inf

    def charge(self, client: str, requests: float) -> None:
        if requests:
            with self._lock:
                self._balances[client] = self.left(client) - requests, time.monotonic()
