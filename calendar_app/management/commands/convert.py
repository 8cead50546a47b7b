import json
import sys
from argparse import ArgumentParser
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, TypeVar

from django.core.management.base import CommandError
from django.http import QueryDict
from django.utils import translation
from django.utils.translation import gettext
from tqdm import tqdm

from calendar_app.answers import conversion
from calendar_app.answers.certainty import odds_sentence, status_label
from calendar_app.answers.conversion import in_words, read_as, reading_name, remarks
from calendar_app.api.bodies import conversion_reply
from calendar_app.language import dates as words
from calendar_app.language.names import method_name
from calendar_app.management.output import write_whole
from calendar_app.management.preparation import migrate
from calendar_app.reader.choices import Choices
from calendar_app.reader.choices_query import read_choices
from calendar_app.reader.date_query import WEEKDAYS, DateQuery
from calendar_app.sheets.converting import LARGEST_SHEET_BYTES, SheetJob
from calendar_app.sheets.options import ORDERS, PART_FIELDS, TARGETS, Advice, NeedsOption, read_sheet_question
from calendar_app.sheets.report import Report, RowResult
from hijrical.command import PlainHelpCommand
from hijrical.engine import days
from hijrical.engine.text import Refusal
from hijrical.typed_dates import Answer, Conversion, System

_CHOICES = ("method", "city", "lat", "lon", "tz", "adjust", "lang")
_SINGLE_OPTIONS = (
    *_CHOICES,
    *("weekday", "after_sunset", "to", "encoding", "for_spreadsheet"),
    *PART_FIELDS,
)
_REPEATED_OPTIONS = ("start", "column", "sheet")
_COLUMN_OPTIONS = ("calendar", "order", "century")  # each is VALUE, or COLUMN=VALUE
_FLAGS_TO_ADVISE = {
    "calendar": "--calendar",
    "which_hijri": "--calendar hijri, --calendar solar-hijri",
    "order": "--order dmy, --order mdy",
    "column": "--column",
    "century": "--century",
    "swapped": "--swapped",
    "to": "--to",
    "method": "--method umm-al-qura",
}
_MOST_ROWS_PRINTED = 10  # of a column's doubtful rows, and of its failed ones
_FILE_OPTIONS = ("to", "century", "swapped", "for_spreadsheet", *PART_FIELDS)
_PLAIN_PUNCTUATION = str.maketrans("“”‘’–·", "\"\"''--", "\u2066\u2069")

T = TypeVar("T")


class _ValueOrColumnAndValue(tuple[str, ...]):
    """An option's choices, each of which may follow `COLUMN=`."""

    def __contains__(self, given: object) -> bool:
        return super().__contains__(str(given).rpartition("=")[2])


