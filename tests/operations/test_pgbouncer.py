"""The site through a real PgBouncer, with a PostgreSQL of its own behind it."""

import os
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest

from tests.operations.conftest import RAMADAN, announce, eventually, hijrical
from tests.operations.databases import PostgreSQL
from tests.operations.test_faults import ANNOUNCED, MANY, ramadan
from tests.server import free_port, listening, serving, system_program

pytestmark = pytest.mark.sweep

WITH_POSTGRES = Path(__file__).parents[2] / ".ci" / "with-postgres"


@pytest.fixture(scope="module")
def postgres_url():
    command = [WITH_POSTGRES, "sh", "-c", "echo $DATABASE_URL; cat"]  # until its input is closed
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        url = process.stdout.readline().strip()
        assert url, "PostgreSQL did not start"
        yield url


@pytest.fixture
def database(postgres_url):
    return PostgreSQL(postgres_url)


@contextmanager
def pgbouncer(database, pool_mode, more=""):
    """Its defaults, but for where it listens and whom it lets in."""
    direct, port = urlsplit(database.url), free_port()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        folder.chmod(0o755)
        (folder / "users").write_text(f'"{direct.username}" "secret"')
        (folder / "pgbouncer.ini").write_text(
            f"[databases]\n* = host=127.0.0.1 port={direct.port}\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
            f"auth_file = {folder / 'users'}\npool_mode = {pool_mode}\n{more}\n"
        )
        as_user = ["--user", "nobody"] if os.getuid() == 0 else []  # it will not run as root
        command = [system_program("pgbouncer"), *as_user, folder / "pgbouncer.ini"]
        with listening(command, port, folder / "log"):
            yield direct._replace(netloc=f"{direct.username}:secret@127.0.0.1:{port}").geturl()


@pytest.mark.parametrize("pool_mode", ["session", "transaction"])
def test_it_migrates_imports_and_serves_and_waits_briefly_for_a_lock(env, database, pool_mode):
    with pgbouncer(database, pool_mode) as url, serving(env := env | {"DATABASE_URL": url}) as server:
        assert "1 added" in announce(env, RAMADAN).stdout
        assert ramadan(server) == ANNOUNCED
        assert "2026-02-19" in hijrical(env, "dumpdata", "calendar_app.announcement").stdout
        assert "cannot" not in server.log.read_text()
        with psycopg.connect(url) as stranger:
            # It is lent the connection that we used last, and keeps it, so we go on with another.
            assert stranger.execute("SHOW lock_timeout").fetchone() == ("0",)
            with database.locked():
                assert not ramadan(server)[2]
                assert "lock timeout" in server.log.read_text()
                assert "lock timeout" in announce(env, MANY, timeout=60).stderr
        eventually(lambda: ramadan(server) == ANNOUNCED)


def test_more_threads_than_the_pool_has_sessions_are_all_served(env, database):
    paths = [f"/feed.ics?method={each}" for each in ("egypt", "saudi-sighting")] + ["/?method=egypt"] * 10
    with (
        pgbouncer(database, "session", "default_pool_size = 1") as url,
        serving(env | {"DATABASE_URL": url}) as server,
        ThreadPoolExecutor(6) as readers,
    ):
        assert {status for status, _ in readers.map(server.get, paths)} == {200}
        assert "cannot" not in server.log.read_text()


def test_a_database_that_is_down_behind_the_pooler_is_owned_up_to_until_it_is_back(env, database):
    announce(env, RAMADAN)
    with pgbouncer(database, "transaction") as url, serving(env | {"DATABASE_URL": url}) as server:
        assert ramadan(server) == ANNOUNCED
        with database.gone():
            eventually(lambda: not ramadan(server)[2] and "no answer" in server.log.read_text())
            eventually(lambda: not ramadan(server)[2] and "login has been failing" in server.log.read_text())
        eventually(lambda: ramadan(server) == ANNOUNCED)


def test_a_direct_connection_is_kept_and_has_the_operators_own_bound(env, database):
    script = (
        "from django.db import connection as c, close_old_connections;"
        "k = c.cursor(); k.execute('SELECT current_setting(%s)', ['lock_timeout']); print(*k.fetchone());"
        "close_old_connections(); print(c.connection is not None)"
    )
    for query, bound in {"": "2s", "?options=-c%20lock_timeout%3D7s": "7s"}.items():
        printed = hijrical(env | {"DATABASE_URL": database.url + query}, "shell", "-v0", "-c", script)
        assert printed.stdout.split() == [bound, "True"], printed.stderr
