"""Records, withdraws or undoes one month's announcement, unless somebody else has changed it meanwhile."""

from django.db import transaction

from calendar_app.announcements.models import Announcement, Change
from calendar_app.announcements.revisions import Revision
from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.corrections import clash
from hijrical.engine.dates import year_and_month
from hijrical.engine.methods.method import Method
from hijrical.engine.methods.pins import Pins

_CHANGES_SEARCHED = 6


class ChangedMeanwhile(Exception):
    """Somebody else has changed the month since this person's page was made."""


class MonthRecord:
    """What is recorded for one month of one authority.

    Each change takes the `version` that its page was made from. Sent twice, it is made once.
    """

    def __init__(self, method: Method, lunation: int) -> None:
        self.method, self.lunation = method, lunation
        year, month = year_and_month(lunation)
        self._key = {"method": method.id, "hijri_year": year, "hijri_month": month}
        self._load()

    def _load(self) -> None:
        self.row = Announcement.objects.filter(**self._key).first()
        self.last_change = Change.objects.filter(**self._key).first()

    @property
    def version(self) -> str:
        """A value that differs after any change. A form sends back the one that it was made from."""
        return f"{self.last_change.pk if self.last_change else 0}:{self.row.first_day if self.row else ''}"

    @property
    def undoable(self) -> Change | None:
        """The change that left the month as it is, or None if that change was itself an undo."""
        change = self.last_change
        if change is None or change.is_undo:
            return None
        return change if change.first_day == (self.row.first_day if self.row else None) else None

    @property
    def withdrawn_day(self) -> int | None:
        """The day that was recorded until the last change removed it."""
        day = self.last_change and not self.row and self.last_change.old_first_day
        return days.from_date(day) if day else None

    def source_for(self, day: int) -> str:
        """Return the source that this very day has, or had until it was withdrawn."""
        if self.row:
            return self.row.source if self.row.day == day else ""
        return self.last_change.old_source if self.last_change and self.withdrawn_day == day else ""

    @transaction.atomic
    def announce(self, day: int, source: str, by: str, version: str) -> None:
        self._lock()
        new = Announcement(**self._key, first_day=days.to_date(day), source=source)
        is_recorded = self.row is not None and self.row.shown_values == new.shown_values
        if is_recorded and self._has_one_change_since(version, by):
            return
        self._require(version)
        self._replace(new, by)

    @transaction.atomic
    def withdraw(self, by: str, version: str) -> None:
        self._lock()
        if self.row:
            self._require(version)
            self._replace(None, by)

    @transaction.atomic
    def undo(self, by: str, version: str) -> None:
        """Put back what the last change replaced. An undo is never itself undone."""
        self._lock()
        if self.last_change and self.last_change.is_undo and self._has_one_change_since(version, by):
            return
        self._require(version)
        if change := self.undoable:
            earlier = None
            if day := change.old_first_day:
                earlier = Announcement(
                    **self._key, first_day=day, source=change.old_source, origin=change.old_origin
                )
            self._replace(earlier, by, is_undo=True)

    def _lock(self) -> None:
        Revision.lock()
        self._load()

    def _require(self, version: str) -> None:
        if version != self.version:
            raise ChangedMeanwhile

    def _has_one_change_since(self, version: str, by: str) -> bool:
        """Return whether the only change since a page was made is this person's own: their first tap."""
        last, before, *_ = *Change.objects.filter(**self._key)[:2], None, None
        return bool(last and last.by == by and version.startswith(f"{before.pk if before else 0}:"))

    def _replace(self, new: Announcement | None, by: str, is_undo: bool = False) -> None:
        change = Change.between(self.row, new, by)
        change.is_undo = is_undo
        if new:
            check_day(self.method, self.lunation, new.day)
            new.pk = self.row.pk if self.row else None
            new.save()
        elif self.row:
            self.row.delete()
        change.save()
        self._load()


def check_day(method: Method, lunation: int, day: int, ignored_pk: int = 0) -> None:
    """Raise a `Refusal` if a month cannot start on a day, by the Moon or by the months recorded around it."""
    Calendar(method).check_start(lunation, day)
    others = Announcement.objects.filter(method=method.id).exclude(pk=ignored_pk)
    pins = Pins({each.lunation: each.day for each in others} | {lunation: day})
    for pair in pins.clashes():
        if lunation in pair:
            raise clash(pins, *pair)


def recent_sources(method: Method) -> list[str]:
    """Return the sources last given for an authority, for a volunteer to pick from."""
    given = Change.objects.filter(method=method.id).exclude(source="").values_list("source", flat=True)
    return list(dict.fromkeys(given[:_CHANGES_SEARCHED]))
