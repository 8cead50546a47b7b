"""Every row of an untidy file is right, or marked. Under Umm al-Qura, 1405/03/17 is 1984-12-09."""

import csv
import io
from datetime import date, datetime

import openpyxl
import pytest
from django.core.management import CommandError, call_command
from django.http import QueryDict
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from calendar_app.reader.choices_query import read_choices
from calendar_app.sheets.converting import SheetJob
from calendar_app.sheets.options import NeedsOption, read_sheet_question
from hijrical.engine import days
from hijrical.engine.text import Refusal
from tests.calendar_app.sheets.books import saved, staff
from tests.calendar_app.sheets.test_converting import workbook

pytestmark = pytest.mark.django_db

TODAY = days.from_gregorian(2026, 12, 24)
DAYS_31 = "1399/05/31 1390/01/31 1391/02/31 1392/03/31 1393/04/31"


def job_for(options="", choices="method=umm-al-qura"):
    return SheetJob(read_choices(QueryDict(choices)), read_sheet_question(QueryDict(options)), TODAY)


def convert(content, *given):
    """Return the rows of the first sheet, and the summary."""
    job = job_for(*given)
    content, suffix = job.convert(content.encode() if isinstance(content, str) else content)
    if suffix == ".csv":
        rows = list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))
    else:
        rows = list(openpyxl.load_workbook(io.BytesIO(content)).worksheets[0].values)
    return rows, " ".join(
        [*(each for column in job.report.columns for each in column.sentences), *job.report.notes]
    )


def column(heading, cells):
    return f"name,{heading}\n" + "".join(f"A,{cell}\n" for cell in cells.split())


@pytest.mark.parametrize(
    ("heading", "cells", "options", "expected"),
    [
        ("Hijri birth date", "1405/03/17 1399/05/31 1390/01/31", "", "1984-12-09 - -"),
        ("born", "1405/03/17 1399/05/31", "", "1984-12-09 -"),
        ("Solar Hijri birth date", "1365/04/12", "to=gregorian", "1986-07-03"),
        ("تاریخ شمسی", "65/04/12", "to=gregorian", "1986-07-03"),
        ("Solar Hijri date", "1405/03/17", "calendar=hijri", "1984-12-09"),
        (
            "Gregorian date",
            "1453-05-29 1798-07-21 1914-10-29",
            "to=gregorian",
            "1453-05-29 1798-07-21 1914-10-29",
        ),
        ("born", "1650-05-29 1798-07-21 1914-10-29", "to=gregorian", "1650-05-29 1798-07-21 1914-10-29"),
        ("Hijri date", "1405/03/17 1412/11/02 1990-05-20", "", "1984-12-09 1992-05-04 -"),
        ("born", "1405/03/17 1990-05-20", "to=gregorian", "1984-12-09 1990-05-20"),
        ("born", "1405/03/17 1990-05-20", "to=hijri", "1405-03-17 1410-10-25"),
        ("born", "1986-07-03", "to=solar-hijri", "1365-04-12"),
        ("date", "25/9/46 17/3/45", "calendar=hijri", "2025-03-25 2023-10-02"),
        ("Hijri date", "46/9/25 45/3/17", "", "2025-03-25 2023-10-02"),
        ("Hijri date", "25/9/46", "century=1300&to=hijri", "1346-09-25"),
        ("Gregorian date", "20-May-90", "", "1410-10-25"),
        ("born", "33013 33013.5 ٣٣٠١٣", "", "1410-10-25 1410-10-25 1410-10-25"),
        ("born", "14050317.0", "", "1984-12-09"),
        ("born (mm/dd/yyyy)", "03/04/1990", "to=gregorian", "1990-03-04"),
        (
            "born",
            "13/04/1990 14/04/1990 15/04/1990 03/04/1990 01/13/1992",
            "to=gregorian",
            "1990-04-13 1990-04-14 1990-04-15 1990-04-03 -",
        ),
        ("born", "13/04/1990 03/04/1990 01/13/1992", "to=gregorian", "1990-04-13 - 1992-01-13"),
        ("born", "1405/03/17 1363AH 1363 today", "", "1984-12-09 - - -"),
    ],
)
def test_each_row_is_right_or_fails_with_a_reason(heading, cells, options, expected):
    rows = convert(column(heading, cells), options)[0][1:]
    assert [row[2] or "-" for row in rows] == expected.split()
    assert all(row[2] or row[4] for row in rows)


