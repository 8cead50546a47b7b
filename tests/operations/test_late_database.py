"""A server whose database is down at its start, under each of Python's ways to start a process."""

import re
import signal
from contextlib import ExitStack
from pathlib import Path

import pytest

from tests.operations.conftest import eventually
from tests.server import serving

pytestmark = pytest.mark.sweep


@pytest.fixture(params=["fork", "spawn", "forkserver"])
def env(env, request, tmp_path):
    folder = tmp_path / "start"
    folder.mkdir()
    choice = f"import multiprocessing; multiprocessing.set_start_method({request.param!r})"
    (folder / "sitecustomize.py").write_text(choice)
    return env | {"PYTHONPATH": str(folder)}


def waiter_of(server):
    return int(re.search(r"Process (\d+) waits", server.log.read_text())[1])


def is_running(pid):
    try:
        return "zombie" not in Path(f"/proc/{pid}/status").read_text()
    except (FileNotFoundError, ProcessLookupError):
        return False


def test_it_migrates_once_the_database_is_back(env, database):
    def feed_status():
        return server.get("/feed.ics?method=saudi-sighting")[0]

    with ExitStack() as running:
        with database.gone():
            server = running.enter_context(serving(env))
            assert feed_status() == 503
            assert is_running(waiter_of(server))
        eventually(lambda: feed_status() == 200)
        eventually(lambda: not is_running(waiter_of(server)))
        assert "Traceback" not in server.log.read_text()


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL], ids=["stopped", "killed"])
def test_the_waiter_ends_with_the_server(env, database, ending):
    with database.gone(), serving(env) as server:
        waiter = waiter_of(server)
        assert is_running(waiter)
        server.process.send_signal(ending)
        server.process.wait(60)
        eventually(lambda: not is_running(waiter))
