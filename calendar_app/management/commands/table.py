import os
import sys
from argparse import ArgumentParser
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.http import QueryDict
from django.utils import translation
from tqdm import tqdm

from calendar_app.announcements.cache import RECORD
from calendar_app.exports.plain_tables import Table, days_table, months_table
from calendar_app.management.output import write_whole
from calendar_app.management.preparation import migrate
from calendar_app.reader.table_query import DaysQuery, MonthsQuery
from hijrical.command import PlainHelpCommand
from hijrical.engine.text import Refusal

_SPANS = {"months": ("year", "years"), "days": ("from", "to")}
_CHOICES = (
    *("method", "country", "city", "lat", "lon", "elevation", "humidity", "extinction"),
    *("tz", "adjust", "lang", "digits"),
)


class Command(PlainHelpCommand):
    help = "Write a CSV table of months or of days, as /months.csv and /days.csv do, of any size."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("table", choices=list(_SPANS))
        months = parser.add_argument_group("months")
        months.add_argument("--year", help="the first Hijri year, such as 1440")
        months.add_argument("--years", help="how many; by default, 1")
        days = parser.add_argument_group("days")
        days.add_argument("--from", help="the first date, such as 2027-01-01")
        days.add_argument("--to", help="the last date")
        parser.add_argument("--countries", action="append", help="each one's own calendar, such as sa,ae,pk")
        for name in _CHOICES:
            parser.add_argument(f"--{name}", help="as in the site's URLs")
        parser.add_argument("--start", action="append", help="such as 1447-09:2026-02-19")
        parser.add_argument("--white-days", action="store_true", help="add them to the events")
        parser.add_argument("--output", type=Path, help="a file to write or replace; by default, stdout")

    def handle(self, *args: Any, **options: Any) -> None:
        for kind, names in _SPANS.items():
            if kind != options["table"] and (given := [name for name in names if options[name] is not None]):
                raise CommandError(f"--{given[0]} is for {kind}, not for {options['table']}.")
        migrate()
        with translation.override("en"):
            try:
                table, count = _table(options["table"], _as_query(options))
                pieces = _with_progress_bar(table, count).pieces()
                if options["output"]:
                    write_whole(Path(options["output"]), pieces)
                else:
                    self._print(pieces)
            except Refusal as refusal:
                raise CommandError(refusal) from refusal
            except BrokenPipeError:  # the reader, such as `head`, has all that it wants
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            except OSError as error:
                raise CommandError(f"The table cannot be written: {error.strerror}.") from error

    def _print(self, pieces: Iterable[bytes]) -> None:
        """Write bytes where we can, since a text stream may change the encoding and the ends of lines."""
        binary = getattr(self.stdout, "buffer", None)
        for piece in pieces:
            if binary:
                binary.write(piece)
            else:
                self.stdout.write(piece.decode(), ending="")
        self.stdout.flush()


def _as_query(options: dict[str, Any]) -> QueryDict:
    query = QueryDict(mutable=True)
    for name in (*_SPANS[options["table"]], *_CHOICES, "countries", "start", "white_days"):
        if (given := options[name]) is not None:
            query.setlist(name, list(map(str, given if isinstance(given, list) else [given])))
    return query


def _table(kind: str, query: QueryDict) -> tuple[Table, int]:
    """Return a table, and how many rows it has."""
    if kind == "months":
        months = MonthsQuery(query)
        return months_table(months.calendars(RECORD.current()), months.hijri_years), months.rows
    days = DaysQuery(query)
    return days_table(days.calendars(RECORD.current()), days.span), days.rows


def _with_progress_bar(table: Table, count: int) -> Table:
    """Show a long job's progress on stderr. A log gets fewer updates than a terminal."""
    interval = 0.1 if sys.stderr.isatty() else 5
    delay = max(interval, 0.5)
    rows = tqdm(
        table.rows, total=count, unit=" rows", leave=False, delay=delay, mininterval=interval, miniters=12
    )
    return replace(table, rows=rows)
