"""Convert the engine's instants (UT1) to the time that clocks show.

Clocks keep UTC from 1972 on. Before that they followed the Earth (UT1), and they must again in the
far future, when atomic time will be days adrift. The switch back is put at 2135, since leap
seconds are to stop for at least a century from 2035.
"""

import math
from datetime import UTC, datetime, timedelta, timezone
from functools import lru_cache
from zoneinfo import ZoneInfo

import numpy as np

from hijrical.engine import days
from hijrical.engine.sky import ephemeris
from hijrical.engine.sky.arrays import Floats

_ATOMIC_FROM = days.from_gregorian(1972, 1, 1) - 0.5
_ATOMIC_UNTIL = days.from_gregorian(2135, 1, 1) - 0.5
_J2000 = 2451545
_J2000_NOON = datetime(2000, 1, 1, 12, tzinfo=UTC)


def earth_ahead_days(instants: Floats) -> Floats:
    """Return UT1 minus clock time, in days."""
    atomic = (instants >= _ATOMIC_FROM) & (instants < _ATOMIC_UNTIL)
    if not atomic.any():
        return np.zeros_like(instants)
    held = np.clip(instants, _ATOMIC_FROM, _ATOMIC_UNTIL)
    return np.where(atomic, ephemeris.timescale().ut1_jd(held).dut1 / 86400, 0)


@lru_cache(maxsize=64)  # every place asks for the same days
def earth_ahead_on(civil_days: tuple[int, ...]) -> Floats:
    return earth_ahead_days(np.array(civil_days, dtype=float))


def to_datetime(clock_instant: float, zone: ZoneInfo) -> datetime | None:
    """Convert a Julian date in clock time to local time, to the second.

    Return None for NaN, and for times after 9999 CE.
    """
    if math.isnan(clock_instant):
        return None
    elapsed = timedelta(seconds=round((clock_instant - _J2000) * 86400))
    try:
        return (_J2000_NOON + elapsed).astimezone(zone)
    except OverflowError:
        # On the last evening of 9999 it is already 10000 in Greenwich, but not yet in the west.
        winter = timezone(zone.utcoffset(datetime(9999, 12, 31)) or timedelta())
        try:
            return _J2000_NOON.astimezone(winter) + elapsed
        except OverflowError:
            return None
