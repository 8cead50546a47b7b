"""Small files that expand to far more than a server has, and what their refusal must name."""

import io
import zipfile

import xlwt

from tests.calendar_app.sheets.books import MAIN, SHEET, parts, saved, staff
from tests.calendar_app.sheets.formats.test_other_workbooks import NUMBER, ods, row, text


def deflated(texts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, each in texts.items():
            archive.writestr(name, each)
    return file.getvalue()


def long_cell_repeated():
    return ods(row(text("born")) + row(text("x" * 30_000), times=200_000))


def many_full_sheets():
    rows = row(f'{NUMBER} table:number-columns-repeated="20"', times=240_000)
    return ods(f'{rows}</table:table><table:table table:name="S">' * 19 + rows)


def many_spaces():
    cell = '<table:table-cell><text:p><text:s text:c="4000000000"/></text:p></table:table-cell>'
    return ods(f"<table:table-row>{cell}</table:table-row>")


def with_sheet_rows(rows, **other_parts):
    sheet = f'<worksheet xmlns="{MAIN}"><sheetData>{rows}</sheetData></worksheet>'
    return deflated(parts(saved(staff())) | {SHEET: sheet} | other_parts)


def long_shared_string():
    strings = f'<sst xmlns="{MAIN}"><si><t>{"x" * 32_000}</t></si><si><t>1405/03/17</t></si></sst>'
    rows = '<row><c t="s"><v>1</v></c><c t="s"><v>0</v></c></row>' * 100_000
    return with_sheet_rows(rows, **{"xl/sharedStrings.xml": strings})


def cells_at_the_far_edge():
    rows = (f'<row><c t="str"><v>1405/03/17</v></c><c r="XFA{n}"><v>1</v></c></row>' for n in range(1, 9000))
    return with_sheet_rows("".join(rows))


def stray_cells():
    """It is converted: a stray cell costs only its own row."""
    book = xlwt.Workbook()
    for name in "ABCD":
        sheet = book.add_sheet(name)
        for place in ((0, 0, "born"), (1, 0, "1405/03/17"), (65_535, 255, "x")):
            sheet.write(*place)
    book.save(file := io.BytesIO())
    return file.getvalue()


def many_sheets(count):
    texts = parts(saved(staff()))
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet"
    sheets = "".join(f'<sheet name="S{n}" sheetId="{n + 2}" r:id="s{n}"/>' for n in range(count - 1))
    links = "".join(f'<Relationship Id="s{n}" Type="{kind}" Target="s{n}.xml"/>' for n in range(count - 1))
    texts |= {f"xl/s{n}.xml": texts[SHEET] for n in range(count - 1)}
    texts["xl/workbook.xml"] = texts["xl/workbook.xml"].replace("</sheets>", f"{sheets}</sheets>")
    path = "xl/_rels/workbook.xml.rels"
    return deflated(texts | {path: texts[path].replace("</Relationships>", f"{links}</Relationships>")})


def spread_years(count):
    return ("Hijri date\n" + "".join(f"{100 + 3 * n:04}-03-17\n" for n in range(count))).encode()


REFUSED = {
    long_cell_repeated: "120,000,000 characters",
    many_full_sheets: "5,000,000 cells",
    many_spaces: "120,000,000 characters",
    long_shared_string: "120,000,000 characters",
    cells_at_the_far_edge: "5,000,000 cells",
}
