"""Give a spreadsheet back with its dates converted, or only report what would be done."""

import datetime
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from typing import Protocol, TypeVar

from django.utils.translation import gettext

from calendar_app.reader.choices import Choices
from calendar_app.reader.date_form import SheetQuestion
from calendar_app.sheets.cells import CellConverter, Result
from calendar_app.sheets.columns import SAMPLE_ROWS, Column, Layout, NoSuchColumn, chosen_columns, read_cells
from calendar_app.sheets.formats import open_book
from calendar_app.sheets.formats.cell_values import DateCell
from calendar_app.sheets.formats.csv_files import CsvFile
from calendar_app.sheets.formats.tables import BadFile, Book, Extension, Table
from calendar_app.sheets.report import (
    FIRST_RESULTS,
    ColumnReport,
    FailedRow,
    Report,
    RowResult,
    SheetReport,
    closing_sentences,
    column_sentences,
    guarded_sentence,
    missing_column_sentence,
    skipped_sentence,
)
from calendar_app.sheets.rules import Evidence, rules_for
from calendar_app.wording.methods import method_name
from hijrical.engine import days
from hijrical.engine.text import N_, Verbatim

LARGEST_SHEET_BYTES = 20_000_000

_WIDTHS = (16, 34, 50)  # of the date, the date in words and the note
# Excel has no dates before 1900, and counts a 29 February in that year.
_DAYS_OF_DATE_CELLS = range(days.from_gregorian(1900, 3, 1), days.LAST_CIVIL_DAY + 1)

T = TypeVar("T")


class Progress(Protocol):
    def __call__(self, items: Iterable[T], stage: str, /) -> Iterable[T]:
        """Yield the items, and show how far the stage has come."""


def _silently(items: Iterable[T], _stage: str, /) -> Iterable[T]:
    return items


@dataclass(frozen=True)
class Converted:
    content: bytes
    suffix: str
    report: Report


@dataclass(frozen=True)
class _ConvertedColumn:
    column: Column
    results: dict[int, Result]  # by row; wholly blank rows are left out
    needs: set[str]  # the sentences that ask for an option


def preview_sheet(choices: Choices, content: bytes, question: SheetQuestion, today: int) -> Report:
    """Return what `convert_sheet` would report, except the count of guarded cells, or raise `BadFile`."""
    return _convert_book(choices, _open(content, question), question, today, _silently)[1]


def convert_sheet(
    choices: Choices, content: bytes, question: SheetQuestion, today: int, progress: Progress = _silently
) -> Converted:
    """Return the file with three new columns for each column of dates, or raise `BadFile`."""
    book = _open(content, question)
    converted, report = _convert_book(choices, book, question, today, progress)
    extensions = {
        table: _extension(choices, columns, question.for_spreadsheet, progress)
        for table, columns in converted.items()
    }
    extended = book.extended(extensions, question.for_spreadsheet)
    if book.guarded_cells:
        report.notes.append(guarded_sentence(book.guarded_cells))
    return Converted(extended, book.suffix, report)


def _open(content: bytes, question: SheetQuestion) -> Book:
    book = open_book(content, LARGEST_SHEET_BYTES, question.encoding)
    if isinstance(book, CsvFile):
        book.guess_code_page()
    names = [table.name for table in book.tables]
    for name in question.sheets:
        if name not in names:
            message = N_("There is no sheet “%(value)s”. These are: %(names)s.")
            raise BadFile(message, value=name, names=tuple(map(Verbatim, filter(None, names))) or "–")
    return book


