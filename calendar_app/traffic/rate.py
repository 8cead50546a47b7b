"""So many requests a minute for each client, counted by each worker for itself."""

from threading import Lock

from cachetools import LRUCache

_CLIENTS_REMEMBERED = 20_000


class Allowance:
    """A bucket that holds a minute's worth, and refills steadily. Zero a minute means no limit."""

    def __init__(self, per_minute: int) -> None:
        self._per_minute = per_minute
        self._buckets: LRUCache[str, tuple[float, float]] = LRUCache(_CLIENTS_REMEMBERED)
        self._lock = Lock()

    def take(self, client: str, now_seconds: float) -> bool:
        if not self._per_minute:
            return True
        with self._lock:
            left = self._left(client, now_seconds)
            self._buckets[client] = (left - 1 if left >= 1 else left), now_seconds
            return left >= 1

    def charge(self, client: str, requests: float, now_seconds: float) -> None:
        """For work already done, so it can leave the client in debt."""
        with self._lock:
            self._buckets[client] = self._left(client, now_seconds) - requests, now_seconds

    def _left(self, client: str, now_seconds: float) -> float:
        left, then = self._buckets.get(client, (self._per_minute, now_seconds))
        return min(left + (now_seconds - then) * self._per_minute / 60, self._per_minute)
