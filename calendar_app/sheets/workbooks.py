"""An XLSX workbook. Calamine reads it; new cells are spliced into its XML, so all else stays as it was."""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from datetime import date, datetime, time
from functools import partial
from itertools import count
from string import ascii_uppercase
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from python_calamine import CalamineError, CalamineWorkbook

from calendar_app.sheets.tables import (
    MOST_ROWS,
    BadFile,
    DateCell,
    Extension,
    NumberCell,
    Row,
    Table,
    too_many_rows,
)
from hijrical.engine.text import N_

MOST_UNPACKED_BYTES = 120_000_000
MOST_CELLS = 5_000_000  # of the rectangle in use, all of which is held in memory

_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    ElementTree.ParseError,
    CalamineError,
    KeyError,
    ValueError,
    EOFError,
    RuntimeError,
    OSError,
)
_ROW = re.compile(rb"<((?:\w+:)?)row\b([^>]*?)(?:/>|>(.*?)</\1row>)", re.DOTALL)
_ROW_NUMBER = re.compile(rb"""\br=["'](\d+)""")
_FILLED_COLUMN = re.compile(rb"""[<:]c [^>]*?\br=["']([A-Z]+)\d+["'][^>]*(?<!/)>""")
_LONG_ROW_NUMBER = re.compile(rb"""\br=["'][A-Z]*(\d{6,})["'][^>]*(?<!/)>""")
_CELL = re.compile(rb"""<(?:\w+:)?c [^>]*?\br=["']([A-Z]+)""")
_OUTDATED = re.compile(rb""" spans=["'][^"']*["']""")
_DIMENSION = re.compile(rb"""(dimension ref=["'])(?:[A-Z]+\d+:)?[A-Z]+(\d+)""")
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WIDTHS = (13, 30, 50)


class Workbook:
    suffix = ".xlsx"
    guarded_cells = 0

    def __init__(self, content: bytes) -> None:
        self._content = content
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(content))
            if sum(part.file_size for part in self._archive.infolist()) > MOST_UNPACKED_BYTES:
                message = N_("The workbook unpacks to more than %(most)s bytes. Split it.")
                raise BadFile(message, most=f"{MOST_UNPACKED_BYTES:,}")
            self._paths = dict(self._sheet_paths())
            self._widths = {name: self._checked_width(path) for name, path in self._paths.items()}
            for part in self._archive.namelist():  # what a zip file says of its sizes may be untrue
                if part not in self._paths.values():
                    self._archive.read(part)
        except BadFile:
            raise
        except _DAMAGE as error:
            raise _damaged() from error
        self.tables = [Table(name, partial(self._rows, name)) for name in self._paths]

    def extended(self, extensions: Mapping[Table, Extension], for_spreadsheet: bool = False) -> bytes:
        by_path = {
            self._paths[table.name]: (self._widths[table.name], new) for table, new in extensions.items()
        }
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for path in dict.fromkeys(self._archive.namelist()):
                content = self._archive.read(path)
                with archive.open(path, "w") as part, io.BufferedWriter(part, 1 << 18) as buffered:
                    buffered.writelines(_spliced(content, *by_path[path]) if path in by_path else [content])
        return file.getvalue()

    def _sheet_paths(self) -> Iterator[tuple[str, str]]:
        links = ElementTree.fromstring(self._archive.read("xl/_rels/workbook.xml.rels"))
        targets = {
            link.get("Id"): link.get("Target", "")
            for link in links
            if link.get("Type", "").endswith("/worksheet")
        }
        for sheet in ElementTree.fromstring(self._archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
            link = next((value for name, value in sheet.items() if name.endswith("}id")), None)
            if link in targets:
                yield (
                    sheet.get("name", ""),
                    posixpath.normpath(posixpath.join("xl", targets[link])).lstrip("/"),
                )

    def _checked_width(self, path: str) -> int:
        xml = self._archive.read(path)
        width = max(map(column_number, {cell[1] for cell in _FILLED_COLUMN.finditer(xml)}), default=0)
        height = max((int(row[1]) for row in _LONG_ROW_NUMBER.finditer(xml)), default=0) or max(
            map(int, _ROW_NUMBER.findall(xml)), default=0
        )
        if height > MOST_ROWS and _LONG_ROW_NUMBER.search(xml):
            raise too_many_rows()
        if width * min(height, MOST_ROWS) > MOST_CELLS:
            raise BadFile(N_("The table is too large: the most is %(most)s cells."), most=f"{MOST_CELLS:,}")
        return width

    def _rows(self, name: str) -> Iterator[Row]:
        try:
            sheet = CalamineWorkbook.from_filelike(io.BytesIO(self._content)).get_sheet_by_name(name)
            if sheet.start is None or sheet.end is None:
                return
            self._widths[name] = max(self._widths[name], sheet.end[1] + 1)
            for cells in sheet.iter_rows():  # from the first row, but from the first column in use
                yield [""] * sheet.start[1] + [cell if type(cell) is str else _text(cell) for cell in cells]
        except _DAMAGE as error:
            raise _damaged() from error


def column_number(letters: bytes) -> int:
    """A is 1."""
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))


