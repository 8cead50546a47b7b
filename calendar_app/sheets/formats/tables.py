"""The types, limits and cell addresses that every file format shares."""

import datetime
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from string import ascii_uppercase
from typing import Protocol

from hijrical.engine.text import N_, Refusal

Row = list[str]
NewCells = Callable[[int], Sequence[str | datetime.date] | None]

MOST_ROWS = 250_000  # of a sheet
# Of a whole workbook, once its repeats and its shared strings are written out.
MOST_SHEETS = 5_000
MOST_CELLS = 5_000_000
MOST_CHARACTERS = 120_000_000

LAST_COLUMN = 16_384
LAST_ROW = 1_048_576

_CORNER = re.compile(r"\$?([A-Z]{1,3})?\$?([0-9]+)?")


class BadFile(Refusal):
    """A file cannot be used. The message names the cause, and the row if there is one."""

    def __init__(self, sentence: str, /, **values: object) -> None:
        super().__init__(sentence if values else sentence.replace("%", "%%"), **values)


@dataclass(frozen=True, eq=False)
class Table:
    """A table is a CSV file's rows, or one sheet of a workbook."""

    name: str  # of a workbook's sheet
    rows: Callable[[], Iterator[Row]]  # yields every row from the first, blank ones too
    counts_from_1904: bool = False  # its serial numbers count from 1 January 1904, as on old Macs
    totals_rows: frozenset[int] = frozenset()  # those that the file itself marks as a table's totals
    keeps_empty_cells: bool = False  # at the end of a row, so that a row's length says something


@dataclass(frozen=True)
class ValueSheet:
    """A value sheet is all that is kept of a sheet of an XLS or ODS workbook."""

    name: str
    is_hidden: bool
    rows: list[Row]
    counts_from_1904: bool = False


@dataclass(frozen=True)
class Extension:
    """An extension describes the columns to add to the right of a table. Rows are numbered from 1."""

    heading_row: int | None
    widths: Sequence[int]  # in characters, one for each new column
    cells: NewCells  # gives a row's new cells, or None if it has none; it may be asked more than once


class Book(Protocol):
    """A book is an opened file of any format."""

    tables: list[Table]
    suffix: str  # of the file that `extended` returns: ".csv", ".xlsx" or ".xlsm"
    guarded_cells: int  # how many cells `extended` gave an apostrophe, so that they do not run as formulas

    def extended(self, extensions: Mapping[Table, Extension], for_spreadsheet: bool = False) -> bytes:
        """Return the file with new columns to the right of some tables.

        A date becomes a real date cell in XLSX, and ISO text in CSV. With `for_spreadsheet`, a CSV file
        that holds non-ASCII text is encoded so that Excel opens it properly.
        """


def too_many_rows() -> BadFile:
    return BadFile(N_("The file has more than %(most)s rows. Split it."), most=f"{MOST_ROWS:,}")


def too_many_cells(most: int) -> BadFile:
    return BadFile(N_("The table is too large: the most is %(most)s cells."), most=f"{most:,}")


def too_many_columns() -> BadFile:
    return BadFile(N_("The file has more than %(most)s columns. Split it."), most=f"{LAST_COLUMN:,}")


class Tally:
    """A tally counts what a workbook expands to as it is read, and raises `BadFile` at a limit."""

    def __init__(self) -> None:
        self._sheets = self._cells = self._characters = 0

    def add_sheet(self) -> None:
        self._sheets += 1
        if self._sheets > MOST_SHEETS:
            raise BadFile(N_("The file has more than %(most)s sheets. Split it."), most=f"{MOST_SHEETS:,}")

    def add(self, row: Row, number: int, blank_rows: int, repeats: int = 1) -> None:
        """Count a row that ends at `number` and follows some blank ones, each of which costs a cell."""
        if number > MOST_ROWS:
            raise too_many_rows()
        self._cells += blank_rows + repeats * len(row)
        if self._cells > MOST_CELLS:
            raise too_many_cells(MOST_CELLS)
        self.add_characters(repeats * sum(map(len, row)))

    def add_characters(self, count: int) -> None:
        self._characters += count
        if self._characters > MOST_CHARACTERS:
            message = N_("The cells hold more than %(most)s characters in all. Split the file.")
            raise BadFile(message, most=f"{MOST_CHARACTERS:,}")


@dataclass(frozen=True)
class Area:
    """An area is a rectangle of cells. Its edges are numbered from 1, and belong to it."""

    left: int
    top: int
    right: int
    bottom: int

    @classmethod
    def parse(cls, address: str) -> "Area":
        """Read a cell, a range, whole columns or whole rows. Raise `ValueError` for anything else."""
        start, _, end = address.upper().partition(":")
        first, last = _CORNER.fullmatch(start), _CORNER.fullmatch(end or start)
        if not (start and first and last):
            raise ValueError(f"{address!r} is not the address of any cells")
        right = column_number(last[1]) if last[1] else LAST_COLUMN
        return cls(column_number(first[1] or "A"), int(first[2] or 1), right, int(last[2] or LAST_ROW))

    def address(self, *, is_absolute: bool = False) -> str:
        mark = "$" if is_absolute else ""
        left, right = column_letters(self.left), column_letters(self.right)
        return f"{mark}{left}{mark}{self.top}:{mark}{right}{mark}{self.bottom}"

    def shares_rows_with(self, other: "Area") -> bool:
        return self.top <= other.bottom and other.top <= self.bottom

    def overlaps(self, other: "Area") -> bool:
        return self.shares_rows_with(other) and self.left <= other.right and other.left <= self.right

    def can_take_in(self, new: "Area", neighbours: Iterable["Area"]) -> bool:
        """Tell whether this area lies to the left of the new columns, with no neighbour in between."""
        is_blocked = any(other.left > self.right and self.shares_rows_with(other) for other in neighbours)
        return self.shares_rows_with(new) and self.right < new.right and not is_blocked

    def widened_to(self, new: "Area") -> "Area":
        return replace(self, right=max(self.right, new.right))


@cache
def column_number(letters: str) -> int:
    """Return a column's number from its letters, or raise `ValueError`. Column A is 1."""
    if not (letters.isascii() and letters.isalpha() and len(letters) <= 3):
        raise ValueError(f"{letters!r} is not a column")
    places = enumerate(reversed(letters.upper()))
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in places)


@cache
def column_letters(number: int) -> str:
    """Return a column's letters from its number. Column 1 is A."""
    return column_letters((number - 1) // 26) + ascii_uppercase[(number - 1) % 26] if number else ""


def check_room(sheet: str, last_column: int) -> None:
    """Raise `BadFile` if the new columns would run off the edge of the sheet."""
    if last_column > LAST_COLUMN:
        message = N_(
            "Sheet “%(sheet)s” has no room for the results: they would pass its last column, XFD. "
            "Delete or unmerge the cells at its far edge."
        )
        raise BadFile(message, sheet=sheet)
