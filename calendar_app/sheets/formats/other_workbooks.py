"""Write the values of an XLS or ODS workbook back as XLSX."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping
from datetime import date
from itertools import chain
from xml.sax.saxutils import quoteattr

from calendar_app.sheets.formats.cell_values import (
    DATE_FORMAT,
    BooleanCell,
    DateCell,
    ErrorCell,
    NumberCell,
    TimeCell,
    date_cell,
    serial_number,
)
from calendar_app.sheets.formats.new_cells import DateStyles, number_cell, storable, text_cell
from calendar_app.sheets.formats.packages import WORKBOOK, Package
from calendar_app.sheets.formats.tables import (
    Area,
    BadFile,
    Extension,
    Table,
    ValueSheet,
    check_room,
    column_letters,
)
from hijrical.engine import days
from hijrical.engine.text import N_

_DATE_AND_TIME, _TIME, _DURATION = f"{DATE_FORMAT} hh:mm:ss", "hh:mm:ss", "[h]:mm:ss"
_EXCEL_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")
_COLUMN_WIDTH = 19  # a date and time shows as ### in less
_LONGEST_SHEET_NAME = 31
_LONGEST_TEXT = 32_767  # that Excel allows in a cell
_NOT_ALLOWED_IN_SHEET_NAME = re.compile(r"[\[\]:*?/\\]|^'|'$")

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN, _LINKS = f"{_SCHEMAS}/spreadsheetml/2006/main", f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPES = "application/vnd.openxmlformats-"


class OtherWorkbook:
    """An XLS or ODS workbook keeps its values and dates, but not its formulas or its formatting."""

    suffix = ".xlsx"
    guarded_cells = 0

    def __init__(self, sheets: list[ValueSheet]) -> None:
        self._sheets = {Table(each.name, each.rows.__iter__, each.counts_from_1904): each for each in sheets}
        self.tables = list(self._sheets)

    def extended(self, extensions: Mapping[Table, Extension], for_spreadsheet: bool = False) -> bytes:
        package = _workbook_without_rows(list(self._sheets.values()))
        formats = (DATE_FORMAT, _DATE_AND_TIME, _TIME, _DURATION)
        styles = {code: DateStyles(package, WORKBOOK, code) for code in formats}
        streams = {
            f"xl/worksheets/sheet{number}.xml": _sheet_xml(sheet, extensions.get(table), styles)
            for number, (table, sheet) in enumerate(self._sheets.items(), 1)
        }
        return package.saved(streams)


def _workbook_without_rows(sheets: list[ValueSheet]) -> Package:
    def links(*targets: tuple[str, str]) -> str:
        inside = "".join(
            f'<Relationship Id="rId{number}" Type="{_LINKS}/{kind}" Target="{path}"/>'
            for number, (kind, path) in enumerate(targets, 1)
        )
        return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{inside}</Relationships>'

    def content_type(path: str, kind: str) -> str:
        return f'<Override PartName="/{path}" ContentType="{_TYPES}officedocument.spreadsheetml.{kind}+xml"/>'

    taken: dict[str, int] = {}
    paths = [f"worksheets/sheet{number}.xml" for number in range(1, len(sheets) + 1)]
    active = next((index for index, sheet in enumerate(sheets) if not sheet.is_hidden), 0)
    listed = "".join(
        f'<sheet name={quoteattr(storable(_sheet_name(sheet.name, taken)))} sheetId="{number}" '
        f'state="{"hidden" if sheet.is_hidden and number != active + 1 else "visible"}" r:id="rId{number}"/>'
        for number, sheet in enumerate(sheets, 1)
    )
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{_TYPES}package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{content_type(WORKBOOK, "sheet.main")}'
        f"{''.join(content_type(f'xl/{path}', 'worksheet') for path in paths)}</Types>",
        "_rels/.rels": links(("officeDocument", WORKBOOK)),
        "xl/_rels/workbook.xml.rels": links(*(("worksheet", path) for path in paths)),
        WORKBOOK: f'<workbook xmlns="{_MAIN}" xmlns:r="{_LINKS}"><bookViews>'
        f'<workbookView activeTab="{active}"/></bookViews><sheets>{listed}</sheets></workbook>',
    }
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for path, xml in parts.items():
            archive.writestr(path, xml)
    return Package(zipfile.ZipFile(file))


def _sheet_name(name: str, taken: dict[str, int]) -> str:
    """Return the nearest name that XLSX allows, since ODS allows longer ones and more characters.

    `taken` holds each name in lower case, with the last number that told another sheet from it.
    """
    allowed = stem = _NOT_ALLOWED_IN_SHEET_NAME.sub("_", name[:_LONGEST_SHEET_NAME]) or "Sheet"
    while allowed.lower() in taken:
        number = taken[stem.lower()] = taken[stem.lower()] + 1
        allowed = f"{stem[: _LONGEST_SHEET_NAME - len(str(number)) - 1]} {number}"
    taken[allowed.lower()] = 1
    return allowed


def _sheet_xml(
    sheet: ValueSheet, extension: Extension | None, styles: Mapping[str, DateStyles]
) -> Iterator[bytes]:
    """Yield the XML of a sheet, with its own values and the new cells."""
    width = max(map(len, sheet.rows), default=1)
    new_widths = extension.widths if extension else ()
    check_room(sheet.name, last := width + len(new_widths))
    runs = [(1, width, _COLUMN_WIDTH), *((n, n, each) for n, each in enumerate(new_widths, width + 1))]
    columns = "".join(f'<col min="{a}" max="{z}" width="{each}" customWidth="1"/>' for a, z, each in runs)
    area = Area(1, 1, last, len(sheet.rows) or 1).address()
    yield f'<worksheet xmlns="{_MAIN}"><dimension ref="{area}"/><cols>{columns}</cols><sheetData>'.encode()
    for number, values in enumerate(sheet.rows, 1):
        if max(map(len, values), default=0) > _LONGEST_TEXT:
            message = N_("A cell in row %(row)s has more than the %(most)s characters that XLSX can hold.")
            raise BadFile(message, row=number, most=f"{_LONGEST_TEXT:,}")
        added = (extension and extension.cells(number)) or ()
        cells = [
            f'<c r="{column_letters(column)}{number}"{_rest_of_cell(value, styles)}'
            for column, value in chain(enumerate(values, 1), enumerate(added, width + 1))
            if value
        ]
        if cells:
            yield f'<row r="{number}">{"".join(cells)}</row>'.encode()
    yield b"</sheetData></worksheet>"


def _rest_of_cell(value: str | date, styles: Mapping[str, DateStyles]) -> str:
    if isinstance(value, date):
        value = date_cell(days.from_date(value))
    if isinstance(value, NumberCell):
        return number_cell(value)
    if isinstance(value, DateCell) and (serial := serial_number(value.day)):  # Excel has no earlier dates
        code = _DATE_AND_TIME if value.time else DATE_FORMAT
        return number_cell(serial + value.time, styles[code].based_on(0))
    if isinstance(value, TimeCell):
        return number_cell(value.length, styles[_TIME if 0 <= value.length < 1 else _DURATION].based_on(0))
    if isinstance(value, BooleanCell):
        return f' t="b"><v>{value == "True":d}</v></c>'
    if isinstance(value, ErrorCell) and value in _EXCEL_ERRORS:
        return f' t="e"><v>{value}</v></c>'
    return text_cell(value)
