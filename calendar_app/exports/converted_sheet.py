"""Give a spreadsheet back with its column of dates converted."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field

from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.remarks import read_as, reading_name, reading_remarks
from calendar_app.exports.date_columns import Column, calendar_of, date_columns, is_day_first
from calendar_app.exports.sheet_report import Report
from calendar_app.reader.choices import Choices
from calendar_app.reader.date_form import SheetQuestion
from calendar_app.sheets import open_book
from calendar_app.sheets.csv_files import CsvFile
from calendar_app.sheets.tables import BadFile, NewCells, Row
from calendar_app.wording import dates as words
from calendar_app.wording.methods import method_name
from calendar_app.wording.phrases import say, sentence
from calendar_app.wording.status import is_noteworthy, status_label
from hijrical.engine import days
from hijrical.engine.text import N_, Refusal
from hijrical.typed_dates import Answer, NoClearReading, System, WriterHints, convert_text

LARGEST_SHEET_BYTES = 20_000_000

UNSETTLED = N_("Nothing in the column settles whether the day or the month comes first. Choose the order.")

Progress = Callable[[Collection[str]], Iterable[str]]


@dataclass
class Converted:
    content: bytes = b""
    suffix: str = ""
    report: Report = field(default_factory=Report)
    converted: int = 0
    failed: int = 0
    empty: int = 0
    unsettled: int = 0  # of those that failed
    columns: list[tuple[Column, WriterHints]] = field(default_factory=list)  # and how each was read


def preview_sheet(choices: Choices, content: bytes, question: SheetQuestion, today: int) -> Report:
    """Return what `convert_sheet` would report."""
    return convert_sheet(choices, content, question, today).report


def convert_sheet(
    choices: Choices, content: bytes, question: SheetQuestion, today: int, progress: Progress = iter
) -> Converted:
    """Return the file with three new columns and a count of its rows, or raise `BadFile`."""
    book, result = open_book(content, LARGEST_SHEET_BYTES, question.encoding), Converted()
    if isinstance(book, CsvFile):
        book.guess_code_page()
    tables = [table for table in book.tables if table.name in question.sheets or not question.sheets]
    if not tables:
        raise BadFile(
            f"There is no sheet “{question.sheets[0]}”. These are: {', '.join(t.name for t in book.tables)}."
        )
    new_cells = {
        column.table: _convert_column(choices, column, question, today, progress, result)
        for column in date_columns(tables, "".join(question.columns[:1]))
    }
    if result.unsettled and not result.converted:
        raise BadFile(UNSETTLED)
    result.content = book.extended(new_cells)
    return result


def _convert_column(
    choices: Choices,
    column: Column,
    question: SheetQuestion,
    today: int,
    progress: Progress,
    result: Converted,
) -> NewCells:
    body = column.cells[column.heading_row :]
    distinct = dict.fromkeys(filter(None, body))
    order, is_mixed = question.is_day_first, False
    if order is None:
        order, is_mixed = is_day_first(distinct)
    # A language's custom settles nothing where the column has both orders, and English has no custom.
    language = "en" if is_mixed else choices.language
    writer = WriterHints(
        question.system or calendar_of(distinct), None, language, choices.location.country, order
    )
    result.columns.append((column, writer))

    calendar = calendar_for(choices)
    by_text: dict[str, Row] = {}
    unsettled = set()
    for text in progress(distinct):
        try:
            # A list is not about now, so "today" and "1 Ramadan" are refused.
            answer = convert_text(text, calendar, today, writer, events=choices.events, needs_year=True)
            by_text[text] = _cells(answer, today)
        except Refusal as refusal:
            by_text[text] = ["", "", say(refusal.phrase)]
            if _needs_an_order(refusal):
                unsettled.add(text)
                by_text[text][2] += f" {gettext(UNSETTLED)} (--order dmy, --order mdy)"
    converted = sum(bool(text and by_text[text][0]) for text in body)
    result.converted += converted
    result.empty += body.count("") - sum(number > column.heading_row for number in column.blank_rows)
    result.failed += len(body) - converted - body.count("")
    result.unsettled += sum(text in unsettled for text in body)

    headings = [
        gettext("Converted date"),
        f"{gettext('In words')} ({method_name(choices.method)})",
        gettext("Note"),
    ]
    no_date = ["", "", gettext("There is no date in this row.")]

    def new_cells(number: int) -> Row | None:
        if number <= column.heading_row or number > len(column.cells):
            return headings if number == column.heading_row else None
        return None if number in column.blank_rows else by_text.get(column.cells[number - 1], no_date)

    return new_cells


def _needs_an_order(refusal: Refusal) -> bool:
    """Tell whether a date was refused because its month could come first."""
    if not isinstance(refusal, NoClearReading):
        return False
    return any(option.reading.is_month_first and option.reading.is_likely for option in refusal.options)


def _cells(answer: Answer, today: int) -> Row:
    found, notes = answer.found, reading_remarks(answer)
    others = [
        other
        for other in answer.others
        if other.typed is not found.typed and other.typed is not System.JULIAN
    ]
    if others or not found.reading.is_whole_date or found.after_sunset:
        notes.insert(0, read_as(found))
    if others and found.reading.is_whole_date:
        notes.append(f"{gettext('Or did you mean:')} {reading_name(others[0])}")
    if is_noteworthy(found.month):
        notes.append(sentence(status_label(found.month, today)))
    if found.typed is System.HIJRI:
        return [days.iso(found.day), words.long_date(found.day), " ".join(notes)]
    return [found.hijri.isoformat(), words.hijri_date(found.hijri), " ".join(notes)]
