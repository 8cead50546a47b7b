"""Say what was understood of a spreadsheet and what became of it, in the reader's language."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field

from django.utils.translation import gettext

from calendar_app.language.names import method_name
from calendar_app.language.phrases import listed
from calendar_app.reader.choices import Choices
from calendar_app.sheets.cells import NEEDS, Result
from calendar_app.sheets.options import Advice
from calendar_app.sheets.rules import CALENDAR_NAMES, Evidence, Rules
from hijrical.engine.text import N_
from hijrical.typed_dates import System

FIRST_RESULTS = 5
MOST_ROWS_LISTED = 1000  # of the doubtful ones and of the failed ones, in a whole file
LONGEST_QUOTE = 160

_CALENDAR = {
    Evidence.OPTION: N_("Calendar: %(calendar)s, as chosen."),
    Evidence.HEADING: N_("Calendar: %(calendar)s, as the heading says."),
    Evidence.ROWS: N_("Calendar: %(calendar)s, going by the rows."),
    Evidence.LANGUAGE: N_("Calendar: %(calendar)s, as is usual in this language."),
}
_ORDER = {
    Evidence.OPTION: N_("Order: %(order)s, as chosen."),
    Evidence.HEADING: N_("Order: %(order)s, as the heading says."),
    Evidence.ROWS: N_("Order: %(order)s, going by the rows."),
    Evidence.LANGUAGE: N_("Order: %(order)s, by the custom of those who write dates this way."),
    Evidence.ONE_ROW: N_(
        "Order: %(order)s. Only one row, row %(row)s, decided it: check that row, or choose the order."
    ),
}


@dataclass(frozen=True)
class RowResult:
    number: int  # from 1, as a spreadsheet shows it
    text: str
    date: str  # in ISO form, or blank if it failed
    in_words: str
    note: str

    @property
    def is_in_numbers(self) -> bool:
        return len(self.text) <= len("2026-02-18 21:30") and not any(map(str.isalpha, self.text))


@dataclass(frozen=True)
class ColumnOffer:
    """An offer is a column that the reader may choose."""

    name: str  # the value for `column`
    heading: str
    letter: str
    holds_dates: bool


@dataclass
class ColumnReport:
    heading: str  # or its letter if it has none; day, month and year columns are joined by " / "
    name: str  # by which an option picks it
    calendar: System | None = None  # None: the column holds several calendars, or no date
    calendar_evidence: Evidence = Evidence.NOTHING
    sentences: list[str] = field(default_factory=list)  # the calendar, the order, and what decided each
    first_results: list[RowResult] = field(default_factory=list)
    doubtful_rows: list[RowResult] = field(default_factory=list)
    failed_rows: list[RowResult] = field(default_factory=list)
    converted: int = 0  # with no doubt
    doubtful: int = 0
    failed: int = 0
    empty: int = 0


@dataclass
class SheetReport:
    name: str  # blank for a CSV file
    offers: list[ColumnOffer] = field(default_factory=list)
    columns: list[ColumnReport] = field(default_factory=list)
    skipped: str = ""  # a sentence that names the sheet and says why it was not converted


@dataclass
class Report:
    sheets: list[SheetReport] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # about the whole file: counts, method, guarded cells
    is_code_page_guessed: bool = False
    listed: Counter[bool] = field(default_factory=Counter)  # rows so far, by whether they were converted

    @property
    def columns(self) -> list[ColumnReport]:
        return [column for sheet in self.sheets for column in sheet.columns]

    @property
    def converted(self) -> int:
        return sum(column.converted for column in self.columns)

    @property
    def doubtful(self) -> int:
        return sum(column.doubtful for column in self.columns)

    @property
    def failed(self) -> int:
        return sum(column.failed for column in self.columns)

    @property
    def empty(self) -> int:
        return sum(column.empty for column in self.columns)

    def count(self, column: ColumnReport, number: int, cell: str, result: Result) -> None:
        """Add a row's outcome to its column's report, and list the row if there is room."""
        if result.date and not result.is_doubtful:
            column.converted += 1
            rows = column.first_results if column.converted <= FIRST_RESULTS else None
        else:
            column.doubtful += result.is_doubtful
            column.failed += not result.is_doubtful
            self.listed[result.is_doubtful] += 1
            has_room = self.listed[result.is_doubtful] <= MOST_ROWS_LISTED
            rows = (column.doubtful_rows if result.is_doubtful else column.failed_rows) if has_room else None
        if rows is not None:
            rows.append(RowResult(number, cell[:LONGEST_QUOTE], result.date, result.in_words, result.note))


def column_sentences(
    sheet: str, column: ColumnReport, rules: Rules, results: Collection[Result], has_target: bool
) -> list[str]:
    title = gettext("Column “%(column)s”, sheet “%(sheet)s”.") if sheet else gettext("Column “%(column)s”.")
    said = [title % {"column": column.heading, "sheet": sheet}]
    if column.calendar:
        said.append(gettext(_CALENDAR[column.calendar_evidence]) % {"calendar": _name(column.calendar)})
    typed = sorted({result.typed for result in results if result.typed})
    if len(typed) > 1:
        said.append(gettext("It holds %(calendars)s dates.") % {"calendars": listed(list(map(_name, typed)))})
        if System.HIJRI in typed and not has_target:
            said.append(
                Advice.on("to", gettext("So its results are in two calendars. Choose one for them all."))
            )
    if rules.order_evidence:
        name = gettext("day first") if rules.is_day_first else gettext("month first")
        order = gettext(_ORDER[rules.order_evidence]) % {"order": name, "row": rules.deciding_row}
        said.append(Advice.on("order", order) if rules.order_evidence is Evidence.ONE_ROW else order)
    if rules.looks_half_swapped:
        sentence = gettext(
            "Only dates whose day could be a month are date cells, so a spreadsheet has probably swapped "
            "their day and month. You can have them swapped back."
        )
        said.append(Advice.on("swapped", sentence))
    if rules.first_year and any(result.has_short_year for result in results):
        sentence = gettext(
            "Two-digit years are taken to be from %(first)s to %(last)s. To move them, give the first year."
        )
        said.append(
            Advice.on("century", sentence % {"first": rules.first_year, "last": rules.first_year + 99})
        )
        if rules.is_year_first:
            said.append(gettext("The year is taken to come first."))
    if any(result.is_serial for result in results):
        said.append(gettext("Serial numbers are read as a spreadsheet’s Gregorian dates."))
    needs = sorted({result.needs for result in results if result.needs})
    return said + [Advice.on(option, gettext(NEEDS[option])) for option in needs]


def skipped_sentence(sheet: str, is_wanted: bool, missing: list[str]) -> str:
    if not is_wanted:
        return gettext("Sheet “%(sheet)s” was skipped: it was not chosen.") % {"sheet": sheet}
    if missing:
        sentence = gettext("Sheet “%(sheet)s” was skipped: it has no column “%(column)s”.")
        return sentence % {"sheet": sheet, "column": missing[0]}
    return gettext("Sheet “%(sheet)s” was skipped: no column seems to hold dates.") % {"sheet": sheet}


def missing_column_sentence(sheet: str, column: str) -> str:
    return gettext("Sheet “%(sheet)s” has no column “%(column)s”.") % {"sheet": sheet, "column": column}


def closing_sentences(choices: Choices, report: Report) -> list[str]:
    counts = gettext(
        "%(converted)s converted, %(doubtful)s converted with a doubt, %(failed)s not converted, "
        "%(empty)s with no date, under “%(method)s”."
    )
    slots = {name: getattr(report, name) for name in ("converted", "doubtful", "failed", "empty")}
    said = [counts % (slots | {"method": method_name(choices.method)})]
    if not choices.has_chosen_method and choices.method.id == "civil":
        sentence = gettext(
            "No method was chosen, so “civil” was used. Most documents use “umm-al-qura”, which often "
            "differs by a day."
        )
        said.append(Advice.on("method", sentence))
    return said


def guarded_sentence(count: int) -> str:
    sentence = gettext(
        "Cells guarded with a leading apostrophe, so that a spreadsheet does not run them "
        "as formulas: %(count)s."
    )
    return sentence % {"count": count}


def _name(system: System) -> str:
    return gettext(CALENDAR_NAMES[system])
