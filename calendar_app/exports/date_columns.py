"""Find a table's column of dates, and work out its order and calendar from all its cells."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import chain, islice

from calendar_app.sheets.tables import BadFile, Row, Table
from calendar_app.sheets.workbooks import column_letters, column_number
from hijrical.engine.text import N_, Refusal, Verbatim
from hijrical.typed_dates import System, WriterHints
from hijrical.typed_dates.folding import fold
from hijrical.typed_dates.interpreting import possible_readings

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
    """Return each table's column with the wanted heading or letter, or else its only column of dates."""
    found, names = [], []
    for table in tables:
        rows = table.rows()
        sample = [[cell.strip() for cell in row[:_SAMPLE_COLUMNS]] for row in islice(rows, _SAMPLE_ROWS)]
        dated = list(_columns_of_dates(sample))
        labels = [_label(sample, *each) for each in dated]
        fullest_top_row = max(sample[:10], key=_filled_cells, default=[])
        names += labels or [cell for cell in fullest_top_row if cell]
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
    """Return whether the column puts the day first (None if unknown), and whether it has both orders.

    Only dates that can be read one way, such as 18/02/2026, count.
    """
    orders = set()
    for found in filter(None, map(_YEAR_LAST.search, cells)):
        first, second = int(found[1] or found[3]), int(found[2] or found[4])
        if (first > 12) != (second > 12) and max(first, second) <= 31 and min(first, second):
            orders.add(first > 12)
    return (next(iter(orders)) if len(orders) == 1 else None), len(orders) > 1


def calendar_of(cells: Collection[str]) -> System | None:
    """Return the column's calendar if its cells together show one that they would not suggest alone."""
    years = {int(found[0]) for found in filter(None, map(_YEAR.search, cells))}
    if years and 1500 < min(years) < 1700 <= max(years):
        return System.GREGORIAN
    # No lunar month has a day 31. One such cell may be a slip, but two are Iran's calendar.
    if years and max(years) <= _LAST_SOLAR_YEAR and sum(map(_is_solar_day_31, cells)) > 1:
        return System.SOLAR_HIJRI
    return None


def _is_solar_day_31(cell: str) -> bool:
    may_hold_31 = "31" in cell or not cell.isascii()  # checked first, because folding is slow
    return may_hold_31 and bool(_SOLAR_DAY_31.match(fold(cell)))


def _filled_cells(row: Row) -> int:
    return sum(map(bool, row))


def _is_date(cell: str) -> bool:
    try:
        return any(
            reading.year and reading.day for reading in possible_readings(cell, WriterHints(country="IR"))
        )
    except Refusal:
        return False


def _columns_of_dates(sample: list[Row]) -> Iterator[tuple[int, int]]:
    """Yield the index of each column of dates, and the row of its heading."""
    for index in range(max(map(len, sample), default=0)):
        cells = [row[index] if index < len(row) else "" for row in sample]
        dates = [number for number, cell in enumerate(cells) if cell and _is_date(cell)]
        # A title can be a date too, but it stands alone in its row.
        dates = [number for number in dates if _filled_cells(sample[number]) > 1] or dates
        if dates and 2 * len(dates) >= _filled_cells(cells[dates[0] :]):
            yield index, _heading_row(sample[: dates[0]], index, _filled_cells(sample[dates[0]]))


def _heading_row(above: list[Row], index: int, usual_cells: int) -> int:
    """Return the number of the first full row after any title, or 0 if there is none.

    Rows between it and the first date hold bad dates.
    """
    heading, follows_gap = 0, True
    for number, row in enumerate(above, 1):
        is_full = index < len(row) and bool(row[index]) and _filled_cells(row) >= min(usual_cells, 2)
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
