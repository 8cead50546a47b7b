"""A whole column, by the command and by upload. Workbooks are written and read back with openpyxl."""

import csv
import io
import random
import zipfile
from contextlib import suppress
from datetime import date

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from calendar_app.announcements.importing import import_file
from calendar_app.announcements.models import Announcement
from tests.pages import soup, text

pytestmark = pytest.mark.django_db

STAFF = "Staff list\n\nName;Born;Room\nAisha;25/09/1446;1\nعمر;03/04/1446\n\n=1+1;soon;3\nZaid;;4\n"


@pytest.fixture
def convert(tmp_path):
    def run(content, *arguments, suffix=".csv"):
        source, target, said = tmp_path / f"in{suffix}", tmp_path / f"out{suffix}", io.StringIO()
        source.write_bytes(content)
        files = "--file", source, "--output", target
        call_command("convert", *files, "--method", "umm-al-qura", *arguments, stdout=said)
        assert source.read_bytes() == content
        return target.read_bytes(), said.getvalue()

    return run


def workbook(**sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1256"])
def test_every_row_comes_back_and_one_date_settles_the_order_of_the_rest(convert, encoding):
    content, said = convert(STAFF.encode(encoding))
    rows = list(csv.reader(io.StringIO(content.decode(encoding)), delimiter=";"))
    assert [row[:4] for row in rows] == [
        ["Staff list"],
        [],
        ["Name", "Born", "Room", "Converted date"],
        ["Aisha", "25/09/1446", "1", "2025-03-25"],
        ["عمر", "03/04/1446", "", "2024-10-06"],
        [],
        ["'=1+1", "soon", "3", ""],
        ["Zaid", "", "4", ""],
    ]
    assert rows[3][4] == "Tuesday 25 March 2025"
    assert "could not be read" in rows[6][5]
    assert "1 converted, 1 converted with a doubt, 1 not converted, 1 with no date" in said


def test_an_order_that_nothing_settles_is_asked_for_and_leaves_no_file(convert, tmp_path):
    content = b"Born\n03/04/1446\n05/06/1446\n"
    with pytest.raises(CommandError, match="--order dmy"):
        convert(content)
    assert [each.name for each in tmp_path.iterdir()] == ["in.csv"]
    assert b"2024-09-07" in convert(content, "--order", "mdy")[0]


def test_of_two_columns_of_dates_one_must_be_named(convert):
    content = b"Born,Hired\n1446-09-01,2026-02-18\n"
    with pytest.raises(CommandError, match="Born, Hired"):
        convert(content)
    assert b"2026-02-18,1447-09-01" in convert(content, "--column", "hired")[0]


def test_the_input_is_never_overwritten(tmp_path):
    (source := tmp_path / "in.csv").write_text(STAFF, "utf-8")
    with pytest.raises(CommandError, match="never overwritten"):
        call_command("convert", "--file", source, "--output", source)


def test_a_workbook_keeps_its_cells_and_sheets(convert):
    given = workbook(
        Staff=[
            ["Name", "Born", "Pay"],
            ["Aisha", date(2026, 2, 18), 12.5],
            ["Omar", "1 Shawwal 1447", "=C2*2"],
        ],
        Notes=[["Nothing to convert"]],
        Guests=[["Born"], [date(1980, 7, 27)]],
    )
    book = openpyxl.load_workbook(io.BytesIO(convert(given, suffix=".xlsx")[0]))
    staff = list(book["Staff"].values)
    assert book.sheetnames == ["Staff", "Notes", "Guests"]
    assert (staff[1][1].date(), *staff[1][2:5]) == (date(2026, 2, 18), 12.5, "1447-09-01", "1 Ramadan 1447")
    assert staff[2][2:4] == ("=C2*2", "2026-03-20")
    assert book["Guests"]["B2"].value == "1400-09-15"


def test_announcements_are_read_from_a_workbook_too():
    head = ["method", "hijri_year", "hijri_month", "first_day"]
    import_file(workbook(Months=[head, ["morocco", 1447, 9, date(2026, 2, 19)]]))
    assert Announcement.objects.get().first_day == date(2026, 2, 19)


def test_a_workbook_that_unpacks_to_too_much_is_refused(convert):
    content = io.BytesIO(workbook(Staff=[["Born"], ["1446-09-01"]]))
    with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/filler.xml", bytes(121_000_000))
    with pytest.raises(CommandError, match="unpacks to more than"):
        convert(content.getvalue(), suffix=".xlsx")


def test_an_upload_needs_no_account_and_a_bad_one_gets_a_sentence(client):
    def upload(content):
        return client.post(
            "/convert/file/?method=umm-al-qura", {"file": SimpleUploadedFile("staff.csv", content)}
        )

    reply = upload(STAFF.encode())
    assert b"2025-03-25" in reply.content
    assert "staff-converted.csv" in reply["Content-Disposition"]
    assert "no-store" in reply["Cache-Control"]
    assert "No column seems to hold dates" in text(soup(upload(b"Name\nAisha\n"), 400).select_one(".error"))


def test_a_damaged_file_is_converted_or_refused_and_never_crashes(convert):
    chance, converted = random.Random(1), 0
    sound = workbook(Staff=[["Born"], [date(2026, 2, 18)], ["1 Shawwal 1447"]])

    def damaged(content):
        content = bytearray(content)
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(content))
            content[at : at + chance.randint(0, 4)] = chance.choice(
                [b"", b'"', b"<", b"\0", b"\xff", b"9" * 12]
            )
        return bytes(content)

    def damaged_inside():
        packed = io.BytesIO()
        with zipfile.ZipFile(io.BytesIO(sound)) as old, zipfile.ZipFile(packed, "w") as new:
            victim = chance.choice([name for name in old.namelist() if name.startswith("xl/w")])
            for name in old.namelist():
                new.writestr(name, damaged(old.read(name)) if name == victim else old.read(name))
        return packed.getvalue()

    for _ in range(80):
        for content, suffix in (
            (damaged(STAFF.encode()), ".csv"),
            (damaged(sound), ".xlsx"),
            (damaged_inside(), ".xlsx"),
        ):
            with suppress(CommandError):
                converted += bool(convert(content, suffix=suffix))
    assert converted > 40


def test_an_upload_follows_announcements_and_its_notes_are_plain_text_in_any_digits(client):
    import_file(b"method,hijri_year,hijri_month,first_day\nmorocco,1447,9,2026-02-20\n")
    file = SimpleUploadedFile("a.csv", b"born\n1447-09-01\nsoon 12\n")
    content = client.post("/convert/file/?method=morocco&lang=bn", {"file": file}).content.decode()
    assert ("2026-02-20" in content, "\ufdd0" in content) == (True, False)


def test_an_empty_file_is_called_that(convert):
    with pytest.raises(CommandError, match="The file is empty"):
        convert(b"\n")
