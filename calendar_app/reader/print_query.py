"""Read what a reader wants printed: the kind of calendar, its year, and the paper."""

from enum import StrEnum
from typing import NamedTuple

from django.utils.translation import gettext_lazy

from calendar_app.reader.choices import Pairs
from calendar_app.reader.parameters import flag, one_of, optional, whole_number
from calendar_app.reader.titles import TitleQuery

PAPERS = {"a4": "A4", "letter": "US Letter", "a3": "A3"}
# The countries to which CLDR's measurement data give US Letter.
_ON_LETTER = ("BZ", "CA", "CL", "CO", "CR", "GT", "MX", "NI", "PA", "PH", "PR", "SV", "US", "VE")


class Kind(StrEnum):
    WALL = "wall"
    YEAR = "year"
    RAMADAN = "ramadan"


class WhichYear(NamedTuple):
    number: int
    is_hijri: bool

    def __str__(self) -> str:
        return f"hijri-{self.number}" if self.is_hijri else str(self.number)


def _read_year(text: str) -> WhichYear:
    number = text.removeprefix("hijri-")
    return WhichYear(whole_number(1, 9999)(number), is_hijri=number != text)


class SheetQuery(TitleQuery):
    paper = optional(one_of(PAPERS), label=gettext_lazy("Paper"))
    badges = optional(flag, False)

    def paper_in(self, country: str) -> str:
        """Return the paper that was asked for, or else the one that a country's printers hold."""
        return self.paper or ("letter" if country in _ON_LETTER else "a4")

    @property
    def pairs(self) -> Pairs:
        values = {"title": self.title, "paper": self.paper, "badges": "1" if self.badges else ""}
        return [(name, value) for name, value in values.items() if value]


class ChooserQuery(SheetQuery):
    kind = optional(one_of(Kind))
    year = optional(_read_year, label=gettext_lazy("Year"))
