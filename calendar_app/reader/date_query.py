"""Read the parameters of a typed date, which the converter's page, the API and the command share."""

from dataclasses import dataclass
from typing import ClassVar

from django.utils.translation import gettext_lazy

from calendar_app.reader.parameters import Query, Typed, flag, one_of, optional, required, whole_number
from hijrical.typed_dates import System

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")

_weekday = Typed(lambda text: WEEKDAYS.index(one_of(WEEKDAYS)(text.lower())), one_of(WEEKDAYS).schema)


@dataclass(frozen=True)
class DateQuestion:
    text: str
    system: System | None = None
    after_sunset: bool = False
    weekday: int | None = None
    needed: System | None = None  # set by a route that converts one way only


class DateQuery(Query):
    needed: ClassVar[System | None] = None

    calendar = optional(one_of(System), about="Say which calendar the date is in.")
    date = required(str, "2026-02-18", about="Write the date in any usual way, such as 1 Ramadan 1447.")
    after_sunset = optional(flag, False, about="Convert the evening, and not the daytime.")
    weekday = optional(
        _weekday, about="Give the weekday if you know it. A Hijri date moves up to two days to fit it."
    )

    @property
    def question(self) -> DateQuestion:
        system = self.calendar if self.needed in (None, self.calendar) else None
        return DateQuestion(self.date, system, self.after_sunset, self.weekday, self.needed)


class SumQuery(DateQuery):
    years = optional(
        whole_number(-11_000, 11_000),
        0,
        label=gettext_lazy("Years"),
        about="Add this many Hijri years. A negative number goes back.",
    )
    months = optional(
        whole_number(-132_000, 132_000), 0, label=gettext_lazy("Months"), about="Add this many Hijri months."
    )
    days = optional(
        whole_number(-3_900_000, 3_900_000),
        0,
        label=gettext_lazy("Days"),
        about="Add this many days, after the years and months.",
    )


class DifferenceQuery(Query):
    from_ = required(str, "1405-03-17", about="Write the first date in any usual way.")
    to = required(str, "2026-02-18", about="Write the second date in any usual way.")
    calendar = optional(one_of(System), about="Say which calendar both dates are in.")
