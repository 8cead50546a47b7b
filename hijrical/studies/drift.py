"""Measure how arithmetic calendars drift from the real Moon, and compare with W. Segura González."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hijrical.engine import days
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.arithmetic import CIVIL, Tabular
from hijrical.engine.place import MAKKAH
from hijrical.engine.sky import ephemeris
from hijrical.engine.sky.arrays import Ints
from hijrical.engine.sky.fit import conjunctions
from hijrical.engine.text import N_, PERCENT, Figure, Phrase
from hijrical.studies.months import month_starts, packed, unpacked
from hijrical.studies.report import Chart, Measurements, Progress, Table

TABULAR = {method.id: method for method in METHODS.values() if isinstance(method, Tabular)}

_ELAPSED_YEARS = sorted({*range(0, 2641, 120), 300, 900, 1500, 2070, 2580})
_SMOOTHING_MONTHS = 180  # on either side
_YALLOP_YEARS = range(1, 1629)  # to the end of 2199 CE
# Segura's table 10: from which year CE, and how often the civil calendar was early, right and late.
_PRINTED_SHARES = {
    700: (33.33, 63.33, 3.33),
    1200: (16.66, 66.66, 16.66),
    1700: (10.0, 66.66, 23.33),
    2100: (3.33, 66.66, 30.0),
}


@dataclass(frozen=True)
class Cycle:
    years: int
    days: int
    # The printed error after N cycles is a N + b N (N + 1) days.
    printed_tt: tuple[float, float]
    printed_ut: tuple[float, float]
    remark: str


CYCLES = (
    Cycle(
        30,
        10631,
        (-0.010913, -1.133217e-5),
        (-0.013412, -1.90651e-5),
        N_(
            "The printed formula for universal time has the wrong sign on its square term: by its own "
            "derivation that term is positive. So it overstates the drift."
        ),
    ),
    Cycle(
        8,
        2835,
        (0.063756, -8.058611e-6),
        (0.063090, 1.355769e-6),
        N_(
            "The square term of the printed formula for terrestrial time is ten times what its own "
            "derivation gives. These are plain cycles, with no day dropped every 120 years."
        ),
    ),
)


def measure(progress: Progress) -> Measurements:
    new_moons = {years: smoothed_new_moon(years) for years in progress(_ELAPSED_YEARS, "new Moons")}
    first, bits = packed(month_starts(METHODS["yallop"], _YALLOP_YEARS, progress))
    return {
        "years_elapsed": _ELAPSED_YEARS,
        "new_moon_ut": [round(ut, 4) for ut, _ in new_moons.values()],
        "new_moon_tt": [round(tt, 4) for _, tt in new_moons.values()],
        "yallop_first_day": first,
        "yallop_long_months": bits,
    }


def smoothed_new_moon(years_elapsed: int) -> tuple[float, float]:
    """Return the new Moon that begins a year, in UT and in TT.

    It is averaged with its neighbours, to remove the periodic variations.
    """
    nearby = np.arange(-_SMOOTHING_MONTHS, _SMOOTHING_MONTHS + 1)
    universal, weights = conjunctions(12 * years_elapsed + 1 + nearby), np.hanning(len(nearby))
    terrestrial = universal + [ephemeris.delta_t_days(instant) for instant in universal.tolist()]
    return float(np.average(universal, weights=weights)), float(np.average(terrestrial, weights=weights))


def tables(measured: Measurements, methods: Sequence[Tabular]) -> list[Table]:
    sighted = unpacked(measured["yallop_first_day"], measured["yallop_long_months"], 12 * len(_YALLOP_YEARS))
    return [
        *(_accumulated(cycle, measured) for cycle in CYCLES),
        _by_century(methods, sighted),
        _beside_table_10(sighted),
    ]


def _accumulated(cycle: Cycle, measured: Measurements) -> Table:
    heads = N_("Measured, TT"), N_("Printed, TT"), N_("Measured, UT"), N_("Printed, UT")
    errors = {}
    for index, years in enumerate(measured["years_elapsed"]):
        count, rest = divmod(years, cycle.years)
        if not rest:
            errors[years] = [
                error
                for scale, (a, b) in (("new_moon_tt", cycle.printed_tt), ("new_moon_ut", cycle.printed_ut))
                for error in (
                    count * cycle.days - (measured[scale][index] - measured[scale][0]),
                    a * count + b * count * (count + 1),
                )
            ]
    return Table(
        f"drift-{cycle.years}",
        Phrase(N_("Accumulated error of the %(years)s-year cycle, in days"), years=cycle.years),
        (N_("Years"), N_("Cycles"), *heads),
        [
            (years, years // cycle.years, *(Figure(e, 3) for e in row))
            for years, row in errors.items()
            if years
        ],
        [
            Phrase(
                N_(
                    "Below zero, the calendar gains on the Moon. Terrestrial time (TT) is uniform; universal "
                    "time (UT) follows the slowing Earth, as calendars do, and its future is a guess."
                )
            ),
            Phrase(cycle.remark),
        ],
        Chart(
            N_("Years"),
            N_("Days"),
            {
                head: [(years, row[column]) for years, row in errors.items()]
                for column, head in enumerate(heads)
            },
        ),
    )


def _days_late(method: Tabular, sighted: Ints) -> Ints:
    return np.array(method.starts(range(1, len(sighted) + 1), MAKKAH)) - sighted


def _shares(days_late: Ints) -> list[float]:
    """Return the percentages of months that are a day early, right, a day late, and further off."""
    return [
        100 * float(hit.mean())
        for hit in (days_late == -1, days_late == 0, days_late == 1, abs(days_late) > 1)
    ]


def _in_years_ce(sighted: Ints, first: int, count: int) -> slice:
    return slice(
        *np.searchsorted(sighted, [days.from_gregorian(year, 1, 1) for year in (first, first + count)])
    )


def _by_century(methods: Sequence[Tabular], sighted: Ints) -> Table:
    heads = N_("A day early"), N_("Right"), N_("A day late"), N_("Further off")
    shares = {}
    for method in methods:
        days_late = _days_late(method, sighted)
        for century in range(600, 2200, 100):
            shares[method.id, century] = _shares(days_late[_in_years_ce(sighted, century, 100)])
    first = {century: row for (method_id, century), row in shares.items() if method_id == methods[0].id}
    return Table(
        "centuries",
        Phrase(N_("Against Yallop’s naked-eye months at Makkah")),
        (N_("Method"), N_("Century from"), *heads),
        [(*key, *(Figure(share, 1, PERCENT) for share in row)) for key, row in shares.items()],
        chart=Chart(
            N_("Century from"),
            "%",
            {
                head: [(century, row[column]) for century, row in first.items()]
                for column, head in enumerate(heads)
            },
        ),
    )


def _beside_table_10(sighted: Ints) -> Table:
    days_late, rows = _days_late(CIVIL, sighted), []
    for year, printed in _PRINTED_SHARES.items():
        first = -(-_in_years_ce(sighted, year, 1).start // 12) * 12  # the next Muharram
        cycle = days_late[first : first + 360]
        rows.append((year, *(_three(shares) for shares in (printed, _shares(cycle[::12]), _shares(cycle)))))
    return Table(
        "table-10",
        Phrase(N_("The civil calendar over 30 years: percent early, right and late")),
        (N_("Year"), N_("Printed"), N_("Muharram only"), N_("All months")),
        rows,
        [
            Phrase(
                N_(
                    "The printed figures count only the first month of each year. They agree with ours once "
                    "early and late are exchanged: the calendar’s month is too short, so it grows early."
                )
            )
        ],
    )


def _three(shares: Sequence[float]) -> str:
    return " / ".join(f"{share:.0f}" for share in shares[:3])
