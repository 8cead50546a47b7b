"""When each month of each method last changed, so that a feed can tell an app that its event has moved.

A stamp is a count of seconds since `EPOCH`. A change stamps the months that it alters, found by comparing
the tables with the snapshot of the change before. A restored backup would bring older stamps back, so a
restore raises a floor under them all. It shows in one of two ways: the database is behind the highest
stamp that this machine has served, or it is no longer the file or table that it was.
"""

import hashlib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import Error as DatabaseError
from django.db import connection, transaction
from django.db.models.signals import post_delete, post_save
from django.dispatch import receiver
from django.utils import timezone
from filelock import FileLock

from calendar_app.announcements.models import Announcement, Authority, Revision
from hijrical.engine import days
from hijrical.engine.dates import lunation_of
from hijrical.engine.directory import Announced, Directory, OwnAuthority, is_built_in, takes_announcements
from hijrical.engine.methods.method import BUILT_IN_PREFIX, Method
from hijrical.engine.sky import mean_moon
from hijrical.engine.storage.results import ENGINE_VERSION

EPOCH = datetime(2026, 12, 1, tzinfo=UTC)

_FLOOR = "*"
_REACH_MONTHS = 24  # no announcement moves, or sharpens, a month further off
_MONTHS_BACK = 36  # no feed holds an older month

Snapshot = dict[str, list[list[Any]]]
Stamps = Mapping[str, int]  # by "*", by method, and by method and lunation


def sequence(stamps: Stamps, method: Method, lunation: int) -> int:
    """The engine's version is added, so that it too raises every number."""
    keys = (_FLOOR, _key(method), f"{_key(method)} {lunation}") if takes_announcements(method) else ()
    return ENGINE_VERSION + max((stamps.get(key, 0) for key in keys), default=0)


def moment_of(number: int) -> datetime:
    return EPOCH + timedelta(seconds=number)


def take_snapshot() -> Snapshot:
    return {
        "authorities": [[each.id, each.name, each.base_method] for each in Authority.objects.all()],
        "announced": [
            [each.method, each.lunation, each.day, each.source] for each in Announcement.objects.all()
        ],
    }


def directory_of(snapshot: Snapshot) -> Directory:
    return Directory(
        [OwnAuthority(*each) for each in snapshot.get("authorities", ())],
        [Announced(*each) for each in snapshot.get("announced", ())],
    )


@receiver([post_save, post_delete], sender=Authority)
@receiver([post_save, post_delete], sender=Announcement)
def note_change(**_details: Any) -> None:
    with transaction.atomic():
        revision, snapshot = Revision.lock(), take_snapshot()
        if snapshot != revision.snapshot:
            _raise_floor_if_restored(revision)  # first, or this change's own stamp would hide the restore
            revision.stamps |= dict.fromkeys(
                _changed(revision.snapshot, snapshot), _next_stamp(revision.stamps)
            )
            revision.snapshot = snapshot
            revision.renew()


def settled_revision() -> Revision:
    """The row, with its floor raised if the database has been restored."""
    revision = Revision.objects.first() or Revision()
    if _was_restored(revision):
        try:
            with transaction.atomic():
                revision = Revision.lock()
                if _raise_floor_if_restored(revision):
                    revision.renew()
        except DatabaseError:  # it cannot be written, but every worker here reaches this same floor
            revision = Revision.objects.first() or Revision(token="")
            if _latest(revision.stamps) < (served := _highest_served()):
                revision.stamps = revision.stamps | {_FLOOR: served + 1}
            return revision
    _note_served(_latest(revision.stamps))
    return revision


def _raise_floor_if_restored(revision: Revision) -> bool:
    if was_restored := _was_restored(revision):
        revision.stamps[_FLOOR] = _next_stamp(revision.stamps)
        revision.home = _home() or revision.home
    return was_restored


def _was_restored(revision: Revision) -> bool:
    return _home() not in ("", revision.home) or _latest(revision.stamps) < _highest_served()


def _key(method: Method) -> str:
    return BUILT_IN_PREFIX + method.built_in_id if method.built_in_id else method.id


def _latest(stamps: Stamps) -> int:
    return max(stamps.values(), default=0)


def _next_stamp(stamps: Stamps) -> int:
    now = int((timezone.now() - EPOCH).total_seconds()) - ENGINE_VERSION
    return max(now, _latest(stamps) + 1, _highest_served() + 1)


def _changed(then: Snapshot, now: Snapshot) -> Iterator[str]:
    def differing(part: str) -> set[tuple[Any, ...]]:
        return set(map(tuple, then.get(part, ()))) ^ set(map(tuple, now[part]))

    before, after = directory_of(then), directory_of(now)
    for authority_id, *_ in differing("authorities"):
        yield _FLOOR if is_built_in(authority_id) else authority_id  # a built-in may have changed hands
    oldest = int(mean_moon.lunation_at(days.from_date(timezone.now().date()))) - _MONTHS_BACK
    touched = differing("announced")
    for method in after.announcers:
        bearing = after.bearing_on(method)
        near = {
            lunation + step
            for method_id, lunation, *_ in touched
            if method_id in bearing
            for step in range(-_REACH_MONTHS, _REACH_MONTHS + 1)
        }
        span = range(max(oldest, lunation_of(method.first_year, 1)), lunation_of(method.last_year, 12))
        if lunations := sorted(each for each in near if each in span):
            yield from (f"{_key(method)} {each}" for each in _altered(before, after, method, lunations))


def _altered(before: Directory, after: Directory, method: Method, lunations: list[int]) -> list[int]:
    if method.needs_place or method.id not in before.methods:
        return lunations  # which of them move depends on the reader's place
    old, new = before.calendar(before.methods[method.id]), after.calendar(method)
    return [
        each for each in lunations if old.months(range(each, each + 1)) != new.months(range(each, each + 1))
    ]


def _beside_database(suffix: str) -> Path:
    database = connection.settings_dict
    if connection.vendor == "sqlite" and Path(database["NAME"]).is_file():
        return Path(f"{database['NAME']}.{suffix}")
    name = hashlib.sha256(str(database["NAME"]).encode()).hexdigest()[:12]
    return Path(settings.DATA_DIR, f"database-{name}.{suffix}")


def _home() -> str:
    """Something that no backup can bring back as it was. Empty if it cannot be told."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT %s::regclass::oid", [Revision._meta.db_table])
            return str(cursor.fetchone()[0])
    marker = _beside_database("home")
    with suppress(OSError):
        with suppress(FileExistsError):
            marker.touch(exist_ok=False)
        return str(marker.stat().st_ctime_ns)
    return ""


def _highest_served() -> int:
    with suppress(OSError, ValueError):
        return int(_beside_database("served").read_text())
    return 0


def _note_served(stamp: int) -> None:
    if stamp > _highest_served():
        with suppress(OSError), FileLock(_beside_database("served.lock"), timeout=2):
            draft = _beside_database("served.draft")
            draft.write_text(str(max(stamp, _highest_served())))
            draft.replace(_beside_database("served"))