def column_letters(number: int) -> str:
    return column_letters((number - 1) // 26) + ascii_uppercase[(number - 1) % 26] if number else ""


def _damaged() -> BadFile:
    return BadFile(N_("This workbook is damaged, or is not XLSX. Save it again as XLSX or CSV."))


def _text(cell: object) -> str:
    if isinstance(cell, datetime):
        return DateCell(cell.date() if cell.time() == time() else cell.isoformat(" ", "minutes"))
    if isinstance(cell, date):
        return DateCell(cell)
    if isinstance(cell, float):
        return NumberCell(int(cell) if cell.is_integer() else cell)
    return NumberCell(cell) if type(cell) is int else str(cell)


def _spliced(xml: bytes, width: int, extension: Extension) -> Iterator[bytes]:
    """New cells are inline strings, which no spreadsheet runs as a formula."""
    letters, position, number = (
        list(map(column_letters, range(width + 1, width + 1 + len(extension.widths)))),
        0,
        0,
    )
    for row in _ROW.finditer(xml):
        before = xml[position : row.start()]
        yield before if position else _widened(before, width, row[1].decode())
        position, given = row.end(), _ROW_NUMBER.search(row[2])
        number = int(given[1]) if given else number + 1
        if not (added := extension.cells(number)):
            yield row[0]
            continue
        ns, body = row[1].decode(), row[3] or b""
        if body.endswith(b"/>"):  # empty cells that only hold a style may stand where the new ones go
            body = body[
                : next(
                    (cell.start() for cell in _CELL.finditer(body) if column_number(cell[1]) > width), None
                )
            ]
        cells = "".join(
            f'<{ns}c r="{letter}{number}" t="inlineStr">'
            f"<{ns}is><{ns}t>{escape(str(text))}</{ns}t></{ns}is></{ns}c>"
            for letter, text in zip(letters, added, strict=True)
            if text
        )
        tail = f"{_NOT_XML.sub('', cells)}</{ns}row>".encode()
        yield b"<%brow%b>%b%b" % (row[1], _OUTDATED.sub(b"", row[2]), body, tail)
    yield xml[position:]


def _widened(opening: bytes, width: int, ns: str) -> bytes:
    """The part before the rows, with room for the new columns."""
    last = column_letters(width + len(_WIDTHS)).encode()
    opening = _DIMENSION.sub(lambda found: b"%bA1:%b%b" % (found[1], last, found[2]), opening)
    if any(int(end) > width for end in re.findall(rb"""\bmax=["'](\d+)""", opening)):
        return opening
    columns = "".join(
        f'<{ns}col min="{number}" max="{number}" width="{size}" customWidth="1"/>'
        for number, size in zip(count(width + 1), _WIDTHS, strict=False)
    ).encode()
    closing, data = f"</{ns}cols>".encode(), f"<{ns}sheetData".encode()
    if closing in opening:
        return opening.replace(closing, columns + closing, 1)
    return opening.replace(data, f"<{ns}cols>".encode() + columns + closing + data, 1)
