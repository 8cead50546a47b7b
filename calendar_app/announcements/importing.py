"""Imports announcements from the operator's own file, or from somebody else's."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from django.core.exceptions import ValidationError
from django.db import transaction

from calendar_app.announcements.cache import load_directory
from calendar_app.announcements.files import (
    COLUMNS,
    DATED,
    LARGEST_FILE_BYTES,
    RowName,
    Rows,
    first_day_in,
    is_json,
    lunation_in,
    read_hilal_months,
    read_sheet,
)
from calendar_app.announcements.models import Announcement, Authority, Change, rename_method
from calendar_app.announcements.revisions import Revision, record_change
from calendar_app.announcements.slips import SlipCheck
from calendar_app.sheets.formats import too_large
from calendar_app.sheets.formats.tables import BadFile
from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.corrections import clash
from hijrical.engine.dates import year_and_month
from hijrical.engine.directory import Directory, is_built_in
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.method import BUILT_IN_PREFIX
from hijrical.engine.methods.pins import Pins
from hijrical.engine.storage.results import stored_years
from hijrical.engine.text import Refusal
from hijrical.typed_dates.vocabulary import fold

_HEADINGS = {name.replace("_", ""): name for name in (*COLUMNS, "origin")} | {
    "authority": "method",
    "year": "hijri_year",
    "month": "hijri_month",
}

Key = tuple[str, int]  # a method's id and a lunation


@dataclass
class Imported:
    """What an import did: its counts of rows, and the lines to show to whoever ran it."""

    added: int = 0
    changed: int = 0
    unchanged: int = 0
    skipped: int = 0
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # about imported days that look like mistakes

    def __str__(self) -> str:
        counts = f"{self.added} added, {self.changed} changed, {self.unchanged} unchanged"
        return f"{counts}, {self.skipped} skipped." if self.skipped else f"{counts}."


def import_file(
    content: bytes,
    encoding: str | None = None,
    origin: str = "",
    skip_bad_rows: bool = False,
    by: str = "import",
) -> Imported:
    """Import a file of announcements. A bad row raises `BadFile` and saves nothing, unless `skip_bad_rows`.

    A file with an `origin` is somebody else's. It changes only the rows that came from there before.
    """
    if len(content) > LARGEST_FILE_BYTES:
        raise too_large(LARGEST_FILE_BYTES)
    if is_json(content):
        sheet = read_hilal_months(content)
    else:
        sheet = read_sheet(content, _HEADINGS, ["method", *DATED], encoding)
    job = _Import(origin, skip_bad_rows, by, Imported(notes=sheet.notes))
    for fault in sheet.unreadable:
        job.refuse(fault)
    with transaction.atomic():
        Revision.lock()
        job.run(sheet.rows)
    return job.outcome


@dataclass
class _Import:
    origin: str
    skip_bad_rows: bool
    by: str  # who, for the history
    outcome: Imported
    incoming: dict[Key, tuple[RowName, Announcement]] = field(default_factory=dict)

    def run(self, rows: Rows) -> None:
        rows = self._save_authorities(rows)
        directory = load_directory()
        calendars = {each.id: Calendar(each, supplier=stored_years) for each in directory.announcers}
        for number, row in rows:
            if not row.get("authority_name") or any(row.get(name) for name in DATED):
                with self._reading_row(number):
                    self._add_row(number, row, self._calendar_of(row, directory, calendars))
        recorded = {(each.method, each.lunation): each for each in Announcement.objects.all()}
        if self.origin:
            self._keep_rows_of_other_origins(recorded)
        for method_id in dict.fromkeys(method_id for method_id, _ in self.incoming):
            self._check_spacing(calendars[method_id], recorded)
        self._warn_of_slips(directory, recorded)
        self._save(recorded)

    def refuse(self, fault: BadFile) -> None:
        if not self.skip_bad_rows:
            raise fault
        self._skip(f"Skipped: {fault}")

    def _skip(self, note: str) -> None:
        self.outcome.skipped += 1
        self.outcome.notes.append(note)

    @contextmanager
    def _reading_row(self, number: RowName) -> Iterator[None]:
        """Report any refusal inside the block as a fault of this row."""
        try:
            yield
        except Refusal as error:
            self.refuse(BadFile(f"Row {number}: {error}"))
        except ValidationError as error:
            name, messages = next(iter(error.message_dict.items()))
            self.refuse(BadFile(f"Row {number}, {name}: {messages[0]}"))

    def _save_authorities(self, rows: Rows) -> Rows:
        """Save the authorities that the rows describe, and return the rows that were not skipped."""
        described: dict[str, tuple[str, str]] = {}
        saved, sound = set(), []
        for number, row in rows:
            method_id = fold(row.get("method", ""))
            details = row.get("authority_name", ""), fold(row.get("base_method", ""))
            with self._reading_row(number):
                if any(details) and described.setdefault(method_id, details) != details:
                    raise BadFile(f"an earlier row gives “{method_id}” another name or base method.")
                if any(details) and method_id not in saved:
                    if not self._save_authority(method_id, details):
                        self._skip(
                            f"Row {number} was left out: “{method_id}” is another authority on this site."
                        )
                        continue
                    saved.add(method_id)
                sound.append((number, row))
        return sound

    def _save_authority(self, method_id: str, details: tuple[str, str]) -> bool:
        """Save an authority's name and base. Return False if somebody else's file may not use that id."""
        authority = Authority.objects.filter(id=method_id).first() or Authority(id=method_id)
        is_new = authority._state.adding
        if (authority.name, authority.base_method) == details:
            return True
        if self.origin and (not is_new or is_built_in(method_id)):
            return False
        authority.name, authority.base_method = details
        authority.full_clean()
        self.outcome.notes.append(f"Saved the authority {method_id}.")
        if is_new and is_built_in(method_id):
            rename_method(method_id, BUILT_IN_PREFIX + method_id)
            self.outcome.notes.append(f"The built-in method of that id is now {BUILT_IN_PREFIX}{method_id}.")
        authority.save()
        return True

    def _calendar_of(
        self, row: dict[str, str], directory: Directory, calendars: dict[str, Calendar]
    ) -> Calendar:
        method_id = fold(row.get("method", ""))
        # Somebody else's `bangladesh` is the built-in, even where this site has given that id to its own.
        is_theirs = bool(self.origin) and not row.get("authority_name")
        if (name := method_id.removeprefix(BUILT_IN_PREFIX)) in METHODS and (is_theirs or name != method_id):
            method_id = directory.id_here(name)
        elif directory.has_authority(method_id):
            method_id = directory.named(method_id).id
        if method_id not in calendars:
            offered = ", ".join(each.id for each in directory.offered if each.id in calendars)
            raise BadFile(
                f"“{row.get('method', '')}” is not an authority. Use one of {offered}; a country's own "
                "calendar, such as country-dz; or add your own, with the columns authority_name and "
                "base_method."
            )
        return calendars[method_id]

    def _add_row(self, number: RowName, row: dict[str, str], calendar: Calendar) -> None:
        lunation = lunation_in(row)
        day = first_day_in(row, calendar.possible_starts(lunation))
        calendar.check_start(lunation, day)
        if day > days.LAST_CIVIL_DAY:
            raise BadFile("first_day must be before the year 10000.")
        source, origin = row.get("source", ""), self.origin or row.get("origin", "")
        year, month = year_and_month(lunation)
        announcement = Announcement(
            method=calendar.method.id,
            hijri_year=year,
            hijri_month=month,
            first_day=days.to_date(day),
            source=source,
            origin=origin,
        )
        announcement.clean_fields()
        if "\0" in source + origin:
            raise BadFile("source holds a null character.")
        first_row, first = self.incoming.setdefault((calendar.method.id, lunation), (number, announcement))
        if first.day != day:
            raise BadFile(f"row {first_row} gives {first} another date, {first.first_day}.")
        first.source = first.source or source

    def _keep_rows_of_other_origins(self, recorded: dict[Key, Announcement]) -> None:
        for key in [key for key in self.incoming if key in recorded and recorded[key].origin != self.origin]:
            (_, theirs), ours = self.incoming.pop(key), recorded[key]
            if theirs.day == ours.day:
                self.outcome.unchanged += 1
            else:
                whose = f"from {ours.origin}" if ours.origin else "entered here"
                self._skip(f"Kept {ours} as {ours.first_day}, {whose}. The file has {theirs.first_day}.")

    def _check_spacing(self, calendar: Calendar, recorded: dict[Key, Announcement]) -> None:
        """Refuse the rows that would leave a month with other than 29 or 30 days."""
        method_id = calendar.method.id
        while True:
            own = {
                lunation: entry for (other, lunation), entry in self.incoming.items() if other == method_id
            }
            known = {lunation: each.day for (other, lunation), each in recorded.items() if other == method_id}
            pins = Pins(known | {lunation: each.day for lunation, (_, each) in own.items()})
            pair = next((pair for pair in pins.clashes() if own.keys() & pair), None)
            if pair is None:
                return
            row_of = {lunation: own[lunation][0] for lunation in pair if lunation in own}
            suspects = sorted(row_of, key=lambda lunation: row_of[lunation])  # the later row is blamed
            if self.skip_bad_rows:  # only one is dropped, so let it be the one further from the forecast
                suspects.sort(key=lambda lunation: _days_from_forecast(calendar, own[lunation][1]))
            worst = suspects.pop()
            against = f"row {row_of[suspects[0]]}" if suspects else "a recorded announcement"
            self.refuse(BadFile(f"Row {row_of[worst]} clashes with {against}: {clash(pins, *pair)}"))
            del self.incoming[method_id, worst]

    def _warn_of_slips(self, directory: Directory, recorded: dict[Key, Announcement]) -> None:
        fresh = {
            key: entry
            for key, entry in self.incoming.items()
            if key not in recorded or recorded[key].day != entry[1].day
        }
        before = directory.without(fresh)
        checks = {name: SlipCheck(before, before.named(name)) for name in {name for name, _ in fresh}}
        for (method_id, lunation), (number, announcement) in fresh.items():
            if warning := checks[method_id].warning(lunation, announcement.day):
                self.outcome.warnings.append(f"Warning: row {number}, {announcement}: {warning}")

    def _save(self, recorded: dict[Key, Announcement]) -> None:
        new, changed, history = [], [], []
        sequence_keys = set()
        for key, (_, announcement) in self.incoming.items():
            if (old := recorded.get(key)) is None:
                new.append(announcement)
                sequence_keys.add(announcement.sequence_key)
                history.append(Change.between(None, announcement, self.by))
                continue
            if old.day == announcement.day and announcement.source in ("", old.source):
                self.outcome.unchanged += 1
            else:
                self.outcome.changed += 1
                sequence_keys.add(announcement.sequence_key)
                was = f"{old.first_day} {old.source}".strip()
                self.outcome.notes.append(f"Changed {old}, which was {was}.")
            announcement.source = announcement.source or old.source
            values = announcement.first_day, announcement.source, announcement.origin
            if values != (old.first_day, old.source, old.origin):
                history.append(Change.between(old, announcement, self.by))
                old.first_day, old.source, old.origin = values
                changed.append(old)
        self.outcome.added = len(Announcement.objects.bulk_create(new))
        Announcement.objects.bulk_update(changed, ["first_day", "source", "origin"], batch_size=200)
        Change.objects.bulk_create(history)
        if sequence_keys:
            record_change(sequence_keys)


def _days_from_forecast(calendar: Calendar, announcement: Announcement) -> int:
    return abs(announcement.day - calendar.month(announcement.hijri_year, announcement.hijri_month).first_day)
