"""Dates as people type or paste them: from text to ranked guesses. `answers.conversion` picks among them.

A misread date is worse than a refused one, so every word must be understood, and whatever could
mean two things is offered both ways or refused.
"""

from hijrical.typed_dates.reader import read_date, read_month, read_month_and_day, readings
from hijrical.typed_dates.reading import Reading, System
from hijrical.typed_dates.refusals import AmbiguousDate

__all__ = ["AmbiguousDate", "Reading", "System", "read_date", "read_month", "read_month_and_day", "readings"]
