import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import Error as DatabaseError

from calendar_app.announcements.sheet import LARGEST_FILE_BYTES, BadFile
from calendar_app.announcements.transfer import export_csv, import_csv
from calendar_app.management.preparation import migrate


class Command(BaseCommand):
    help = "Import announced month starts from a CSV file, all or nothing; or export them all."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", nargs="?", help="columns: method, hijri_year, hijri_month, first_day")
        parser.add_argument("--encoding", help="for a file in a code page, such as cp1256")
        parser.add_argument("--export", action="store_true", help="write to FILE, or to standard output")

    def handle(
        self, *args: Any, file: str | None, encoding: str | None, export: bool, **options: Any
    ) -> None:
        migrate()
        try:
            if export:
                self._export(file)
            elif file:
                self._import(file, encoding)
            else:
                raise CommandError("Name a CSV file to import, or give --export.")
        except OSError as error:
            raise CommandError(f"{file}: {error.strerror}.") from error
        except BadFile as error:
            raise CommandError(f"{error} Nothing was imported.") from error
        except DatabaseError as error:
            raise CommandError(f"The database failed: {error}. Nothing was changed.") from error

    def _import(self, file: str, encoding: str | None) -> None:
        with sys.stdin.buffer if file == "-" else Path(file).open("rb") as source:
            outcome = import_csv(source.read(LARGEST_FILE_BYTES + 1), encoding)
        self._set_output(errors="backslashreplace")  # a note may quote what the terminal cannot show
        for note in outcome.notes:
            self.stdout.write(note)
        self.stdout.write(f"{outcome.added} added, {outcome.changed} changed, {outcome.unchanged} unchanged.")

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
