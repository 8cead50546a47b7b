"""Calendars that count days and never look at the sky."""

from bisect import bisect_right
from dataclasses import dataclass
from itertools import pairwise

from hijrical.engine.dates import lunation_of, year_and_month
from hijrical.engine.days import FRIDAY_EPOCH, THURSDAY_EPOCH
from hijrical.engine.methods.method import Kind, Method, Source
from hijrical.engine.place import Place
from hijrical.engine.text import N_, Phrase

LINEAR_FIRST_LUNATION, LINEAR_BASE_DAY = lunation_of(1000, 1), 2302456


@dataclass(frozen=True)
class LeapCycle:
    years: int
    leap_years: tuple[int, ...]

    def days_in(self, years: int) -> int:
        """Return the number of days in the first `years` years after the epoch."""
        cycles, rest = divmod(years, self.years)
        return 354 * years + cycles * len(self.leap_years) + bisect_right(self.leap_years, rest)


KHWARIZMI = LeapCycle(30, (2, 5, 7, 10, 13, 16, 18, 21, 24, 26, 29))
FATIMID = LeapCycle(30, (2, 5, 8, 10, 13, 16, 19, 21, 24, 27, 29))


def regular_cycle(beta: int) -> LeapCycle:
    """Return pattern number `beta` of the 30 that spread 11 leap years evenly over 30 years."""
    return LeapCycle(30, tuple(year for year in range(1, 31) if 11 * (year + beta) % 30 < 11))


def eight_year_cycles(leap_years: tuple[int, ...]) -> LeapCycle:
    """Return a 120-year cycle made of fifteen eight-year cycles, without the last leap day."""
    return LeapCycle(120, tuple(start + year for start in range(0, 120, 8) for year in leap_years)[:-1])


PATTERNS: dict[str, tuple[Phrase, LeapCycle]] = {
    "kushyar": (Phrase(N_("Kushyar")), LeapCycle(30, (2, 5, 7, 10, 13, 15, 18, 21, 24, 26, 29))),
    "seville": (Phrase(N_("Seville")), LeapCycle(30, (2, 5, 8, 10, 13, 16, 18, 21, 24, 26, 29))),
    "fatimid": (Phrase(N_("Fatimid")), FATIMID),
    "habash": (Phrase(N_("Habash")), LeapCycle(30, (2, 5, 8, 11, 13, 16, 19, 21, 24, 27, 30))),
    "rmh": (Phrase("RMH"), LeapCycle(30, (2, 5, 7, 10, 13, 15, 18, 21, 23, 26, 29))),
    **{f"b{beta}": (Phrase(f"β{beta}"), regular_cycle(beta)) for beta in range(30)},
}
_EPOCHS = {
    "friday": (N_("Tabular: %(pattern)s, from Friday"), FRIDAY_EPOCH),
    "thursday": (N_("Tabular: %(pattern)s, from Thursday"), THURSDAY_EPOCH),
}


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


@dataclass(frozen=True, kw_only=True, eq=False)
class Linear(Arithmetic):
    def starts(self, lunations: range, place: Place) -> list[int]:
        # In ten-billionths of a day, so that no rounding can move a date.
        return [
            LINEAR_BASE_DAY
            + (295_305_702_429 * (lunation - LINEAR_FIRST_LUNATION) - 30_970_000_000) // 10**10
            for lunation in lunations
        ]


CIVIL = Tabular(
    id="civil",
    name=N_("Civil (arithmetic)"),
    description=N_(
        "The usual arithmetic calendar of historians and software. Months have 30 and 29 days in turn, 11 "
        "years in 30 gain a day, and the count starts on Friday 16 July 622 (Julian). It ignores the sky, "
        "so it can be a day or two from any sighting."
    ),
    cycle=KHWARIZMI,
    epoch=FRIDAY_EPOCH,
)
TBLA = Tabular(
    id="tbla",
    name=N_("Astronomers’ (arithmetic)"),
    description=N_(
        "The civil calendar counted from Thursday 15 July 622 (Julian), as medieval astronomers did, so "
        "every month starts a day earlier. Software calls it “islamic-tbla”."
    ),
    cycle=KHWARIZMI,
    epoch=THURSDAY_EPOCH,
)
BOHRA = Tabular(
    id="bohra",
    name=N_("Dawoodi Bohra (Misri)"),
    description=N_(
        "The Fatimid arithmetic calendar, which the Dawoodi Bohra community keeps for its religious dates. "
        "It is counted from Thursday 15 July 622 (Julian)."
    ),
    cycle=FATIMID,
    epoch=THURSDAY_EPOCH,
)
TABULAR_FAMILY = tuple(
    Tabular(
        id=f"tabular-{pattern}-{weekday}",
        name=name,
        name_slots={"pattern": pattern_name},
        description=N_(
            "Calendar makers have spread the 11 leap years of the 30-year cycle in different ways, and "
            "counted from Thursday 15 or Friday 16 July 622 (Julian). Five patterns are named for their "
            "source. In the pattern numbered β, year Y is a leap year when 11(Y + β) leaves less than 11 on "
            "division by 30. They are mostly needed for reading old documents."
        ),
        cycle=cycle,
        epoch=epoch,
    )
    for pattern, (pattern_name, cycle) in PATTERNS.items()
    for weekday, (name, epoch) in _EPOCHS.items()
)
EIGHT_YEAR = tuple(
    Tabular(
        id="eight-year-" + "".join(map(str, leap_years)),
        name=N_("Eight-year cycle (%(years)s)"),
        name_slots={"years": "-".join(map(str, leap_years))},
        description=N_(
            "Cycles of eight years were used in the Ottoman Empire and South-East Asia, because their "
            "weekdays repeat. Three years in eight gain a day, and every fifteenth cycle drops its last leap "
            "day. The count starts on Friday 16 July 622 (Julian)."
        ),
        cycle=eight_year_cycles(leap_years),
        epoch=FRIDAY_EPOCH,
    )
    for leap_years in ((3, 6, 8), (2, 5, 7), (1, 4, 6))
)
LINEAR = Linear(
    id="linear",
    name=N_("Linear formula"),
    description=N_(
        "One straight line fitted to ten thousand years of “Makkah and Viwa” months, for software with no "
        "astronomy. Counting months n from Muharram 1000 AH, a month starts on the Julian day 2302456 + "
        "29.5305702429 n − 3.097, rounded down."
    ),
    citation="mahalisyarifuddin/HilalCalc",
    first_year=1000,
)
