"""Choose the columns of a table to convert, and read their cells."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from calendar_app.exports.cell_shapes import without_zero_decimals
from calendar_app.exports.sheet_layout import Layout, Position
from calendar_app.reader.date_form import SheetQuestion
from calendar_app.sheets.areas import column_letters, column_number
from calendar_app.sheets.tables import BadFile, DateCell, Row
from hijrical.engine.text import N_, Verbatim
from hijrical.typed_dates.folding import fold

MISSING_PART = "?"

_SEVERAL = N_("Several columns hold dates. Name one of: %(names)s.")


@dataclass
class Column:
    heading: str
    position: Position
    neighbours: list[str]  # all the headings of its table
    counts_from_1904: bool = False  # its serial numbers do
    cells: dict[int, str] = field(default_factory=dict)  # by row; wholly blank rows are left out

    @property
    def is_in_parts(self) -> bool:
        """Tell whether each cell was joined from a day, a month and a year, in that order."""
        return len(self.position.indexes) > 1


class NoSuchColumn(BadFile):
    def __init__(self, sentence: str, /, candidates: list[str], **values: object) -> None:
        self.candidates = list(dict.fromkeys(candidates))
        super().__init__(sentence, names=tuple(map(Verbatim, self.candidates[:30])) or "–", **values)


def chosen_columns(
    layout: Layout, question: SheetQuestion, counts_from_1904: bool
) -> tuple[list[Column], list[str]]:
    """Return the named columns, or else the only column of dates, and the names that the table lacks."""
    named = {name: _named(layout, name) for name in (*question.columns, *question.part_columns)}
    positions = [position for name in question.columns if (position := named[name])]
    parts = [position for name in question.part_columns if (position := named[name])]
    if parts and len(parts) == len(question.part_columns):
        indexes = tuple(part.indexes[0] for part in parts)
        if len(set(indexes)) < len(indexes):
            raise BadFile(N_("The day, the month and the year must be in three different columns."))
        positions.append(Position(indexes, max(part.heading_row for part in parts)))
    if not named:
        positions = layout.dates
        if len(positions) > 1:
            raise NoSuchColumn(_SEVERAL, list(map(layout.label, positions)))
    columns = [
        Column(layout.label(each), each, layout.headings, counts_from_1904)
        for each in dict.fromkeys(positions)
    ]
    return columns, [name for name, position in named.items() if not position]


def read_cells(columns: Sequence[Column], rows: Iterable[Row]) -> None:
    for number, row in enumerate(rows, 1):
        if any(row):
            for column in columns:
                indexes, heading_row = column.position
                if number > heading_row:
                    is_whole = len(indexes) == 1
                    column.cells[number] = _cell(row, indexes[0]) if is_whole else _joined(row, indexes)


def _cell(row: Row, index: int) -> str:
    cell = row[index] if index < len(row) else ""
    return cell if isinstance(cell, DateCell) else without_zero_decimals(cell.strip())


def _joined(row: Row, indexes: Sequence[int]) -> str:
    parts = [_cell(row, index) for index in indexes]
    if not any(parts):
        return ""
    separator = "/" if parts[1].isdecimal() else " "
    return separator.join(part if any(map(str.isalnum, part)) else MISSING_PART for part in parts)


def _named(layout: Layout, name: str) -> Position | None:
    """Return the column that has a heading, a letter or a number, tried in that order."""
    key = fold(name)
    known = [*layout.dates, *layout.dates_in_parts]
    same = [each for each in dict.fromkeys(known) if fold(layout.label(each)) == key]
    if len(same) == 1:
        return same[0]
    if found := _with_heading(layout, key, range(layout.heading_row, 0, -1)):
        return found
    if re.fullmatch("[a-z]{1,2}|[1-9][0-9]?", key):
        index = (int(key) if key.isdigit() else column_number(key.upper())) - 1
        if index < layout.width:
            has_headings = layout.dates or (layout.heading_row and _is_worded(layout, index))
            usual = Position((index,), layout.heading_row if has_headings else 0)
            return next((each for each in known if each.indexes == (index,)), usual)
    return _with_heading(layout, key, range(layout.heading_row + 1, len(layout.rows) + 1))


def _is_worded(layout: Layout, index: int) -> bool:
    cell = layout.rows[layout.heading_row - 1][index]
    return bool(cell) and not any(map(str.isdecimal, cell))


def _with_heading(layout: Layout, key: str, row_numbers: range) -> Position | None:
    for number in row_numbers:
        indexes = [index for index, cell in enumerate(layout.rows[number - 1]) if cell and fold(cell) == key]
        if len(indexes) > 1:
            raise NoSuchColumn(_SEVERAL, [column_letters(index + 1) for index in indexes])
        if indexes:
            return Position((indexes[0],), number)
    return None
