import ctypes
import json
import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from http.client import HTTPConnection
from urllib.parse import urlencode

import pytest

from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.methods import METHODS
from tests.geocoder_stub import GeocoderStub
from tests.operations.conftest import HEAD, RAMADAN, announce, eventually, hijrical, killed_at
from tests.operations.databases import with_files_limited
from tests.pages import wording
from tests.server import Server, environment, free_port, serving, with_cities
from tests.sweeps import swept

MONTH = "/calendar/2026/02/?method=saudi-sighting&lat=48.1&lon=11.6"
FEED = "/feed.ics?method=saudi-sighting"
WARNING = "Announced dates cannot be checked"
MANY = "".join(
    f"egypt,{month.year},{month.month},{days.iso(month.first_day)}\n"
    for month in Calendar(METHODS["umm-al-qura"]).years(1400, 60)
)


def ramadan(server):
    reply = json.loads(server.get("/api/v1/to-gregorian?date=1447-09-01&method=saudi-sighting")[1])
    return reply["date"], reply["source"], reply["announcements_checked"]


ANNOUNCED = ("2026-02-19", "announced", True)


@pytest.mark.sweep
def test_servers_that_start_together_share_one_database(env, tmp_path, database):
    envs = [env, env]
    if database.url.startswith("postgres"):  # as on two machines, with no file to lock in common
        (tmp_path / "other").mkdir()
        envs[1] = env | {"HIJRICAL_DATA_DIR": str(with_cities(tmp_path / "other"))}
    servers = [Server(each) for each in envs]
    try:
        for server in servers:
            server.wait_until_up()
            assert ramadan(server) == ("2026-02-18", "computed", True)
            assert "This is not confirmed here." in server.get(MONTH)[1]
        assert announce(env, RAMADAN).returncode == 0
        for server in servers:
            assert ramadan(server) == ANNOUNCED
            assert wording("This is not confirmed here.") not in server.get(MONTH)[1]
            assert "ERROR" not in server.log.read_text()
    finally:
        for server in servers:
            server.kill()


@pytest.mark.sweep
def test_a_first_start_killed_while_migrating_and_then_while_indexing_recovers(tmp_path, database):
    env = environment(tmp_path, DATABASE_URL=database.url)
    recording = "django.db.migrations.recorder.MigrationRecorder.record_applied"
    killed_at(env, recording, 2, "serve", "--port", str(free_port()))
    server = Server(env)
    try:
        eventually(lambda: any(tmp_path.glob("cities-*.partial")))
    finally:
        server.kill()
    with serving(env) as server:
        assert ramadan(server)[2]
        assert "London" in server.get("/api/v1/places?q=london")[1]


@pytest.mark.sweep
def test_an_import_killed_halfway_leaves_what_was_there_and_can_be_run_again(env):
    announce(env, RAMADAN)
    before = hijrical(env, "announce", "--export").stdout
    after_the_inserts = "calendar_app.announcements.models.Revision.save"
    killed_at(env, after_the_inserts, 1, "announce", "-", given=HEAD + MANY)
    assert hijrical(env, "announce", "--export").stdout == before
    assert "2026-02-19" in before
    assert "720 added" in announce(env, MANY).stdout


@pytest.mark.parametrize("fault", ["read_only", *swept("locked_for_writing", "full")])
@pytest.mark.sweep
def test_a_database_that_cannot_be_written_serves_everything_and_loses_nothing(env, database, fault):
    announce(env, RAMADAN)
    with getattr(database, fault)() as options, serving(env, **options) as server:
        for lat in range(4):
            status, page = server.get(f"/calendar/2026/02/?method=yallop&lat={lat}&lon=0")
            assert (status, WARNING in page) == (200, False)
        assert "Stored results are off" in server.log.read_text()
        assert ramadan(server) == ANNOUNCED
        refused = announce(env, MANY, **options)
        assert "Nothing was changed" in refused.stderr
        assert "Traceback" not in refused.stderr
    assert "720 added, 0 changed, 1 unchanged" in announce(env, RAMADAN + MANY).stdout


