"""Records or undoes one month's announcement, unless somebody else has changed it meanwhile."""

from django.db import transaction

from calendar_app.announcements.models import Announcement, Change
from calendar_app.announcements.revisions import Revision
from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.corrections import clash
from hijrical.engine.dates import year_and_month
from hijrical.engine.methods.method import Method
from hijrical.engine.methods.pins import Pins


class ChangedMeanwhile(Exception):
    """Somebody else has changed the month since this person's page was made."""


class MonthRecord:
    """What is recorded for one month of one authority."""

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
        """The change that gave the row its present day, or None if that change was itself an undo."""
        change = self.last_change
        if self.row is None or change is None or change.is_undo:
            return None
        return change if change.first_day == self.row.first_day else None

    def announce(self, day: int, source: str, by: str, version: str) -> None:
        with transaction.atomic():
            self._lock(version)
            self._replace(Announcement(**self._key, first_day=days.to_date(day), source=source), by)

    def undo(self, by: str, version: str) -> None:
        """Put back what the last change replaced. If there is no such thing, remove the announcement."""
        with transaction.atomic():
            self._lock(version)
            earlier = None
            if (change := self.undoable) and change.old_first_day:
                earlier = Announcement(
                    **self._key,
                    first_day=change.old_first_day,
                    source=change.old_source,
                    origin=change.old_origin,
                )
            if self.row:
                self._replace(earlier, by, is_undo=True)

    def _lock(self, version: str) -> None:
        Revision.lock()
        self._load()
        if version != self.version:
            raise ChangedMeanwhile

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


def last_source(method: Method, by: str) -> str:
    """Return the source that a person last gave for an authority."""
    given = Change.objects.filter(method=method.id, by=by, is_undo=False, first_day__isnull=False)
    return given.values_list("source", flat=True).first() or ""
