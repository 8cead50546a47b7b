"""The values that the Python API returns, and the checks on those that a caller gives."""

import datetime
import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from hijrical.engine import days
from hijrical.engine.dates import HijriDate
from hijrical.engine.place import MAKKAH, Place


class Candidate(NamedTuple):
    """A day on which a month may start, and the probability that it does."""

    first_day: datetime.date  # of the month
    probability: float


@dataclass(frozen=True)
class Month:
    """One Hijri month: when it starts, how long it is, and how sure that is."""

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
    """A feast, a fast or a holy night, on its day in one year."""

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


@dataclass(frozen=True)
class FastingTimes:
    """When one civil day's fast begins and ends, on whole minutes and on the place's clocks."""

    date: datetime.date
    dawn: datetime.datetime
    maghrib: datetime.datetime  # in the far north, it can be after midnight
    imsak: datetime.datetime | None  # None where timetables print none
    is_estimated: bool  # the Sun gives no true dawn or sunset, and a substitute stands in
    number: int | None  # of the fast in Ramadan, by the likeliest start and end
    is_in_doubt: bool  # an announcement will decide whether the day is in Ramadan
    convention: str


def place_at(lat: float | None, lon: float | None, elevation: float) -> Place:
    if lat is None and lon is None:
        return Place(MAKKAH.lat, MAKKAH.lon, MAKKAH.timezone, elevation)
    if lat is None or lon is None:
        raise ValueError(f"Give both lat and lon: {'lat' if lat is None else 'lon'} is missing.")
    from hijrical.engine.zone_lookup import zone_at

    return Place(float(lat), float(lon), zone_at(float(lat), float(lon)), elevation)


def whole_number(number: Any) -> int:
    try:
        return operator.index(number)
    except TypeError:
        raise ValueError(f"{number!r} is not a whole number.") from None


def day_number(date: Any) -> int:
    """Return the Julian Day Number of a date. A time with a zone has the date on its own wall clock."""
    if not isinstance(date, datetime.date) or date != date:  # pandas' NaT is a datetime, unequal to itself
        raise ValueError(f"{date!r} is not a datetime.date.")
    return days.from_date(date)


def civil_date(day: int) -> datetime.date:
    if day > days.LAST_CIVIL_DAY:
        raise ValueError(f"{days.iso(day)} is past 9999, the last year that datetime.date can hold.")
    return days.to_date(day)


class DoubtfulDate(ValueError):
    """Raised for a text that does not clearly name one day. `readings` holds the dates that it may mean."""

    def __init__(self, message: str, readings: Sequence[HijriDate] = ()) -> None:
        super().__init__(message)
        self.readings = list(readings)
