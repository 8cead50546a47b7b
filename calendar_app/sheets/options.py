"""Read the options for converting a spreadsheet, as the page posts them and the command passes them on."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self

from django.http import QueryDict

from calendar_app.reader.parameters import Query, flag, missing, one_of, optional, repeated, whole_number
from calendar_app.sheets.formats.tables import BadFile
from hijrical.typed_dates import System

ORDERS = ("dmy", "mdy")
TARGETS = (System.HIJRI, System.GREGORIAN, System.SOLAR_HIJRI)
PART_FIELDS = ("day_column", "month_column", "year_column")
_MOST_COLUMNS, _MOST_SHEETS = 20, 200


@dataclass(frozen=True)
class ColumnOptions:
    """These say how to read a column's dates. None leaves a matter to the column itself."""

    system: System | None = None
    is_day_first: bool | None = None
    century: int | None = None  # the first of the hundred years in which two-digit years fall
    is_swapped: bool | None = None  # a spreadsheet has taken each date cell's day for its month

    def over(self, usual: "ColumnOptions") -> "ColumnOptions":
        return ColumnOptions(
            **vars(usual) | {name: each for name, each in vars(self).items() if each is not None}
        )


@dataclass(frozen=True)
class SheetQuestion:
    columns: tuple[str, ...] = ()  # headings or letters
    options: ColumnOptions = ColumnOptions()  # for every column
    options_by_column: Mapping[str, ColumnOptions] = field(default_factory=dict)
    target: System | None = None  # the calendar of every result
    part_columns: tuple[str, ...] = ()  # of the day, the month and the year
    for_spreadsheet: bool = False
    encoding: str | None = None
    sheets: tuple[str, ...] = ()


class ColumnQuery(Query):
    """Each field is for every column, or for one if its name is written as in `order:Hired`."""

    calendar = optional(one_of(System))
    order = optional(lambda text: one_of(ORDERS)(text) == "dmy")
    century = optional(whole_number(1, 9900))
    swapped = optional(flag)


class SheetQuery(Query):
    column = repeated(str, _MOST_COLUMNS)
    to = optional(one_of(TARGETS))
    day_column = optional(str)
    month_column = optional(str)
    year_column = optional(str)
    for_spreadsheet = optional(flag, False)
    encoding = optional(str)
    sheet = repeated(str, _MOST_SHEETS)


def _column_options(query: QueryDict, ending: str = "") -> ColumnOptions:
    own = QueryDict(mutable=True)
    own.update({name: query.get(name + ending, "") for name in ColumnQuery.parameters})
    given = ColumnQuery(own)
    return ColumnOptions(given.calendar, given.order, given.century, given.swapped)


def read_sheet_question(query: QueryDict) -> SheetQuestion:
    given = SheetQuery(query)
    part_columns = tuple(getattr(given, name) for name in PART_FIELDS if getattr(given, name))
    for name, example in zip(PART_FIELDS, "ABC", strict=True):
        if part_columns and not getattr(given, name):
            raise missing(name, example)
    fields = (name.partition(":") for name, value in query.items() if value)
    with_options = [column for name, _, column in fields if column and name in ColumnQuery.parameters]
    return SheetQuestion(
        columns=tuple(given.column),
        options=_column_options(query),
        options_by_column={column: _column_options(query, f":{column}") for column in with_options},
        target=given.to,
        part_columns=part_columns,
        for_spreadsheet=given.for_spreadsheet,
        encoding=given.encoding,
        sheets=tuple(given.sheet),
    )


class Advice(str):
    """This sentence advises an option. Only the command goes on to name its flag."""

    option: str

    @classmethod
    def on(cls, option: str, sentence: str) -> Self:
        advice = cls(sentence)
        advice.option = option
        return advice


class NeedsOption(BadFile):
    """A file cannot be read safely until the reader has chosen something."""

    def __init__(self, option: str, sentence: str, /, **values: object) -> None:
        super().__init__(sentence, **values)
        self.option = option