@pytest.mark.parametrize(
    ("heading", "cells", "option"),
    [
        ("Hijri date", "1990-05-20 1991-05-20", "calendar"),
        ("Gregorian date", "1405/03/17 1412/11/02", "calendar"),
        ("Solar Hijri date", "1445/03/17 1446/11/02", "calendar"),
        ("Hijri date", DAYS_31, "calendar"),
        ("born", "1405/03/17 1399/05/31 1390/01/31", "which_hijri"),
        ("تاریخ تولد", "1365/04/12", "which_hijri"),
        ("date", "25/9/46 17/3/45", "calendar"),
        ("born (dd/mm/yyyy)", "01/13/1992 01/14/1992 03/04/1990", "order"),
    ],
)
def test_doubt_about_a_whole_column_names_the_option_that_settles_it(heading, cells, option):
    with pytest.raises(NeedsOption, match="Choose") as refusal:
        convert(column(heading, cells))
    assert (refusal.value.option, "--" in str(refusal.value)) == (option, False)


def test_many_31sts_show_the_solar_hijri_calendar_and_the_note_gives_the_gregorian_date():
    rows, said = convert(column("born", f"1365/04/12 {DAYS_31}"))
    assert "1986-07-03" in rows[1][4]
    assert "Solar Hijri, going by the rows" in said


def test_an_order_that_one_row_decided_is_said_in_each_doubtful_row():
    rows, said = convert(column("born", "03/04/1990 01/13/1992 07/08/1993"))
    assert ["row 3" in row[4] for row in rows[1:]] == [True, False, True]
    assert "month first. Only one row, row 3" in said


def test_the_summary_states_what_was_assumed():
    content = "name,Hijri date\n=1+1,25/9/46\n-1.5E-3,33013\n"
    rows, said = convert(content, "", "")
    assert (rows[1][0], rows[2][0]) == ("'=1+1", "-1.5E-3")
    assert "serial number" in rows[2][4]
    for words in ("from 1359 to 1458", "“umm-al-qura”", "as formulas: 1", "two calendars"):
        assert words in said
    assert "umm-al-qura" not in convert(content, "", "method=civil")[1]


def test_a_date_cell_is_gregorian_even_beside_the_same_text():
    content = workbook(Staff=[["born"], ["1405/03/17"], [date(1990, 5, 20)], ["1990-05-20"], [33013]])
    rows, _ = convert(content, "calendar=hijri")
    assert [row[1] or "" for row in rows[1:]] == ["1984-12-09", "1410-10-25", "", "1410-10-25"]


@pytest.mark.parametrize(
    "above",
    [
        [["تقرير"], ["التاريخ", "1448/07/15"]],
        [["Printed", None, "2026-12-24"], []],
        [["Branch", "North"], ["As of", "2026-12-24"]],
    ],
)
def test_a_reports_own_date_does_not_displace_the_headings(above):
    table = [["الاسم", "تاريخ الميلاد", "الراتب"], ["A", "1405/03/17", 35000], ["B", "1412/11/02", 36000]]
    rows, said = convert(workbook(Staff=[*above, *table, ["الإجمالي", None, 71000]]))
    assert [row[3] for row in rows[:5]] == [None, None, "Converted date", "1984-12-09", "1992-05-04"]
    assert "2 converted, 0 converted with a doubt, 0 not converted, 1 with no date" in said


