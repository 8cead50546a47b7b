"""Copy a worksheet's rows, with new cells at their ends.

A tree of every cell would take too much memory. So the rows are copied as they are, from the places where the
reading of their values found them.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import lru_cache

from calendar_app.sheets.formats.cell_values import serial_number
from calendar_app.sheets.formats.new_cells import DateStyles, number_cell, text_cell
from calendar_app.sheets.formats.tables import Area, Extension, column_letters
from calendar_app.sheets.formats.xlsx_values import RowPlace, Survey
from hijrical.engine import days

_MOST_REMEMBERED_CELLS = 100_000  # a long column repeats most of its dates and notes


@dataclass
class RowWriter:
    """A row writer adds the cells of an extension to one sheet."""

    extension: Extension
    area: Area  # of the new columns
    table_headings: Mapping[int, Sequence[str]]  # by row; they must match the names of the table's columns
    prefix: str  # of the sheet's tags
    date_styles: DateStyles
    counts_from_1904: bool

    def __post_init__(self) -> None:
        columns = range(self.area.left, self.area.right + 1)
        self._rest_of_cell = lru_cache(_MOST_REMEMBERED_CELLS)(self._new_rest_of_cell)
        self._openings = {column: f'<{self.prefix}c r="{column_letters(column)}' for column in columns}

    def rows(self, xml: bytes, survey: Survey) -> Iterator[bytes]:
        """Yield the XML from the first row to the last."""
        position, next_number = survey.rows[0].start, 1
        for row in survey.rows:
            yield xml[position : row.start]
            for number in range(next_number, min(row.number, self.area.bottom + 1)):
                yield self._missing_row(number)
            values = self._values(row.number) if row.number <= self.area.bottom else None
            yield self._extended(xml, row, values) if values else xml[row.start : row.end]
            position, next_number = row.end, max(next_number, row.number + 1)
        yield xml[position : survey.rows_end]

    def _values(self, number: int) -> Sequence[str | date] | None:
        return self.table_headings.get(number) or self.extension.cells(number)

    def _missing_row(self, number: int) -> bytes:
        """Return the XML of a row that the sheet leaves out, if it has new cells."""
        if not (values := self._values(number)):
            return b""
        cells = self._cells(number, values, {})
        return f'<{self.prefix}row r="{number}">{cells}</{self.prefix}row>'.encode()

    def _extended(self, xml: bytes, row: RowPlace, values: Sequence[str | date]) -> bytes:
        """Return a row with its new cells, up to its closing tag. Empty cells keep their styles."""
        cut = resume = row.end
        styles = {}
        for index in range(0, len(row.blanks), 3):
            offset, column, style = row.blanks[index : index + 3]
            if column >= self.area.left:
                cut = min(cut, offset)
            if column >= self.area.left + len(values):
                resume = offset
                break
            styles[column] = style
        if row.number == self.extension.heading_row:  # new headings look like the one before them
            styles = dict.fromkeys(self._openings, row.last_style) | styles
        before, after = xml[row.start : cut], xml[resume : row.end]
        if row.spans:  # the hint is optional, and is no longer true
            before = before.replace(f' spans="{row.spans}"'.encode(), b"", 1)
        if before.endswith(b"/>") and before.count(b"<") == 1:  # the row closed itself
            before, after = before.removesuffix(b"/>") + b">", f"</{self.prefix}row>".encode()
        return before + self._cells(row.number, values, styles).encode() + after

    def _cells(self, row: int, values: Sequence[str | date], styles: Mapping[int, int]) -> str:
        cells, number = "", str(row)
        for column, value in enumerate(values, self.area.left):
            cells += f'{self._openings[column]}{number}"{self._rest_of_cell(value, styles.get(column, 0))}'
        return cells

    def _new_rest_of_cell(self, value: str | date, style: int) -> str:
        if isinstance(value, str):
            return text_cell(value, style, self.prefix)
        if (serial := serial_number(days.from_date(value), self.counts_from_1904)) is None:
            return text_cell(value.isoformat(), style, self.prefix)
        return number_cell(serial, self.date_styles.based_on(style), self.prefix)
