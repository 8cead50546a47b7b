"""A worker's copy of all announcements, checked against the database on every request."""

import logging
import time
from collections import defaultdict
from dataclasses import dataclass, field, replace
from datetime import datetime

from django.db import Error as DatabaseError
from django.db import connection

from calendar_app.announcements.models import Announcement, Authority, Revision
from hijrical.engine.corrections import Corrections
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.community import Community
from hijrical.engine.methods.method import Method
from hijrical.engine.methods.pins import Pins

logger = logging.getLogger(__name__)

_REST_SECONDS = 3  # after a failure, so that a hanging database costs one wait and not one a request


@dataclass(frozen=True)
class Record:
    token: str | None = None
    changed_at: datetime | None = None
    communities: dict[str, Method] = field(default_factory=dict)
    corrections: dict[str, Corrections] = field(default_factory=dict)  # by method id
    is_checked: bool = True  # False while the database cannot be read: this copy may then be stale


class _Keeper:
    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        """Drop what this process remembers, as a restart would."""
        self._record, self._resting_until = Record(), 0.0

    def current(self) -> Record:
        record = self._record
        if time.monotonic() >= self._resting_until:
            try:
                # Read first: a change that lands during the loading is then loaded again.
                revision = Revision.objects.values_list("token", "changed_at").first() or ("", None)
                if str(revision[0]) != record.token:
                    record = self._record = _load(str(revision[0]), revision[1])
                return record
            except DatabaseError as error:
                logger.warning("Announcements cannot be checked: %s", str(error).partition("\n")[0])
                self._resting_until = time.monotonic() + _REST_SECONDS
                if not connection.in_atomic_block:
                    connection.close()  # SQLite's file may have been replaced under it
        return replace(record, is_checked=False)


RECORD = _Keeper()


def communities() -> dict[str, Method]:
    return {
        authority.id: Community.over(METHODS[authority.base_method], authority.id, authority.name)
        for authority in Authority.objects.all()
    }


def _load(token: str, changed_at: datetime | None) -> Record:
    by_method = defaultdict(list)
    for announcement in Announcement.objects.all():
        by_method[announcement.method].append(announcement)
    corrections = {
        method_id: Corrections(
            announced=Pins({each.lunation: each.day for each in announced}),
            announcers={each.lunation: each.source for each in announced},
        )
        for method_id, announced in by_method.items()
    }
    return Record(token, changed_at, communities(), corrections)
