import re
import subprocess
from importlib.metadata import version

import pytest

from hijrical.engine.storage import store
from tests.server import COMMAND, environment, fetch, serving, with_cities


@pytest.mark.parametrize("arguments", [(), ("runserver", "--noreload")], ids=["serve", "runserver"])
@pytest.mark.sweep
def test_a_new_data_folder_is_set_up_and_the_styled_calendar_served(tmp_path, arguments):
    with serving(environment(with_cities(tmp_path)), *arguments) as server:
        page = fetch(f"{server.url}/hijri/1447/09/?method=yallop")
        assert "Ramadan 1447" in page
        assert ".grid{" in page
        assert "htmx" in fetch(server.url + re.search(r'/static/[^"]+site\.js', page)[0])
        assert store.logger.name not in server.log.read_text()
        assert server.get("/?lat=12.3456&lon=x")[0] == 400
        assert "12.3456" not in server.log.read_text()


def test_the_secret_key_is_made_once_and_debug_is_off(tmp_path):
    show = [
        *COMMAND,
        "shell",
        "-v0",
        "-c",
        "from django.conf import settings as s; print(s.SECRET_KEY, s.DEBUG)",
    ]
    first, second = (subprocess.check_output(show, env=environment(tmp_path), text=True) for _ in range(2))
    key, debug = first.split()
    assert (second, debug) == (first, "False")
    assert len(key) >= 50


@pytest.mark.parametrize(
    ("arguments", "settings", "words"),
    [
        (["serve", "--port", "70000"], {}, "1 to 65535"),
        (["serve", "--workers", "0"], {}, "at least 1"),
        (["serve"], {"HIJRICAL_DEBUG": "perhaps"}, "HIJRICAL_DEBUG"),
        (["serve"], {"DATABASE_URL": "mysql://127.0.0.1/hijrical"}, "DATABASE_URL"),
    ],
)
def test_a_bad_option_or_setting_is_named_without_a_traceback(tmp_path, arguments, settings, words):
    env = environment(tmp_path, **settings)
    result = subprocess.run([*COMMAND, *arguments], env=env, capture_output=True, text=True, timeout=60)
    assert result.returncode
    assert words in result.stderr
    assert "Traceback" not in result.stderr


def test_help_lists_our_commands_and_not_djangos(tmp_path):
    def run(flag):
        return subprocess.run(
            [*COMMAND, flag], env=environment(tmp_path), capture_output=True, text=True
        ).stdout

    listed = run("--help")
    assert all(f"  {name} " in listed for name in ("serve", "convert", "announce", "verify"))
    assert "makemessages" not in listed
    assert version("hijrical-web") in run("--version")
