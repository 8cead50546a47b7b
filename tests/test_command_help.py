import pytest
from django.core.management import get_commands, load_command_class

OURS = {name: app for name, app in get_commands().items() if app.startswith(("hijrical", "calendar_app"))}
DJANGOS = [
    "--version",
    "--verbosity",
    "--settings",
    "--pythonpath",
    "--traceback",
    "--no-color",
    "--force-color",
    "--skip-checks",
]


def parser_of(name):
    return load_command_class(OURS[name], name).create_parser("hijrical", name)


@pytest.mark.parametrize("name", OURS)
def test_a_commands_help_leaves_out_djangos_options(name):
    shown = parser_of(name).format_help()
    assert "--help" in shown
    assert [option for option in DJANGOS if option in shown] == []


def test_djangos_options_are_still_read():
    options = parser_of("serve").parse_args(["--traceback", "--no-color", "-v2", "--settings=mine"])
    assert (options.traceback, options.no_color, options.verbosity) == (True, True, 2)
    assert options.settings == "mine"
