"""`hijrical announce` imports or exports announcements."""

import re
import sys
from argparse import ArgumentParser
from importlib.metadata import version
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.db import Error as DatabaseError

from calendar_app.announcements.files import LARGEST_FILE_BYTES, export_csv, is_json
from calendar_app.announcements.importing import import_file
from calendar_app.announcements.revisions import record_change
from calendar_app.management.preparation import migrate
from calendar_app.sheets.formats.tables import BadFile
from hijrical.command import PlainHelpCommand

FETCH_SECONDS = 20
_REDIRECTS = 5  # a published sheet needs one or two
_LONGEST_ORIGIN = 200
_URL = re.compile(r"https?://", re.IGNORECASE)


class Command(PlainHelpCommand):
    help = "Import announced month starts from a file or a URL, or export them all."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "file",
            nargs="?",
            help="a path or URL: CSV or XLSX with method, hijri_year, hijri_month, first_day; "
            "or HilalMonths' JSON",
        )
        parser.add_argument("--encoding", help="for a file in a code page, such as cp1256")
        parser.add_argument(
            "--skip-bad-rows",
            action="store_true",
            help="for someone else's file: import the valid rows, and list the rest",
        )
        parser.add_argument("--export", action="store_true", help="write to FILE, or to standard output")
        parser.add_argument(
            "--after-restore",
            action="store_true",
            help="make calendar apps take every event again, after restoring a whole folder or disk",
        )

    def handle(self, *args: Any, file: str | None, export: bool, **options: Any) -> None:
        migrate()
        try:
            if export:
                self._export(file)
            elif file:
                self._import(file, options["encoding"], options["skip_bad_rows"])
            elif not options["after_restore"]:
                raise CommandError("Name a file or a URL to import, or give --export.")
            if options["after_restore"]:
                record_change(everything=True)
                self.stderr.write("Calendar apps will take every event again.", style_func=str)
        except OSError as error:
            raise CommandError(f"{file}: {error.strerror}.") from error
        except DatabaseError as error:
            raise CommandError(f"The database failed: {error}. Nothing was changed.") from error

    def _import(self, file: str, encoding: str | None, skip_bad_rows: bool) -> None:
        if _URL.match(file):
            origin = re.sub(r"(?<=//)[^/]*@", "", file, count=1)  # without any password
            content = _fetched(file, origin)
        else:
            with sys.stdin.buffer if file == "-" else Path(file).open("rb") as source:
                content = source.read(LARGEST_FILE_BYTES + 1)
            origin = Path(file).name if skip_bad_rows or is_json(content) else ""
        try:
            outcome = import_file(
                content, encoding, origin[:_LONGEST_ORIGIN], skip_bad_rows, "hijrical announce"
            )
        except BadFile as error:
            hint = " --skip-bad-rows takes the sound rows." if origin and str(error).startswith("Row") else ""
            raise CommandError(f"{error} Nothing was imported.{hint}") from error
        self._set_output(errors="backslashreplace")  # a note may quote what the terminal cannot show
        for line in (*outcome.notes, *outcome.warnings, outcome):
            self.stdout.write("".join(char if char.isprintable() else "?" for char in str(line)))

    def _set_output(self, **how: str) -> None:
        if reconfigure := getattr(self.stdout, "reconfigure", None):  # text in memory has no encoding
            reconfigure(**how)

    def _export(self, file: str | None) -> None:
        content = export_csv()
        if file in (None, "-"):
            self._set_output(encoding="utf-8", newline="")  # the same bytes as in a file, in any locale
            self.stdout.write(content.decode(), ending="")
        else:
            with Path(str(file)).open("xb") as target:  # never over a file that was meant for import
                target.write(content)


def _fetched(url: str, name: str) -> bytes:
    from calendar_app.fetching import fetch  # its client is slow to import

    headers = {"User-Agent": f"Hijrical/{version('hijrical-web')}"}
    try:
        return fetch(
            url, headers=headers, seconds=FETCH_SECONDS, max_bytes=LARGEST_FILE_BYTES, redirects=_REDIRECTS
        )
    except TimeoutError as error:
        raise CommandError(
            f"{name}: no whole reply came in {FETCH_SECONDS} seconds. Nothing was imported."
        ) from error
    except (OSError, ValueError) as error:
        raise CommandError(f"{name}: {error}. Nothing was imported.") from error
