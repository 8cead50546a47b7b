"""The converter's question."""

from dataclasses import dataclass

from django.http import QueryDict

from calendar_app.reader.fields import QueryForm, Typed, flag, missing, one_of
from calendar_app.typed_dates import System

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")


@dataclass(frozen=True)
class DateQuestion:
    text: str
    system: System | None = None
    after_sunset: bool = False
    weekday: int | None = None


class DateForm(QueryForm):
    calendar = Typed(lambda text: System(one_of(list(System))(text)))
    date = Typed()
    after_sunset = Typed(flag, initial=False)
    weekday = Typed(lambda text: WEEKDAYS.index(one_of(WEEKDAYS)(text.lower())))


def read_question(query: QueryDict, system: System | None = None) -> DateQuestion:
    """A route that fixes the date's `system` overrides `calendar`."""
    given = DateForm.read(query)
    if not given["date"]:
        raise missing("date", "1447-09-01" if system is System.HIJRI else "2026-02-18")
    return DateQuestion(given["date"], system or given["calendar"], given["after_sunset"], given["weekday"])
