"""Build small workbooks, and add two columns to them."""

import io
import zipfile
from datetime import date

import openpyxl

from calendar_app.sheets.formats import open_book
from calendar_app.sheets.formats.tables import Extension

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
SHEET = "xl/worksheets/sheet1.xml"
STAFF = [["name", "born"], ["A", "1405/03/17"], ["B", "1412/11/02"]]
RESULTS = {1: ["Date", "Note"], 2: [date(1984, 12, 9), "=1+1"], 3: [date(1992, 5, 4), ""]}


def opened(content):
    return open_book(content, 20_000_000)


def extended(content, results=RESULTS, heading_row=1, **options):
    book = opened(content)
    return book.extended({book.tables[0]: Extension(heading_row, (12, 40), results.get)}, **options)


def staff(rows=STAFF):
    sheet = openpyxl.Workbook().active
    for row in rows:
        sheet.append(row)
    return sheet


def saved(sheet):
    sheet.parent.save(file := io.BytesIO())
    return file.getvalue()


def loaded(content):
    return openpyxl.load_workbook(io.BytesIO(content)).worksheets[0]


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def packed(texts):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, text in texts.items():
            archive.writestr(name, text)
    return file.getvalue()


def with_sheet(xml):
    return packed(parts(saved(staff())) | {SHEET: xml})


def with_rows(rows):
    return with_sheet(f'<worksheet xmlns="{MAIN}"><sheetData>{rows}</sheetData></worksheet>')
