"""XLS and ODS workbooks come back as XLSX, and LibreOffice opens what we write."""

import io
import shutil
import subprocess
from datetime import date, datetime, time, timedelta

import pytest
import xlwt
from openpyxl.worksheet.table import Table

from calendar_app.sheets.formats.cell_values import DateCell
from calendar_app.sheets.formats.tables import BadFile
from tests.calendar_app.sheets.books import extended, loaded, opened, packed, parts, saved, staff

ODS = "application/vnd.oasis.opendocument.spreadsheet"
NUMBER = 'office:value-type="float" office:value="1.5"'


def ods(rows, name="Staff"):
    namespaces = " ".join(
        f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{prefix}:1.0"'
        for prefix in ("office", "table")
    )
    table = f'<table:table table:name="{name}">{rows}</table:table>'
    body = f"<office:body><office:spreadsheet>{table}</office:spreadsheet></office:body>"
    content = f"<office:document-content {namespaces}>{body}</office:document-content>"
    return packed({"mimetype": ODS, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def row(*cells, times=1):
    inside = "".join(f"<table:table-cell {cell}></table:table-cell>" for cell in cells)
    return f'<table:table-row table:number-rows-repeated="{times}">{inside}</table:table-row>'


def text(value):
    return f'office:value-type="string" office:string-value="{value}"'


def test_an_ods_file_keeps_its_values_and_its_text_stays_text():
    born = 'office:value-type="date" office:date-value="2026-02-18"'
    rows = row(text("=A2"), text("&lt;r>x&lt;/r>")) + row(born, NUMBER) + row("", times=1_000_000)
    content = ods(rows, name="A sheet whose name is too long for XLSX")
    assert type(list(opened(content).tables[0].rows())[1][0]) is DateCell
    sheet = loaded(extended(content))
    assert list(sheet.values) == [
        ("=A2", "<r>x</r>", "Date", "Note"),
        (datetime(2026, 2, 18), 1.5, datetime(1984, 12, 9), "=1+1"),
    ]
    assert sheet["A1"].data_type == sheet["D2"].data_type == "s"


def test_repeated_cells_count_towards_the_limit():
    with pytest.raises(BadFile, match="5,000,000 cells"):
        opened(ods(row(f'{NUMBER} table:number-columns-repeated="1000"', times=6000)))


def test_another_kind_of_office_file_is_refused():
    with pytest.raises(BadFile, match="not a CSV, XLSX, XLS or ODS file"):
        opened(b"\xd0\xcf\x11\xe0" + bytes(600))


@pytest.mark.sweep
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_libreoffice_shows_the_results(tmp_path, kind):
    def resaved(content, old_kind, new_kind):
        (source := tmp_path / f"staff.{old_kind}").write_bytes(content)
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", new_kind, "--outdir", tmp_path, source]
        subprocess.run(command, check=True, capture_output=True, timeout=120)
        return source.with_suffix(f".{new_kind}").read_bytes()

    sheet = staff([["name", "born"], ["A", "1405/03/17"], ["B", date(1992, 5, 4)]])
    sheet.add_table(Table(displayName="Staff", ref="A1:B3"))
    given = saved(sheet) if kind == "xlsx" else resaved(saved(sheet), "xlsx", kind)
    assert resaved(extended(given), "xlsx", "csv").decode().splitlines() == [
        "name,born,Date,Note",
        "A,1405/03/17,1984-12-09,=1+1",
        "B,1992-05-04,1992-05-04,",
    ]


def test_every_kind_of_value_comes_back_in_its_own_cell():
    cells = (
        "",
        'office:value-type="boolean" office:boolean-value="true"',
        'office:value-type="float" office:value="-1.5e-7"',
        'office:value-type="date" office:date-value="2026-02-18T21:30:00"',
        'office:value-type="date" office:date-value="1850-02-18"',
        'office:value-type="time" office:time-value="PT06H30M00S"',
    )
    sheet = loaded(extended(ods(row("") + row(*cells))))
    kept = (None, True, -1.5e-7, datetime(2026, 2, 18, 21, 30), "1850-02-18", time(6, 30))
    assert list(sheet.values) == [(None,) * 6 + ("Date", "Note"), (*kept, datetime(1984, 12, 9), "=1+1")]


def test_each_of_many_sheets_keeps_its_own_values():
    texts = parts(ods(row(text("first"))))
    others = "".join(f'<table:table table:name="S{n}">{row(text(n))}</table:table>' for n in range(11))
    others += "</office:spreadsheet>"
    texts["content.xml"] = texts["content.xml"].replace("</office:spreadsheet>", others)
    sheets = loaded(extended(packed(texts))).parent.worksheets
    assert [(sheet.title, sheet["A1"].value) for sheet in sheets[1:]] == [
        (f"S{n}", str(n)) for n in range(11)
    ]


def shown(attributes, words):
    return f"<table:table-cell {attributes}><text:p>{words}</text:p></table:table-cell>"


def test_durations_errors_and_spaces_are_kept_and_a_comment_is_not_the_cells_text():
    comment = "<office:annotation><text:p>check</text:p></office:annotation>"
    lines = '<text:p>a<text:s text:c="2"/>b</text:p><text:p>c</text:p>'
    cells = (
        shown('office:value-type="time" office:time-value="PT36H00M00S"', "36:00"),
        shown('office:value-type="string" office:string-value="" calcext:value-type="error"', "#DIV/0!"),
        f"<table:table-cell>{comment}{lines}</table:table-cell>",
    )
    sheet = loaded(extended(ods(f"<table:table-row>{''.join(cells)}</table:table-row>")))
    assert next(sheet.values)[:3] == (timedelta(hours=36), "#DIV/0!", "a  b\nc")


@pytest.mark.parametrize("stored", ["1405-03-26", "1405-03-17"])  # by LibreOffice, and by a plainer program
def test_an_early_date_cell_is_what_it_shows(stored):
    cell = shown(f'office:value-type="date" office:date-value="{stored}"', "17/03/1405")
    assert loaded(extended(ods(f"<table:table-row>{cell}</table:table-row>")))["A1"].value == "1405-03-17"


def test_an_xls_file_keeps_a_date_before_1900_and_every_other_value():
    sheet, style = (book := xlwt.Workbook()).add_sheet("Staff"), xlwt.easyxf(num_format_str="dd/mm/yyyy")
    sheet.write(0, 0, (date(1890, 5, 31) - date(1899, 12, 30)).days, style)
    sheet.write(0, 1, date(1990, 5, 20), style)
    sheet.write(0, 2, 1.5, xlwt.easyxf(num_format_str="[h]:mm"))
    sheet.write(0, 3, True)
    sheet.write(0, 4, 966501234567, style)
    book.save(file := io.BytesIO())
    kept = ("1890-05-31", datetime(1990, 5, 20), timedelta(hours=36), True, 966501234567)
    assert next(loaded(extended(file.getvalue())).values)[:5] == kept


def test_a_cell_too_long_for_xlsx_is_refused_and_not_cut():
    with pytest.raises(BadFile, match="row 1 has more than the 32,767 characters"):
        extended(ods(row(text("x" * 40_000))))
