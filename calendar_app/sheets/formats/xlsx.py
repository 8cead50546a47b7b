"""Read an XLSX workbook, and add columns to it while all else stays as it was.

Calamine reads the values. The XML is edited directly, because a library that loads and saves a whole
workbook drops what it does not understand, and is too slow for a long sheet.
"""

import io
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import chain, islice
from typing import NamedTuple
from zipfile import ZipFile

from python_calamine import CalamineWorkbook

from calendar_app.sheets.formats import xlsx_ranges as layout
from calendar_app.sheets.formats.cell_values import text_rows
from calendar_app.sheets.formats.new_cells import DateStyles
from calendar_app.sheets.formats.packages import (
    WORKBOOK,
    Package,
    find,
    find_all,
    parse,
    prefix_of,
    reporting_damage,
    serialise_around_rows,
)
from calendar_app.sheets.formats.tables import Area, Extension, Row, Table, check_room, check_size
from calendar_app.sheets.formats.xlsx_rows import RowWriter, Survey, survey_sheet


class _Sheet(NamedTuple):
    name: str
    position: int  # among all sheets, charts too, from 0
    path: str
    survey: Survey


class Workbook:
    """A workbook is an XLSX file, with one table for each worksheet."""

    suffix = ".xlsx"
    guarded_cells = 0

    def __init__(self, content: bytes, archive: ZipFile) -> None:
        self._content, self._archive = content, archive
        package = Package(archive)
        workbook, paths = package.read(WORKBOOK), package.links(WORKBOOK, "worksheet")
        self._counts_from_1904 = any(
            settings.get("date1904") in ("1", "true") for settings in find_all(workbook, "workbookPr")
        )
        self._sheets: dict[Table, _Sheet] = {}
        for position, sheet in enumerate(find_all(workbook, "sheets", "sheet")):
            link = next((value for key, value in sheet.items() if key.endswith(":id")), "")
            if path := paths.pop(link, None):
                name, survey = sheet.attrib["name"], survey_sheet(archive.read(path))
                check_size(survey.width, survey.height)  # before calamine sets memory aside for every cell
                table = Table(name, partial(self._rows, name), self._counts_from_1904)
                self._sheets[table] = _Sheet(name, position, path, survey)
        self.tables = list(self._sheets)

    def extended(self, extensions: Mapping[Table, Extension], for_spreadsheet: bool = False) -> bytes:
        package = Package(self._archive)
        date_styles = DateStyles(package, WORKBOOK)
        with reporting_damage():
            streams = {
                sheet.path: self._extended_sheet(package, sheet, extensions[table], date_styles)
                for table, sheet in self._sheets.items()
                if table in extensions and extensions[table].widths and sheet.survey.height
            }
            return package.saved(streams)

    def _rows(self, name: str) -> Iterator[Row]:
        with reporting_damage():
            yield from text_rows(
                CalamineWorkbook.from_filelike(io.BytesIO(self._content)).get_sheet_by_name(name)
            )

    def _extended_sheet(
        self, package: Package, sheet: _Sheet, extension: Extension, date_styles: DateStyles
    ) -> Iterator[bytes]:
        """Yield a sheet's new XML, and edit the other parts that refer to its columns."""
        xml, survey = self._archive.read(sheet.path), sheet.survey
        frame = parse(xml[: survey.rows[0].start] + xml[survey.rows_end :])  # everything but the rows
        table_paths = package.links(sheet.path, "table").values()
        tables = {path: layout.area_of(package.read(path)) for path in table_paths}
        table_areas = list(tables.values())

        width = max([survey.width, *(area.right for area in table_areas)])
        wanted = Area(width + 1, extension.heading_row or 1, width + len(extension.widths), survey.height)
        new = layout.clear_of_merges(frame, wanted)
        check_room(sheet.name, new.right)

        layout.show_columns(frame, new, extension.widths)
        layout.widen_filters(frame, new, table_areas)
        if list(find_all(package.read(WORKBOOK), "definedNames", "definedName")):
            layout.widen_names(package.edit(WORKBOOK), sheet.position, new, table_areas)
        headings: dict[int, list[str]] = {}
        for path, area in tables.items():
            if area.can_take_in(new, table_areas):
                headings |= self._join_table(package, path, sheet, extension, new)

        opening, closing = serialise_around_rows(frame)
        prefix = prefix_of(find(frame, "sheetData"))
        writer = RowWriter(extension, new, headings, prefix, date_styles, self._counts_from_1904)
        yield from chain([opening], writer.rows(xml, survey), [closing])

    def _join_table(
        self, package: Package, path: str, sheet: _Sheet, extension: Extension, new: Area
    ) -> dict[int, list[str]]:
        """Add the new columns to a table if it can take them. Return their headings, by its heading row."""
        table = package.edit(path)
        area, has_headings = layout.area_of(table), table.get("headerRowCount") != "0"
        if table.get("tableType", "worksheet") != "worksheet":  # a query or a schema decides its columns
            return {}
        between = [""] * (new.left - area.right - 1)
        if between and has_headings:
            cells = next(islice(self._rows(sheet.name), area.top - 1, None), [])[area.right : new.left - 1]
            between[: len(cells)] = [cell if type(cell) is str else "" for cell in cells]  # names are text
        given = extension.cells(extension.heading_row) if extension.heading_row else None
        names = layout.widen_table(table, new, between, list(map(str, given or [""] * len(extension.widths))))
        return {area.top: names} if names and has_headings else {}
