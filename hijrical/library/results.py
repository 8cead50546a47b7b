"""The months, events and evenings that the Python API returns."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from hijrical.engine.dates import HijriDate


class Candidate(NamedTuple):
    first_day: datetime.date  # of the month
    probability: float


@dataclass(frozen=True)
class Month:
    year: int
    month: int
    first_day: datetime.date  # its first daytime
    length: int
    source: str  # arithmetic, published, computed, announced or adjusted
    is_forecast: bool
    candidates: tuple[Candidate, ...]  # a forecast's first days, likeliest first
    status: str = "fixed"  # announced, fixed, expected, unconfirmed or own


@dataclass(frozen=True)
class Event:
    id: str
    name: str
    date: datetime.date  # for a night, the day on whose evening it begins
    hijri: HijriDate
    is_night: bool
    month: Month


@dataclass(frozen=True)
class Evening:
    """One evening's sunset and crescent. A field is None if it does not apply, as in polar day."""

    date: datetime.date
    state: str
    sunset: datetime.datetime | None
    moonset: datetime.datetime | None
    best_time: datetime.datetime | None
    lag_minutes: float | None
    age_hours: float | None
    chance: float | None  # of a sighting with the naked eye
    level: str | None  # low, medium or high
    visible: Mapping[str, bool]  # by criterion
