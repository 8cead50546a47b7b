"""Copy a worksheet's rows, with new cells at their ends."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from xml.sax.saxutils import escape

from calendar_app.sheets.areas import Area, column_letters
from calendar_app.sheets.cell_values import serial_number
from calendar_app.sheets.date_styles import DateStyles
from calendar_app.sheets.sheet_survey import RowPlace, Survey
from calendar_app.sheets.tables import Extension

_NOT_ALLOWED_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LOOKS_ESCAPED = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # Excel reads _x0041_ as the letter A


def storable(text: str) -> str:
    """Return text as a workbook stores it, without the characters that XML cannot hold."""
    if not text.isprintable():
        text = _NOT_ALLOWED_IN_XML.sub("", text)
    return _LOOKS_ESCAPED.sub("_x005F_", text) if "_x" in text else text


@dataclass
class RowWriter:
    """A row writer adds the cells of an extension to one sheet."""

    extension: Extension
    area: Area  # of the new columns
    table_headings: Mapping[int, Sequence[str]]  # by row; they must match the names of the table's columns
    prefix: str  # of the sheet's tags
    date_styles: DateStyles
    counts_from_1904: bool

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

    @cached_property
    def _letters(self) -> dict[int, str]:
        return {column: column_letters(column) for column in range(self.area.left, self.area.right + 1)}

    def _values(self, number: int) -> Sequence[str | date] | None:
        return self.table_headings.get(number) or self.extension.cells(number)

    def _missing_row(self, number: int) -> bytes:
        """Return the XML of a row that the sheet leaves out, if it has new cells."""
        if not (values := self._values(number)):
            return b""
        cells = (self._cell(column, number, value, 0) for column, value in enumerate(values, self.area.left))
        return f'<{self.prefix}row r="{number}">{"".join(cells)}</{self.prefix}row>'.encode()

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
            styles = dict.fromkeys(self._letters, row.last_style) | styles
        cells = [
            self._cell(column, row.number, value, styles.get(column, 0))
            for column, value in enumerate(values, self.area.left)
        ]
        before, after = xml[row.start : cut], xml[resume : row.end]
        if row.spans:  # the hint is optional, and is no longer true
            before = before.replace(f' spans="{row.spans}"'.encode(), b"", 1)
        if before.endswith(b"/>") and before.count(b"<") == 1:  # the row closed itself
            before, after = before.removesuffix(b"/>") + b">", f"</{self.prefix}row>".encode()
        return before + "".join(cells).encode() + after

    def _cell(self, column: int, row: int, value: str | date, style: int) -> str:
        """Return a cell's XML. Text is an inline string, which no spreadsheet runs as a formula."""
        prefix = self.prefix
        opening = f'<{prefix}c r="{self._letters[column]}{row}"'
        if isinstance(value, date):
            if (serial := serial_number(value, self.counts_from_1904)) is not None:
                style = self.date_styles.based_on(style)
                return f'{opening} s="{style}"><{prefix}v>{serial}</{prefix}v></{prefix}c>'
            value = value.isoformat()
        if style:
            opening += f' s="{style}"'
        if not value:
            return f"{opening}/>"
        space = ' xml:space="preserve"' if value != value.strip() else ""
        text = f"<{prefix}t{space}>{escape(storable(value))}</{prefix}t>"
        return f'{opening} t="inlineStr"><{prefix}is>{text}</{prefix}is></{prefix}c>'
