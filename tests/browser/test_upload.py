"""A clerk sees how a file was read, changes that, and downloads it."""

from pathlib import Path

from playwright.sync_api import expect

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
    assert "A,1405/03/17,1984-12-11" in Path(download.value.path()).read_text("utf-8-sig")