class Command(PlainHelpCommand):
    help = "Convert a date written in any usual way, or whole columns of a CSV file or a workbook."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("date", nargs="*", help="such as 2026-02-18, or 1 Ramadan 1447")
        parser.add_argument(
            "--calendar",
            action="append",
            choices=_ValueOrColumnAndValue(each.value for each in System),
            metavar="[COLUMN=]CALENDAR",
            help=f"of the dates given: {', '.join(System)}",
        )
        parser.add_argument("--after-sunset", action="store_true")
        parser.add_argument("--weekday", choices=WEEKDAYS, help="pick the neighbouring day that fits")
        for name in _CHOICES:
            parser.add_argument(f"--{name}", help="as in the site's URLs")
        parser.add_argument("--start", action="append", default=[], help="such as 1447-09:2026-02-19")
        parser.add_argument("--json", action="store_true", help="reply as /api/v1/convert does")
        sheets = parser.add_argument_group("a whole column")
        sheets.add_argument("--file", type=Path, help="CSV, XLSX, XLSM, XLS or ODS")
        sheets.add_argument(
            "--column",
            action="append",
            help="a heading or letter, repeatable; by default, the only one of dates",
        )
        for part in ("day", "month", "year"):
            sheets.add_argument(f"--{part}-column", help=f"the {part}'s, if a date is in three columns")
        sheets.add_argument("--output", type=Path, help="by default, NAME-converted beside the file")
        sheets.add_argument(
            "--order",
            action="append",
            choices=_ValueOrColumnAndValue(ORDERS),
            metavar="[COLUMN=]ORDER",
            help=f"of day and month: {', '.join(ORDERS)}",
        )
        sheets.add_argument(
            "--swapped",
            action="append",
            nargs="?",
            const="",
            metavar="COLUMN",
            help="swap back the day and month of date cells that a spreadsheet misread",
        )
        sheets.add_argument(
            "--to", choices=[each.value for each in TARGETS], help="the calendar of every result"
        )
        sheets.add_argument(
            "--century",
            action="append",
            metavar="[COLUMN=]YEAR",
            help="the first of the hundred years for two-digit years, such as 1350, or 1",
        )
        sheets.add_argument(
            "--for-spreadsheet",
            action="store_true",
            help="write real date cells, and CSV that Excel opens properly",
        )
        sheets.add_argument("--sheet", action="append", help="only this sheet of a workbook, repeatable")
        sheets.add_argument("--encoding", help="for CSV in a code page, such as cp1256")

    def handle(self, *args: Any, **options: Any) -> None:
        if bool(options["date"]) == bool(options["file"]):
            raise CommandError("Give either a date or --file.")
        if options["file"] and (options["after_sunset"] or options["weekday"] or options["json"]):
            raise CommandError("--after-sunset, --weekday and --json are for a single date, not for --file.")
        if options["date"] and (given := [name for name in _FILE_OPTIONS if options[name]]):
            raise CommandError(f"--{given[0].replace('_', '-')} is for --file, not for a single date.")
        encoding = getattr(options.get("stdout") or sys.stdout, "encoding", None) or "utf-8"
        query = _as_query(options)
        if options["date"] and any(":" in name for name in query):
            raise CommandError("COLUMN= is for --file, not for a single date.")
        migrate()
        with translation.override(options["lang"] or "en"):
            try:
                choices = read_choices(query)
                if options["file"]:
                    self.stdout.write(_printable(_convert_file(choices, query, options), encoding))
                    return
                answer = conversion.convert(choices, DateQuery(query).question)
            except NeedsOption as need:
                raise CommandError(_with_flags(str(need), need.option)) from need
            except Refusal as refusal:
                raise CommandError(refusal) from refusal
            except OSError as error:
                raise CommandError(f"{error.filename}: {error.strerror}.") from error
            if options["json"]:
                is_unicode = encoding.lower().startswith("utf")
                self.stdout.write(json.dumps(conversion_reply(choices, answer), ensure_ascii=not is_unicode))
            else:
                self.stdout.write(_printable(_report(choices, answer), encoding))


def _as_query(options: dict[str, Any]) -> QueryDict:
    """Return the options as the site's forms would send them."""

    def each(name: str) -> list[str]:
        given = options[name] or []
        return list(map(str, given)) if isinstance(given, list | tuple) else [str(given)]  # from call_command

    query = QueryDict(mutable=True)
    query["date"] = " ".join(options["date"])
    for name in _SINGLE_OPTIONS:
        query[name] = str(options[name] or "")
    for name in _REPEATED_OPTIONS:
        query.setlist(name, each(name))
    for name in _COLUMN_OPTIONS:
        for column, _, value in (given.rpartition("=") for given in each(name)):
            query[f"{name}:{column}" if column else name] = value
    for column in each("swapped"):
        query[f"swapped:{column}" if column else "swapped"] = "1"
    return query


def _convert_file(choices: Choices, query: QueryDict, options: dict[str, Any]) -> str:
    """Write the converted file, and return the summary."""
    source: Path = options["file"]
    with source.open("rb") as file:
        content = file.read(LARGEST_SHEET_BYTES + 1)
    choices.record.require_checked(choices.method)
    job = SheetJob(choices, read_sheet_question(query), choices.today, _with_progress_bar)
    converted, suffix = job.convert(content)
    target = _target(source, options["output"], suffix)
    write_whole(target, [converted])
    return "\n".join([*_summary(job.report), f"Wrote {target}."])