@pytest.mark.parametrize("fault", ["gone", *swept("locked")])
@pytest.mark.sweep
def test_a_database_that_cannot_be_read_is_owned_up_to_until_it_is_back(env, database, fault):
    announce(env, RAMADAN)
    server = None
    try:
        with getattr(database, fault)():
            (server := Server(env)).wait_until_up()
            status, page = server.get(MONTH)
            assert (status, WARNING in page) == (200, True)
            assert ramadan(server) == ("2026-02-18", "computed", False)
            assert server.get(FEED)[0] == server.get("/?method=our-mosque")[0] == 503
            assert server.get("/", Cookie="choices=method=our-mosque")[0] == 503
            assert server.get("/feed.ics?method=civil")[0] == 200
        eventually(lambda: ramadan(server) == ANNOUNCED)
        assert WARNING not in server.get(MONTH)[1]
        assert server.get(FEED)[0] == 200
    finally:
        if server:
            server.kill()


@pytest.mark.sweep
def test_a_database_that_arrives_after_the_first_start_is_set_up(env, database):
    with database.gone():
        (server := Server(env)).wait_until_up()
    try:
        eventually(lambda: ramadan(server)[2])
    finally:
        server.kill()


@pytest.mark.sweep
def test_a_first_start_on_a_full_disk_still_serves_coordinates(tmp_path, database):
    env = environment(tmp_path, DATABASE_URL=database.url)
    with serving(env, **with_files_limited(33_000)) as server:
        assert server.get(MONTH)[0] == 200
        status, reply = server.get("/api/v1/places?q=london")
        assert (status, "Typed coordinates still work" in reply) == (503, True)
    assert not any(tmp_path.glob("cities-*"))
    with serving(environment(with_cities(tmp_path), DATABASE_URL=database.url)) as server:
        assert ramadan(server)[2]


@pytest.mark.sweep
def test_a_failing_geocoder_leaves_the_cities_and_holds_up_no_page(env):
    search = "/place/?q=london&online=1"
    with GeocoderStub() as stub, serving(env | {"HIJRICAL_GEOCODER_URL": stub.url}) as server:

        def says(words):
            status, page = server.get(search)
            return status == 200 and words in page and "United Kingdom" in page

        stub.mode = "nonsense"
        assert says("could not be read")
        stub.mode = "hang"
        with ThreadPoolExecutor(1) as pool:
            hanging = pool.submit(server.get, search)
            eventually(lambda: len(stub.requests) == 2)
            assert server.get("/healthz")[0] == 200
            assert not hanging.done()
            assert "took too long" in hanging.result()[1]
        stub.mode = "refuse"
        assert says("refused the search")
        assert all(says("try again later") for _ in range(6))
        assert len(stub.requests) == 3


def test_workers_stop_when_only_their_parent_is_killed(tmp_path):
    with serving(environment(with_cities(tmp_path)), "serve", "--workers", "2", "--port") as server:
        server.process.kill()
        eventually(lambda: not is_listening(server))


def is_listening(server):
    with suppress(OSError):
        return server.get("/healthz")
    return False


@pytest.mark.sweep
@pytest.mark.parametrize("with_the_folder", [True, False])
def test_logins_recover_when_a_read_only_database_is_made_writable(tmp_path, with_the_folder):
    data = tmp_path / "data"
    data.mkdir()
    env = environment(with_cities(tmp_path), DATABASE_URL=f"sqlite:///{data}/site.sqlite3")
    password = hijrical(env, "volunteer", "team", "oman").stdout.split()[-1]
    for path in (*data.iterdir(), *[data] * with_the_folder):
        path.chmod(0o555)
    with serving(env, preexec_fn=_bound_by_permissions) as server, ThreadPoolExecutor(4) as pool:

        def log_in(_):
            token = "t" * 32
            body = urlencode({"username": "team", "password": password, "csrfmiddlewaretoken": token})
            headers = {"Cookie": f"csrftoken={token}", "Content-Type": "application/x-www-form-urlencoded"}
            with closing(HTTPConnection(server.url.removeprefix("http://"), timeout=60)) as connection:
                connection.request("POST", "/announce/login/", body, headers)
                return connection.getresponse().status

        assert set(pool.map(log_in, range(4))) == {503}
        for path in (data, *data.iterdir()):
            path.chmod(0o755)
        assert [log_in(each) for each in range(6)] == [302] * 6


def _bound_by_permissions():
    """Take from root the power to ignore a file's permissions. Nobody else has it."""
    drop_from_bounding_set, override_permissions = 24, 1
    if os.geteuid() == 0:
        assert ctypes.CDLL(None).prctl(drop_from_bounding_set, override_permissions, 0, 0, 0) == 0
