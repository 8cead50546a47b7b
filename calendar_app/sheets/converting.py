"""Give a spreadsheet back with its dates converted, or only report what would be done."""

import datetime
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Protocol, TypeVar

from django.utils.translation import gettext

from calendar_app.language.names import method_name
from calendar_app.reader.choices import Choices
from calendar_app.sheets.cell_shapes import years_in
from calendar_app.sheets.cells import NEEDS, CellConverter, Result
from calendar_app.sheets.columns import SAMPLE_ROWS, Column, Layout, NoSuchColumn, chosen_columns, read_cells
from calendar_app.sheets.formats import open_book
from calendar_app.sheets.formats.csv_files import CsvFile
from calendar_app.sheets.formats.tables import BadFile, Book, Extension, Row, Table, column_letters
from calendar_app.sheets.heading_words import names_a_total
from calendar_app.sheets.options import NeedsOption, SheetQuestion
from calendar_app.sheets.report import (
    ColumnOffer,
    ColumnReport,
    Report,
    SheetReport,
    closing_sentences,
    column_sentences,
    guarded_sentence,
    missing_column_sentence,
    skipped_sentence,
)
from calendar_app.sheets.rules import Evidence, rules_for
from calendar_app.sheets.stray_rows import RowWatch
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
class _ConvertedColumn:
    column: Column
    results: dict[int, Result]  # by row; wholly blank rows are left out
    needs: set[str]  # the options for want of which rows failed


