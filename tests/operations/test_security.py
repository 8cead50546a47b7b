import base64
import hashlib
import logging
from urllib.parse import urlsplit

import pytest
from django.db import OperationalError, connection
from django.test import Client

from calendar_app.announcements.importing import import_file
from hijrical.logs import WithoutQueries
from tests.operations.conftest import HEAD, RAMADAN, hijrical
from tests.pages import EVERY_PAGE, api, soup
from tests.server import serving

PUBLIC = {"HIJRICAL_HTTPS": "1", "HIJRICAL_ALLOWED_HOSTS": "calendar.example.org"}


@pytest.mark.sweep
def test_the_public_set_up_passes_djangos_checks_and_insists_on_https(env):
    assert hijrical(env | PUBLIC, "check", "--deploy", "--fail-level", "WARNING").returncode == 0
    with serving(env | PUBLIC) as server:
        secure = {"X-Forwarded-Proto": "https"}
        assert server.get("/", Host="calendar.example.org")[0] == 301
        assert server.get("/", Host="calendar.example.org", **secure)[0] == 200
        assert server.get("/", Host="other.example.org", **secure)[0] == 400


@pytest.mark.django_db
@pytest.mark.parametrize("path", [*EVERY_PAGE, "/?lang=fa", "/admin/login/"])
def test_a_page_has_nothing_inline_but_its_styles_and_is_for_one_reader(client, path):
    page = soup(reply := client.get(path), reply.status_code)
    policy = set(reply["Content-Security-Policy"].split("; "))
    assert {"default-src 'self'", "object-src 'none'", "font-src 'none'", "media-src 'none'"} <= policy
    assert "unsafe" not in reply["Content-Security-Policy"]
    assert not page.select("script:not([src]), [style]")
    for style in page.select("style"):  # the policy allows one text, by its hash
        digest = base64.b64encode(hashlib.sha256(style.string.encode()).digest()).decode()
        assert f"'sha256-{digest}'" in reply["Content-Security-Policy"]
    assert not [name for tag in page.find_all() for name in tag.attrs if name.startswith(("on", "hx-on"))]
    assert reply["Referrer-Policy"] == "same-origin"
    assert "private" in reply["Cache-Control"]


@pytest.mark.django_db
def test_what_a_shared_cache_may_keep_does_not_depend_on_the_reader(client):
    path = "/map/2026-02-18.png"
    client.get("/?lat=10&lon=20&method=odeh&lang=ar&humidity=90")
    reply = client.get(path)
    assert "public" in reply["Cache-Control"]
    assert not reply.cookies
    assert reply.content == Client().get(path).content


@pytest.mark.django_db
@pytest.mark.parametrize(
    "elsewhere",
    ["//example.org/", "https://example.org/", "/\\example.org", "///example.org", "/\t/example.org"],
)
def test_no_redirect_or_link_leaves_the_site(client, admin_client, elsewhere):
    targets = [
        client.get("/place/pick/", {"x": 5, "y": 5, "next": elsewhere}).url,
        admin_client.get("/admin/login/", {"next": elsewhere}).url,
        soup(client.get("/place/", {"q": "cairo", "next": elsewhere})).select_one(".results a")["href"],
    ]
    assert [urlsplit(target.replace("\\", "/")).netloc for target in targets] == ["", "", ""]


@pytest.mark.django_db
def test_repeated_logins_are_stopped_for_that_address_alone(client, admin_user):
    def log_in(password, address):
        fields = {"username": "admin", "password": password}
        return client.post("/admin/login/", fields, REMOTE_ADDR=address).status_code

    assert [log_in("wrong", "192.0.2.1") for _ in range(5)] == [200, 200, 200, 200, 429]
    assert log_in("password", "192.0.2.1") == 429
    assert log_in("password", "192.0.2.2") == 302


def test_a_query_never_reaches_the_log():
    record = logging.makeLogRecord({"msg": '"GET %s HTTP/1.1" 200', "args": ("/?lat=1.234&lon=5",)})
    assert WithoutQueries().format(record) == '"GET /?… HTTP/1.1" 200'


@pytest.mark.django_db
def test_a_running_worker_keeps_its_last_announcements_when_the_database_fails(client, admin_client):
    def refuse(*_query):
        raise OperationalError("gone")

    import_file((HEAD + RAMADAN).encode())
    asked = {"date": "1447-09-01", "method": "saudi-sighting"}
    assert api(client, "to-gregorian", **asked)["announcements_checked"]
    with connection.execute_wrapper(refuse):
        reply = api(client, "to-gregorian", **asked)
        assert admin_client.get("/admin/").status_code == 503
    assert (reply["date"], reply["announcements_checked"]) == ("2026-02-19", False)


@pytest.mark.django_db
def test_a_forged_form_gets_a_page_like_the_rest():
    assert soup(Client(enforce_csrf_checks=True).post("/admin/login/"), 403).select(".masthead")
