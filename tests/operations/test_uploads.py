"""Uploads on a real server: the work stops with its client, and nobody else waits for it."""

from contextlib import closing, suppress
from http.client import HTTPConnection
from pathlib import Path

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from tests.calendar_app.sheets.expanding import spread_years
from tests.operations.conftest import eventually
from tests.server import environment, serving, with_cities


def read(path):
    with suppress(FileNotFoundError, ProcessLookupError):  # a process or a thread can end at any moment
        return path.read_text()
    return ""


def conversions_under(pid):
    children = [each for path in Path(f"/proc/{pid}/task").glob("*/children") for each in read(path).split()]
    own = [each for each in children if "sheets.confined" in read(Path(f"/proc/{each}/cmdline"))]
    return own + [each for child in children if child not in own for each in conversions_under(child)]


def test_work_stops_when_its_client_leaves_and_the_admin_does_not_wait(tmp_path):
    def connect():
        return HTTPConnection(server.url.removeprefix("http://"), timeout=30)

    def start_upload():
        fields = {"file": SimpleUploadedFile("a.csv", spread_years(290)), "method": "schaefer"}
        connection = connect()
        body = encode_multipart(BOUNDARY, fields)
        connection.request("POST", "/convert/file/", body, {"Content-Type": MULTIPART_CONTENT})
        return connection

    with serving(environment(with_cities(tmp_path))) as server, closing(connect()) as admin:
        first = start_upload()
        eventually(lambda: len(conversions_under(server.process.pid)) == 1)
        earlier, second = conversions_under(server.process.pid), start_upload()
        eventually(lambda: len(conversions_under(server.process.pid)) == 2)
        admin.request("POST", "/admin/login/", b"")
        assert admin.getresponse().status == 403  # for want of a token, but it was answered
        assert len(conversions_under(server.process.pid)) == 2

        # The later one stops while the earlier, which has the same work and a head start, goes on.
        second.close()
        eventually(lambda: len(conversions_under(server.process.pid)) < 2)
        assert conversions_under(server.process.pid) == earlier
        first.close()
