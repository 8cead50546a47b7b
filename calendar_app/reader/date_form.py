"""Read the converter's parameters, for one date or for a spreadsheet."""

from dataclasses import dataclass

from django.http import QueryDict

from calendar_app.reader.fields import QueryForm, Typed, flag, missing, one_of
from hijrical.typed_dates import System

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
ORDERS = ("dmy", "mdy")


@dataclass(frozen=True)
class DateQuestion:
    text: str
    system: System | None = None
    after_sunset: bool = False
    weekday: int | None = None
    needed: System | None = None  # set by a route that converts one way only


class DateForm(QueryForm):
    calendar = Typed(lambda text: System(one_of(list(System))(text)))
    date = Typed()
    after_sunset = Typed(flag, initial=False)
    weekday = Typed(lambda text: WEEKDAYS.index(one_of(WEEKDAYS)(text.lower())))


def read_question(query: QueryDict, needed: System | None = None) -> DateQuestion:
    given = DateForm.read(query)
    if not given["date"]:
        raise missing("date", "1447-09-01" if needed is System.HIJRI else "2026-02-18")
    system = given["calendar"] if needed in (None, given["calendar"]) else None
    return DateQuestion(given["date"], system, given["after_sunset"], given["weekday"], needed)


@dataclass(frozen=True)
class SheetQuestion:
    column: str = ""
    system: System | None = None
    is_day_first: bool | None = None
    sheet: str = ""
    encoding: str | None = None


class SheetForm(QueryForm):
    column = Typed(initial="")
    calendar = DateForm.base_fields["calendar"]
    order = Typed(lambda text: one_of(ORDERS)(text) == "dmy")
    sheet = Typed(initial="")


def read_sheet_question(query: QueryDict) -> SheetQuestion:
    return SheetQuestion(*SheetForm.read(query).values())
