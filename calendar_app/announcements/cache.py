"""A worker's copy of all announcements, checked against the database on every request."""

import time
from collections.abc import Collection
from dataclasses import dataclass, field, replace

from django.db import Error as DatabaseError
from django.db import connection

from calendar_app.announcements.models import Announcement, Authority
from calendar_app.announcements.revisions import Revision, current_revision, log_failure, plain, read_token
from calendar_app.errors import TryLater
from hijrical.engine.directory import Announced, Directory, OwnAuthority, UnknownMethod, takes_announcements
from hijrical.engine.methods.method import Method
from hijrical.engine.storage.results import ENGINE_VERSION
from hijrical.engine.text import N_, without_overrides

_UNCHECKED = N_("Announced dates cannot be checked just now. Please try again in a minute.")
_REST_SECONDS = 3  # after a failure, so that not every request waits for a hanging database


@dataclass(frozen=True)
class Record:
    """All authorities and announcements, as they were when the database held `token`."""

    token: str | None = None
    revision: Revision = field(default_factory=Revision)
    directory: Directory = field(default_factory=Directory)
    is_checked: bool = True  # False while the database cannot be read: this copy may then be stale

    def method_named(self, method_id: str, country: str = "") -> Method:
        try:
            return self.directory.named(method_id, country)
        except UnknownMethod:
            if self.is_checked:
                raise
            raise TryLater(_UNCHECKED) from None  # it may be an authority that this worker has not loaded

    def sequence(self, method: Method, year: int) -> int:
        """Return the `SEQUENCE` of a method's events in a Hijri year. A new engine raises every number."""
        if not takes_announcements(method):
            return ENGINE_VERSION
        return ENGINE_VERSION + self.revision.sequence(self.directory.bearing_on(method), year)

    def last_change(self, method_ids: Collection[str] = ()) -> int:
        """Return a number that rises with each change to these methods' announcements, or to anyone's."""
        numbers = (
            number
            for key, number in self.revision.sequences.items()
            if not method_ids or key.partition(" ")[0] in method_ids
        )
        return max([self.revision.minimum_sequence, *numbers])

    def require_checked(self, method: Method) -> None:
        """Raise `TryLater` if a method's dates may be stale. Use it where a reply cannot show a warning."""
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

    @property
    def last_read(self) -> Record:
        """Return this worker's copy as it is, without asking the database."""
        return self._record

    def current(self) -> Record:
        record = self._record
        if time.monotonic() >= self._resting_until:
            try:
                if read_token(connection) != record.token:
                    # The token is read before the rows, so a change in between causes another reload.
                    revision = current_revision()
                    record = self._record = Record(plain(revision.token), revision, load_directory())
                return record
            except DatabaseError as error:
                log_failure(error)
                self._resting_until = time.monotonic() + _REST_SECONDS
                if not connection.in_atomic_block:
                    connection.close()  # SQLite's file may have been replaced under it
        return replace(record, is_checked=False)


RECORD = _Cache()


def load_directory() -> Directory:
    """Read all authorities and announcements from the database, bypassing the cache."""
    return Directory(
        [
            OwnAuthority(each.id, without_overrides(each.name), each.base_method)
            for each in Authority.objects.all()
        ],
        [
            Announced(each.method, each.lunation, each.day, without_overrides(each.source))
            for each in Announcement.objects.all()
        ],
    )