def _summary(report: Report) -> Iterator[str]:
    def advised(sentence: str) -> str:
        return _with_flags(sentence, sentence.option) if isinstance(sentence, Advice) else sentence

    for sheet in report.sheets:
        if sheet.skipped:
            yield sheet.skipped
        for column in sheet.columns:
            yield " ".join(map(advised, column.sentences))
            yield from _listed(
                gettext("Rows converted with a doubt: %(number)s"), column.doubtful, column.doubtful_rows
            )
            yield from _listed(gettext("Rows not converted: %(number)s"), column.failed, column.failed_rows)
    yield from map(advised, report.notes)


def _listed(title: str, count: int, rows: list[RowResult]) -> Iterator[str]:
    if count:
        yield title % {"number": count}
    rows = rows[:_MOST_ROWS_PRINTED]
    for row in rows:
        text = "".join(char if char.isprintable() else " " for char in row.text)  # a terminal obeys the rest
        yield f"  {gettext('Row')} {row.number}, {text}: {row.note}"
    if count > len(rows):
        yield f"  {gettext('The others are marked in the converted file.')}"


def _with_flags(sentence: str, option: str) -> str:
    text, stop = (sentence[:-1], sentence[-1]) if sentence[-1] in ".۔।" else (sentence, "")
    return f"{text} ({_FLAGS_TO_ADVISE[option]}){stop}"


def _target(source: Path, output: Path | None, suffix: str) -> Path:
    """Return where to write a file whose format has `suffix`, or raise `CommandError`."""
    wrong_suffixes = {".csv", ".xlsx", ".xlsm", ".xls", ".ods"} - {suffix}
    usual = source.with_stem(f"{source.stem}-converted")
    target = output or (usual.with_suffix(suffix) if usual.suffix.lower() in wrong_suffixes else usual)
    if target.exists() and (target.samefile(source) or not output):
        whose = "is the input, which is never overwritten" if target.samefile(source) else "exists"
        raise CommandError(f"{target} {whose}. Name another file with --output.")
    if target.suffix.lower() in wrong_suffixes:
        raise CommandError(f"The output is {suffix[1:].upper()}, so it cannot be named {target.name}.")
    return target


def _with_progress_bar(items: Iterable[T], stage: str, /) -> Iterable[T]:
    """Show a stage on stderr once it has taken half a second. A log gets fewer updates than a terminal."""
    interval = 0.1 if sys.stderr.isatty() else 1
    return tqdm(items, stage, unit=" rows", leave=False, delay=0.5, mininterval=interval)


def _printable(text: str, encoding: str) -> str:
    """Return the text with an escape in place of each character that the console lacks."""
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return text.translate(_PLAIN_PUNCTUATION).encode(encoding, "backslashreplace").decode(encoding)
    return text


def _report(choices: Choices, answer: Answer) -> str:
    found = answer.found
    lines = _day_lines(found)
    if found.last:
        ends = zip(lines, _day_lines(found.last), strict=True)
        lines = [(label, f"{first} – {last}") for (label, first), (_, last) in ends]
    lines.append(("Method", f"{method_name(choices.method)} · {status_label(found.month, choices.today)}"))
    if not found.is_span:  # each line would give only the first day
        others = conversion.under_other_methods(choices, found)
        lines += [(method_name(method), in_words(other)) for method, other in others]
    width = max(len(label) for label, _ in lines)
    table = [f"{label:{width}}  {value}" for label, value in lines]
    notes = [read_as(found), *(f"Or did you mean: {reading_name(other)}" for other in answer.others)]
    if found.typed is System.HIJRI:
        notes.append(odds_sentence(found.day, found.candidates))
    return "\n".join(filter(None, [*table, *notes, *remarks(choices, answer)]))


def _day_lines(found: Conversion) -> list[tuple[str, str]]:
    civil = f"{words.weekday_name(days.weekday(found.day))} {words.solar_date(days.to_gregorian(found.day))}"
    return [
        ("Hijri", f"{found.hijri.isoformat()}  {words.hijri_date(found.hijri)}"),
        ("Gregorian", f"{days.iso(found.day)}  {civil}{', after sunset' if found.after_sunset else ''}"),
        ("Julian", days.to_julian(found.day).isoformat()),
        ("Julian day number", str(found.day)),
        ("Islamic day number", str(found.islamic_day_number)),
        ("Islamic lunation number", str(found.hijri.lunation)),
    ]
