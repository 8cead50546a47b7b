"""The files in deploy/, under the programs that they are for."""

import re
import subprocess
import sys
from configparser import ConfigParser
from http.cookies import SimpleCookie
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from calendar_app.announcements.files import LARGEST_FILE_BYTES
from tests.nginx import HOST, PUBLIC, SHIPPED, nginx_before
from tests.operations.conftest import hijrical
from tests.server import environment, serving, system_program, with_cities

UNIT = SHIPPED.with_name("hijrical.service")
PASSWORD = "a long enough password"


def analyze(folder, *arguments, shipped=UNIT):
    """With the command where it is installed here, since systemd looks for it."""
    for unit in UNIT.parent.glob("hijrical*"):
        (folder / unit.name).write_text(
            unit.read_text().replace("/opt/hijrical/bin", str(Path(sys.executable).parent))
        )
    command = [system_program("systemd-analyze"), *arguments, folder / shipped.name]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.parametrize("unit", sorted(UNIT.parent.glob("hijrical*")), ids=lambda unit: unit.name)
def test_systemd_finds_nothing_wrong_with_a_unit(tmp_path, unit):
    result = analyze(tmp_path, "verify", shipped=unit)
    assert result.returncode == 0, result.stderr
    assert unit.name not in result.stderr  # a misspelt setting is only a warning


def test_systemd_rates_the_unit_as_little_exposed(tmp_path):
    result = analyze(tmp_path, "security", "--offline=true", "--threshold=25")  # out of 100
    assert result.returncode == 0, result.stdout + result.stderr


def test_the_unit_brings_up_the_network_and_never_gives_up_restarting():
    unit = ConfigParser()
    unit.read(UNIT)
    assert "network-online.target" in set(unit["Unit"]["Wants"].split()) & set(unit["Unit"]["After"].split())
    assert unit["Service"].getint("RestartSec") * 5 > 10  # systemd gives up at five starts in ten seconds


@pytest.fixture(scope="module")
def proxy(tmp_path_factory):
    env = environment(with_cities(tmp_path_factory.mktemp("site")), **PUBLIC)
    admin = ("createsuperuser", "--no-input", "--username", "admin", "--email", "admin@example.org")
    hijrical(env | {"DJANGO_SUPERUSER_PASSWORD": PASSWORD}, *admin, check=True)
    with serving(env) as server, nginx_before(server.url) as proxy:
        yield proxy


def log_in(proxy, password, file=b"", **headers):
    """The fields follow the file, so they are read only if all of it arrives."""
    token = SimpleCookie(proxy.request("/admin/login/").headers["Set-Cookie"])["csrftoken"].value
    fields = {"username": "admin", "password": password, "csrfmiddlewaretoken": token}
    body = encode_multipart(BOUNDARY, {"file": SimpleUploadedFile("months.csv", file), **fields})
    headers |= {
        "Content-Type": MULTIPART_CONTENT,
        "Cookie": f"csrftoken={token}",
        "Origin": f"https://{HOST}",
    }
    return proxy.request("/admin/login/", body, headers).status


@pytest.mark.sweep
def test_nginx_sends_http_to_https_and_serves_the_styled_calendar_there(proxy):
    path = "/calendar/2026/02/?method=civil"
    plain, page = proxy.request(path, secure=False), proxy.request(path)
    assert (plain.status, plain.headers["Location"]) == (301, f"https://{HOST}{path}")
    assert (page.status, b"Ramadan" in page.body) == (200, True)
    assert "max-age=31536000; includeSubDomains" in page.headers["Strict-Transport-Security"]
    assert {proxy.request(each).status for each in re.findall('"(/static/[^" ]+)"', page.body.decode())} == {
        200
    }


@pytest.mark.sweep
def test_nginx_passes_a_file_of_the_largest_size_and_stops_a_far_larger_one(proxy):
    assert log_in(proxy, PASSWORD, b"x" * LARGEST_FILE_BYTES) == 302
    assert log_in(proxy, PASSWORD, b"x" * 2 * LARGEST_FILE_BYTES) == 413


@pytest.mark.sweep
def test_nginx_passes_the_longest_query(proxy):
    assert proxy.request("/healthz?" + "x" * 16_000).status == 200


@pytest.mark.sweep
def test_no_log_of_nginx_holds_a_position(proxy):
    position = "lat=12.345&lon=54.321"
    for secure in (False, True):
        proxy.request(f"/?{position}", headers={"Referer": f"https://{HOST}/?{position}"}, secure=secure)
    proxy.request(f"/?{position}", b"x" * 2 * LARGEST_FILE_BYTES)  # an error of nginx's own
    proxy.request("/healthz")
    logs = "".join(log.read_text() for log in proxy.folder.glob("*.log"))
    assert '"GET /" 200' in logs
    assert "12.345" not in logs
