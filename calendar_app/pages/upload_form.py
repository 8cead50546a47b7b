"""What the form for a spreadsheet shows, and which of its choices carry over to the next file."""

import hashlib
from dataclasses import dataclass
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.http import QueryDict

from calendar_app.pages.menus import short_list
from calendar_app.reader.choices import Choices
from calendar_app.sheets.confined import Outcome
from calendar_app.sheets.converting import LARGEST_SHEET_BYTES
from calendar_app.sheets.options import PART_FIELDS, Advice, ColumnQuery
from calendar_app.sheets.report import ColumnOffer, ColumnReport, Report

_MOST_TICKS = 200
_MOST_SHOWN = 50  # columns, and skipped sheets. The counts cover them all
_OF_THE_LAYOUT = ("column", "suggested", "sheet", *PART_FIELDS)


@dataclass(frozen=True)
class ColumnFields:
    """These are the options of the columns that share a name."""

    name: str
    is_open: bool
    asks_century: bool
    asks_swapped: bool


def choices_for(file: "UploadedFile[bytes]", posted: QueryDict) -> QueryDict:
    """Return what was posted, without the choices that the form's `for_file` says were for another file.

    A file that was edited keeps its ticks, but must show again how its dates are to be read.
    """
    hashed = hashlib.sha256()
    for chunk in file.chunks():
        hashed.update(chunk)
    file.seek(0)
    kept, digest = posted.copy(), hashed.hexdigest()[:16]
    kept["for_file"] = f"{digest} {file.name}"
    old_digest, _, old_name = posted.get("for_file", "").partition(" ")
    for name in posted if old_digest not in ("", digest) else ():
        is_reading = name.partition(":")[0] in (*ColumnQuery.parameters, "encoding")
        if is_reading or (name in _OF_THE_LAYOUT and old_name != file.name):
            del kept[name]
    # Ticks that we set and nobody changed are no choice: each sheet goes on finding its own column.
    if set(kept.getlist("column")) == set(kept.getlist("suggested")) or all(map(kept.get, PART_FIELDS)):
        kept.setlist(
            "column", [name for name in kept.getlist("column") if name not in kept.getlist("suggested")]
        )
    return kept


def upload_form(
    choices: Choices, posted: QueryDict | None = None, outcome: Outcome | None = None
) -> dict[str, Any]:
    """Return what the form shows: its presets, or what was posted and what came of it."""
    if posted is None:
        posted = QueryDict("for_spreadsheet=1")
    outcome = outcome or Outcome(Report())
    report = outcome.report
    # Most Hijri dates in documents are Umm al-Qura's.
    preset = choices.method_id if choices.has_chosen_method else choices.directory.id_here("umm-al-qura")
    chosen = list(filter(None, posted.getlist("column")))
    has_parts = any(map(posted.get, PART_FIELDS))
    suggested = [] if chosen or has_parts else list(dict.fromkeys(each.name for each in report.columns))
    sheet_names = [sheet.name for sheet in report.sheets[:_MOST_TICKS]] if len(report.sheets) > 1 else []
    chosen_sheets = list(filter(None, posted.getlist("sheet")))
    return {
        "posted": posted,
        "methods": short_list(choices),
        "method_id": posted.get("method") or preset,
        "report": report,
        "error": outcome.error,
        "needs_columns": outcome.needs == "column" or has_parts,
        "shown_columns": report.columns[:_MOST_SHOWN],
        "skipped": [sheet.skipped for sheet in report.sheets if sheet.skipped][:_MOST_SHOWN],
        "offers": _offers(report, [*chosen, *suggested]),
        "ticked": chosen or suggested,
        "suggested": suggested,
        "column_fields": _column_fields(posted, outcome),
        "sheets": [(name, name in chosen_sheets) for name in dict.fromkeys([*sheet_names, *chosen_sheets])],
        "largest_megabytes": LARGEST_SHEET_BYTES // 10**6,
    }


def _offers(report: Report, ticked: list[str]) -> list[ColumnOffer]:
    """Return the columns to tick, those of dates first. A ticked one stays, even if the file lacks it."""
    offers: dict[str, ColumnOffer] = {}
    every = [offer for sheet in report.sheets for offer in sheet.offers]
    for offer in sorted(every, key=lambda offer: not offer.holds_dates):
        if len(offers) < _MOST_TICKS:
            offers.setdefault(offer.name, offer)
    return list(
        (
            offers | {name: ColumnOffer(name, name, "", False) for name in ticked if name not in offers}
        ).values()
    )


def _column_fields(posted: QueryDict, outcome: Outcome) -> list[ColumnFields]:
    by_name: dict[str, list[ColumnReport]] = {}
    for column in outcome.report.columns[:_MOST_SHOWN]:
        by_name.setdefault(column.name, []).append(column)
    given = [name.partition(":")[::2] for name, value in posted.items() if value]
    given = [(option, name) for option, name in given if name and option in ColumnQuery.parameters]
    fields = []
    for name in dict.fromkeys([*by_name, *(name for _, name in given[:_MOST_TICKS])]):
        columns = by_name.get(name, [])
        advised = {each.option for column in columns for each in column.sentences if isinstance(each, Advice)}
        own = {option for option, column in given if column == name}
        is_needed = outcome.needs not in ("", "column") or bool(advised & {"calendar", "order", "swapped"})
        fields.append(
            ColumnFields(name, is_needed or bool(own), "century" in advised | own, "swapped" in advised | own)
        )
    return fields
