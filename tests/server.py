"""The real `hijrical` command in a process of its own, on loopback."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import time_machine

COMMAND = [sys.executable, str(Path(__file__).parent.parent / "manage.py")]


def environment(data_dir, **settings):
    return os.environ | {
        "DJANGO_SETTINGS_MODULE": "hijrical.settings",
        "HIJRICAL_DATA_DIR": str(data_dir),
        "HIJRICAL_GEOCODER_URL": "",
        "DATABASE_URL": "",
        "PYTHONDONTWRITEBYTECODE": "",  # dozens of processes start, and each would compile the project
        **our_clock(),
        **settings,
    }


def our_clock():
    """The settings with which a process keeps the time that `time_machine` has set in this one."""
    if not time_machine.escape_hatch.is_travelling():
        return {}
    paths = [str(Path(__file__).parent / "clock"), *filter(None, [os.environ.get("PYTHONPATH")])]
    offset = time.time() - time_machine.escape_hatch.time.time()
    return {"TEST_CLOCK_OFFSET": str(offset), "PYTHONPATH": os.pathsep.join(paths)}


def with_cities(data_dir):
    """Spare a new data folder the seconds that building its city index takes."""
    from calendar_app.places.city_index import ensure_index

    shutil.copy(ensure_index(), data_dir)
    return data_dir


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def system_program(name):
    """Debian keeps servers in /usr/sbin, which only root has on its path."""
    found = shutil.which(name) or shutil.which(name, path="/usr/sbin")
    assert found, f"{name} is not installed. .ci/run names the packages that the tests need."
    return found


@contextmanager
def listening(command, port, log, **options):
    """Someone else's server, from when it accepts connections on `port`."""
    with log.open("a") as output:
        process = subprocess.Popen(command, stdout=output, stderr=output, **options)
    try:
        deadline = time.monotonic() + 30
        while True:
            with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                break
            assert process.poll() is None, log.read_text()
            assert time.monotonic() < deadline, log.read_text()
            time.sleep(0.05)
        yield process
    finally:
        process.terminate()
        process.wait()


def fetch(url):
    with build_opener(ProxyHandler({})).open(url, timeout=60) as response:
        return response.read().decode()


class Server:
    def __init__(self, env, *arguments, **options):
        port = free_port()
        self.url = f"http://127.0.0.1:{port}"
        self.log = Path(env["HIJRICAL_DATA_DIR"]) / f"server-{port}.log"
        arguments = arguments or ("serve", "--workers", "1", "--port")
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [*COMMAND, *arguments, str(port)],
                env=env,
                stdout=log,
                stderr=log,
                start_new_session=True,
                **options,
            )

    def get(self, path, **headers):
        """The status and the text. Redirects are not followed."""
        with closing(HTTPConnection(self.url.removeprefix("http://"), timeout=60)) as connection:
            connection.request("GET", path, headers=headers)
            response = connection.getresponse()
            return response.status, response.read().decode(errors="replace")

    def wait_until_up(self):
        deadline = time.monotonic() + 120
        while self.process.poll() is None and time.monotonic() < deadline:
            with suppress(OSError):
                return fetch(f"{self.url}/healthz")
            time.sleep(0.1)
        raise AssertionError(f"The server did not start:\n{self.log.read_text()}")

    def kill(self):
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()


@contextmanager
def serving(env, *arguments, **options):
    server = Server(env, *arguments, **options)
    try:
        server.wait_until_up()
        yield server
    finally:
        server.kill()
