"""A report says what was understood of a spreadsheet. Its sentences are in the reader's language."""

from dataclasses import dataclass, field
from enum import StrEnum

from hijrical.typed_dates import System

FIRST_RESULTS = 5


class Evidence(StrEnum):
    """This is what decided a column's calendar or order, the strongest first."""

    OPTION = "option"
    HEADING = "heading"
    ROWS = "rows"
    ONE_ROW = "one-row"
    LANGUAGE = "language"
    NOTHING = ""  # each cell is read by itself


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
