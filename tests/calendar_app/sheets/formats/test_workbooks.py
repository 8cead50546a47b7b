"""New columns join an XLSX workbook, and nothing else in it changes."""

import re
from datetime import date, datetime

import pytest
from openpyxl.styles import Font, PatternFill
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from calendar_app.sheets.formats.cell_values import BooleanCell, DateCell, NumberCell
from calendar_app.sheets.formats.tables import BadFile
from tests.calendar_app.sheets.books import (
    MAIN,
    RESULTS,
    SHEET,
    STAFF,
    extended,
    loaded,
    opened,
    packed,
    parts,
    saved,
    staff,
    with_rows,
    with_sheet,
)

YELLOW = PatternFill("solid", fgColor="FFFF00")
BORN = datetime(1984, 12, 9)


def test_cells_are_text_that_remembers_its_type():
    sheet = staff([[], [None, date(2026, 2, 18), datetime(2026, 2, 18, 21, 30), 33013, 1.5, "33013", True]])
    sheet["B2"].number_format = "[$-1970000]B2dd/mm/yyyy;@"
    cells = list(opened(saved(sheet)).tables[0].rows())[1]
    assert cells == ["", "2026-02-18", "2026-02-18 21:30", "33013", "1.5", "33013", "True"]
    assert list(map(type, cells)) == [str, DateCell, DateCell, NumberCell, NumberCell, str, BooleanCell]


def test_dates_are_date_cells_and_text_is_never_a_formula():
    sheet = loaded(extended(saved(staff()), RESULTS | {3: [date(1900, 2, 28), " <a> & \0b"]}))
    assert (sheet["C2"].value, sheet["C2"].number_format) == (BORN, "yyyy-mm-dd")
    assert (sheet["D2"].value, sheet["D2"].data_type) == ("=1+1", "s")
    assert (sheet["C3"].value, sheet["D3"].value) == ("1900-02-28", " <a> & b")


def test_dates_follow_the_1904_system():
    sheet = staff()
    sheet.parent.epoch = CALENDAR_MAC_1904
    assert opened(saved(sheet)).tables[0].counts_from_1904
    sheet = loaded(extended(saved(sheet), RESULTS | {3: [date(1903, 12, 31), ""]}))
    assert (sheet["C2"].value, sheet["C3"].value) == (BORN, "1903-12-31")


def test_a_workbook_with_no_styles_gains_one_for_dates():
    texts = parts(saved(staff()))
    del texts["xl/styles.xml"]
    for name in ("[Content_Types].xml", "xl/_rels/workbook.xml.rels"):
        texts[name] = re.sub(r"<[^<]*styles\.xml[^>]*>", "", texts[name])
    assert loaded(extended(packed(texts)))["C2"].value == BORN


def test_results_go_past_merged_cells_but_not_past_a_title():
    sheet = staff([["Staff"], *STAFF])
    for cells in ("A1:Z1", "B3:C3", "E4:F4"):
        sheet.merge_cells(cells)
    assert loaded(extended(saved(sheet), {2: ["Date", "Note"]}, 2))["G2"].value == "Date"


def test_only_the_new_columns_are_unhidden():
    sheet = staff()
    sheet.column_dimensions.group("B", "XFD", hidden=True)
    columns = loaded(extended(saved(sheet))).column_dimensions
    assert [(run.min, run.max, run.hidden) for run in columns.values()] == [
        (2, 2, True),
        (3, 3, False),
        (4, 4, False),
        (5, 16384, True),
    ]
    assert (columns["C"].width, columns["D"].width) == (12, 40)


def test_the_filter_and_the_print_area_take_in_the_new_columns():
    sheet = staff()
    sheet.title, sheet.auto_filter.ref, sheet.print_area = "Staff (A, B)", "A1:B3", ["A1:B3", "A9:B12"]
    other = sheet.parent.create_sheet("Other")
    other.print_area = "A1:B3"
    content = extended(saved(sheet))
    assert loaded(content).auto_filter.ref == "A1:D3"
    assert re.findall(r">([^<]+)</definedName>", parts(content)["xl/workbook.xml"]) == [
        "'Staff (A, B)'!$A$1:$D$3",
        "'Staff (A, B)'!$A$1:$D$3,'Staff (A, B)'!$A$9:$B$12",
        "'Other'!$A$1:$B$3",
    ]


@pytest.mark.parametrize(
    ("headings", "names"),
    [
        (["name", "date"], ["name", "date", "Date 2", "Note"]),
        (["name", "born", "room"], ["name", "born", "room", "Date", "Note"]),
    ],
)
def test_a_table_gains_columns_whose_names_match_their_headings(headings, names):
    sheet = staff([headings, *STAFF[1:]])
    sheet.add_table(Table(displayName="Staff", ref="A1:B3"))
    sheet = loaded(extended(saved(sheet)))
    table = sheet.tables["Staff"]
    assert table.ref == table.autoFilter.ref == sheet.dimensions
    assert table.column_names == [cell.value for cell in sheet[1]] == names
    assert len({column.id for column in table.tableColumns}) == len(names)


def test_a_table_never_grows_over_another():
    sheet = staff([[*row, *row] for row in STAFF])
    sheet.add_table(Table(displayName="Left", ref="A1:B3"))
    sheet.add_table(Table(displayName="Right", ref="C1:D3"))
    assert loaded(extended(saved(sheet))).tables.items() == [("Left", "A1:B3"), ("Right", "C1:F3")]


def test_empty_cells_keep_their_styles_and_are_not_rows():
    sheet, coloured = staff(), ["C2", "D3", "H2", "A1000000"]
    sheet["B1"].font = Font(bold=True)
    for address in coloured:
        sheet[address].fill = YELLOW
    assert list(opened(saved(sheet)).tables[0].rows()) == STAFF
    sheet = loaded(extended(saved(sheet)))
    assert [sheet[address].fill for address in coloured] == [YELLOW] * 4
    assert sheet["C2"].value == BORN
    assert sheet["C1"].font.bold


