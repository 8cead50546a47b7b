"""Read the values of an XLS workbook, one sheet at a time."""

import io
import struct

import xlrd  # type: ignore[import-untyped]
from xlrd.compdoc import CompDocError  # type: ignore[import-untyped]

from calendar_app.sheets.formats.cell_values import BooleanCell, ErrorCell, Shown, numeric_cell, shown_by
from calendar_app.sheets.formats.tables import Row, Tally, ValueSheet

# What xlrd raises for a file of another kind, or with a password.
NOT_XLS = (xlrd.XLRDError, CompDocError, struct.error, AssertionError, TypeError, AttributeError)


def read_xls(content: bytes) -> list[ValueSheet]:
    # Without ragged rows, one stray cell in the far corner would fill the whole rectangle.
    options = {"on_demand": True, "ragged_rows": True, "formatting_info": True}
    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), **options)
    codes = {key: each.format_str or None for key, each in book.format_map.items()}
    shown = {n: shown_by(each.format_key, codes.get(each.format_key)) for n, each in enumerate(book.xf_list)}

    def value(cell: xlrd.sheet.Cell) -> str:
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            return numeric_cell(float(cell.value), shown.get(cell.xf_index, Shown.NUMBER), book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return ErrorCell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        return BooleanCell(bool(cell.value)) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    sheets, tally = [], Tally()
    for index in range(book.nsheets):
        tally.add_sheet()
        sheet, rows = book.sheet_by_index(index), list[Row]()
        for number in range(sheet.nrows):
            cells = list(map(value, sheet.row(number)))
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                tally.add(cells, number + 1, blank_rows=number - len(rows))
                rows += [[]] * (number - len(rows)) + [cells]
        sheets.append(ValueSheet(sheet.name, bool(sheet.visibility), rows, bool(book.datemode)))
        book.unload_sheet(index)
    return sheets
