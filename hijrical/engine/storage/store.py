"""A size-limited table of results, with a small in-memory cache in front of it.

If the database fails, results are computed again: answers are slower, but still given.
"""

import logging
import time
from collections.abc import Callable, Mapping, Sequence
from threading import Lock

from cachetools import LRUCache
from django.conf import settings
from django.db import Error as DatabaseError
from django.db import connection
from django.db.models import Max

from hijrical.engine.storage.models import StoredEvening, StoredYear

logger = logging.getLogger(__name__)

Figures = Sequence[float]

_MEMORY_CACHE_SIZE = 8000
_TRIM_EVERY_ROWS = 500
_PAUSE_SECONDS = 10  # after a failure, so that requests do not each wait for a locked database


class Store:
    def __init__(self, model: type[StoredYear] | type[StoredEvening]) -> None:
        self._rows = model.objects
        self._table = model._meta.db_table  # for plain SQL: the ORM is slower than computing the result
        self._lock = Lock()
        self.forget()

    def forget(self) -> None:
        """Clear this process's in-memory cache, as a restart would."""
        self._memory: LRUCache[tuple[str, int], Figures] = LRUCache(_MEMORY_CACHE_SIZE)
        self._paused_until = 0.0
        self._rows_until_trim = 0

    def get(
        self, key: str, numbers: Sequence[int], compute: Callable[[list[int]], Mapping[int, Figures]]
    ) -> list[Figures]:
        with self._lock:
            found = {number: self._memory[key, number] for number in numbers if (key, number) in self._memory}
        if uncached := sorted(set(numbers) - found.keys()):
            found |= self._read(key, uncached)
            if missing := [number for number in uncached if number not in found]:
                computed = compute(missing)
                found |= computed
                self._write(key, {number: computed[number] for number in missing})
            with self._lock:
                self._memory.update(((key, number), found[number]) for number in uncached)
        return [found[number] for number in numbers]

    def _read(self, key: str, numbers: list[int]) -> dict[int, Figures]:
        if self._is_paused():
            return {}
        try:
            with connection.cursor() as cursor:
                slots = ", ".join(["%s"] * len(numbers))
                query = f'SELECT number, figures FROM {self._table} WHERE "key" = %s AND number IN ({slots})'
                rows = cursor.execute(query, [key, *numbers]).fetchall()
        except DatabaseError as error:
            self._pause_after(error)
            return {}
        return {number: [float(figure) for figure in figures.split()] for number, figures in rows}

    def _write(self, key: str, results: Mapping[int, Figures]) -> None:
        if self._is_paused():
            return
        rows = [(key, number, " ".join(map(repr, figures))) for number, figures in results.items()]
        slots = ", ".join(["(%s, %s, %s)"] * len(rows))
        try:
            with connection.cursor() as cursor:
                cursor.execute(
                    f'INSERT INTO {self._table} ("key", number, figures) VALUES {slots} '
                    "ON CONFLICT DO NOTHING",
                    [value for row in rows for value in row],
                )
            self._rows_until_trim -= len(rows)
            if self._rows_until_trim <= 0:
                self._trim()
        except DatabaseError as error:
            self._pause_after(error)

    def _trim(self) -> None:
        """Delete the oldest rows beyond `MAX_STORED_RESULTS`."""
        newest = self._rows.aggregate(newest=Max("id"))["newest"] or 0
        self._rows.filter(id__lte=newest - settings.MAX_STORED_RESULTS).delete()
        self._rows_until_trim = min(_TRIM_EVERY_ROWS, settings.MAX_STORED_RESULTS // 100)

    def pause(self, seconds: float) -> None:
        """Leave the database alone for a while."""
        self._paused_until = time.monotonic() + seconds

    def _is_paused(self) -> bool:
        return time.monotonic() < self._paused_until

    def _pause_after(self, error: Exception) -> None:
        # Only the first line: the rest may quote a row, and with it a reader's position.
        logger.warning("Stored results are off for %d s: %s", _PAUSE_SECONDS, str(error).partition("\n")[0])
        self.pause(_PAUSE_SECONDS)
