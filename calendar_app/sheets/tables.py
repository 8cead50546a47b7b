"""CSV files and workbooks share these types and limits."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Protocol

from hijrical.engine.text import N_, Refusal

Row = list[str]
NewCells = Callable[[int], Row | None]  # gives the cells to add to a row, by its number from 1

MOST_ROWS = 250_000


class BadFile(Refusal):
    """A file cannot be used. The message names the cause, and the row if there is one."""

    def __init__(self, sentence: str, /, **values: object) -> None:
        super().__init__(sentence if values else sentence.replace("%", "%%"), **values)


@dataclass(frozen=True, eq=False)
class Table:
    name: str  # of a workbook's sheet
    rows: Callable[[], Iterator[Row]]  # yields every row from the first, blank ones too


class Book(Protocol):
    tables: list[Table]

    def extended(self, new_cells: Mapping[Table, NewCells]) -> bytes:
        """Return the file in its own format, with cells added to the right of some tables."""


def too_many_rows() -> BadFile:
    return BadFile(N_("The file has more than %(most)s rows. Split it."), most=f"{MOST_ROWS:,}")
