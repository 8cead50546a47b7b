"""The mean Moon: a smooth count of lunations, within about 15 hours of the real one.

It only says where to look. No result depends on it.
"""

from typing import TYPE_CHECKING, Any, overload

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from hijrical.engine.sky.arrays import Floats

_LUNATION = 17038  # Shawwal 1420, whose mean conjunction fell on 6 January 2000
_CONJUNCTION = 2451550.097
_MONTH_DAYS = 29.530588
_SLOWING = -1.7e-10  # days per lunation squared: the day lengthens faster than the month


@overload
def instant_of(lunation: float) -> float: ...
@overload
def instant_of(lunation: "ArrayLike") -> "Floats": ...
def instant_of(lunation: Any) -> Any:
    """Return the instant of the mean conjunction that begins a lunation. Fractions give later phases."""
    count = _as_floats(lunation) - _LUNATION
    return _CONJUNCTION + _MONTH_DAYS * count + _SLOWING * count**2


@overload
def lunation_at(instant: float) -> float: ...
@overload
def lunation_at(instant: "ArrayLike") -> "Floats": ...
def lunation_at(instant: Any) -> Any:
    elapsed = _as_floats(instant) - _CONJUNCTION
    return _LUNATION + 2 * elapsed / (_MONTH_DAYS + (_MONTH_DAYS**2 + 4 * _SLOWING * elapsed) ** 0.5)


def days_near_new_moons(span: range) -> list[int]:
    """Return the days around the eve of every month that may start in a span of days."""
    lunations = range(int(lunation_at(span.start - 4)) + 1, int(lunation_at(span.stop)) + 1)
    return [round(instant_of(lunation)) + offset for lunation in lunations for offset in range(-1, 5)]


def _as_floats(numbers: Any) -> Any:
    if isinstance(numbers, int | float):
        return float(numbers)
    import numpy as np  # a calendar that is a table or a sum never needs it

    return np.asarray(numbers, dtype=float)
