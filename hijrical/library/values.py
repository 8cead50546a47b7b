"""Check a caller's numbers, dates and places, and turn them into the engine's values and back."""

import datetime
import operator
from typing import Any

from hijrical.engine import days
from hijrical.engine.place import MAKKAH, Place
from hijrical.engine.zone_lookup import zone_at


def place_at(lat: float | None, lon: float | None, elevation: float) -> Place:
    if lat is None and lon is None:
        return Place(MAKKAH.lat, MAKKAH.lon, MAKKAH.timezone, elevation)
    if lat is None or lon is None:
        raise ValueError(f"Give both lat and lon: {'lat' if lat is None else 'lon'} is missing.")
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
