"""Find a table's headings and its columns of dates, choose among them, and read their cells."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from calendar_app.sheets.cell_shapes import serial_day, without_zero_decimals, year_alone
from calendar_app.sheets.formats.cell_values import DateCell
from calendar_app.sheets.formats.tables import BadFile, Row, column_letters, column_number
from calendar_app.sheets.heading_words import (
    Part,
    calendar_named,
    has_word_for_date,
    is_about_dates,
    part_named,
)
from calendar_app.sheets.options import ColumnOptions, NeedsOption, SheetQuestion
from hijrical.engine.text import N_, Refusal, Verbatim
from hijrical.typed_dates import WriterHints
from hijrical.typed_dates.interpreting import possible_readings
from hijrical.typed_dates.vocabulary import fold

SAMPLE_ROWS, _SAMPLE_COLUMNS = 200, 200
_MOST_DATES_ABOVE_HEADINGS = 3
_TOP_ROWS = 30
_LONGEST_CELL = 200  # of a sample: more is neither a date nor a heading

MISSING_PART = "?"

SEVERAL_COLUMNS = N_("Several columns hold dates. Choose among: %(names)s.")


class Position(NamedTuple):
    indexes: tuple[int, ...]  # of one column, or of the day's, the month's and the year's
    heading_row: int  # from 1, or 0 if there is none


class Layout:
    def __init__(self, first_rows: list[Row]) -> None:
        self.width = min(max(map(len, first_rows), default=0), _SAMPLE_COLUMNS)
        self.rows = [
            [cell.strip()[:_LONGEST_CELL] for cell in row[: self.width]] + [""] * (self.width - len(row))
            for row in first_rows
        ]

    @cached_property
    def dates(self) -> list[Position]:
        """Return the columns of whole dates or, if there are none, the sets of day, month and year."""
        found = [(self._as_dates(index), index) for index in range(self.width)]
        headings = max((position.heading_row for position, _ in found if position), default=0)
        # A report's own date may stand above the table, in any column.
        whole = [
            position
            for position, index in found
            if position and self._date_rows[index][-1] > headings and self._is_in_table(position, headings)
        ]
        return whole or self.dates_in_parts or self._years

    @cached_property
    def _years(self) -> list[Position]:
        """Return the columns of years alone, under a heading that names their calendar."""
        found = []
        for index in range(self.width):
            cells = [row[index] for row in self.rows]
            top = next((n for n, cell in enumerate(cells[:_TOP_ROWS], 1) if calendar_named(cell)), 0)
            if top and holds_years(filter(None, cells[top:])):
                found.append(Position((index,), top))
        return found

    @cached_property
    def dates_in_parts(self) -> list[Position]:
        for number in range(1, min(len(self.rows), _TOP_ROWS)):
            if found := list(self._parts_under(number)):
                return found
        return []

    @cached_property
    def heading_row(self) -> int:
        if self.dates:
            return max(position.heading_row for position in self.dates)
        top_rows = range(1, min(len(self.rows), 10) + 1)
        return max(top_rows, key=lambda number: _worded_cells(self.rows[number - 1]), default=0)

    @cached_property
    def used(self) -> list[Position]:
        """Return each column that holds anything."""
        indexes = [index for index in range(self.width) if any(row[index] for row in self.rows)]
        own = {each.indexes: each for each in self.dates}
        return [own.get((index,), Position((index,), self.heading_row)) for index in indexes]

    @cached_property
    def headings(self) -> list[str]:
        return list(map(self.label, self.used))

    def name(self, position: Position) -> str:
        """Return what to call a column so that no other is meant: its heading, or else its letter."""
        label = self.label(position)
        is_shared = sum(fold(each) == fold(label) for each in self.headings) > 1
        if len(position.indexes) == 1 and (
            is_shared or '"' in label
        ):  # a browser garbles that in a field's name
            return column_letters(position.indexes[0] + 1)
        return " ".join(label.split())

    def label(self, position: Position) -> str:
        row = self.rows[position.heading_row - 1] if position.heading_row else [""] * self.width
        return " / ".join(row[index] or column_letters(index + 1) for index in position.indexes)

    def _is_in_table(self, position: Position, headings: int) -> bool:
        """Tell a column from a lone date that stands beside or below the table."""
        return bool(position.heading_row) or not headings or len(self._date_rows[position.indexes[0]]) > 1

    @cached_property
    def _date_rows(self) -> list[list[int]]:
        """Return the numbers of the rows that hold a date, for each column."""
        found = []
        for cells in zip(*self.rows, strict=True):
            dates = [number for number, cell in enumerate(cells, 1) if cell and _is_date(cell)]
            # A salary looks like a serial number too, so the heading must speak of dates.
            serials = [number for number, cell in enumerate(cells, 1) if len(cell) > 4 and serial_day(cell)]
            if serials and any(map(is_about_dates, cells[: serials[0]][:_TOP_ROWS])):
                dates = sorted(dates + serials)
            # A title can be a date too, but it stands alone in its row.
            found.append([number for number in dates if _filled_cells(self.rows[number - 1]) > 1] or dates)
        return found

    def _as_dates(self, index: int) -> Position | None:
        if not (dates := self._date_rows[index]):
            return None
        heading_row = self._heading_row_of(index, dates)
        dates = [number for number in dates if number > heading_row]
        # A dash only says that there is no date.
        values = sum(any(map(str.isalnum, row[index])) for row in self.rows[heading_row:])
        is_named = heading_row and is_about_dates(self.rows[heading_row - 1][index])
        if not is_named and len(dates) > 1:
            values = sum(any(map(str.isalnum, row[index])) for row in self.rows[dates[0] - 1 :])
        is_enough = 2 * len(dates) >= values or (is_named and 10 * len(dates) >= values)
        return Position((index,), heading_row) if dates and is_enough else None

    def _heading_row_of(self, index: int, dates: list[int]) -> int:
        """Return the row that looks most like the headings, or 0. Titles are above it, bad dates below."""
        usual_cells = min(_filled_cells(self.rows[dates[len(dates) // 2] - 1]), 2)
        last_date = dates[: _MOST_DATES_ABOVE_HEADINGS + 1][-1]
        best, best_score = 0, (False, 0)
        for number, row in enumerate(self.rows[: last_date - 1], 1):
            if number in dates or not row[index]:
                continue
            score = (is_about_dates(row[index]), _worded_cells(row))
            # The other headings may be blank or merged, if this one speaks of dates.
            if _filled_cells(row) < usual_cells and not (score[0] and index):
                continue
            if not all(self._is_caption(above, number) for above in dates if above < number):
                continue
            follows_gap = number > 1 and not any(self.rows[number - 2])
            if best and self._is_first_record(number, best, index):
                continue
            is_second_tier = number == best + 1 and calendar_named(row[index]) is not None
            if not best or score > best_score or is_second_tier or (follows_gap and score == best_score):
                best, best_score = number, score
        return best

    def _is_first_record(self, number: int, heading_row: int, index: int) -> bool:
        """Tell whether a row only mentions dates, as "unknown (Hijri)" does, under whole headings."""
        row, headings = self.rows[number - 1], self.rows[heading_row - 1]
        if not all(map(any, self.rows[heading_row : number - 1])):
            return False
        if _worded_cells(headings) < max(_filled_cells(row), _filled_cells(self.rows[number]), 2):
            return False
        if has_word_for_date(row[index]) and not is_about_dates(headings[index]):
            return False
        return any(cell and not is_about_dates(cell) and not part_named(cell) for cell in row)

    def _is_caption(self, number: int, heading_row: int) -> bool:
        """Tell whether a row with a date could be the report's own, if the headings were below it."""
        row, headings = self.rows[number - 1], self.rows[heading_row - 1]
        if any(_worded_cells(above) >= max(_worded_cells(headings), 2) for above in self.rows[: number - 1]):
            is_set_apart = not any(self.rows[heading_row - 2])
            return any(map(is_about_dates, headings)) and (is_set_apart or any(map(is_about_dates, row)))
        if _worded_cells(headings) < _filled_cells(headings):
            return False
        return (
            _filled_cells(row) < _filled_cells(headings)
            or any(map(is_about_dates, row))
            or any(map(is_about_dates, headings))
        )

    def _parts_under(self, heading_row: int) -> Iterator[Position]:
        columns: dict[Part, list[int]] = {part: [] for part in Part}
        for index, heading in enumerate(self.rows[heading_row - 1]):
            if (part := part_named(heading)) and self._holds(part, index, heading_row):
                columns[part].append(index)
        for month in columns[Part.MONTH]:
            if columns[Part.DAY] and columns[Part.YEAR]:
                day, year = (_take_nearest(columns[part], month) for part in (Part.DAY, Part.YEAR))
                yield Position((day, month, year), heading_row)

    def _holds(self, part: Part, index: int, heading_row: int) -> bool:
        cells = [without_zero_decimals(row[index]) for row in self.rows[heading_row:]]
        cells = [cell for cell in cells if any(map(str.isalnum, cell))]
        most_digits = 4 if part is Part.YEAR else 2
        fitting = sum(
            part is Part.MONTH or 0 < sum(map(str.isdecimal, cell)) <= most_digits for cell in cells
        )
        return fitting > 0 and 2 * fitting >= len(cells)


