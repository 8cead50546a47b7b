"""Tabular calendars: months of 30 and 29 days in turn, and a cycle of leap years."""

from bisect import bisect_right
from dataclasses import dataclass
from itertools import pairwise

from hijrical.engine.dates import year_and_month
from hijrical.engine.days import FRIDAY_EPOCH, THURSDAY_EPOCH
from hijrical.engine.methods.method import Kind, Method, Source
from hijrical.engine.place import Place
from hijrical.engine.text import N_, Phrase


@dataclass(frozen=True)
class LeapCycle:
    years: int
    leap_years: tuple[int, ...]

    def days_in(self, years: int) -> int:
        """The length of so many years from the epoch."""
        cycles, rest = divmod(years, self.years)
        return 354 * years + cycles * len(self.leap_years) + bisect_right(self.leap_years, rest)


KHWARIZMI = LeapCycle(30, (2, 5, 7, 10, 13, 16, 18, 21, 24, 26, 29))
FATIMID = LeapCycle(30, (2, 5, 8, 10, 13, 16, 19, 21, 24, 27, 29))


@dataclass(frozen=True, kw_only=True, eq=False)
class Arithmetic(Method):
    kind: Kind = Kind.ARITHMETIC

    worth_storing = False

    def source(self, lunation: int) -> Source:
        return Source.ARITHMETIC

    def reasons(self, lunations: range, starts: list[int], place: Place) -> list[Phrase]:
        return [
            Phrase(
                N_("Its fixed count gives the old month %(length)s days, whatever the Moon does."),
                length=b - a,
            )
            for a, b in pairwise(starts)
        ]


@dataclass(frozen=True, kw_only=True, eq=False)
class Tabular(Arithmetic):
    cycle: LeapCycle
    epoch: int
    citation: str = "W. Segura González, Tabular Islamic Calendar"

    def starts(self, lunations: range, place: Place) -> list[int]:
        return [
            self.epoch + self.cycle.days_in(year - 1) + (59 * (month - 1) + 1) // 2
            for year, month in map(year_and_month, lunations)
        ]


CIVIL = Tabular(
    id="civil",
    name=N_("Civil (arithmetic)"),
    description=N_(
        "The usual arithmetic calendar of historians and software. Months have 30 and 29 days in turn, 11 "
        "years in 30 gain a day, and the count starts on Friday 16 July 622. It ignores the sky, so it "
        "can be a day or two from any sighting."
    ),
    cycle=KHWARIZMI,
    epoch=FRIDAY_EPOCH,
)
TBLA = Tabular(
    id="tbla",
    name=N_("Astronomers’ (arithmetic)"),
    description=N_(
        "The civil calendar counted from Thursday 15 July 622, as medieval astronomers did, so every month "
        "starts a day earlier. Software calls it “islamic-tbla”."
    ),
    cycle=KHWARIZMI,
    epoch=THURSDAY_EPOCH,
)
BOHRA = Tabular(
    id="bohra",
    name=N_("Dawoodi Bohra (Misri)"),
    description=N_(
        "The Fatimid arithmetic calendar, which the Dawoodi Bohra community keeps for its religious dates. "
        "It is counted from Thursday 15 July 622."
    ),
    cycle=FATIMID,
    epoch=THURSDAY_EPOCH,
)
