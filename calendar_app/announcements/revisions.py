"""Tell when announcements have changed: by a token for caches, and by sequence numbers for feeds.

A calendar app updates an event only when its number rises. That is the time of the last change, in seconds
since `EPOCH`, for each authority and Hijri year. A restore brings old numbers back, so it raises them all.
"""

import hashlib
import logging
import time
import uuid
from collections.abc import Collection
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from threading import Lock
from typing import Any

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connection, connections, models, transaction
from django.db import Error as DatabaseError
from django.utils import timezone
from filelock import FileLock

from hijrical.engine.storage.results import ENGINE_VERSION

logger = logging.getLogger(__name__)

_REST_SECONDS = 3  # after a failure
_RECONNECT_SECONDS = 5  # SQLite's file may have been replaced under the connection
EPOCH = datetime(2026, 12, 1, tzinfo=UTC)
_REACH_YEARS = 2  # no announcement changes the date or the odds of a month further off


class Revision(models.Model):
    """The single row that is updated whenever an announcement or an authority changes."""

    token = models.UUIDField(default=uuid.uuid4)  # tells workers to reload. Unlike a count, it never repeats
    sequences = models.JSONField(default=dict)  # by method id and Hijri year, or by an authority's id alone
    minimum_sequence = models.BigIntegerField(default=0)
    # Where, and by which engine, the minimum was last raised.
    database_identity = models.CharField(max_length=40, blank=True)
    engine_version = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return str(self.token)

    @classmethod
    def lock(cls) -> "Revision":
        """Return the row, and make other writers wait until this transaction ends."""
        return cls.objects.select_for_update().get_or_create(pk=1)[0]

    @property
    def highest_sequence(self) -> int:
        return max([self.minimum_sequence, *self.sequences.values()])

    def sequence(self, method_ids: Collection[str], year: int) -> int:
        """Return the number for one Hijri year of a calendar that depends on these methods."""
        years = range(year - _REACH_YEARS, year + _REACH_YEARS + 1)
        keys = [*method_ids, *(year_key(method_id, each) for method_id in method_ids for each in years)]
        return max([self.minimum_sequence, *(self.sequences.get(key, 0) for key in keys)])


def year_key(method_id: str, year: int) -> str:
    return f"{method_id} {year}"


@transaction.atomic
def record_change(keys: Collection[str] = (), everything: bool = False) -> Revision:
    """Raise the sequence numbers under some keys, or all of them, and make every worker reload."""
    revision = Revision.lock()
    now = int((timezone.now() - EPOCH).total_seconds()) - ENGINE_VERSION  # which the feed adds back
    number = max(now, revision.highest_sequence + 1, _highest_served() + 1)
    if everything or _is_outdated(revision):
        revision.minimum_sequence, revision.sequences = number, {}
        revision.database_identity, revision.engine_version = _database_identity(), ENGINE_VERSION
    revision.sequences |= dict.fromkeys(keys, number)
    revision.token = uuid.uuid4()
    revision.save()
    if connection.vendor == "sqlite":
        # Our other writes do not wait for the disk, but this one must outlast a power cut.
        transaction.on_commit(lambda: connection.cursor().execute("PRAGMA wal_checkpoint"), robust=True)
    return revision


def current_revision() -> Revision:
    """Return the row to serve feeds from, after raising its minimum if the database has been restored."""
    revision = Revision.objects.first() or Revision(token="")
    if _is_outdated(revision):
        try:
            with transaction.atomic():
                revision = Revision.lock()
                if _is_outdated(revision):  # another worker may have been first
                    revision = record_change()
        except DatabaseError:  # it cannot be written, but every worker on this machine reaches this minimum
            revision = Revision.objects.first() or Revision(token="")
            if revision.highest_sequence < _highest_served():
                revision.minimum_sequence = _highest_served() + 1
            return revision
    _remember_served(revision.highest_sequence)
    return revision


def _is_outdated(revision: Revision) -> bool:
    return (
        revision.highest_sequence < _highest_served()  # restored in place
        or revision.database_identity != _database_identity()  # restored into a new file or table
        or revision.engine_version < ENGINE_VERSION  # a calendar may now depend on other methods
    )


def _database_identity() -> str:
    """Return the OID of our PostgreSQL table, or the inode of the SQLite file. A copy has another."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT %s::regclass::oid", [Revision._meta.db_table])
            return str(cursor.fetchone()[0])
    with suppress(OSError):
        return str(Path(connection.settings_dict["NAME"]).stat().st_ino)
    return ""


def _served_file() -> Path:
    """Return the file, outside the database, that holds the highest number this machine has served."""
    name = str(connection.settings_dict["NAME"])
    if connection.vendor == "sqlite" and Path(name).is_file():
        return Path(f"{name}.served")
    return Path(settings.DATA_DIR, f"database-{hashlib.sha256(name.encode()).hexdigest()[:12]}.served")


def _highest_served() -> int:
    with suppress(OSError, ValueError):
        return int(_served_file().read_text())
    return 0


def _remember_served(number: int) -> None:
    with suppress(OSError), FileLock(f"{_served_file()}.lock", timeout=2):
        if number > _highest_served():
            draft = Path(f"{_served_file()}.draft")
            draft.write_text(str(number))
            draft.replace(_served_file())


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