@dataclass
class SheetJob:
    """A job converts one file. Its report holds what was learnt, even if the file is then refused."""

    choices: Choices
    question: SheetQuestion
    today: int
    progress: Progress = _silently
    most_years: int | None = None  # different ones, since a method may work each out from the sky
    report: Report = field(default_factory=Report)
    _years: set[int] = field(default_factory=set)

    def preview(self, content: bytes) -> None:
        """Fill in the report, except the count of guarded cells, or raise `BadFile`."""
        self._convert_book(self._open(content))

    def convert(self, content: bytes) -> tuple[bytes, str]:
        """Return the file with three new columns for each of dates, and its suffix. Or raise `BadFile`."""
        book, for_spreadsheet = self._open(content), self.question.for_spreadsheet
        extensions = {
            table: _extension(self.choices, columns, for_spreadsheet, self.progress)
            for table, columns in self._convert_book(book).items()
        }
        extended = book.extended(extensions, for_spreadsheet)
        if book.guarded_cells:
            self.report.notes.append(guarded_sentence(book.guarded_cells))
        return extended, book.suffix

    def _open(self, content: bytes) -> Book:
        book = open_book(content, LARGEST_SHEET_BYTES, self.question.encoding)
        if isinstance(book, CsvFile):
            self.report.is_code_page_guessed = book.guess_code_page()
        self.report.sheets = [SheetReport(table.name) for table in book.tables]
        names = [table.name for table in book.tables]
        for name in self.question.sheets:
            if name not in names:
                message = N_("There is no sheet “%(value)s”. These are: %(names)s.")
                raise BadFile(
                    message, value=name, names=tuple(map(Verbatim, filter(None, names[:30]))) or "–"
                )
        return book

    def _convert_book(self, book: Book) -> dict[Table, list[_ConvertedColumn]]:
        question, report, converted = self.question, self.report, {}
        never_found = [*question.columns, *question.part_columns]
        if not question.sheets:  # otherwise an option may be for a sheet that is left out
            never_found += question.options_by_column
        candidates: list[str] = []
        for table, sheet in zip(book.tables, report.sheets, strict=True):
            if question.sheets and table.name not in question.sheets:
                sheet.skipped = skipped_sentence(table.name, False, [])
                continue
            rows = table.rows()
            first_rows = list(islice(rows, SAMPLE_ROWS))
            layout = Layout(first_rows)
            sheet.offers = _offers(layout)
            candidates += list(map(layout.name, layout.dates)) or layout.headings
            columns, missing = chosen_columns(layout, question, table.counts_from_1904)
            never_found = [name for name in never_found if name in missing]
            missing = [name for name in missing if name in (*question.columns, *question.part_columns)]
            if not columns:
                sheet.skipped = skipped_sentence(table.name, True, missing)
                continue
            report.notes += [missing_column_sentence(table.name, name) for name in missing]
            sheet.columns = [ColumnReport(each.heading, each.name) for each in columns]
            whole = [each.position.indexes[0] for each in columns if not each.is_in_parts]
            watch = RowWatch(layout, whole, table.keeps_empty_cells)
            rows = iter(self.progress(chain(first_rows, rows), gettext("Reading")))
            read_cells(columns, watch.watching(_records(rows, table, columns)))
            converted[table] = [
                self._convert_column(column, column_report, sheet.name, watch)
                for column, column_report in zip(columns, sheet.columns, strict=True)
            ]

        if not candidates and not question.sheets:
            raise BadFile(N_("The file is empty."))
        if never_found:
            message = N_("There is no column “%(value)s”. Choose among: %(names)s.")
            raise NoSuchColumn(message, candidates, value=never_found[0])
        if not converted:
            raise NoSuchColumn(N_("No column seems to hold dates. Choose among: %(names)s."), candidates)
        needs = [need for columns in converted.values() for column in columns for need in column.needs]
        if needs and not report.converted + report.doubtful:
            raise NeedsOption(min(needs), NEEDS[min(needs)])
        report.notes += closing_sentences(self.choices, report)
        return converted

    def _convert_column(
        self, column: Column, report: ColumnReport, sheet_name: str, watch: RowWatch
    ) -> _ConvertedColumn:
        """Convert each distinct cell once, and fill in the column's report."""
        self._check_years(column)
        rules = rules_for(column, self.choices.language, self.today)
        converter = CellConverter(self.choices, column, rules, self.question.target, self.today)
        doubts = watch.doubts(column.position.indexes[0])
        no_date = Result(note=gettext("There is no date in this row."))
        # A date cell and a text that reads the same may be in different calendars.
        distinct: dict[tuple[str, type], Result] = {}
        results = {}
        for number, cell in self.progress(column.cells.items(), gettext("Converting")):
            if not cell:
                results[number] = no_date
                report.empty += 1
                continue
            if (key := (cell, type(cell))) not in distinct:
                distinct[key] = converter.convert(cell)
            results[number] = distinct[key].doubted(doubts[number]) if number in doubts else distinct[key]
            self.report.count(report, number, cell, results[number])

        typed = {result.typed for result in distinct.values() if result.typed}
        if rules.system and (rules.system in typed or not typed):
            report.calendar, report.calendar_evidence = rules.system, rules.calendar_evidence
        elif len(typed) == 1:
            report.calendar, report.calendar_evidence = typed.pop(), Evidence.ROWS
        has_target = self.question.target is not None
        report.sentences = column_sentences(sheet_name, report, rules, distinct.values(), has_target)
        return _ConvertedColumn(column, results, {each.needs for each in distinct.values() if each.needs})

    def _check_years(self, column: Column) -> None:
        if self.most_years is None:
            return
        self._years.update(year for cell in set(column.cells.values()) for year in years_in(cell)[:1])
        if len(self._years) > self.most_years:
            message = N_(
                "The dates fall in more than %(most)s different years, which is too many to work out here "
                "under this method. Split the file, or choose an arithmetic method."
            )
            raise BadFile(message, most=self.most_years)


def _offers(layout: Layout) -> list[ColumnOffer]:
    in_parts = [each for each in layout.dates if len(each.indexes) > 1]
    return [
        ColumnOffer(
            layout.name(each),
            layout.label(each),
            " / ".join(column_letters(index + 1) for index in each.indexes),
            each in layout.dates,
        )
        for each in (*in_parts, *layout.used)
    ]


def _records(rows: Iterable[Row], table: Table, columns: list[Column]) -> Iterator[tuple[int, Row]]:
    """Yield the rows with their numbers, but for blank ones and the totals that end a table."""
    held: tuple[int, Row] | None = None
    for number, row in enumerate(rows, 1):
        if any(row) and number not in table.totals_rows:
            if held:
                yield held
            held = number, row
    if held:
        last = held[1]
        cells = [last[index] for each in columns for index in each.position.indexes if index < len(last)]
        is_totals = any(map(names_a_total, last)) and all(map(_is_no_date, cells))
        if not (is_totals and any(cells)):
            yield held


def _is_no_date(cell: str) -> bool:
    return sum(map(str.isdecimal, cell)) < 4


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
