"""Finding a table's column of dates, and what its cells say about each other."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import chain, islice

from calendar_app.sheets.tables import BadFile, Row, Table
from calendar_app.sheets.workbooks import column_letters, column_number
from hijrical.engine.text import N_, Refusal, Verbatim
from hijrical.typed_dates import System
from hijrical.typed_dates.folding import fold
from hijrical.typed_dates.guess import Writer
from hijrical.typed_dates.guesses import guesses

_SAMPLE_ROWS, _SAMPLE_COLUMNS = 200, 200
_YEAR_LAST = re.compile(r"(?<!\d)(\d\d?)\W{1,3}(\d\d?)\W{1,3}\d{4}(?!\d)|^(\d\d)(\d\d)(?:1[3-9]|20)\d\d$")
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")
_SOLAR_DAY_31 = re.compile(r"1[34]\d\d\W0?[1-6]\W31$|31\W0?[1-6]\W1[34]\d\d$")
_LAST_SOLAR_YEAR = 1415


@dataclass(frozen=True)
class Column:
    table: Table
    heading: str
    heading_row: int  # 0 if it has none
    cells: list[str]  # of every row, from the first
    blank_rows: set[int]


class NoSuchColumn(BadFile):
    def __init__(self, sentence: str, /, candidates: list[str], **values: object) -> None:
        super().__init__(
            sentence, names=tuple(map(Verbatim, dict.fromkeys(candidates[:30]))) or "–", **values
        )


def date_columns(tables: list[Table], wanted: str) -> list[Column]:
    """In each table, the column with that heading or letter; or with none wanted, its only one of dates."""
    found, names = [], []
    for table in tables:
        rows = table.rows()
        sample = [[cell.strip() for cell in row[:_SAMPLE_COLUMNS]] for row in islice(rows, _SAMPLE_ROWS)]
        dated = list(_columns_of_dates(sample))
        labels = [_label(sample, *each) for each in dated]
        names += labels or [
            cell for cell in max(sample[:10], key=lambda row: sum(map(bool, row)), default=[]) if cell
        ]
        if wanted:
            chosen = _named(sample, wanted, dated)
        elif len(dated) > 1:
            raise NoSuchColumn(N_("Several columns hold dates. Name one of: %(names)s."), labels)
        else:
            chosen = dated[0] if dated else None
        if chosen:
            index, heading_row = chosen
            column = Column(table, _label(sample, *chosen), heading_row, [], set())
            for number, row in enumerate(chain(sample, rows), 1):
                column.cells.append(row[index].strip() if index < len(row) else "")
                if not any(row):
                    column.blank_rows.add(number)
            found.append(column)
    if found:
        return found
    if wanted:
        raise NoSuchColumn(N_("There is no column “%(value)s”. Name one of: %(names)s."), names, value=wanted)
    raise NoSuchColumn(N_("No column seems to hold dates. Name one of: %(names)s."), names)


def is_day_first(cells: Collection[str]) -> tuple[bool | None, bool]:
    """What the dates that can be read only one way say of the rest, and whether they disagree."""
    orders = set()
    for found in filter(None, map(_YEAR_LAST.search, cells)):
        first, second = int(found[1] or found[3]), int(found[2] or found[4])
        if (first > 12) != (second > 12) and max(first, second) <= 31 and min(first, second):
            orders.add(first > 12)
    return (next(iter(orders)) if len(orders) == 1 else None), len(orders) > 1


def calendar_of(cells: Collection[str]) -> System | None:
    """The calendar of bare numbers, where the column shows it to be other than they look alone."""
    years = {int(found[0]) for found in filter(None, map(_YEAR.search, cells))}
    if years and 1500 < min(years) < 1700 <= max(years):
        return System.GREGORIAN
    # No lunar month has a day 31. One such cell may be a slip, but two are Iran's calendar.
    if (
        years
        and max(years) <= _LAST_SOLAR_YEAR
        and sum(bool(_SOLAR_DAY_31.match(fold(cell))) for cell in cells if "31" in cell or not cell.isascii())
        > 1
    ):
        return System.SOLAR_HIJRI
    return None


def _is_date(cell: str) -> bool:
    try:
        return any(guess.year and guess.day for guess in guesses(cell, Writer(country="IR")))
    except Refusal:
        return False


def _columns_of_dates(sample: list[Row]) -> Iterator[tuple[int, int]]:
    """Each one's index, and the row of its heading."""
    for index in range(max(map(len, sample), default=0)):
        cells = [row[index] if index < len(row) else "" for row in sample]
        dates = [number for number, cell in enumerate(cells) if cell and _is_date(cell)]
        # A title can be a date too, but it stands alone in its row.
        dates = [number for number in dates if sum(map(bool, sample[number])) > 1] or dates
        if dates and 2 * len(dates) >= sum(map(bool, cells[dates[0] :])):
            yield index, _heading_row(sample[: dates[0]], index, sum(map(bool, sample[dates[0]])))


def _heading_row(above: list[Row], index: int, usual_cells: int) -> int:
    """The first full row after any title. Rows between it and the first date hold bad dates."""
    heading, follows_gap = 0, True
    for number, row in enumerate(above, 1):
        is_full = index < len(row) and bool(row[index]) and sum(map(bool, row)) >= min(usual_cells, 2)
        if is_full and (follows_gap or not heading):
            heading = number
        follows_gap = not any(row)
    return heading


def _named(sample: list[Row], wanted: str, dated: list[tuple[int, int]]) -> tuple[int, int] | None:
    key = fold(wanted)
    for number, row in enumerate(sample, 1):
        if len(indexes := [index for index, cell in enumerate(row) if cell and fold(cell) == key]) > 1:
            letters = [column_letters(index + 1) for index in indexes]
            raise NoSuchColumn(N_("Several columns hold dates. Name one of: %(names)s."), letters)
        if indexes:
            return indexes[0], number
    if re.fullmatch("[a-z]{1,2}|[1-9][0-9]?", key):
        index = (int(key) if key.isdigit() else column_number(key.upper().encode())) - 1
        if index < max(map(len, sample), default=0):
            return index, dict(dated).get(index, 0)
    return None


def _label(sample: list[Row], index: int, heading_row: int) -> str:
    return sample[heading_row - 1][index] if heading_row else column_letters(index + 1)
