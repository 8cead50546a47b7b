"""The mean Moon: a smooth count of lunations, within about 15 hours of the real one.

It only says where to look. No result depends on it.
"""

import numpy as np
from numpy.typing import ArrayLike

from hijrical.engine.sky.arrays import Floats

_LUNATION = 17038  # Shawwal 1420, whose mean conjunction fell on 6 January 2000
_CONJUNCTION = 2451550.097
_MONTH_DAYS = 29.530588
_SLOWING = -1.7e-10  # days per lunation squared: the day lengthens faster than the month


def instant_of(lunation: ArrayLike) -> Floats:
    """Return the instant of the mean conjunction that begins a lunation. Fractions give later phases."""
    count = np.asarray(lunation, dtype=float) - _LUNATION
    return _CONJUNCTION + _MONTH_DAYS * count + _SLOWING * count**2


def lunation_at(instant: ArrayLike) -> Floats:
    elapsed = np.asarray(instant, dtype=float) - _CONJUNCTION
    return _LUNATION + 2 * elapsed / (_MONTH_DAYS + np.sqrt(_MONTH_DAYS**2 + 4 * _SLOWING * elapsed))


def days_near_new_moons(span: range) -> list[int]:
    """Return the days around the eve of every month that may start in a span of days."""
    first, last = lunation_at([span.start - 4, span.stop])
    new_moons = instant_of(np.arange(int(first), int(last)) + 1).tolist()
    return [round(new_moon) + offset for new_moon in new_moons for offset in range(-1, 5)]
