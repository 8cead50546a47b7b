"""Read the values of an ODS workbook.

One short tag can repeat a cell or a row millions of times, so each is counted before it is repeated.
"""

import re
from typing import IO

from calendar_app.sheets.formats.cell_values import (
    BooleanCell,
    EarlyDateCell,
    ErrorCell,
    TimeCell,
    iso_date_cell,
    numeric_cell,
)
from calendar_app.sheets.formats.packages import LocalNames, new_parser
from calendar_app.sheets.formats.tables import LAST_COLUMN, Row, Tally, ValueSheet, too_many_columns

_CELLS = ("table-cell", "covered-table-cell")
_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def read_ods(xml: IO[bytes]) -> list[ValueSheet]:
    """Return the sheets in an ODS file's content.xml."""
    reader, parser = _Reader(), new_parser()
    parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
    parser.CharacterDataHandler = reader.text
    parser.ParseFile(xml)
    return reader.sheets


class _Reader:
    def __init__(self) -> None:
        self.sheets: list[ValueSheet] = []
        self._names, self._tally = LocalNames(), Tally()
        self._style, self._hidden_styles = "", set[str]()
        self._row: Row = []
        self._row_count = self._repeats = self._column = 0
        self._cell: dict[str, str] | None = None
        self._pieces: list[str] = []
        self._paragraphs = 0
        self._depth = 0  # inside the cell
        self._is_text = False  # as a comment or a drawing in the cell is not

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        name = self._names[tag]
        if self._cell is not None:
            self._start_in_cell(name, attributes)
        elif name in _CELLS:
            self._cell, self._paragraphs = attributes, 0
        elif name == "table-row":
            self._row, self._column = [], 0
            self._repeats = _count(attributes, "table:number-rows-repeated")
        elif name == "table":
            is_hidden = attributes.get("table:style-name") in self._hidden_styles
            self.sheets.append(ValueSheet(attributes.get("table:name", ""), is_hidden, []))
            self._tally.add_sheet()
            self._row_count = 0
        elif name == "style":
            self._style = attributes.get("style:name", "")
        elif name == "table-properties" and attributes.get("table:display") == "false":
            self._hidden_styles.add(self._style)

    def _start_in_cell(self, name: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth == 1:
            self._is_text = name in ("p", "h")
            if self._is_text:
                self._pieces += ["\n"] * bool(self._paragraphs)
                self._paragraphs += 1
        elif self._is_text and name in _SPACES:
            self._tally.add_characters(count := _count(attributes, "text:c"))
            self._pieces.append(_SPACES[name] * count)

    def text(self, text: str) -> None:
        if self._depth and self._is_text:
            self._pieces.append(text)

    def end(self, tag: str) -> None:
        if self._depth:
            self._depth -= 1
        elif self._cell is not None:
            self._end_cell(self._cell)
        elif self._names[tag] == "table-row":
            self._row_count += self._repeats
            if self._row:
                rows = self.sheets[-1].rows
                blank_rows = self._row_count - self._repeats - len(rows)
                self._tally.add(self._row, self._row_count, blank_rows, self._repeats)
                rows += [[]] * blank_rows + [self._row] * self._repeats

    def _end_cell(self, cell: dict[str, str]) -> None:
        repeats = _count(cell, "table:number-columns-repeated")
        if value := _value(cell, "".join(self._pieces)):
            if self._column + repeats > LAST_COLUMN:
                raise too_many_columns()
            self._row += [""] * (self._column - len(self._row)) + [value] * repeats
        self._column += repeats
        self._cell = None
        self._pieces.clear()


def _count(attributes: dict[str, str], name: str) -> int:
    return max(int(attributes.get(name, 1)), 1)


def _value(cell: dict[str, str], shown: str) -> str:
    if cell.get("calcext:value-type") == "error":
        return ErrorCell(shown)
    try:
        match cell.get("office:value-type"):
            case "float" | "percentage" | "currency":
                return numeric_cell(float(cell["office:value"]))
            case "boolean":
                return BooleanCell(cell["office:boolean-value"] == "true")
            case "date":
                return _date(cell["office:date-value"], shown)
            case "time" if found := _DURATION.fullmatch(cell["office:time-value"]):
                whole, hours, minutes, seconds = (float(part or 0) for part in found.groups()[1:])
                length = whole + (3600 * hours + 60 * minutes + seconds) / 86_400
                return TimeCell.of(-length if found[1] else length)
    except (KeyError, ValueError, OverflowError):  # one odd value must not cost the whole file
        return shown or cell.get("office:date-value", "")
    return cell.get("office:string-value") or shown


def _date(iso: str, shown: str) -> str:
    cell = iso_date_cell(iso)
    numbers = set(map(int, re.findall(r"\d{1,4}", shown)))
    if isinstance(cell, EarlyDateCell) and int(iso[8:10]) in numbers and int(cell[8:10]) not in numbers:
        return EarlyDateCell.of(iso[:10], cell.day, cell.time)  # its program knows no Julian calendar
    return cell
