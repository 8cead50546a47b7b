"""Measure how well one straight line follows the `makkah-viwa` months, and compare with HilalCalc."""

import math

import numpy as np

from hijrical.engine import days
from hijrical.engine.dates import DHU_AL_HIJJAH, RAMADAN, SHAWWAL, lunation_of
from hijrical.engine.methods.arithmetic import LINEAR, LINEAR_BASE_DAY, LINEAR_FIRST_LUNATION
from hijrical.engine.methods.worldwide import MAKKAH_VIWA
from hijrical.engine.place import MAKKAH
from hijrical.engine.sky import ephemeris
from hijrical.engine.sky.arrays import Bools, Ints
from hijrical.engine.text import N_, PERCENT, Figure, Phrase
from hijrical.studies.line_fit import Line, best_lines
from hijrical.studies.months import month_starts
from hijrical.studies.report import Chart, Measurements, Progress, Table

# Each line, with the matches claimed for it on the three months and on all 120,000.
_PUBLISHED = (
    (Line(4, 295306, -31470), 4579, 18235),
    (Line(5, 2953057, -309642), 20785, 83054),
    (Line(6, 29530570, -3096950), 20781, 83056),
    (Line(7, 295305701, -30969986), 20788, 83068),
    (Line(8, 2953057024, -309700000), 20793, 83105),
    (Line(9, 29530570243, -3097000000), 20800, 83124),
    (Line(10, 295305702429, -30970000000), 20801, 83125),
    (Line(11, 2953057024283, -309700000000), 20801, 83125),
)
_ERAS = 10
_ALL, _THREE = N_("All months"), N_("Ramadan, Shawwal and Dhu al-Hijjah")


def measure(years: range, progress: Progress) -> Measurements:
    lunations = range(lunation_of(years.start, 1), lunation_of(years.stop, 1))
    first_days = month_starts(MAKKAH_VIWA, years, progress)
    months, starts = np.array(lunations) - LINEAR_FIRST_LUNATION, first_days - LINEAR_BASE_DAY
    three = np.isin(months % 12 + 1, (RAMADAN, SHAWWAL, DHU_AL_HIJJAH))

    def scored(line: Line) -> list[int | str]:
        hits = line.matches(months, starts)
        constants = line.written(line.slope), line.written(line.phase)
        return [line.decimals, *constants, int(hits[three].sum()), int(hits.sum())]

    return {
        "years": [years.start, years.stop],
        "fitted": [scored(line) for line in best_lines(months, starts, three)],
        "published": [scored(line) for line, *_ in _PUBLISHED],
        "eras": _eras(years, first_days, first_days == LINEAR.starts(lunations, MAKKAH)),
    }


def rotation_doubt_hours(year_ce: int) -> float:
    """Return the standard error of ΔT, if the length of the day wanders at random (Huber 2000)."""
    ahead = max(year_ce - 2005, 0)
    return 365.25 * ahead * math.sqrt(ahead * 0.058 / 3 * (1 + ahead / 2500)) / 1000 / 3600


def knee(matches: dict[int, int]) -> int:
    """Return the precision after which more decimals gain little.

    It is the one that stands highest above the straight line from the first result to the last.
    """
    first, last = min(matches), max(matches)
    gain = (matches[last] - matches[first]) / (last - first)
    return max(matches, key=lambda decimals: matches[decimals] - gain * decimals)


def tables(measured: Measurements) -> list[Table]:
    first, stop = measured["years"]
    months = 12 * (stop - first)

    def row(decimals: int, slope: str, phase: str, three: int, every: int) -> tuple[object, ...]:
        return decimals, slope, phase, *_with_share(three, months // 4), *_with_share(every, months)

    heads = N_("Decimals"), N_("Slope"), N_("Phase"), _THREE, "%", _ALL, "%"
    three = {decimals: count for decimals, _, _, count, _ in measured["fitted"]}
    return [
        Table(
            "fitted",
            Phrase(N_("Our best lines, from %(first)s to the start of %(last)s AH"), first=first, last=stop),
            heads,
            [row(*each) for each in measured["fitted"]],
            [
                Phrase(
                    N_(
                        "The knee, after which more decimals gain little, is at %(knee)s. The best score is "
                        "first reached at %(best)s; by that test the published knee is at 10."
                    ),
                    knee=knee(three),
                    best=max(three, key=lambda decimals: three[decimals]),
                )
            ],
            Chart(
                N_("Decimals"),
                "%",
                {_ALL: [(each[0], 100 * each[4] / months) for each in measured["fitted"]]},
            ),
        ),
        Table(
            "published",
            Phrase(N_("The published lines, on our months")),
            (*heads, N_("Printed")),
            [
                (*row(*each), f"{claimed_three} / {claimed_all}")
                for each, (_, claimed_three, claimed_all) in zip(
                    measured["published"], _PUBLISHED, strict=True
                )
            ],
            [Phrase(N_("The printed matches are out of 30,000 and 120,000, on its author’s own months."))],
        ),
        _rotation(measured),
    ]


def _eras(years: range, first_days: Ints, hits: Bools) -> list[list[float]]:
    """Return a row for each tenth of the years.

    A row holds the first and last year, the percentage of months that the linear method matches, and ΔT and
    its standard error in hours.
    """
    eras = []
    for part in np.array_split(np.array(years), min(_ERAS, len(years))):
        months = slice(12 * (part[0] - years.start), 12 * (part[-1] + 1 - years.start))
        end = int(first_days[months][-1])
        figures = (
            100 * float(hits[months].mean()),
            24 * ephemeris.delta_t_days(end),
            rotation_doubt_hours(days.to_gregorian(end).year),
        )
        eras.append([int(part[0]), int(part[-1]), *(round(figure, 2) for figure in figures)])
    return eras


def _rotation(measured: Measurements) -> Table:
    return Table(
        "rotation",
        Phrase(N_("The linear formula through the ages, and the Earth’s rotation")),
        (N_("Years"), N_("Months that match"), N_("Earth’s lag in hours"), N_("Its doubt in hours")),
        [
            (f"{first}-{last}", Figure(share, 1, PERCENT), Figure(lag, 1), Figure(doubt, 1))
            for first, last, share, lag, doubt in measured["eras"]
        ],
        [
            Phrase(
                N_(
                    "Nobody knows how much the Earth will slow. Each hour of error moves about one month "
                    "start in 24 by a day, and by 11000 AH the doubt is over a day (Huber, 2000). So the far "
                    "months are one model’s guess, and decimals beyond the fifth only fit that guess."
                )
            )
        ],
        Chart(N_("Year"), "%", {N_("Months that match"): [(era[0], era[2]) for era in measured["eras"]]}),
    )


def _with_share(count: int, total: int) -> tuple[int, Figure]:
    return count, Figure(100 * count / total, 2)
