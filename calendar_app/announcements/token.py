"""The one value that tells whether any announcement has changed."""

import logging
import time
from contextlib import suppress
from threading import Lock
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections
from django.db import Error as DatabaseError

logger = logging.getLogger(__name__)

_REST_SECONDS = 3  # after a failure
_RECONNECT_SECONDS = 5  # SQLite's file may have been replaced under the connection


def plain(token: object) -> str:
    return str(token).replace("-", "")  # SQLite holds a UUID without its hyphens


def read_token(connection: Any) -> str:
    """Read the token in plain SQL, since every request asks and the ORM would take ten times as long."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT token FROM calendar_app_revision")
        return plain((cursor.fetchone() or [""])[0])


def log_failure(error: Exception) -> None:
    logger.warning("Announcements cannot be checked: %s", str(error).partition("\n")[0])


class TokenWatch:
    """Reads the token for many threads on one connection. Threads that wait together share one reading."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._connection: Any = None
        self._token: str | None = None
        self._good_for_arrivals_before = self._connected_at = 0.0

    def current(self) -> str | None:
        """Return the token, or None while the database cannot be read."""
        arrived = time.monotonic()
        with self._lock:
            if arrived >= self._good_for_arrivals_before:
                self._read()
            return self._token

    def _read(self) -> None:
        if self._connection is None:
            self._connection = connections.create_connection(DEFAULT_DB_ALIAS)
            self._connection.inc_thread_sharing()
        connection, started = self._connection, time.monotonic()
        try:
            if connection.connection is None:
                self._connected_at = started
            self._token, self._good_for_arrivals_before = read_token(connection), started
        except DatabaseError as error:
            log_failure(error)
            self._token, self._good_for_arrivals_before = None, time.monotonic() + _REST_SECONDS
        is_old = connection.vendor == "sqlite" and started > self._connected_at + _RECONNECT_SECONDS
        if self._token is None or is_old or time.monotonic() >= (connection.close_at or 0):
            with suppress(DatabaseError):
                connection.close()
