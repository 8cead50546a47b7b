"""A clerk sees how a file was read, changes that, and downloads it."""

from datetime import date
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.calendar_app.sheets.test_converting import workbook

STAFF = {
    "name": "staff.csv",
    "mimeType": "text/csv",
    "buffer": b"name,born\nA,1405/03/17\nB,1412/11/02\nC,1412/13/02\n",
}


def test_the_report_comes_before_the_download_and_can_be_changed(page, script):
    page.goto("/convert/")
    page.get_by_text("Convert a whole spreadsheet").click()
    expect(page.locator("#whole-column [name=method]")).to_have_value("umm-al-qura")
    page.set_input_files("#file", STAFF)
    if not script:
        page.get_by_role("button", name="Check it first").click()
    report = page.locator("#sheet-report")
    expect(report).to_contain_text("9 December 1984")
    expect(report).to_contain_text("1412/13/02")

    page.select_option("#whole-column [name=method]", "civil")
    if script:
        expect(report).to_contain_text("11 December 1984")
    else:
        page.set_input_files("#file", STAFF)
    with page.expect_download() as download:
        page.click("#convert-file")
    assert download.value.suggested_filename == "staff-converted.csv"
    assert "A,1405/03/17,1984-12-11" in Path(download.value.path()).read_text("utf-8-sig")


def csv_file(text, name="staff.csv"):
    return {"name": name, "mimeType": "text/csv", "buffer": text.encode()}


def test_a_date_in_a_note_stays_on_one_line_in_arabic(open_page):
    rows = [["born"], ["25/03/1985"], [date(1990, 3, 4)], ["17/11/1979"]]
    with open_page() as page:
        page.goto("/convert/?lang=ar")
        page.click("#whole-column > summary")
        page.set_input_files(
            "#file", {"name": "a.xlsx", "mimeType": "application/zip", "buffer": workbook(Staff=rows)}
        )
        lines_at_each_width = page.locator(".row-note .quiet").evaluate("""(note) => {
            const [range, text] = [new Range(), note.firstChild];
            const found = /1990\\D+04\\D+03/.exec(text.data);
            range.setStart(text, found.index);
            range.setEnd(text, found.index + found[0].length);
            return Array.from({ length: 30 }, (_, step) => {
                note.closest("table").style.width = `${200 + 4 * step}px`;
                return new Set([...range.getClientRects()].map((box) => box.top)).size;
            });
        }""")
        assert set(lines_at_each_width) == {1}


def test_a_date_in_figures_keeps_its_order_and_its_line_in_arabic(open_page):
    with open_page() as page:
        page.goto("/convert/?lang=ar")
        page.click("#whole-column > summary")
        page.set_input_files("#file", csv_file("born\n١٩٩٠-٠٣-٠٤\n1985 03 25\n"))
        expect(page.locator(".results-table bdi")).to_have_count(2)
        for cell in page.locator(".results-table bdi").all():
            first, last = cell.evaluate("""({ firstChild: text }) => [0, text.length - 1].map((index) => {
                const range = new Range();
                range.setStart(text, index);
                range.setEnd(text, index + 1);
                return range.getBoundingClientRect().toJSON();
            })""")
            assert first["left"] < last["left"]
            assert first["top"] == last["top"]


TWO_COLUMNS = csv_file("ref,date,date\nA,25/03/85,03/04/2010\nB,26/03/85,04/05/2012\n")


@pytest.mark.sweep
def test_the_file_and_its_choices_outlast_errors_and_do_not_pass_to_the_next(open_page):
    with open_page() as page:
        page.goto("/convert/")
        page.get_by_text("Convert a whole spreadsheet").click()
        report = page.locator("#sheet-report")
        page.set_input_files("#file", TWO_COLUMNS)
        expect(report).to_contain_text("Several columns hold dates")
        page.get_by_label("date (C)").check()
        expect(report).to_contain_text("Choose the order.")
        with page.expect_response("**/convert/file/**"):
            page.click("#convert-file")
        page.get_by_label("Order").select_option("mdy")
        expect(report).to_contain_text("month first, as chosen")

        page.get_by_label("date (B)").check()
        page.select_option("[name='calendar:B']", "gregorian")
        page.fill("[name='century:B']", "1800")
        page.keyboard.press("Enter")
        expect(report).to_contain_text("from 1800 to 1899")
        with page.expect_response("**/convert/file/**"):
            page.set_input_files("#file", [])
            page.set_input_files("#file", TWO_COLUMNS)
        with page.expect_download() as download:
            page.dblclick("#convert-file")
        assert "1431-03-18" in Path(download.value.path()).read_text("utf-8-sig")

        page.set_input_files("#file", csv_file("ref,x,date\nA,y,03/04/2010\n", "other.csv"))
        expect(report).to_contain_text("Choose the order.")
        assert "--" not in report.inner_text()
