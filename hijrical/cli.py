"""The `hijrical` command, which is what `manage.py` is called once the package is installed."""

import os
import sys
from importlib.metadata import version

_HELP = """\
usage: hijrical COMMAND [options]

  serve            Serve the calendar, on 127.0.0.1:8000 by default
  convert          Convert a date, or a spreadsheet's column of dates
  table            Write a CSV table of months or days, for other programs
  announce         Import announced month starts from a file or a URL, or export them
  volunteer        Make an account for /announce/, limited to some authorities
  createsuperuser  Make an account for /admin/
  study            Redo an analysis of arithmetic calendars
  verify           Score every method against other people's tables
  fit_chance       Refit the chance of a sighting
  fit_committees   Refit the committees' odds

`hijrical COMMAND --help` gives a command's options, and `hijrical --version` the version.
Django's own commands run too: `hijrical help --commands` lists them."""


def main() -> None:
    arguments = sys.argv[1:]
    if arguments in ([], ["--help"], ["-h"], ["help"]):
        print(_HELP)
    elif arguments in (["--version"], ["version"]):
        print(f"hijrical {version('hijrical-web')}")
    else:
        _run_django()


def _run_django() -> None:
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "hijrical.settings")
    try:
        execute_from_command_line(sys.argv)
    except ImproperlyConfigured as error:
        sys.exit(f"hijrical: {error}")