def _take_nearest(indexes: list[int], to: int) -> int:
    nearest = min(indexes, key=lambda index: abs(index - to))
    indexes.remove(nearest)
    return nearest


def _filled_cells(row: Row) -> int:
    return sum(map(bool, row))


def _worded_cells(row: Row) -> int:
    return sum(any(map(str.isalpha, cell)) for cell in row)


def holds_years(cells: Iterable[str]) -> bool:
    """Tell whether most of some filled cells give only a year."""
    is_year = [bool(year_alone(without_zero_decimals(cell))) for cell in cells]
    return 2 * sum(is_year) > len(is_year)


def _is_date(cell: str) -> bool:
    if not any(map(str.isdecimal, cell)):
        return False
    try:
        readings = possible_readings(without_zero_decimals(cell), WriterHints(country="IR"))
    except Refusal:
        return False
    return any(reading.year and (reading.day or reading.third) for reading in readings)


@dataclass
class Column:
    heading: str
    name: str  # by which an option picks it
    position: Position
    options: ColumnOptions
    neighbours: list[str]  # all the headings of its table
    counts_from_1904: bool = False  # its serial numbers do
    cells: dict[int, str] = field(default_factory=dict)  # by row; wholly blank rows are left out

    @property
    def is_in_parts(self) -> bool:
        """Tell whether each cell was joined from a day, a month and a year, in that order."""
        return len(self.position.indexes) > 1


class NoSuchColumn(NeedsOption):
    def __init__(self, sentence: str, /, candidates: list[str], **values: object) -> None:
        self.candidates = list(dict.fromkeys(candidates))
        super().__init__(
            "column", sentence, names=tuple(map(Verbatim, self.candidates[:30])) or "–", **values
        )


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
            raise NoSuchColumn(SEVERAL_COLUMNS, list(map(layout.name, positions)))
    with_options = {name: _named(layout, name) for name in question.options_by_column}
    columns = []
    for each in dict.fromkeys(positions):
        options = question.options
        for name, position in with_options.items():
            if position and position.indexes == each.indexes:
                options = question.options_by_column[name].over(options)
        heading, name = layout.label(each), layout.name(each)
        columns.append(Column(heading, name, each, options, layout.headings, counts_from_1904))
    return columns, [name for name, position in (named | with_options).items() if not position]


def read_cells(columns: Sequence[Column], rows: Iterable[tuple[int, Row]]) -> None:
    for number, row in rows:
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
            raise NoSuchColumn(SEVERAL_COLUMNS, [column_letters(index + 1) for index in indexes])
        if indexes:
            return Position((indexes[0],), number)
    return None
