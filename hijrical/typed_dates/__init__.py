"""Read dates as people type or paste them. Nothing here needs Django.

`convert_text` is the entry point. A date goes one way, through four steps:

1. `scanning` turns the text into parts: numbers, a month, a weekday, an era.
2. `interpreting` turns the parts into readings, which are all the things that they might mean.
3. `conversion` finds the day of each reading in a calendar.
4. `choosing` picks the answer, or refuses to pick.

`without_calendar` stops after the second step, for fields that take only one kind of date.

A misread date is worse than a refused one, so every word must be understood, and whatever could
mean two things is offered both ways or refused.
"""

from hijrical.typed_dates.choosing import Answer, NoClearReading, convert_text
from hijrical.typed_dates.conversion import Conversion
from hijrical.typed_dates.reading import AmbiguousDate, CalendarDate, System, WriterHints
from hijrical.typed_dates.without_calendar import read_date, read_month, read_month_and_day, readings

__all__ = [
    "AmbiguousDate",
    "Answer",
    "CalendarDate",
    "Conversion",
    "NoClearReading",
    "System",
    "WriterHints",
    "convert_text",
    "read_date",
    "read_month",
    "read_month_and_day",
    "readings",
]
