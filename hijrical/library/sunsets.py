"""An evening's sunset and crescent, and the sunset at which the Hijri date turns."""

import datetime

from hijrical.engine import days
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.estimate import Model, estimates
from hijrical.engine.place import Place
from hijrical.engine.sky.evenings import evenings_at, next_turn
from hijrical.library.values import Evening, civil_date, day_number, place_at

_FIRST_EVENING = days.THURSDAY_EPOCH - 17
_LAST_TODAY = days.LAST_CIVIL_DAY - 4  # in any zone, the next days' sunsets must still fit in a datetime


def evening(
    date: datetime.date, *, lat: float | None = None, lon: float | None = None, elevation: float = 0
) -> Evening:
    """Return the sunset of a civil date, and whether the crescent can be seen after it."""
    place, day = place_at(lat, lon, elevation).rounded(), day_number(date)
    if day < _FIRST_EVENING:
        raise ValueError(f"{date} is out of range: dates run from 0622-07-01.")
    sky = evenings_at(place, [day])
    (found,), (estimate,) = sky.in_local_time(place), estimates(Model.CHANCE, sky, sky)
    return Evening(
        date=civil_date(day),
        state=found.state.value,
        sunset=found.sunset,
        moonset=found.moonset,
        best_time=found.best_time,
        lag_minutes=found.lag_minutes,
        age_hours=found.age_hours,
        chance=estimate.value,
        level=estimate.level and estimate.level.value,
        visible={name: bool(criterion.judge(sky).visible[0]) for name, criterion in CRITERIA.items()},
    )


def daytime_at(place: Place, moment: datetime.datetime) -> int:
    """Return the civil day of the daytime of the Hijri date that is current at a moment.

    The date turns at sunset, or at midnight where the Sun does not set. A naive moment is the place's time.
    """
    if not isinstance(moment, datetime.datetime):
        raise ValueError(f"{moment!r} is not a datetime.datetime. For a date alone, use to_hijri.")
    if not _FIRST_EVENING <= day_number(moment) <= _LAST_TODAY:
        first, last = days.iso(_FIRST_EVENING), days.iso(_LAST_TODAY)
        raise ValueError(f"{moment} is out of range: times run from {first} to {last}.")
    moment = moment if moment.tzinfo else moment.replace(tzinfo=place.zone)
    return next_turn(place, moment).daytime
