"""Read and write the addresses of cells, such as B2 and $A$1:$C$9."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from string import ascii_uppercase

from calendar_app.sheets.tables import BadFile
from hijrical.engine.text import N_

LAST_COLUMN = 16_384
LAST_ROW = 1_048_576

_CORNER = re.compile(r"\$?([A-Z]{1,3})?\$?([0-9]+)?")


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
