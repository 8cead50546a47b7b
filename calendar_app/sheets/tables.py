"""CSV files and workbooks share these types and limits."""

import datetime
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from hijrical.engine.text import N_, Refusal

Row = list[str]
NewCells = Callable[[int], Sequence[str | datetime.date] | None]

MOST_ROWS = 250_000
MOST_WORKBOOK_CELLS = 5_000_000  # of a sheet's rectangle in use, all of which is held in memory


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
