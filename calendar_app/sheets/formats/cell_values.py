"""Read the values of a workbook's cells, and count dates as a spreadsheet does."""

from collections.abc import Iterator
from datetime import date, datetime, time

from python_calamine import CalamineSheet

from calendar_app.sheets.formats.tables import DateCell, NumberCell, Row

DATE_FORMAT = "yyyy-mm-dd"

_FIRST_SAFE_DATE = date(1900, 3, 1)  # Excel counts a 29 February 1900, and other programs do not
_DAY_ZERO = date(1899, 12, 30)
_DAY_ZERO_OF_1904 = date(1904, 1, 1)


def text_rows(sheet: CalamineSheet) -> Iterator[Row]:
    """Yield a sheet's rows as text, from cell A1."""
    if sheet.start is None:
        return
    margin = [""] * sheet.start[1]
    for cells in sheet.iter_rows():  # from the first row, but from the first column in use
        yield margin + [cell if type(cell) is str else _text(cell) for cell in cells]


def serial_number(day: date, counts_from_1904: bool = False) -> int | None:
    """Return the number that stands for a day in a date cell, or None if the day is too early for one."""
    zero, first = (_DAY_ZERO_OF_1904,) * 2 if counts_from_1904 else (_DAY_ZERO, _FIRST_SAFE_DATE)
    return day.toordinal() - zero.toordinal() if day.toordinal() >= first.toordinal() else None


def _text(cell: object) -> str:
    if isinstance(cell, datetime):
        return DateCell(cell.date() if cell.time() == time() else cell.isoformat(" ", "minutes"))
    if isinstance(cell, date):
        return DateCell(cell)
    if isinstance(cell, float):
        return NumberCell(int(cell) if cell.is_integer() else cell)
    return NumberCell(cell) if type(cell) is int else str(cell)
