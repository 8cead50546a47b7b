"""Say what was understood of a spreadsheet and what became of it, in the reader's language."""

from collections.abc import Collection
from dataclasses import dataclass, field

from django.utils.translation import gettext

from calendar_app.reader.choices import Choices
from calendar_app.sheets.cells import Result
from calendar_app.sheets.rules import CALENDAR_NAMES, Evidence, Rules
from calendar_app.wording.methods import method_name
from calendar_app.wording.phrases import listed
from hijrical.engine.text import N_
from hijrical.typed_dates import System

FIRST_RESULTS = 5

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
        "Order: %(order)s. Only one row, row %(row)s, decided it: "
        "check that row, or choose the order (--order)."
    ),
}
_ORDER_NAMES = {"dmy": N_("day first"), "mdy": N_("month first")}


@dataclass(frozen=True)
class RowResult:
    number: int  # from 1, as a spreadsheet shows it
    text: str
    date: str  # in ISO form
    in_words: str
    note: str


@dataclass(frozen=True)
class FailedRow:
    number: int
    text: str
    reason: str


@dataclass
class ColumnReport:
    heading: str  # or its letter if it has none; day, month and year columns are joined by " / "
    calendar: System | None = None  # None: the column holds several calendars, or no date
    calendar_evidence: Evidence = Evidence.NOTHING
    order: str = ""  # "dmy", "mdy", or "" if no date needs one
    order_evidence: Evidence = Evidence.NOTHING
    sentences: list[str] = field(default_factory=list)  # the calendar, the order, and what decided each
    first_results: list[RowResult] = field(default_factory=list)
    failed_rows: list[FailedRow] = field(default_factory=list)  # all of them
    converted: int = 0
    empty: int = 0

    @property
    def failed(self) -> int:
        return len(self.failed_rows)


@dataclass
class SheetReport:
    name: str  # blank for a CSV file
    headings: list[str] = field(default_factory=list)  # of all its columns; each is a value for `column`
    columns: list[ColumnReport] = field(default_factory=list)
    skipped: str = ""  # a sentence that names the sheet and says why it was not converted


@dataclass
class Report:
    sheets: list[SheetReport] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # about the whole file: counts, method, guarded cells

    @property
    def columns(self) -> list[ColumnReport]:
        return [column for sheet in self.sheets for column in sheet.columns]

    @property
    def converted(self) -> int:
        return sum(column.converted for column in self.columns)

    @property
    def failed(self) -> int:
        return sum(column.failed for column in self.columns)

    @property
    def empty(self) -> int:
        return sum(column.empty for column in self.columns)

    @property
    def summary(self) -> list[str]:
        """Return every sentence of the report: those of each sheet and column, and then the notes."""
        said = []
        for sheet in self.sheets:
            said += [sheet.skipped] if sheet.skipped else [" ".join(each.sentences) for each in sheet.columns]
        return said + self.notes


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
            said.append(gettext("So its results are in two calendars. Choose one for them all (--to)."))
    if column.order:
        slots = {"order": gettext(_ORDER_NAMES[column.order]), "row": rules.deciding_row}
        said.append(gettext(_ORDER[column.order_evidence]) % slots)
    if rules.first_year and any(result.has_short_year for result in results):
        sentence = gettext(
            "Two-digit years are taken to be from %(first)s to %(last)s. To move them, give the first year "
            "(--century)."
        )
        said.append(sentence % {"first": rules.first_year, "last": rules.first_year + 99})
        if rules.is_year_first:
            said.append(gettext("The year is taken to come first."))
    if any(result.is_serial for result in results):
        said.append(gettext("Serial numbers are read as a spreadsheet’s Gregorian dates."))
    return said + [gettext(need) for need in sorted({result.needs for result in results if result.needs})]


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
        "%(converted)s converted, %(failed)s not converted, %(empty)s with no date, under “%(method)s”."
    )
    slots = {"converted": report.converted, "failed": report.failed, "empty": report.empty}
    said = [counts % (slots | {"method": method_name(choices.method)})]
    if not choices.has_chosen_method and choices.method.id == "civil":
        said.append(
            gettext(
                "No method was chosen, so “civil” was used. Most documents use “umm-al-qura”, which often "
                "differs by a day (--method umm-al-qura)."
            )
        )
    return said


def guarded_sentence(count: int) -> str:
    sentence = gettext(
        "Cells guarded with a leading apostrophe, so that a spreadsheet does not run them "
        "as formulas: %(count)s."
    )
    return sentence % {"count": count}


def _name(system: System) -> str:
    return gettext(CALENDAR_NAMES[system])
