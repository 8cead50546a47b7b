"""Leap cycles and their patterns, after W. Segura González, "Tabular Islamic Calendar"."""

import re
import unicodedata
from dataclasses import dataclass
from statistics import fmean, pstdev

from hijrical.engine import days
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.arithmetic import KHWARIZMI, PATTERNS, LeapCycle, Tabular, regular_cycle
from hijrical.engine.text import N_, Figure, Phrase, Refusal
from hijrical.studies.report import Chart, Table, Weekday

SYNODIC_MONTH_DAYS = 29.53058885  # in the year 2000
LONGEST_CYCLE = 210

# Segura's table 1: the years of a cycle, and the real month minus the cycle's, in seconds.
_PRINTED_ERRORS = {5: -237.12, 8: -57.12, 11: 24.69, 19: -9.75, 30: 2.88, 79: -0.16}
# His appendix and table 16: the mean, standard and absolute deviation.
_PRINTED_REGULARITY = {
    "civil": (-0.016, 0.289907, 0.249999),
    "rmh": (0.05, 0.292197, 0.254444),
    "b5": (0.343, 0.273, 0.366),
    "b7": (0.083, 0.288, 0.257),
    "b3": (-0.383, 0.321, 0.397),
}
_NUMERALS = ("VIII", "VII", "VI", "V", "IV", "III", "II", "I", "XI", "X", "IX")
_NAMED = {name: cycle for name, (_, cycle) in PATTERNS.items()} | {
    **dict.fromkeys(("battani", "khwarizmi"), KHWARIZMI),
    **{method.id: method.cycle for method in METHODS.values() if isinstance(method, Tabular)},
}


@dataclass(frozen=True)
class Regularity:
    """How evenly a cycle spreads its leap years.

    `leads` holds the days by which each year's end is ahead of an even share of the cycle.
    """

    leads: list[float]

    @classmethod
    def of(cls, cycle: LeapCycle) -> "Regularity":
        mean_year = cycle.days_in(cycle.years) / cycle.years
        return cls([cycle.days_in(year) - year * mean_year for year in range(1, cycle.years + 1)])

    @property
    def deviations(self) -> tuple[float, float, float]:
        """Return the mean, the standard deviation and the mean absolute value of the leads."""
        return fmean(self.leads), pstdev(self.leads), fmean(map(abs, self.leads))


def read_pattern(text: str) -> LeapCycle:
    """Parse a leap cycle from a name such as `rmh` or `b7`, or from leap years such as `2,5,7/8`.

    The number after the `/` is the cycle's length in years, and defaults to 30.
    """
    plain = unicodedata.normalize("NFKC", text).strip().lower().replace("β", "b")
    if plain in _NAMED:
        return _NAMED[plain]
    if typed := re.fullmatch(r"(\d{1,3}(?:[\s,;،-]+\d{1,3})*)(?:\s*/\s*(\d{1,3}))?", plain):
        leap_years, years = sorted(map(int, re.findall(r"\d+", typed[1]))), int(typed[2] or 30)
        are_distinct = len(set(leap_years)) == len(leap_years)
        if are_distinct and 1 <= leap_years[0] <= leap_years[-1] <= years <= LONGEST_CYCLE:
            return LeapCycle(years, tuple(leap_years))
    raise Refusal(
        N_(
            "“%(value)s” is not a pattern. Give a name such as civil, rmh or b7; or different leap years "
            "from 1 to 30; or leap years and a cycle of up to %(most)s years, such as 2,5,7/8."
        ),
        value=text,
        most=LONGEST_CYCLE,
    )


def pattern_type(beta: int) -> str:
    """Return the type of a regular pattern, such as "VIII-c".

    The numeral names the order of the two- and three-year gaps, and the letter names the first leap year.
    """
    return f"{_NUMERALS[11 * beta // 30]}-{'abc'[regular_cycle(beta).leap_years[0] - 1]}"


def tables(pattern: str = "civil") -> list[Table]:
    cycle = read_pattern(pattern)
    return [_cycles(), _patterns(), _regularity(pattern, cycle), _weekdays(cycle)]


def _cycles() -> Table:
    rows = []
    for years, printed in _PRINTED_ERRORS.items():
        leap_years = round((12 * SYNODIC_MONTH_DAYS - 354) * years)
        month = (354 * years + leap_years) / (12 * years)
        error = (SYNODIC_MONTH_DAYS - month) * 86400
        rows.append((years, leap_years, Figure(month, 7), Figure(error, 2), Figure(printed, 2)))
    return Table(
        "cycles",
        Phrase(N_("Possible leap cycles")),
        (N_("Years"), N_("Leap years"), N_("Mean month in days"), N_("Error in seconds"), N_("Printed")),
        rows,
        [
            Phrase(
                N_("The error is the real mean month, %(days)s days, less the cycle’s."),
                days=Figure(SYNODIC_MONTH_DAYS, 8),
            )
        ],
    )


def _patterns() -> Table:
    names = {cycle: name for name, cycle in reversed(_NAMED.items()) if name.isalpha()} | {KHWARIZMI: "civil"}
    return Table(
        "patterns",
        Phrase(N_("The 30 regular patterns")),
        ("β", N_("Type"), N_("Leap years"), N_("Name")),
        [
            (beta, pattern_type(beta), _listed(regular_cycle(beta)), names.get(regular_cycle(beta), ""))
            for beta in range(30)
        ],
    )


def _regularity(pattern: str, cycle: LeapCycle) -> Table:
    shown = {pattern: cycle} | {
        name: _NAMED[name] for name in (*_PRINTED_REGULARITY, "kushyar", "seville", "fatimid", "habash")
    }
    rows = [
        (
            name,
            *(Figure(deviation, 6) for deviation in Regularity.of(each).deviations),
            " / ".join(map(str, _PRINTED_REGULARITY.get(name, ()))),
        )
        for name, each in shown.items()
    ]
    leads = [(float(year), lead) for year, lead in enumerate(Regularity.of(cycle).leads, 1)]
    return Table(
        "regularity",
        Phrase(N_("Regularity")),
        (N_("Pattern"), N_("Mean"), N_("Standard deviation"), N_("Absolute deviation"), N_("Printed")),
        rows,
        [
            Phrase(
                N_(
                    "These measure, in days, how far each year’s end lies from an even share of the cycle. "
                    "All 30 regular patterns have the same standard deviation, 0.288515, so the printed ones "
                    "that differ from it cannot be right."
                )
            )
        ],
        Chart(N_("Year"), N_("Days"), {pattern: leads}),
    )


def _weekdays(cycle: LeapCycle) -> Table:
    def first_day(year: int) -> Weekday:
        return Weekday(days.weekday(days.FRIDAY_EPOCH + cycle.days_in(year - 1)))

    offsets = range(0, 7 * cycle.years, cycle.years)
    return Table(
        "weekdays",
        Phrase(N_("The weekday of each year’s first day, over %(years)s years"), years=7 * cycle.years),
        (N_("Year"), *(f"+{offset}" for offset in offsets)),
        [(year, *(first_day(year + offset) for offset in offsets)) for year in range(1, cycle.years + 1)],
        [
            Phrase(
                N_("Counted from Friday 16 July 622 (Julian), with the leap years %(years)s."),
                years=_listed(cycle),
            )
        ],
    )


def _listed(cycle: LeapCycle) -> str:
    return " ".join(map(str, cycle.leap_years))
