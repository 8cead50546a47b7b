"""Work out the dawn and Maghrib of any days at a place, by a convention.

A dawn that is too late, or a Maghrib that is too early, spoils a fast. So the minutes are added first, and
then dawn is rounded down and Maghrib up.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np

from hijrical.engine import days
from hijrical.engine.fasting.conventions import Convention
from hijrical.engine.place import Place
from hijrical.engine.sky import clock
from hijrical.engine.sky.arrays import Bools, Floats, Ints
from hijrical.engine.sky.setting import SUNSET_ALTITUDE_DEG, SunDays
from hijrical.engine.text import N_, Refusal

# After the last day, a Maghrib might not fit a `datetime` in every zone.
FIRST_DAY, LAST_DAY = days.from_gregorian(622, 7, 1), days.LAST_CIVIL_DAY - 3

_MINUTE = 1 / 1440  # of a day
_STAND_IN_LATITUDE = 45  # where the Sun does not rise or set, as the Muslim World League advises
_DIP_DEG = 0.0347  # for the square root of each metre
_JUNE = 6
# The Moonsighting Committee's rule: days after the winter solstice, and the minutes that it adds at 55°.
_SEASONS = (0, 91, 137, 183, 229, 275, 366), (28.65, 19.44, 32.74, 48.1, 32.74, 19.44, 28.65)
_SEASONAL_MINUTES = 75
_UNIX_EPOCH = days.from_gregorian(1970, 1, 1) - 0.5


@dataclass(frozen=True)
class FastingDay:
    """One civil day's fast, on whole minutes. In the far north, a time can fall on a neighbouring date."""

    day: int
    dawn: datetime
    maghrib: datetime
    imsak: datetime | None  # None where timetables print none
    is_estimated: bool  # the Sun does not give one of the times, and a substitute stands in


class _Instants(NamedTuple):
    dawn: Floats
    maghrib: Floats  # NaN on a day that needs another latitude's times
    is_estimated: Bools


def fasting_days(
    place: Place, wanted: Sequence[int], convention: Convention, zone: ZoneInfo | None = None
) -> list[FastingDay]:
    """Return the times of civil days, on the place's own clocks unless another `zone` is given."""
    for day in (min(wanted), max(wanted)):
        if not FIRST_DAY <= day <= LAST_DAY:
            message = N_("%(date)s is out of range: dates run from %(first)s to %(last)s.")
            raise Refusal(message, date=days.iso(day), first=days.iso(FIRST_DAY), last=days.iso(LAST_DAY))
    numbers, zone = np.array(wanted), zone or place.zone
    dawn, maghrib, is_estimated = _instants(place, place.lat, numbers, convention)
    if (lacking := ~(dawn < maghrib)).any():
        stand_in = _instants(
            place, math.copysign(_STAND_IN_LATITUDE, place.lat), numbers[lacking], convention
        )
        dawn[lacking], maghrib[lacking], is_estimated[lacking] = stand_in.dawn, stand_in.maghrib, True
    on_clocks = np.array([dawn, maghrib]) - clock.earth_ahead_on(tuple(wanted))
    dawn_seconds, maghrib_seconds = ((on_clocks - _UNIX_EPOCH) * 86400).tolist()
    found = []
    for day, begins, ends, is_stand_in in zip(
        wanted, dawn_seconds, maghrib_seconds, is_estimated, strict=True
    ):
        imsak = convention.imsak_minutes and _minute_before(begins - 60 * convention.imsak_minutes, zone)
        times = _minute_before(begins, zone), _minute_before(ends + 60, zone)
        found.append(FastingDay(day, *times, imsak or None, bool(is_stand_in)))
    return found


def _instants(place: Place, lat: float, numbers: Ints, convention: Convention) -> _Instants:
    sun = SunDays.at(lat, place.lon, numbers, np.array([place.noon(day) for day in numbers.tolist()]))
    height_m = max(place.elevation_m, 0)
    dip_deg = _DIP_DEG * math.sqrt(height_m) if convention.uses_dip else 0

    dawn = sun.rises_to(-(convention.own_dawn_deg or convention.dawn_deg + dip_deg))
    if convention.is_seasonal and not convention.own_dawn_deg:
        dawn = np.fmax(dawn, sun.rises_to(SUNSET_ALTITUDE_DEG) - _MINUTE * _seasonal_minutes(lat, numbers))
    is_estimated = np.isnan(dawn)
    dawn = np.where(is_estimated, sun.midnight_before, dawn)

    minutes = convention.maghrib_minutes + height_m / (convention.metres_a_minute or math.inf)
    if convention.more_from_june:
        is_late = np.array([days.to_gregorian(day).month >= _JUNE for day in numbers.tolist()])
        minutes += convention.more_from_june * is_late
    maghrib = sun.sinks_to(SUNSET_ALTITUDE_DEG - dip_deg) + _MINUTE * minutes
    if convention.maghrib_deg:
        maghrib = np.maximum(maghrib, sun.sinks_to(-convention.maghrib_deg))
    return _Instants(
        dawn + _MINUTE * (convention.dawn_minutes + convention.own_dawn_minutes),
        np.where(sun.rises, maghrib + _MINUTE * convention.own_maghrib_minutes, np.nan),
        is_estimated,
    )


def _seasonal_minutes(lat: float, numbers: Ints) -> Floats:
    """Return how long before sunrise the Moonsighting Committee puts dawn."""

    def since_winter_solstice(day: int) -> int:
        year, month = days.to_gregorian(day).year, 12 if lat >= 0 else 6
        solstice = days.from_gregorian(year, month, 21)
        return day - (solstice if solstice <= day else days.from_gregorian(year - 1, month, 21))

    elapsed = list(map(since_winter_solstice, numbers.tolist()))
    return _SEASONAL_MINUTES + np.interp(elapsed, *_SEASONS) * abs(lat) / 55


def _minute_before(unix_seconds: float, zone: ZoneInfo) -> datetime:
    """Return a moment on a zone's clocks, rounded down to the minute."""
    moment = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=unix_seconds)
    return moment.astimezone(zone).replace(second=0, microsecond=0)
