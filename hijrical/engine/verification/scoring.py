"""Score every method against its published table, and every criterion against real sighting reports."""

import random
from dataclasses import asdict, replace
from itertools import accumulate
from pathlib import Path
from typing import Any

import numpy as np

from hijrical.engine.calendar import Calendar
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.criterion import NO_ZONE, Criterion
from hijrical.engine.dates import lunation_of, year_and_month
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.method import Method
from hijrical.engine.methods.worldwide import MAKKAH_HALF, MAKKAH_VIWA
from hijrical.engine.text import N_
from hijrical.engine.verification import chance_fit, committee_fit
from hijrical.engine.verification.fasting_scores import fasting_scores
from hijrical.engine.verification.reference import (
    Sightings,
    Starts,
    evenings_of,
    read_rows,
    read_sightings,
    read_starts,
)

FILES = (
    "month-starts.csv",
    "committee-dates.csv",
    "country-dates.csv",
    "saudi-announcements.csv",
    "makkah-3-6.4.csv",
    "sightings.csv",
    "yallop-1997.csv",
    "odeh-2004.csv",
    "fasting-times.csv",
)
SAMPLED_YEARS = 100


def all_scores(folder: Path) -> dict[str, Any]:
    sightings = read_sightings(folder)
    record = committee_fit.read_record(folder)
    held_out = committee_fit.HeldOut.of(record)
    committees = committee_fit.held_out_scores(record, held_out)
    countries, countries_overall = committee_fit.country_scores(record, held_out)
    return {
        "committees": committees,
        "committees_overall": committee_fit.overall(committees),
        "countries": countries,
        "countries_overall": countries_overall,
        "tables": table_scores(folder),
        "criteria": {each.id: _sighting_score(each, sightings) for each in CRITERIA.values()},
        "printed": [
            _printed_score(folder / "yallop-1997.csv", "yallop", "published_q", 0.01),
            _printed_score(folder / "odeh-2004.csv", "odeh", "published_v", 0.2),
        ],
        "chance": _chance_scores(sightings),
        "fasting": fasting_scores(folder),
    }


def table_scores(folder: Path) -> list[dict[str, Any]]:
    published = read_starts(folder / "month-starts.csv")
    trials = [
        (METHODS[method_id], N_("Its published dates"), starts)
        for method_id, starts in published.items()
        if method_id in METHODS
    ]
    if "diyanet" in published:
        trials.append((METHODS["ankara"], N_("The Diyanet’s dates"), published["diyanet"]))
    for years in (range(1423, 1501), range(1420, 1423), range(1392, 1420)):
        printed = Calendar(METHODS["umm-al-qura"]).years(years.start, len(years))
        starts = {month.lunation: month.first_day for month in printed}
        trials.append((METHODS["umm-al-qura-rule"], N_("The printed Umm al-Qura table"), starts))
    announced = read_starts(folder / "committee-dates.csv")
    recent = {month: day for month, day in announced["iran"].items() if month >= committee_fit.FIRST_LUNATION}
    trials += [
        (METHODS["iran"], N_("Its published dates"), recent),
        (METHODS["egypt"], N_("Its published dates"), announced["egypt"]),
        (
            METHODS["istanbul-1978"],
            N_("Türkiye’s dates"),
            announced["istanbul-1978"],
        ),
        (
            METHODS["saudi-sighting"],
            N_("Only the months announced differently from the forecast"),
            read_starts(folder / "saudi-announcements.csv")["saudi-sighting"],
        ),
        (
            replace(MAKKAH_VIWA, rule=MAKKAH_HALF),
            N_("A sample of HilalCalc’s months, for the Makkah half of the rule"),
            _sampled_starts(folder / "makkah-3-6.4.csv"),
        ),
    ]
    return [_table_score(*trial) for trial in trials]


def _sampled_starts(path: Path) -> Starts:
    starts: Starts = {}
    for row in random.Random(1).sample(read_rows(path), SAMPLED_YEARS):
        lengths = (29 + int(is_long) for is_long in row["long_months"][:11])
        first_days = accumulate(lengths, initial=int(row["first_jdn"]))
        starts |= dict(enumerate(first_days, lunation_of(int(row["hijri_year"]), 1)))
    return starts


def _table_score(method: Method, against: str, starts: Starts) -> dict[str, Any]:
    calendar = Calendar(method)
    months = {lunation: year_and_month(lunation) for lunation in sorted(starts)}
    missed = [
        f"{year}-{month:02d}"
        for lunation, (year, month) in months.items()
        if calendar.month(year, month).first_day != starts[lunation]
    ]
    return {
        "method": method.id,
        "against": against,
        "first_year": months[min(months)][0],
        "last_year": months[max(months)][0],
        "months": len(months),
        "matches": len(months) - len(missed),
        "missed": missed,
    }


def _sighting_score(criterion: Criterion, sightings: Sightings) -> dict[str, Any]:
    """Return a criterion's score on the reports. An evening with no crescent counts in its last zone."""
    seen, counted = sightings.seen, np.ones_like(sightings.seen)
    if criterion.allows_optical_aid:
        seen, counted = seen | sightings.seen_with_aid, seen | sightings.tried_with_aid
    verdicts = criterion.judge(sightings.evenings)
    zone_index = np.where(verdicts.zone_index == NO_ZONE, len(criterion.zones) - 1, verdicts.zone_index)
    return {
        "reports": int(counted.sum()),
        "right": int((counted & (verdicts.visible == seen)).sum()),
        "zones": {
            zone.id: [int((counted & outcome & (zone_index == index)).sum()) for outcome in (seen, ~seen)]
            for index, zone in enumerate(criterion.zones)
        },
    }


def _printed_score(path: Path, criterion_id: str, column: str, tolerance: float) -> dict[str, Any]:
    rows = [row for row in read_rows(path) if row["crescent"] == "evening"]
    errors = CRITERIA[criterion_id].judge(evenings_of(rows)).value - [float(row[column]) for row in rows]
    within = int((np.abs(errors) <= tolerance).sum())
    return {"criterion": criterion_id, "tolerance": tolerance, "within": within, "evenings": len(rows)}


def _chance_scores(sightings: Sightings) -> dict[str, dict[str, float]]:
    scores = {}
    for name, folds in chance_fit.splits(sightings).items():
        figures = asdict(chance_fit.held_out_score(sightings, folds))
        figures["plain_brier"] = chance_fit.held_out_score(sightings, folds, chance_fit.plain_terms).brier
        scores[name] = {key: round(value, 4) for key, value in figures.items()}
    return scores
