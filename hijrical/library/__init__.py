"""The Python API: the engine in terms of `datetime`, NumPy and data frames.

It needs no Django, and writes nothing. See docs/python.md.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from hijrical.engine.dates import HijriDate
from hijrical.library.calendars import Calendar
from hijrical.library.factory import calendar, methods
from hijrical.library.values import Candidate, DoubtfulDate, Evening, Event, FastingTimes, Month

if TYPE_CHECKING:
    from hijrical.library.columns import Dates, Numbers
    from hijrical.library.sunsets import evening

_NEED_NUMPY = {"Dates": "columns", "Numbers": "columns", "evening": "sunsets"}

__all__ = [
    "Calendar",
    "Candidate",
    "Dates",
    "DoubtfulDate",
    "Evening",
    "Event",
    "FastingTimes",
    "HijriDate",
    "Month",
    "Numbers",
    "calendar",
    "evening",
    "methods",
]


def __getattr__(name: str) -> Any:
    if name not in _NEED_NUMPY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_NEED_NUMPY[name]}"), name)


def __dir__() -> list[str]:
    return [*globals(), *_NEED_NUMPY]
