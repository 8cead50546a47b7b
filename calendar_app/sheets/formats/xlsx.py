"""Read an XLSX workbook, and add columns to it while all else stays as it was.

The XML is edited directly, because a library that loads and saves a whole workbook drops what it does not
understand, and is too slow for a long sheet.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from typing import NamedTuple
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from calendar_app.sheets.formats import xlsx_ranges as layout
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
from calendar_app.sheets.formats.tables import Area, Extension, Row, Table, Tally, check_room
from calendar_app.sheets.formats.xlsx_rows import RowWriter
from calendar_app.sheets.formats.xlsx_values import ValueReader


class _Sheet(NamedTuple):
    name: str
    position: int  # among all sheets, charts too, from 0
    path: str


class Workbook:
    """A workbook is an XLSX file, with one table for each worksheet."""

    guarded_cells = 0

    def __init__(self, archive: ZipFile) -> None:
        self._archive, package, tally = archive, Package(archive), Tally()
        has_macros = b"sheet.macroEnabled.main" in archive.read("[Content_Types].xml")
        self.suffix = ".xlsm" if has_macros else ".xlsx"  # Excel refuses a file under the other name
        workbook, paths = package.read(WORKBOOK), package.links(WORKBOOK, "worksheet")
        self._counts_from_1904 = any(
            settings.get("date1904") in ("1", "true") for settings in find_all(workbook, "workbookPr")
        )
        self._values = ValueReader(package, self._counts_from_1904)
        self._sheets: dict[Table, _Sheet] = {}
        for position, sheet in enumerate(find_all(workbook, "sheets", "sheet")):
            link = next((value for key, value in sheet.items() if key.endswith(":id")), "")
            if path := paths.pop(link, None):
                tally.add_sheet()
                tables = map(package.read, package.links(path, "table").values())
                totals = frozenset(chain.from_iterable(map(layout.totals_rows, tables)))
                name = sheet.attrib["name"]
                table = Table(name, partial(self._rows, path, tally), self._counts_from_1904, totals)
                self._sheets[table] = _Sheet(name, position, path)
        self.tables = list(self._sheets)

    def extended(self, extensions: Mapping[Table, Extension], for_spreadsheet: bool = False) -> bytes:
        package = Package(self._archive)
        date_styles = DateStyles(package, WORKBOOK)
        with reporting_damage():
            has_names = bool(layout.names_by_sheet(package.read(WORKBOOK)))
            names = layout.names_by_sheet(package.edit(WORKBOOK)) if has_names else {}
            streams = {
                sheet.path: self._extended_sheet(
                    package, sheet, extensions[table], date_styles, names.get(str(sheet.position), [])
                )
                for table, sheet in self._sheets.items()
                if table in extensions and extensions[table].widths
            }
            return package.saved(streams)

    def _rows(self, path: str, tally: Tally) -> Iterator[Row]:
        with reporting_damage():
            yield from self._values.rows(path, tally)

    def _extended_sheet(
        self,
        package: Package,
        sheet: _Sheet,
        extension: Extension,
        date_styles: DateStyles,
        names: Sequence[Element],
    ) -> Iterator[bytes]:
        """Yield a sheet's new XML, and edit the other parts that refer to its columns."""
        survey, xml = self._values.survey(sheet.path), self._archive.read(sheet.path)
        if not survey.height:
            yield xml
            return
        frame = parse(xml[: survey.rows[0].start] + xml[survey.rows_end :])  # everything but the rows
        table_paths = package.links(sheet.path, "table").values()
        tables = {path: layout.area_of(package.read(path)) for path in table_paths}
        table_areas = list(tables.values())

        width = max([survey.width, *(area.right for area in table_areas)])
        wanted = Area(width + 1, extension.heading_row or 1, width + len(extension.widths), survey.height)
        blocks = [*layout.merges_in(frame), *survey.spills]  # Excel allows neither inside a table
        new = layout.clear_of(blocks, wanted)
        check_room(sheet.name, new.right)

        layout.show_columns(frame, new, extension.widths)
        layout.widen_filters(frame, new, table_areas)
        layout.widen_names(names, new, table_areas)
        headings: dict[int, list[str]] = {}
        for path, area in tables.items():
            gained = replace(area, left=area.right + 1, right=new.right)
            if area.can_take_in(new, table_areas) and not any(map(gained.overlaps, blocks)):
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
            rows = self._rows(sheet.path, Tally())
            cells = next(islice(rows, area.top - 1, None), [])[area.right : new.left - 1]
            between[: len(cells)] = [cell if type(cell) is str else "" for cell in cells]  # names are text
        given = extension.cells(extension.heading_row) if extension.heading_row else None
        names = layout.widen_table(table, new, between, list(map(str, given or [""] * len(extension.widths))))
        return {area.top: names} if names and has_headings else {}
