"""Announcements and authorities to and from CSV. An export can be imported as it is."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from django.core.exceptions import ValidationError
from django.db import transaction

from calendar_app.announcements.cache import load_directory
from calendar_app.announcements.cells import first_day_in, lunation_in
from calendar_app.announcements.models import Announcement, Authority, Revision
from calendar_app.announcements.sheet import BadFile, read_sheet
from calendar_app.sheets.writing import csv_bytes
from calendar_app.typed_dates.folding import fold
from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.corrections import clash
from hijrical.engine.dates import year_and_month
from hijrical.engine.directory import is_built_in
from hijrical.engine.methods.method import BUILT_IN_PREFIX
from hijrical.engine.methods.pins import Pins
from hijrical.engine.storage.results import stored_years
from hijrical.engine.text import Refusal

_DATED = ["hijri_year", "hijri_month", "first_day"]
_REQUIRED = ["method", *_DATED]
_COLUMNS = [*_REQUIRED, "source", "authority_name", "base_method"]
_HEADINGS = {name.replace("_", ""): name for name in _COLUMNS} | {
    "authority": "method",
    "year": "hijri_year",
    "month": "hijri_month",
}

Rows = list[tuple[int, dict[str, str]]]


@dataclass
class Outcome:
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    notes: list[str] = field(default_factory=list)


def import_csv(content: bytes, encoding: str | None = None) -> Outcome:
    """All or nothing. Raises `BadFile`."""
    sheet, outcome = read_sheet(content, _HEADINGS, _REQUIRED, encoding), Outcome()
    if sheet.ignored_columns:
        outcome.notes.append(f"Columns not read: {', '.join(sheet.ignored_columns)}.")
    with transaction.atomic():
        Revision.lock()
        _save_authorities(sheet.rows, outcome)
        incoming = _announcements_in(sheet.rows)
        _check_spacing(incoming)
        _save_announcements((announcement for _, announcement in incoming.values()), outcome)
    return outcome


def export_csv() -> bytes:
    authorities = {each.id: (each.name, each.base_method) for each in Authority.objects.all()}
    announced = list(Announcement.objects.all())
    rows = [
        (a.method, a.hijri_year, a.hijri_month, a.first_day, a.source, *authorities.get(a.method, ("", "")))
        for a in announced
    ]
    silent = sorted(authorities.keys() - {each.method for each in announced})
    return csv_bytes([_COLUMNS, *rows, *((each, "", "", "", "", *authorities[each]) for each in silent)])


@contextmanager
def _blaming_row(number: int) -> Iterator[None]:
    try:
        yield
    except (BadFile, Refusal) as error:
        raise BadFile(f"Row {number}: {error}") from error
    except ValidationError as error:
        name, messages = next(iter(error.message_dict.items()))
        raise BadFile(f"Row {number}, {name}: {messages[0]}") from error


def _save_authorities(rows: Rows, outcome: Outcome) -> None:
    described: dict[str, tuple[str, str]] = {}
    for number, row in rows:
        method_id = fold(row.get("method", ""))
        details = row.get("authority_name", ""), fold(row.get("base_method", ""))
        if not any(details) or described.get(method_id) == details:
            continue
        with _blaming_row(number):
            if described.setdefault(method_id, details) != details:
                raise BadFile(f"an earlier row gives “{method_id}” another name or base method.")
            authority = Authority.objects.filter(id=method_id).first() or Authority(id=method_id)
            if (authority.name, authority.base_method) != details:
                authority.name, authority.base_method = details
                authority.full_clean()
                outcome.notes.append(f"Saved the authority {method_id}.")
                if authority._state.adding and is_built_in(method_id):
                    Announcement.objects.filter(method=method_id).update(method=BUILT_IN_PREFIX + method_id)
                    outcome.notes.append(
                        f"The built-in method of that id is now {BUILT_IN_PREFIX}{method_id}."
                    )
                authority.save()


def _announcements_in(rows: Rows) -> dict[tuple[str, int], tuple[int, Announcement]]:
    """By method and lunation, each with its row."""
    directory = load_directory()
    calendars = {each.id: Calendar(each, supplier=stored_years) for each in directory.announcers}
    found: dict[tuple[str, int], tuple[int, Announcement]] = {}
    for number, row in rows:
        if row.get("authority_name") and not any(row.get(name) for name in _DATED):
            continue
        with _blaming_row(number):
            method_id = fold(row.get("method", ""))
            if method_id.startswith(BUILT_IN_PREFIX) or directory.has_authority(method_id):
                method_id = directory.named(method_id).id
            if method_id not in calendars:
                raise BadFile(
                    f"“{row.get('method', '')}” is not an authority. Use one of {', '.join(calendars)}; "
                    "or add your own, with the columns authority_name and base_method."
                )
            calendar, lunation = calendars[method_id], lunation_in(row)
            day = first_day_in(row, calendar.possible_starts(lunation))
            calendar.check_start(lunation, day)
            if day > days.LAST_CIVIL_DAY:
                raise BadFile("first_day must be before the year 10000.")
            year, month = year_and_month(lunation)
            announcement = Announcement(
                None, method_id, year, month, days.to_date(day), row.get("source", "")
            )
            announcement.clean_fields()
            if "\0" in announcement.source:
                raise BadFile("source holds a null character.")
            first_row, first = found.setdefault((method_id, lunation), (number, announcement))
            if first.day != day:
                raise BadFile(f"row {first_row} gives {first} another date, {first.first_day}.")
            first.source = first.source or announcement.source
    return found


def _check_spacing(incoming: dict[tuple[str, int], tuple[int, Announcement]]) -> None:
    for method_id in dict.fromkeys(method_id for method_id, _ in incoming):
        recorded = {each.lunation: each.day for each in Announcement.objects.filter(method=method_id)}
        own = {lunation: entry for (other, lunation), entry in incoming.items() if other == method_id}
        pins = Pins(recorded | {lunation: each.day for lunation, (_, each) in own.items()})
        for pair in pins.clashes():
            if numbers := sorted(own[lunation][0] for lunation in pair if lunation in own):
                other = f"row {numbers[0]}" if len(numbers) > 1 else "a recorded announcement"
                raise BadFile(f"Row {numbers[-1]} clashes with {other}: {clash(pins, *pair)}")


def _save_announcements(incoming: Iterable[Announcement], outcome: Outcome) -> None:
    recorded = {(each.method, each.lunation): each for each in Announcement.objects.all()}
    new = []
    for announcement in incoming:
        old = recorded.get((announcement.method, announcement.lunation))
        if old is None:
            new.append(announcement)
        elif old.day == announcement.day and announcement.source in ("", old.source):
            outcome.unchanged += 1
        else:
            was = f"{old.first_day} {old.source}".strip()
            old.first_day, old.source = announcement.first_day, announcement.source or old.source
            old.save()
            outcome.changed += 1
            outcome.notes.append(f"Changed {old}, which was {was}.")
    if new:
        outcome.added = len(Announcement.objects.bulk_create(new))
        Revision.renew()