def _convert_book(
    choices: Choices, book: Book, question: SheetQuestion, today: int, progress: Progress
) -> tuple[dict[Table, list[_ConvertedColumn]], Report]:
    report, converted = Report(), {}
    never_found = [*question.columns, *question.part_columns]
    candidates: list[str] = []
    for table in book.tables:
        report.sheets.append(sheet := SheetReport(table.name))
        if question.sheets and table.name not in question.sheets:
            sheet.skipped = skipped_sentence(table.name, False, [])
            continue
        rows = table.rows()
        first_rows = list(islice(rows, SAMPLE_ROWS))
        layout = Layout(first_rows)
        sheet.headings = layout.headings
        candidates += list(map(layout.label, layout.dates)) or layout.headings
        columns, missing = chosen_columns(layout, question, table.counts_from_1904)
        never_found = [name for name in never_found if name in missing]
        if not columns:
            sheet.skipped = skipped_sentence(table.name, True, missing)
            continue
        report.notes += [missing_column_sentence(table.name, name) for name in missing]
        read_cells(columns, progress(chain(first_rows, rows), gettext("Reading")))
        converted[table] = [
            _convert_column(choices, each, sheet, question, today, progress) for each in columns
        ]

    if never_found:
        message = N_("There is no column “%(value)s”. Name one of: %(names)s.")
        raise NoSuchColumn(message, candidates, value=never_found[0])
    if not converted:
        raise NoSuchColumn(N_("No column seems to hold dates. Name one of: %(names)s."), candidates)
    needs = [need for columns in converted.values() for column in columns for need in column.needs]
    if needs and not report.converted:
        raise BadFile(min(needs))
    report.notes += closing_sentences(choices, report)
    return converted, report


def _convert_column(
    choices: Choices,
    column: Column,
    sheet: SheetReport,
    question: SheetQuestion,
    today: int,
    progress: Progress,
) -> _ConvertedColumn:
    """Convert each distinct cell once, and add the column's report to the sheet's."""
    rules = rules_for(column, question, choices.language, today)
    converter = CellConverter(choices, column, rules, question.target, today)
    report = ColumnReport(column.heading)
    no_date = Result(note=gettext("There is no date in this row."))
    # A date cell and a text that reads the same may be in different calendars.
    distinct: dict[tuple[str, bool], Result] = {}
    results = {}
    for number, cell in progress(column.cells.items(), gettext("Converting")):
        if not cell:
            results[number] = no_date
            report.empty += 1
            continue
        if (key := (cell, isinstance(cell, DateCell))) not in distinct:
            distinct[key] = converter.convert(cell)
        results[number] = result = distinct[key]
        if not result.date:
            report.failed_rows.append(FailedRow(number, cell, result.note))
            continue
        report.converted += 1
        if report.converted <= FIRST_RESULTS:
            report.first_results.append(RowResult(number, cell, result.date, result.in_words, result.note))

    typed = {result.typed for result in distinct.values() if result.typed}
    if rules.system and (rules.system in typed or not typed):
        report.calendar, report.calendar_evidence = rules.system, rules.calendar_evidence
    elif len(typed) == 1:
        report.calendar, report.calendar_evidence = typed.pop(), Evidence.ROWS
    if rules.order_evidence:
        report.order, report.order_evidence = "dmy" if rules.is_day_first else "mdy", rules.order_evidence
    report.sentences = column_sentences(
        sheet.name, report, rules, distinct.values(), question.target is not None
    )
    sheet.columns.append(report)
    return _ConvertedColumn(column, results, {result.needs for result in distinct.values() if result.needs})


def _extension(
    choices: Choices, columns: list[_ConvertedColumn], for_spreadsheet: bool, progress: Progress
) -> Extension:
    names = [
        gettext("Converted date"),
        f"{gettext('In words')} ({method_name(choices.method)})",
        gettext("Note"),
    ]
    if len(columns) > 1:
        names = [f"{each.column.heading}: {name}" for each in columns for name in names]
    heading_row = min(each.column.position.heading_row for each in columns)
    filled_rows = max((each.results for each in columns), key=len)
    steps = _steps(len(filled_rows), progress)

    def new_cells(number: int) -> list[str | datetime.date] | None:
        if number == heading_row:
            return list(names)
        if number not in filled_rows:
            return None
        next(steps, None)
        cells: list[str | datetime.date] = []
        for each in columns:
            result = each.results.get(number) or Result()
            day = result.gregorian_day
            is_date_cell = for_spreadsheet and day is not None and day in _DAYS_OF_DATE_CELLS
            cells += days.to_date(day) if day and is_date_cell else result.date, result.in_words, result.note
        return cells

    return Extension(heading_row or None, _WIDTHS * len(columns), new_cells)


def _steps(count: int, progress: Progress) -> Iterator[int]:
    """Yield once for each row written. The stage is shown only from the first."""
    yield from progress(range(count), gettext("Writing"))
