"""Read the folder of reference tables. Its files belong to others and are not shipped."""

import csv
from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import numpy as np
from timezonefinder import TimezoneFinder

from hijrical.engine import days
from hijrical.engine.dates import lunation_of
from hijrical.engine.place import Place
from hijrical.engine.sky.arrays import Bools
from hijrical.engine.sky.evenings import Evenings, evenings_over

Row = dict[str, str]
Starts = dict[int, int]  # by lunation


@dataclass(frozen=True)
class Sightings:
    evenings: Evenings
    seen: Bools  # with the naked eye
    seen_with_aid: Bools
    tried_with_aid: Bools


def read_rows(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def day_of(iso_date: str) -> int:
    return days.from_date(date.fromisoformat(iso_date))


def read_starts(path: Path) -> dict[str, Starts]:
    """Return the month starts in a CSV file, by method id."""
    starts: dict[str, Starts] = defaultdict(dict)
    for row in read_rows(path):
        lunation = lunation_of(int(row["hijri_year"]), int(row["hijri_month"]))
        starts[row["method"]][lunation] = day_of(row["first_day"])
    return starts


def evenings_of(rows: list[Row]) -> Evenings:
    """Return the evening of each row, from its local `date`, `lat` and `lon`."""
    finder = TimezoneFinder()
    columns = []
    for row in rows:
        day, lat, lon = day_of(row["date"]), float(row["lat"]), float(row["lon"])
        place = Place(lat, lon, finder.timezone_at(lat=lat, lng=lon) or "UTC")
        columns.append((day, lat, lon, place.noon(day)))
    return evenings_over(*np.transpose(columns))


def read_sightings(folder: Path) -> Sightings:
    rows = read_rows(folder / "sightings.csv")
    naked_eye, aided = (np.array([row[column] for row in rows]) for column in ("naked_eye", "optical_aid"))
    return Sightings(evenings_of(rows), naked_eye == "1", aided == "1", aided != "")
