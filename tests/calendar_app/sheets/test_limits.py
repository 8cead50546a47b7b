"""No file takes more than its share. An upload's child process is the cap on memory and time here."""

import resource
import subprocess

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calendar_app.sheets import confined
from calendar_app.sheets.formats.tables import BadFile
from tests.calendar_app.sheets import expanding
from tests.calendar_app.sheets.books import loaded, opened
from tests.pages import soup, text
from tests.server import COMMAND, environment
from tests.sweeps import swept

pytestmark = pytest.mark.django_db

FIRST, *OTHERS = expanding.REFUSED


def upload(client, content, method="umm-al-qura"):
    return client.post("/convert/file/", {"file": SimpleUploadedFile("a", content), "method": method})


def refusal(reply):
    return text(soup(reply, 400).select_one("#sheet-report .error"))


@pytest.mark.parametrize("build", [FIRST, *swept(*OTHERS)])
def test_an_upload_that_expands_is_refused_with_its_limit(client, build):
    assert expanding.REFUSED[build] in refusal(upload(client, build()))


@pytest.mark.sweep
@pytest.mark.parametrize("build", expanding.REFUSED)
def test_the_command_refuses_it_too_under_a_cap(tmp_path, build):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (400_000_000,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

    (source := tmp_path / "in").write_bytes(build())
    command = [*COMMAND, "convert", "--file", source]
    done = subprocess.run(command, env=environment(tmp_path), preexec_fn=cap, capture_output=True, text=True)
    assert expanding.REFUSED[build] in done.stderr


def test_a_stray_cell_in_the_far_corner_costs_only_its_own_row(client):
    reply = upload(client, expanding.stray_cells())
    assert loaded(reply.content)["IW2"].value == "1984-12-09"


@pytest.mark.sweep
def test_thousands_of_sheets_are_converted_and_more_are_refused(client):
    reply = upload(client, expanding.many_sheets(2000))
    assert list(opened(reply.content).tables[-1].rows())[1][2] == "1984-12-09"
    with pytest.raises(BadFile, match="5,000 sheets"):
        opened(expanding.many_sheets(5001))


def test_scattered_years_are_refused_unless_the_method_is_arithmetic(client):
    assert "300 different years" in refusal(upload(client, expanding.spread_years(301), "diyanet"))
    assert upload(client, expanding.spread_years(301), "civil").status_code == 200


@pytest.mark.sweep
def test_what_no_reader_foresaw_meets_the_cap_on_memory(client):
    content = b"born\n1405/03/17\n" + b"\xd8\xb9," * 6_500_000  # one row, which `csv` must read whole
    assert "400 MB" in refusal(upload(client, content))


def test_the_cap_on_time_is_named(client, monkeypatch):
    monkeypatch.setattr(confined, "MOST_SECONDS", 0)
    assert "more than 0 seconds" in refusal(upload(client, b"born\n1405/03/17\n"))


def test_a_very_long_cell_of_csv_is_kept():
    rows = list(opened(f"born,remark\n1405/03/17,{'x' * 140_000}\n".encode()).tables[0].rows())
    assert len(rows[1][1]) == 140_000
