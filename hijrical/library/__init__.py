"""The Python API: the engine in terms of `datetime`, NumPy and data frames.

It needs no Django, and writes nothing. See docs/python.md.
"""

from hijrical.engine.dates import HijriDate
from hijrical.library.arrays import Dates, Numbers
from hijrical.library.calendars import Calendar
from hijrical.library.choosing import calendar, methods
from hijrical.library.parsing import DoubtfulDate
from hijrical.library.results import Candidate, Evening, Event, Month
from hijrical.library.sunsets import evening

__all__ = [
    "Calendar",
    "Candidate",
    "Dates",
    "DoubtfulDate",
    "Evening",
    "Event",
    "HijriDate",
    "Month",
    "Numbers",
    "calendar",
    "evening",
    "methods",
]
