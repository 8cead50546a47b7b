"""A day's dawn and Maghrib, with the checks on the convention that a caller asks for."""

import datetime
from numbers import Real

from hijrical.engine.calendar import Calendar
from hijrical.engine.fasting.conventions import (
    DAWN_ANGLES_DEG,
    MOST_DAWN_MINUTES,
    MOST_MAGHRIB_MINUTES,
    convention_for,
    convention_named,
)
from hijrical.engine.fasting.ramadan import standing_of
from hijrical.engine.fasting.times import fasting_days
from hijrical.engine.place import Place
from hijrical.engine.territories import country_at
from hijrical.library.values import FastingTimes, civil_date, day_number, whole_number


def fasting_times(
    calendar: Calendar,
    place: Place,
    date: datetime.date,
    convention: str | None,
    dawn_angle: float | None,
    dawn_minutes: int,
    maghrib_minutes: int,
) -> FastingTimes:
    day = day_number(date)
    if dawn_angle is not None:
        _check_range("dawn_angle", dawn_angle, *DAWN_ANGLES_DEG)
    _check_range("dawn_minutes", whole_number(dawn_minutes), -MOST_DAWN_MINUTES, MOST_DAWN_MINUTES)
    _check_range(
        "maghrib_minutes", whole_number(maghrib_minutes), -MOST_MAGHRIB_MINUTES, MOST_MAGHRIB_MINUTES
    )
    named = None if convention is None else convention_named(str(convention))
    country = country_at(place.lat, place.lon)
    chosen = convention_for(country, calendar.method, named, dawn_angle, dawn_minutes, maghrib_minutes)
    (found,) = fasting_days(place, [day], chosen)
    return FastingTimes(
        civil_date(day),
        found.dawn,
        found.maghrib,
        found.imsak,
        found.is_estimated,
        *standing_of(calendar, day),
        chosen.id,
    )


def _check_range(name: str, value: object, low: int, high: int) -> None:
    if not (isinstance(value, Real) and low <= float(value) <= high):
        raise ValueError(f"{name} is {value!r}; it must be a number from {low} to {high}.")
