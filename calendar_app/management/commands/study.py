import re
from argparse import ArgumentParser
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from tqdm import tqdm

from calendar_app.sheets.formats.csv_files import csv_bytes
from hijrical.command import PlainHelpCommand
from hijrical.engine.dates import LAST_YEAR
from hijrical.engine.tables import markdown_table
from hijrical.engine.text import Refusal
from hijrical.studies import cycles, drift, linear
from hijrical.studies.report import Table, record


class Command(PlainHelpCommand):
    help = "Redo an analysis of arithmetic calendars, and print its tables."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", choices=["cycles", "drift", "linear"])
        parser.add_argument(
            "--pattern", default="civil", help="cycles: a name, or leap years such as 2,5,7/8"
        )
        parser.add_argument(
            "--method", action="append", help="drift: a tabular method's id, or all; repeatable"
        )
        parser.add_argument(
            "--years", default="1000-11000", help="linear: Hijri years, up to the start of the last"
        )
        parser.add_argument("--table", help="print only the table with this id")
        parser.add_argument("--csv", nargs="?", const="-", metavar="FILE", help="write CSV")
        parser.add_argument(
            "--save", action="store_true", help="record the measurements for the studies' page"
        )

    def handle(self, *args: Any, name: str, table: str | None, csv: str | None, **options: Any) -> None:
        try:
            tables = self._run(name, options)
        except Refusal as refusal:
            raise CommandError(refusal) from refusal
        chosen = [each for each in tables if table in (None, each.id)]
        if not chosen:
            raise CommandError(f"There is no table “{table}”. These are: {', '.join(t.id for t in tables)}.")
        if csv is None:
            self.stdout.write("\n\n".join(map(_as_markdown, chosen)))
        elif csv == "-":
            self.stdout.write(_csv(chosen).decode("utf-8-sig"), ending="")
        else:
            try:
                Path(csv).write_bytes(_csv(chosen))
            except OSError as error:
                self.stdout.write("\n\n".join(map(_as_markdown, chosen)))  # do not lose minutes of work
                raise CommandError(f"{csv}: {error.strerror}.") from error

    def _run(self, name: str, options: dict[str, Any]) -> list[Table]:
        if name == "cycles":
            return cycles.tables(options["pattern"])
        if name == "drift":
            methods, command = _tabular_method_ids(options["method"]), "hijrical study drift --save"
            measured = drift.measure(self._progress)
            tables = drift.tables(measured, [drift.TABULAR[each] for each in methods])
        else:
            command = f"hijrical study linear --years {options['years']} --save"
            measured = linear.measure(_years(options["years"]), self._progress)
            tables = linear.tables(measured)
        if options["save"]:
            record(name, command, measured)
        return tables

    def _progress(self, steps: Sequence[Any], name: str) -> Iterable[Any]:
        return tqdm(steps, name, unit="step", leave=False)


def _tabular_method_ids(asked: list[str] | None) -> list[str]:
    if asked == ["all"]:
        return list(drift.TABULAR)
    for method_id in asked or ():
        if method_id not in drift.TABULAR:
            raise CommandError(f"“{method_id}” is not a tabular method, such as civil or tabular-b7-friday.")
    return asked or [method_id for method_id in drift.TABULAR if not re.search(r"-b\d", method_id)]


def _years(text: str) -> range:
    ends = re.fullmatch(r"(\d{1,5})[-–](\d{1,5})", text)
    if not ends or not 1 <= int(ends[1]) < int(ends[2]) <= LAST_YEAR:
        raise CommandError(
            f"--years is “{text}”; it must be two rising years from 1 to {LAST_YEAR}: 1400-1500."
        )
    return range(int(ends[1]), int(ends[2]))


def _as_markdown(table: Table) -> str:
    parts = [
        f"## {table.title} [{table.id}]",
        markdown_table(table.heads, table.rows),
        *map(str, table.notes),
    ]
    return "\n\n".join(parts)


def _csv(tables: list[Table]) -> bytes:
    """Return the tables as one CSV file. If there are several, each comes under its title."""
    if len(tables) == 1:
        return csv_bytes([tables[0].heads, *tables[0].rows])
    return csv_bytes(row for table in tables for row in ([table.title], table.heads, *table.rows, []))
