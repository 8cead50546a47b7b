"""Read an XLS or ODS workbook, and write its values back as XLSX.

XlsxWriter makes a workbook of empty sheets. The rows are streamed into it, since XlsxWriter is too slow
for a long sheet.
"""

import io
import math
import re
import zipfile
from collections.abc import Iterator, Mapping
from datetime import date, datetime, time, timedelta
from functools import partial
from typing import IO
from xml.etree.ElementTree import Element

import xlsxwriter  # type: ignore[import-untyped]
from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from calendar_app.sheets.formats.cell_values import DATE_FORMAT, serial_number, text_rows
from calendar_app.sheets.formats.new_cells import DateStyles, number_cell, text_cell
from calendar_app.sheets.formats.packages import (
    WORKBOOK,
    LocalNames,
    Package,
    find,
    new_parser,
    reporting_damage,
    serialise_around_rows,
)
from calendar_app.sheets.formats.tables import (
    Area,
    Extension,
    Row,
    Table,
    check_room,
    check_size,
    column_letters,
)

_FORMATS = {date: DATE_FORMAT, datetime: f"{DATE_FORMAT} hh:mm:ss", time: "hh:mm:ss", timedelta: "[h]:mm:ss"}
_COLUMN_WIDTH = 19  # a date and time shows as ### in less
_LONGEST_SHEET_NAME = 31
_LONGEST_TEXT = 32_767  # that Excel allows in a cell
_DAY = timedelta(days=1)
_NOT_ALLOWED_IN_SHEET_NAME = re.compile(r"[\[\]:*?/\\]|^'|'$")


class OtherWorkbook:
    """An XLS or ODS workbook keeps its values and dates, but not its formulas or its formatting."""

    suffix = ".xlsx"
    guarded_cells = 0

    def __init__(self, content: bytes) -> None:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        self._sheets: dict[Table, CalamineSheet] = {}
        self._hidden: set[str] = set()
        for about in workbook.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                sheet = workbook.get_sheet_by_name(about.name)
                if sheet.end:
                    check_size(sheet.end[1] + 1, sheet.end[0] + 1)
                self._sheets[Table(about.name, partial(_rows, sheet))] = sheet
                if about.visible != SheetVisibleEnum.Visible:
                    self._hidden.add(about.name)
        self.tables = list(self._sheets)

    def extended(self, extensions: Mapping[Table, Extension], for_spreadsheet: bool = False) -> bytes:
        with reporting_damage():
            package = self._empty_workbook(extensions)
            styles = {kind: DateStyles(package, WORKBOOK, code) for kind, code in _FORMATS.items()}
            paths = package.links(WORKBOOK, "worksheet").values()  # in the order of the sheets
            streams = {
                path: _filled_sheet(package.read(path), source, extensions.get(table), styles)
                for path, (table, source) in zip(paths, self._sheets.items(), strict=False)
            }
            return package.saved(streams)

    def _empty_workbook(self, extensions: Mapping[Table, Extension]) -> Package:
        file = io.BytesIO()
        with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
            for table, source in self._sheets.items():
                sheet = workbook.add_worksheet(_sheet_name(table.name, list(workbook.sheetnames)))
                for column, width in enumerate(_widths(source, extensions.get(table))):
                    sheet.set_column(column, column, width)
                if table.name in self._hidden:
                    sheet.hide()
            for sheet in [sheet for sheet in workbook.worksheets() if not sheet.hidden][:1]:
                sheet.activate()
        return Package(zipfile.ZipFile(file))


def check_ods_size(xml: IO[bytes]) -> None:
    """Raise `BadFile` if an ODS file's content is too large.

    One short tag can repeat a cell millions of times, and calamine unpacks every sheet as it opens the file.
    """
    row = column = width = 0
    names = LocalNames()

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal row, column, width
        name = names[tag]
        if name == "table":
            row = width = 0
        elif name == "table-row":
            row, column = row + int(attributes.get("table:number-rows-repeated", 1)), 0
        elif name in ("table-cell", "covered-table-cell"):
            column += int(attributes.get("table:number-columns-repeated", 1))
            for key in attributes:
                if key.startswith("office:") or key == "table:formula":
                    width = max(width, column)
                    check_size(width, row)
                    break

    parser = new_parser()
    parser.StartElementHandler = start
    parser.ParseFile(xml)


def _rows(sheet: CalamineSheet) -> Iterator[Row]:
    with reporting_damage():
        yield from text_rows(sheet)


def _widths(source: CalamineSheet, extension: Extension | None) -> list[int]:
    """Return the width of every column, old and new. Raise `BadFile` if there are too many."""
    if source.end is None:
        return []
    widths = [_COLUMN_WIDTH] * (source.end[1] + 1) + list(extension.widths if extension else ())
    check_room(source.name, len(widths))
    return widths


def _filled_sheet(
    empty: Element, source: CalamineSheet, extension: Extension | None, styles: Mapping[type, DateStyles]
) -> Iterator[bytes]:
    """Yield the XML of a sheet, with the source's values and the new cells."""
    width = len(_widths(source, extension))
    if source.end:
        find(empty, "dimension").set("ref", Area(1, 1, width, source.end[0] + 1).address())
    opening, closing = serialise_around_rows(empty)
    yield opening
    if source.start:
        letters = [column_letters(index + 1) for index in range(source.start[1], width)]
        for number, values in enumerate(source.iter_rows(), 1):
            added = (extension and extension.cells(number)) or ()
            cells = [
                f'<c r="{column}{number}"{_rest_of_cell(value, styles)}'
                for column, value in zip(letters, [*values, *added], strict=False)
                if value != ""
            ]
            yield f'<row r="{number}">{"".join(cells)}</row>'.encode()
    yield closing


def _rest_of_cell(value: str | float | date | time | timedelta, styles: Mapping[type, DateStyles]) -> str:
    if isinstance(value, str):
        return text_cell(value[:_LONGEST_TEXT])
    if isinstance(value, bool):
        return f' t="b"><v>{value:d}</v></c>'
    if isinstance(value, int | float):
        return number_cell(value) if math.isfinite(value) else ' t="e"><v>#NUM!</v></c>'
    if (serial := _in_days(value)) is None:
        return text_cell(str(value))
    return number_cell(serial, styles[type(value)].based_on(0))


def _in_days(value: date | time | timedelta) -> float | None:
    """Return the number that a cell holds for a date, a time or a duration, or None if it is too early."""
    if isinstance(value, timedelta):
        return value / _DAY
    if isinstance(value, time):
        return (datetime.combine(date.min, value, tzinfo=None) - datetime.min) / _DAY
    serial = serial_number(value)
    if serial is not None and isinstance(value, datetime):
        return serial + (_in_days(value.time()) or 0)
    return serial


def _sheet_name(name: str, taken: list[str]) -> str:
    """Return the nearest name that XLSX allows, since ODS allows longer ones and more characters."""
    allowed = stem = _NOT_ALLOWED_IN_SHEET_NAME.sub("_", name[:_LONGEST_SHEET_NAME])
    number = 1
    while allowed.lower() in map(str.lower, taken):
        number += 1
        allowed = f"{stem[: _LONGEST_SHEET_NAME - len(str(number)) - 1]} {number}"
    return allowed