def test_day_month_and_year_are_found_by_their_headings_or_named():
    body = [[1405, 3, 17], [1412, "Dhu al-Qa'dah", 2], [1405, 13, 5], [1405, None, 5]]
    for headings, options in (
        (["Yıl", "Ay", "Gün"], ""),
        (["p", "q", "r"], "day_column=r&month_column=q&year_column=p"),
    ):
        rows, _ = convert(workbook(Staff=[headings, *body]), options)
        assert [row[3] or "" for row in rows[1:]] == ["1984-12-09", "1992-05-04", "", ""]


def test_each_of_two_columns_has_headings_that_name_it():
    rows, _ = convert("name,born,hired\nC,1405/03/17,1412/11/02\n", "column=born&column=C")
    assert [row[3::3] for row in rows] == [
        ["born: Converted date", "hired: Converted date"],
        ["1984-12-09", "1992-05-04"],
    ]
    with pytest.raises(Refusal, match="no column “left”"):
        convert(column("born", "1405/03/17"), "column=born&column=left")


def test_results_are_date_cells_only_for_a_spreadsheet_and_from_march_1900():
    content = workbook(Staff=[["born"], ["1405/03/17"], ["1900-02-28"], ["1900-03-01"]])
    rows, _ = convert(content, "for_spreadsheet=1&to=gregorian")
    assert [row[1] for row in rows[1:]] == [datetime(1984, 12, 9), "1900-02-28", datetime(1900, 3, 1)]
    assert convert(content)[0][1][1] == "1984-12-09"


def test_the_preview_covers_a_sheet_of_dashes_and_names_a_skipped_one():
    content = workbook(Branch=[["name", "x"], ["C", "1405/03/17"], ["D", "-"], ["E", "-"]], Notes=[["None"]])
    (job := job_for()).preview(content)
    branch, notes = job.report.sheets
    (found,) = branch.columns
    assert ([each.name for each in branch.offers], found.calendar, found.calendar_evidence) == (
        ["name", "x"],
        "hijri",
        "rows",
    )
    assert [(row.number, row.date) for row in found.first_results] == [(2, "1984-12-09")]
    assert [(row.number, row.text) for row in found.failed_rows] == [(3, "-"), (4, "-")]
    assert "“Notes” was skipped" in notes.skipped


def test_the_summary_prints_on_a_console_that_is_not_utf8(tmp_path):
    (source := tmp_path / "in.csv").write_text(column("تاريخ", "1405/03/17"), "utf-8")
    console = io.TextIOWrapper(io.BytesIO(), "ascii", write_through=True)
    call_command("convert", "--file", source, stdout=console)
    assert b"1 converted" in console.buffer.getvalue()


def test_an_option_for_files_is_refused_with_a_single_date():
    with pytest.raises(CommandError, match="--to is for --file"):
        call_command("convert", "1405/03/17", "--to", "hijri")


def test_a_year_with_a_digit_missing_is_noted():
    rows, _ = convert(column("born", "17/3/1405 17/3/405 18/3/1405"))
    assert ["may be a slip" in row[4] for row in rows[1:]] == [False, True, False]


def test_an_order_taken_from_custom_is_stated():
    rows, said = convert(column("born", "03.04.1990"), "to=gregorian")
    assert rows[1][2] == "1990-04-03"
    assert "day first, by the custom" in said


@pytest.mark.parametrize(("epoch", "serial"), [(WINDOWS_EPOCH, 33013), (MAC_EPOCH, 31551)])
def test_a_serial_number_counts_from_its_workbooks_first_day(epoch, serial):
    sheet = staff([["name", "born"], ["A", serial]])
    sheet.parent.epoch = epoch
    rows, _ = convert(saved(sheet))
    assert rows[1][2] == "1410-10-25"
    assert "serial number for 1990-05-20" in rows[1][4]


@pytest.mark.parametrize(
    "bad", [("x", 3, 1405), (17, 13, 1405), (17, 3, "unknown"), (17, None, 1405), (170, 3, 1405)]
)
def test_a_bad_part_in_one_of_two_rows_fails_only_that_row(bad):
    rows, _ = convert(saved(staff([["day", "month", "year"], bad, (2, 11, 1412)])))
    assert [row[3] for row in rows[1:]] == [None, "1992-05-04"]
    assert rows[1][5]
