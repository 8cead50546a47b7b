"""How each country decides its months, and how well we know that.

The rows are in `countries.csv`, which is model-compiled. docs/committees.md explains its columns.
"""

import csv
from dataclasses import dataclass
from enum import StrEnum
from importlib.resources import files

from hijrical.engine.verification.scores import recorded_scores


class Evidence(StrEnum):
    RECORD = "record"  # we hold the authority's own dates, or it publishes a rule
    SOME = "some"  # we know the days of some of its feasts
    CUSTOM = "custom"  # by repute only
    NONE = "none"


class Decides(StrEnum):
    AHEAD = "ahead"  # it publishes its calendar in advance
    EVENING = "evening"  # it announces each month on the evening before
    FOLLOWS = "follows"  # it usually starts with another country
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Practice:
    method_ids: tuple[str, ...]  # the methods used there, commonest first. The first gives its events
    evidence: Evidence
    agreed: int = 0  # how many of the known month starts the first method gave
    known: int = 0
    decides: Decides = Decides.UNKNOWN
    calendar: str = ""  # the method that is its calendar. If empty, it gets a forecast of its own
    settled_by: str = ""  # another method id under which its own announcements may be stored
    follows: str = ""  # the method whose month starts its forecast is based on
    habit: str = ""  # the group whose weights its forecast shares
    site: tuple[float, float] | None = None  # latitude and longitude, if not those of its time zone's city
    body: str = ""  # who decides


UNKNOWN = Practice(("umm-al-qura",), Evidence.NONE, follows="saudi-sighting", habit="unknown")


def _practice(row: dict[str, str]) -> Practice:
    counts = recorded_scores().get("countries", {}).get(row["territory"], {})
    return Practice(
        method_ids=tuple(row["methods"].split()),
        evidence=Evidence(row["evidence"]),
        agreed=counts.get("agreed", 0),
        known=counts.get("months", 0),
        decides=Decides(row["decides"]),
        calendar=row["calendar"],
        settled_by=row["settled_by"],
        follows=row["follows"],
        habit=row["habit"],
        site=(float(row["lat"]), float(row["lon"])) if row["lat"] else None,
        body=row["body"],
    )


_ROWS = csv.DictReader(files("hijrical.engine").joinpath("countries.csv").read_text("utf-8").splitlines())
_BY_TERRITORY = {row["territory"]: _practice(row) for row in _ROWS}

PRACTICES = {code: practice for code, practice in _BY_TERRITORY.items() if "-" not in code}
REGIONS = {code: practice for code, practice in _BY_TERRITORY.items() if "-" in code}


def practice_in(country: str) -> Practice:
    """Return the practice of a country, or of a region such as "IN-KL"."""
    return _BY_TERRITORY.get(country) or PRACTICES.get(country[:2], UNKNOWN)
