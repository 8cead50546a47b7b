"""Score dawn and Maghrib against the authorities' timetables."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime, time
from pathlib import Path
from typing import NamedTuple

from hijrical.engine import days
from hijrical.engine.fasting.conventions import Convention, convention_for
from hijrical.engine.fasting.times import fasting_days
from hijrical.engine.place import Place
from hijrical.engine.verification.reference import Row, day_of, read_rows

CLOSE_MINUTES = 3
_WITHOUT_ONE_TIMETABLE = ("GB", "CA")  # their rows are one organisation's, which no default follows


class Gap(NamedTuple):
    """How many minutes longer our fast is than the printed one, at each end. Less than zero is unsafe."""

    dawn: int
    maghrib: int


def gaps(rows: list[Row], convention: Convention) -> Iterator[Gap]:
    """Yield the gap between our times and each row's, with the rows of one place together."""
    by_place = defaultdict(list)
    for row in rows:
        place = Place(float(row["lat"]), float(row["lon"]), row["timezone"], float(row["elevation_m"]))
        by_place[place].append(row)
    for place, printed in by_place.items():
        found = fasting_days(place, [day_of(row["date"]) for row in printed], convention)
        for ours, row in zip(found, printed, strict=True):
            yield Gap(
                -_minutes_after(ours.dawn, ours.day, row["fajr"]),
                _minutes_after(ours.maghrib, ours.day, row["maghrib"]),
            )


def _minutes_after(ours: datetime, day: int, printed: str) -> int:
    theirs = datetime.combine(days.to_date(day), time.fromisoformat(printed), ours.tzinfo)
    return round((ours - theirs).total_seconds() / 60)


def fasting_scores(folder: Path) -> dict[str, dict[str, int]]:
    """Return each country's score under its default convention, and then the total."""
    by_country = defaultdict(list)
    for row in read_rows(folder / "fasting-times.csv"):
        by_country[row["country"]].append(row)
    minutes = {
        country: [each for gap in gaps(rows, convention_for(country)) for each in gap]
        for country, rows in sorted(by_country.items())
    }
    minutes["All but GB and CA"] = [
        each for country in by_country if country not in _WITHOUT_ONE_TIMETABLE for each in minutes[country]
    ]
    return {
        name: {
            "times": len(found),
            "close": sum(abs(each) <= CLOSE_MINUTES for each in found),
            "unsafe": sum(each < 0 for each in found),
        }
        for name, found in minutes.items()
    }
