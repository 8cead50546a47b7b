"""A worker's copy of all announcements, checked against the database on every request."""

import time
from dataclasses import dataclass, field, replace

from django.db import Error as DatabaseError
from django.db import connection

from calendar_app.announcements.revisions import Stamps, directory_of, settled_revision, take_snapshot
from calendar_app.announcements.token import log_failure, plain, read_token
from calendar_app.errors import TryLater
from hijrical.engine.directory import Directory, UnknownMethod, takes_announcements
from hijrical.engine.methods.method import Method
from hijrical.engine.text import N_

_UNCHECKED = N_("Announced dates cannot be checked just now. Please try again in a minute.")
_REST_SECONDS = 3  # after a failure, so that a hanging database costs one wait and not one a request


@dataclass(frozen=True)
class Record:
    token: str | None = None
    stamps: Stamps = field(default_factory=dict)
    directory: Directory = field(default_factory=Directory)
    is_checked: bool = True  # False while the database cannot be read: this copy may then be stale

    def method_named(self, method_id: str, country: str = "") -> Method:
        try:
            return self.directory.named(method_id, country)
        except UnknownMethod:
            if self.is_checked:
                raise
            raise TryLater(_UNCHECKED) from None  # it may be an authority that this worker has not loaded

    def require_checked(self, method: Method) -> None:
        """For a reply that has no way to carry a warning."""
        if takes_announcements(method):
            self.require_readable()

    def require_readable(self) -> None:
        if not self.is_checked:
            raise TryLater(_UNCHECKED)


class _Cache:
    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        """Drop what this process remembers, as a restart would."""
        self._record, self._resting_until = Record(), 0.0

    def current(self) -> Record:
        record = self._record
        if time.monotonic() >= self._resting_until:
            try:
                if read_token(connection) != record.token:
                    # Read first: a change that lands during the loading is then loaded again.
                    revision = settled_revision()
                    record = self._record = Record(plain(revision.token), revision.stamps, load_directory())
                return record
            except DatabaseError as error:
                log_failure(error)
                self._resting_until = time.monotonic() + _REST_SECONDS
                if not connection.in_atomic_block:
                    connection.close()  # SQLite's file may have been replaced under it
        return replace(record, is_checked=False)


RECORD = _Cache()


def load_directory() -> Directory:
    return directory_of(take_snapshot())
