import json
import os
import tempfile
from argparse import ArgumentParser
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.http import QueryDict
from django.utils import translation
from tqdm import tqdm

from calendar_app.answers import conversion
from calendar_app.answers.remarks import in_words, read_as, reading_name, remarks
from calendar_app.api.replies import conversion_reply
from calendar_app.exports.converted_sheet import LARGEST_SHEET_BYTES, UNSETTLED, Converted, convert_sheet
from calendar_app.management.preparation import migrate
from calendar_app.reader.choices import Choices
from calendar_app.reader.choices_form import read_choices
from calendar_app.reader.date_form import ORDERS, WEEKDAYS, read_question, read_sheet_question
from calendar_app.wording import dates as words
from calendar_app.wording.methods import method_name
from calendar_app.wording.odds import odds_sentence
from calendar_app.wording.status import status_label
from hijrical.engine import days
from hijrical.engine.text import Refusal
from hijrical.typed_dates import Answer, System

_CHOICES = ("method", "city", "lat", "lon", "tz", "adjust", "lang")
_ORDER_HINT = "Give --order dmy or --order mdy."


class Command(BaseCommand):
    help = "Convert a date written in any usual way, or a whole column of a CSV file or an XLSX workbook."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("date", nargs="*", help="such as 2026-02-18, or 1 Ramadan 1447")
        parser.add_argument("--calendar", choices=[each.value for each in System], help="of the dates given")
        parser.add_argument("--after-sunset", action="store_true")
        parser.add_argument("--weekday", choices=WEEKDAYS, help="pick the neighbouring day that fits")
        for name in _CHOICES:
            parser.add_argument(f"--{name}", help="as in the site's URLs")
        parser.add_argument("--start", action="append", default=[], help="such as 1447-09:2026-02-19")
        parser.add_argument("--json", action="store_true", help="reply as /api/v1/convert does")
        sheets = parser.add_argument_group("a whole column")
        sheets.add_argument("--file", type=Path, help="CSV or XLSX")
        sheets.add_argument("--column", help="its heading or letter; by default, the only column of dates")
        sheets.add_argument("--output", type=Path, help="by default, NAME-converted beside the file")
        sheets.add_argument(
            "--order", choices=ORDERS, help="of day and month, if no date in the column shows it"
        )
        sheets.add_argument("--sheet", help="only this sheet of a workbook")
        sheets.add_argument("--encoding", help="for CSV in a code page, such as cp1256")

    def handle(self, *args: Any, **options: Any) -> None:
        if bool(options["date"]) == bool(options["file"]):
            raise CommandError("Give either a date or --file.")
        if options["file"] and (options["after_sunset"] or options["weekday"] or options["json"]):
            raise CommandError("--after-sunset, --weekday and --json are for a single date, not for --file.")
        query = QueryDict(mutable=True)
        query["date"] = " ".join(options["date"])
        query.setlist("start", options["start"])
        for name in (*_CHOICES, "calendar", "weekday", "after_sunset", "column", "order", "sheet"):
            query[name] = str(options[name] or "")
        migrate()
        with translation.override(options["lang"] or "en"):
            try:
                choices = read_choices(query)
                today = choices.today
                if options["file"]:
                    self._convert_file(choices, query, today, options)
                    return
                answer = conversion.convert(choices, read_question(query), today)
            except Refusal as refusal:
                raise CommandError(
                    f"{refusal} {_ORDER_HINT}" if str(refusal) == UNSETTLED else refusal
                ) from refusal
            except OSError as error:
                raise CommandError(f"{error.filename}: {error.strerror}.") from error
            if options["json"]:
                self.stdout.write(json.dumps(conversion_reply(choices, answer), ensure_ascii=False))
            else:
                self.stdout.write(_report(choices, answer, today))

    def _convert_file(self, choices: Choices, query: QueryDict, today: int, options: dict[str, Any]) -> None:
        source: Path = options["file"]
        target: Path = options["output"] or source.with_stem(f"{source.stem}-converted")
        with source.open("rb") as file:
            content = file.read(LARGEST_SHEET_BYTES + 1)
        if target.exists() and (target.samefile(source) or not options["output"]):
            whose = "is the input, which is never overwritten" if target.samefile(source) else "exists"
            raise CommandError(f"{target} {whose}. Name another file with --output.")
        wrong_suffix = ".csv" if content.startswith(b"PK") else ".xlsx"  # a workbook is a ZIP file
        if target.suffix.lower() == wrong_suffix:
            raise CommandError(f"The output has the input's format, so it cannot be named {target.name}.")
        choices.record.require_checked(choices.method)
        question = replace(read_sheet_question(query), encoding=options["encoding"])
        result = convert_sheet(
            choices, content, question, today, partial(tqdm, unit="date", leave=False, disable=None)
        )
        _write_whole(target, result.content)
        self.stdout.write(_summary(choices, result, target))


def _write_whole(target: Path, content: bytes) -> None:
    """Write a file in one step, so that a failed run leaves no part of it."""
    if target.exists() and not target.is_file():  # such as a pipe, which must not be replaced
        target.write_bytes(content)
        return
    try:
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".hijrical-") as folder:
            (draft := Path(folder, "draft")).write_bytes(content)
            os.replace(draft, target)
    except OSError as error:
        raise CommandError(f"{target}: {error.strerror}.") from error


def _summary(choices: Choices, result: Converted, target: Path) -> str:
    lines = []
    for column, writer in result.columns:
        order = {True: "day first", False: "month first", None: ""}[writer.is_day_first]
        parts = (
            f"Column “{column.heading}”",
            column.table.name and f"sheet “{column.table.name}”",
            order,
            writer.system,
        )
        lines.append(", ".join(filter(None, parts)).encode(errors="replace").decode() + ".")
    if result.unsettled:
        lines.append(f"{UNSETTLED} {_ORDER_HINT}")
    counts = f"{result.converted} converted, {result.failed} not converted, {result.empty} with no date"
    return "\n".join([*lines, f"{counts}, under “{method_name(choices.method)}”. Wrote {target}."])


def _report(choices: Choices, answer: Answer, today: int) -> str:
    found = answer.found
    civil = f"{words.weekday_name(days.weekday(found.day))} {words.solar_date(days.to_gregorian(found.day))}"
    lines = [
        ("Hijri", f"{found.hijri.isoformat()}  {words.hijri_date(found.hijri)}"),
        ("Gregorian", f"{days.iso(found.day)}  {civil}{', after sunset' if found.after_sunset else ''}"),
        ("Julian", days.to_julian(found.day).isoformat()),
        ("Julian day number", found.day),
        ("Islamic day number", found.islamic_day_number),
        ("Islamic lunation number", found.hijri.lunation),
        ("Method", f"{method_name(choices.method)} · {status_label(found.month, today)}"),
        *(
            (method_name(method), in_words(other))
            for method, other in conversion.under_other_methods(choices, found)
        ),
    ]
    width = max(len(label) for label, _ in lines)
    table = [f"{label:{width}}  {value}" for label, value in lines]
    notes = [read_as(found), *(f"Or did you mean: {reading_name(other)}" for other in answer.others)]
    if found.typed is System.HIJRI:
        notes.append(odds_sentence(found.day, found.candidates))
    return "\n".join(filter(None, [*table, *notes, *remarks(choices, answer)]))
