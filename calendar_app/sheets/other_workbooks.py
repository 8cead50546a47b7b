"""Read an XLS or ODS workbook, and write its values back as XLSX."""

import io
import re
from collections.abc import Iterator, Mapping
from datetime import date, datetime, time, timedelta
from functools import partial
from typing import IO

import xlsxwriter  # type: ignore[import-untyped]
from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum
from xlsxwriter.format import Format  # type: ignore[import-untyped]
from xlsxwriter.worksheet import Worksheet  # type: ignore[import-untyped]

from calendar_app.sheets.areas import check_room
from calendar_app.sheets.cell_values import DATE_FORMAT, serial_number, text_rows
from calendar_app.sheets.packages import reporting_damage
from calendar_app.sheets.tables import Extension, Row, Table, check_size
from calendar_app.sheets.xml_trees import local_name, new_parser

_FORMATS = {date: DATE_FORMAT, datetime: f"{DATE_FORMAT} hh:mm:ss", time: "hh:mm:ss", timedelta: "[h]:mm:ss"}
_COLUMN_WIDTH = 19  # a date and time shows as ### in less
_LONGEST_SHEET_NAME = 31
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
        file = io.BytesIO()
        options = {"constant_memory": True, "nan_inf_to_errors": True, "remove_timezone": True}
        with reporting_damage(), xlsxwriter.Workbook(file, options) as workbook:
            formats = {kind: workbook.add_format({"num_format": code}) for kind, code in _FORMATS.items()}
            for table, source in self._sheets.items():
                sheet = workbook.add_worksheet(_sheet_name(table.name, list(workbook.sheetnames)))
                _copy(source, sheet, extensions.get(table), formats)
                if table.name in self._hidden:
                    sheet.hide()
            for sheet in [sheet for sheet in workbook.worksheets() if not sheet.hidden][:1]:
                sheet.activate()
        return file.getvalue()


def check_ods_size(xml: IO[bytes]) -> None:
    """Raise `BadFile` if an ODS file's content is too large.

    One short tag can repeat a cell millions of times, and calamine unpacks every sheet as it opens the file.
    """
    row = column = width = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal row, column, width
        name = local_name(tag)
        if name == "table":
            row = width = 0
        elif name == "table-row":
            row, column = row + int(attributes.get("table:number-rows-repeated", 1)), 0
        elif name in ("table-cell", "covered-table-cell"):
            column += int(attributes.get("table:number-columns-repeated", 1))
            if any(key.startswith("office:") or key == "table:formula" for key in attributes):
                width = max(width, column)
                check_size(width, row)

    parser = new_parser()
    parser.StartElementHandler = start
    parser.ParseFile(xml)


def _rows(sheet: CalamineSheet) -> Iterator[Row]:
    with reporting_damage():
        yield from text_rows(sheet)


def _copy(
    source: CalamineSheet, sheet: Worksheet, extension: Extension | None, formats: Mapping[type, Format]
) -> None:
    if source.start is None or source.end is None:
        return
    width = source.end[1] + 1
    sheet.set_column(0, width - 1, _COLUMN_WIDTH)
    if extension:
        check_room(source.name, width + len(extension.widths))
        for column, new_width in enumerate(extension.widths, width):
            sheet.set_column(column, column, new_width)
    for row, cells in enumerate(source.iter_rows()):
        for column, value in enumerate(cells, source.start[1]):
            _write(sheet, row, column, value, formats)
        if extension:
            for column, added in enumerate(extension.cells(row + 1) or (), width):
                _write(sheet, row, column, added, formats)


def _write(sheet: Worksheet, row: int, column: int, value: object, formats: Mapping[type, Format]) -> None:
    """Write a value by its type. XlsxWriter's own `write` would turn some text into formulas and links."""
    if isinstance(value, str):
        if value.startswith("<r>") and value.endswith("</r>"):  # XlsxWriter would take it for its own XML
            sheet.write_rich_string(row, column, value[0], value[1], value[2:])
        elif value:
            sheet.write_string(row, column, value)
    elif isinstance(value, bool):
        sheet.write_boolean(row, column, value)
    elif isinstance(value, int | float):
        sheet.write_number(row, column, value)
    elif isinstance(value, date) and serial_number(value) is None:
        sheet.write_string(row, column, str(value))
    else:
        sheet.write_datetime(row, column, value, formats[type(value)])


def _sheet_name(name: str, taken: list[str]) -> str:
    """Return the nearest name that XLSX allows, since ODS allows longer ones and more characters."""
    allowed = stem = _NOT_ALLOWED_IN_SHEET_NAME.sub("_", name[:_LONGEST_SHEET_NAME])
    number = 1
    while allowed.lower() in map(str.lower, taken):
        number += 1
        allowed = f"{stem[: _LONGEST_SHEET_NAME - len(str(number)) - 1]} {number}"
    return allowed