def test_rows_may_lack_addresses_close_themselves_or_be_left_out():
    content = with_rows(
        '<row spans="1:2"><c><v>1</v></c><c><v>2</v></c><c/></row><row/><row r="4"><c><v>3</v></c></row>'
    )
    result = extended(content, {number: ["x", "y"] for number in range(1, 5)})
    assert list(loaded(result).values) == [
        (1, 2, "x", "y"),
        (None, None, "x", "y"),
        (None, None, "x", "y"),
        (3, None, "x", "y"),
    ]
    assert "spans" not in parts(result)[SHEET]


def test_prefixes_extensions_and_other_parts_are_kept():
    opening = f'<x:worksheet xmlns:x="{MAIN}" xmlns:mc="urn:mc" xmlns:xr="urn:xr" mc:Ignorable="xr">'
    row = "<x:row r='1' xr:id='7'><x:c r='A1'><x:v>1</x:v></x:c><!-- </x:row> -->"
    ending = (
        '<x:extLst><x:ext uri="a&#10;b"><xr:row><xr:f>Z9</xr:f></xr:row></x:ext></x:extLst></x:worksheet>'
    )
    given = with_sheet(f"{opening}<x:sheetData>{row}</x:row></x:sheetData>{ending}")
    before, after = parts(given), parts(extended(given))
    assert [piece for piece in (opening, row, ending) if piece not in after[SHEET]] == []
    assert {name for name in before | after if before[name] != after[name]} == {SHEET}
    assert list(opened(packed(after)).tables[0].rows()) == [["1", "Date", "Note"]]


def test_a_strict_workbook_stays_strict():
    strict = {
        MAIN: "http://purl.oclc.org/ooxml/spreadsheetml/main",
        "http://schemas.openxmlformats.org/officeDocument/2006/": "http://purl.oclc.org/ooxml/officeDocument/",
    }
    texts = parts(saved(staff()))
    for old, new in strict.items():
        texts = {name: text.replace(old, new) for name, text in texts.items()}
    result = extended(packed(texts))
    assert list(opened(result).tables[0].rows())[1] == ["A", "1405/03/17", "1984-12-09", "=1+1"]
    assert not any(MAIN in text for text in parts(result).values())


def test_results_fit_up_to_the_last_column_and_no_further():
    assert loaded(extended(with_rows('<row><c r="XFB1"><v>1</v></c></row>')))["XFD1"].value == "Note"
    with pytest.raises(BadFile, match="last column, XFD"):
        extended(with_rows('<row><c r="XFC1"><v>1</v></c></row>'))


@pytest.mark.parametrize(("address", "cause"), [("A250001", "250,000 rows"), ("$1", "damaged")])
def test_a_sheet_is_checked_as_it_is_read(address, cause):
    with pytest.raises(BadFile, match=cause):
        list(opened(with_rows(f'<row r="1"><c r="{address}"><v>1</v></c></row>')).tables[0].rows())


def test_a_doctype_is_refused():
    with pytest.raises(BadFile, match="damaged"):
        list(
            opened(with_sheet('<!DOCTYPE worksheet [<!ENTITY a "b">]><worksheet><sheetData/></worksheet>'))
            .tables[0]
            .rows()
        )


@pytest.mark.parametrize("block", ["merge", "spill"])
def test_a_table_is_not_widened_over_a_merge_or_a_spill(block):
    sheet = staff()
    sheet.add_table(Table(displayName="Staff", ref="A1:B3"))
    sheet["C1"], sheet["C2"] = "Region", "North" if block == "merge" else ArrayFormula("C2:C3", "=A2:A3")
    if block == "merge":
        sheet.merge_cells("C2:C3")
    sheet = loaded(extended(saved(sheet)))
    assert (sheet.tables["Staff"].ref, sheet["D2"].value) == ("A1:B3", BORN)


def test_a_tables_totals_row_is_known():
    sheet = staff([*STAFF, ["All", 2]])
    sheet.add_table(Table(displayName="Staff", ref="A1:B4", totalsRowCount=1))
    assert opened(saved(sheet)).tables[0].totals_rows == {4}


def test_early_dates_and_huge_durations_are_read():
    sheet = staff([[-180709, 966501234567]])
    sheet["A1"].number_format, sheet["B1"].number_format = "yyyy-mm-dd", "[h]:mm"
    assert list(opened(saved(sheet)).tables[0].rows()) == [["1405-03-17", "966501234567"]]


def test_a_workbook_with_macros_keeps_its_suffix():
    texts = parts(saved(staff()))
    plain = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"
    types = texts["[Content_Types].xml"].replace(
        plain, "application/vnd.ms-excel.sheet.macroEnabled.main+xml"
    )
    assert opened(packed(texts | {"[Content_Types].xml": types})).suffix == ".xlsm"


def test_shared_strings_are_read_as_excel_writes_them():
    strings = (
        "<si><t>born</t></si>"
        "<si><r><t>1405/</t></r><r><rPr><b/></rPr><t>03/17</t></r><rPh><t>phonetic</t></rPh></si>"
        "<si><t>a_x000D_b</t></si>"
    )
    rows = "".join(f'<row r="{n + 1}"><c r="A{n + 1}" t="s"><v>{n}</v></c></row>' for n in range(3))
    content = packed(
        parts(with_rows(rows)) | {"xl/sharedStrings.xml": f'<sst xmlns="{MAIN}">{strings}</sst>'}
    )
    assert list(opened(content).tables[0].rows()) == [["born"], ["1405/03/17"], ["a\rb"]]
