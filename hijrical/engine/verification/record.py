"""The month starts that committees and countries really kept, from the reference folder."""

from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from hijrical.engine.countries import practice_in
from hijrical.engine.dates import lunation_of
from hijrical.engine.directory import Directory
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.committees.committee import FORECASTS
from hijrical.engine.place import MAKKAH
from hijrical.engine.verification.reference import Starts, day_of, read_rows, read_starts

FILES = ("committee-dates.csv", "saudi-announcements.csv", "country-dates.csv")
FIRST_LUNATION = lunation_of(1423, 1)  # Iran's earlier dates follow another practice


@dataclass(frozen=True)
class Record:
    announced: dict[str, Starts]  # by committee
    implied: dict[str, Starts]  # by method: used for fitting, but not for scoring
    by_country: dict[str, Starts] = field(default_factory=dict)

    def by_method(self) -> dict[str, Starts]:
        """Return every known start, under the id of the calendar that it belongs to."""
        directory = Directory()
        under_local = {directory.local(country).id: starts for country, starts in self.by_country.items()}
        merged: dict[str, Starts] = defaultdict(dict)
        for table in (self.implied, under_local, self.announced):
            for method_id, starts in table.items():
                merged[method_id] |= starts
        return dict(merged)


def read_record(folder: Path) -> Record:
    by_method = read_starts(folder / FILES[0])
    announced = {
        committee: {lunation: day for lunation, day in starts.items() if lunation >= FIRST_LUNATION}
        for committee, starts in by_method.items()
        if committee in FORECASTS
    }
    # This file lists only departures from Umm al-Qura, so the months between them kept to it.
    departures = read_starts(folder / FILES[1])["saudi-sighting"]
    span = range(min(departures), max(departures) + 1)
    printed = dict(zip(span, METHODS["umm-al-qura"].starts(span, MAKKAH), strict=True))
    implied = {"saudi-sighting": printed | departures}
    # Dates that are filed under a country's rule, such as `egypt`, are the country's own.
    for method_id, starts in by_method.items():
        country = METHODS[method_id].country
        if method_id not in FORECASTS and practice_in(country).settled_by == method_id:
            implied[Directory().local(country).id] = starts
    return Record(announced, implied, _read_countries(folder / FILES[2]))


def _read_countries(path: Path) -> dict[str, Starts]:
    """Return the dates of each country's chief authority."""
    starts: dict[str, Starts] = defaultdict(dict)
    for row in read_rows(path):
        if row["role"] == "main":
            lunation = lunation_of(int(row["hijri_year"]), int(row["hijri_month"]))
            starts[row["country"]][lunation] = day_of(row["first_day"])
    return dict(starts)
