"""Finds the rows of announcements in a CSV file or a workbook."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from calendar_app.sheets.formats import open_book
from calendar_app.sheets.formats.csv_files import SEPARATORS, UNDECODED, CsvFile, unguarded
from calendar_app.sheets.formats.tables import BadFile
from hijrical.typed_dates.folding import fold

LARGEST_FILE_BYTES = 2_000_000


class RowName(NamedTuple):
    """The position of a row for error messages, numbered as a spreadsheet shows it."""

    part: str  # the sheet, where there are several
    number: int | str

    def __str__(self) -> str:
        return f"{self.number} of “{self.part}”" if self.part else str(self.number)


Rows = list[tuple[RowName, dict[str, str]]]


@dataclass
class Sheet:
    """The rows read from a file, with notes on what was left out."""

    rows: Rows = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unreadable: list[BadFile] = field(default_factory=list)  # one error for each unreadable row


class _NoHeading(Exception):
    """No row names all the required columns. `closest` holds those that the best row names."""

    def __init__(self, closest: set[str]) -> None:
        self.closest = closest


def read_sheet(
    content: bytes, columns: Mapping[str, str], required: list[str], encoding: str | None
) -> Sheet:
    """Return the rows below the heading of every sheet whose heading names the `required` columns.

    `columns` maps each known heading, in lower case and without spaces or punctuation, to its column.
    """
    book = open_book(content, LARGEST_FILE_BYTES, encoding)
    sheet = Sheet()
    closest: set[str] = set()
    passed_over = []
    if isinstance(book, CsvFile):
        tables = [("", book.rows(separator)) for separator in reversed(SEPARATORS)]
    else:
        has_several = len(book.tables) > 1
        tables = [(table.name if has_several else "", table.rows()) for table in book.tables]
    for name, rows in tables:
        try:
            _read_table(name, rows, columns, required, sheet)
        except _NoHeading as lack:
            closest = max(closest, lack.closest, key=len)
            passed_over.append(name)
        else:
            if isinstance(book, CsvFile):
                return sheet
    if len(passed_over) == len(tables):
        missing = [name for name in required if name not in closest]
        raise BadFile(f"No row names the columns {', '.join(required)}. Missing: {', '.join(missing)}.")
    sheet.notes += [f"Sheet not read, since it lacks the columns: {name}." for name in passed_over]
    return sheet


def _read_table(
    part: str, rows: Iterable[list[str]], columns: Mapping[str, str], required: list[str], sheet: Sheet
) -> None:
    lines = (
        (RowName(part, n), [unguarded(cell.strip()) for cell in cells]) for n, cells in enumerate(rows, 1)
    )
    closest = set[str]()
    for number, headings in lines:
        names = [columns.get(re.sub(r"[\W_]", "", fold(heading))) for heading in headings]
        if set(required) <= set(names):
            if twice := [name for name in names if name and names.count(name) > 1]:
                raise BadFile(f"Row {number}: two columns are both “{twice[0]}”.")
            break
        closest = max(closest, set(filter(None, names)), key=len)
    else:
        raise _NoHeading(closest)
    if ignored := [head for head, name in zip(headings, names, strict=True) if head and not name]:
        sheet.notes.append(f"Columns not read: {UNDECODED.sub('?', ', '.join(ignored))}.")
    for number, cells in lines:
        if any(cells) and cells != headings:
            try:
                sheet.rows.append((number, _row(number, cells, names)))
            except BadFile as fault:
                sheet.unreadable.append(fault)


def _row(number: RowName, cells: list[str], names: list[str | None]) -> dict[str, str]:
    if any(cells[len(names) :]):
        raise BadFile(
            f"Row {number} has more cells than the heading. Put quotes around text with separators."
        )
    # Rows of a table run to one line, so a line break means that a quote has swallowed later rows.
    if any(len(cell.splitlines()) > 1 and re.search(r"[,;\t|]\s*\d+\s*[,;\t|]", cell) for cell in cells):
        raise BadFile(f"Row {number} has a quotation mark that is not closed.")
    row = {name: " ".join(cell.split()) for name, cell in zip(names, cells, strict=False) if name}
    for name, cell in row.items():
        if UNDECODED.search(cell):
            raise BadFile(
                f"Row {number}: “{name}” is not UTF-8. Save the file as CSV UTF-8. Or, if it has no "
                "byte-order mark, name its encoding, such as --encoding cp1256 (Arabic) or cp1252 (Western)."
            )
    return row
