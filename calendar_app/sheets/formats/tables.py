"""The types, limits and cell addresses that every file format shares."""

import datetime
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from string import ascii_uppercase
from typing import Protocol

from hijrical.engine.text import N_, Refusal

Row = list[str]
NewCells = Callable[[int], Sequence[str | datetime.date] | None]

MOST_ROWS = 250_000
MOST_WORKBOOK_CELLS = 5_000_000  # of a sheet's rectangle in use, all of which is held in memory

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


class DateCell(str):
    """A workbook's real date cell is read as Gregorian ISO text, whatever its display format."""

    __slots__ = ()


class NumberCell(str):
    """A workbook's numeric cell is read as text, with no decimal point if it is whole."""

    __slots__ = ()


@dataclass(frozen=True)
class Extension:
    """An extension describes the columns to add to the right of a table. Rows are numbered from 1."""

    heading_row: int | None
    widths: Sequence[int]  # in characters, one for each new column
    cells: NewCells  # gives a row's new cells, or None if it has none; it may be asked more than once


class Book(Protocol):
    """A book is an opened file of any format."""

    tables: list[Table]
    suffix: str  # of the file that `extended` returns: ".csv" or ".xlsx"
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


def check_size(width: int, height: int) -> None:
    """Raise `BadFile` if the area of a sheet that has content is too large to read."""
    if height > MOST_ROWS:
        raise too_many_rows()
    if width * height > MOST_WORKBOOK_CELLS:
        raise too_many_cells(MOST_WORKBOOK_CELLS)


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

    def can_take_in(self, new: "Area", neighbours: Iterable["Area"]) -> bool:
        """Tell whether this area lies to the left of the new columns, with no neighbour in between."""
        is_blocked = any(other.left > self.right and self.shares_rows_with(other) for other in neighbours)
        return self.shares_rows_with(new) and self.right < new.right and not is_blocked

    def widened_to(self, new: "Area") -> "Area":
        return replace(self, right=max(self.right, new.right))


def column_number(letters: str) -> int:
    """Return a column's number from its capital letters. Column A is 1."""
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))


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
