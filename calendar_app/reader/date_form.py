"""Read the converter's parameters, for one date or for a spreadsheet."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from django.http import QueryDict

from calendar_app.reader.fields import QueryForm, Repeated, Typed, flag, missing, one_of, whole_number
from hijrical.typed_dates import System

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
ORDERS = ("dmy", "mdy")
TARGETS = (System.HIJRI, System.GREGORIAN, System.SOLAR_HIJRI)
_MOST_COLUMNS, _MOST_SHEETS = 20, 200


@dataclass(frozen=True)
class DateQuestion:
    text: str
    system: System | None = None
    after_sunset: bool = False
    weekday: int | None = None
    needed: System | None = None  # set by a route that converts one way only


class CalendarForm(QueryForm):
    calendar = Typed(lambda text: System(one_of(list(System))(text)))


class DateForm(CalendarForm):
    date = Typed()
    after_sunset = Typed(flag, initial=False)
    weekday = Typed(lambda text: WEEKDAYS.index(one_of(WEEKDAYS)(text.lower())))


def read_question(query: QueryDict, needed: System | None = None) -> DateQuestion:
    given = DateForm.read(query)
    if not given["date"]:
        raise missing("date", "1447-09-01" if needed is System.HIJRI else "2026-02-18")
    system = given["calendar"] if needed in (None, given["calendar"]) else None
    return DateQuestion(given["date"], system, given["after_sunset"], given["weekday"], needed)


def read_two_questions(query: QueryDict) -> tuple[DateQuestion, DateQuestion]:
    """Return the dates in `from` and `to`, both in the `calendar` given. No form has a field `from`."""
    fields = Typed(example="1405-03-17"), Typed(example="2026-02-18")
    fields[0].name, fields[1].name = "from", "to"
    first, second = (field.clean(query.get(field.name)) for field in fields)
    system = CalendarForm.read(query)["calendar"]
    return DateQuestion(first, system), DateQuestion(second, system)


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


class ColumnForm(QueryForm):
    """Each field is for every column, or for one if its name is written as in `order:Hired`."""

    calendar = DateForm.base_fields["calendar"]
    order = Typed(lambda text: one_of(ORDERS)(text) == "dmy")
    century = Typed(whole_number(1, 9900))
    swapped = Typed(flag)


class SheetForm(QueryForm):
    column = Repeated(str, _MOST_COLUMNS)
    to = Typed(lambda text: System(one_of(TARGETS)(text)))
    day_column = Typed()
    month_column = Typed()
    year_column = Typed()
    for_spreadsheet = Typed(flag, initial=False)
    encoding = Typed()
    sheet = Repeated(str, _MOST_SHEETS)


def _column_options(query: QueryDict, ending: str = "") -> ColumnOptions:
    own = QueryDict(mutable=True)
    own.update({name: query.get(name + ending, "") for name in ColumnForm.base_fields})
    given = ColumnForm.read(own)
    return ColumnOptions(given["calendar"], given["order"], given["century"], given["swapped"])


def read_sheet_question(query: QueryDict) -> SheetQuestion:
    given = SheetForm.read(query)
    parts = {"day_column": "A", "month_column": "B", "year_column": "C"}
    part_columns = tuple(given[name] for name in parts if given[name])
    for name, example in parts.items():
        if part_columns and not given[name]:
            raise missing(name, example)
    fields = (name.partition(":") for name, value in query.items() if value)
    with_options = [column for name, _, column in fields if column and name in ColumnForm.base_fields]
    return SheetQuestion(
        columns=tuple(given["column"]),
        options=_column_options(query),
        options_by_column={column: _column_options(query, f":{column}") for column in with_options},
        target=given["to"],
        part_columns=part_columns,
        for_spreadsheet=given["for_spreadsheet"],
        encoding=given["encoding"],
        sheets=tuple(given["sheet"]),
    )
