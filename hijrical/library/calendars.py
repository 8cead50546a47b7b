"""The calendar object of the Python API.

A date of a plain calendar loads neither NumPy nor the sky, so what needs those is imported where it is used.
"""

from __future__ import annotations

import datetime
import warnings
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, overload

from hijrical.engine import calendar as engine
from hijrical.engine import certainty, date_sums, days
from hijrical.engine.corrections import Corrections
from hijrical.engine.dates import HijriDate
from hijrical.engine.methods.arithmetic import CIVIL
from hijrical.engine.methods.printed_table import UMM_AL_QURA
from hijrical.engine.place import MAKKAH, Place
from hijrical.library.values import (
    Candidate,
    Event,
    FastingTimes,
    Month,
    civil_date,
    day_number,
    whole_number,
)

if TYPE_CHECKING:
    import numpy as np

    from hijrical.engine.directory import Announced
    from hijrical.engine.events import Occurrence
    from hijrical.library.columns import Dates, Numbers

AnyDate = HijriDate | datetime.date | str

PLAIN_METHODS = {method.id: method for method in (CIVIL, UMM_AL_QURA)}
_BLOCK_DAYS = 32
_YEARS_THAT_LOOK_GREGORIAN = range(1800, 2201)


@dataclass(frozen=True)
class Recipe:
    """A calendar's checked arguments. Unlike the engine's methods, they can be sent to another process."""

    method_id: str  # never `local`, which has been resolved
    place: Place
    adjust: int
    announced: tuple[Announced, ...]
    has_only_country: bool  # the caller named a country but no position, so `place` is not theirs

    def months(self) -> engine.Calendar:
        if self.method_id in PLAIN_METHODS and not self.announced:
            return engine.Calendar(PLAIN_METHODS[self.method_id], corrections=Corrections(adjust=self.adjust))
        from hijrical.engine.directory import Directory

        directory = Directory(announced=self.announced)
        return directory.calendar(directory.named(self.method_id), self.place, adjust=self.adjust)


class SingleDates:
    """Remembers the months that it has met as plain numbers, in the ordinals that `datetime` counts in.

    The engine answers the first date of each month, and words every error.
    """

    def __init__(self, calendar: engine.Calendar) -> None:
        self._calendar = calendar
        # Each month is the ordinal of its first day, its length, its year and its number.
        self._months_by_block: dict[int, list[tuple[int, int, int, int]]] = {}
        self._first_day_and_length: dict[tuple[int, int], tuple[int, int]] = {}

    def to_hijri(self, date: datetime.date) -> HijriDate:
        ordinal = date.toordinal()
        for first, length, year, month in self._months_by_block.get(ordinal // _BLOCK_DAYS, ()):
            if first <= ordinal < first + length:
                return HijriDate(year, month, ordinal - first + 1)
        day = day_number(date)
        found = self._calendar.month_of(day)
        hijri = found.date_of(day)
        self._months_by_block.setdefault(ordinal // _BLOCK_DAYS, []).append(
            (ordinal - hijri.day + 1, found.length, hijri.year, hijri.month)
        )
        return hijri

    def to_gregorian(self, year: int, month: int, day: int) -> datetime.date:
        first, length = self._first_day_and_length.get((year, month), (0, 0))
        if 1 <= day <= length:
            return datetime.date.fromordinal(first + day - 1)
        date = civil_date(self._calendar.to_day(HijriDate(year, month, day)))
        found = self._calendar.month(year, month)
        if found.days[-1] <= days.LAST_CIVIL_DAY:
            self._first_day_and_length[year, month] = date.toordinal() - day + 1, found.length
        return date


class Calendar:
    """The calendar of one method at one place. Create it with `hijrical.calendar()`."""

    def __init__(self, months: engine.Calendar, place: Place = MAKKAH) -> None:
        self._calendar, self._place = months, place
        self._single_dates = SingleDates(months)
        self._recipe: Recipe | None = None
        self.method: str = months.method.id

    @classmethod
    def from_recipe(cls, recipe: Recipe) -> Calendar:
        """Return a calendar that pickles as its recipe, without the months that it has computed."""
        calendar = cls(recipe.months(), recipe.place)
        calendar._recipe = recipe
        return calendar

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[Any, ...]:
        return (self.from_recipe, (self._recipe,)) if self._recipe else super().__reduce_ex__(protocol)

    def __repr__(self) -> str:
        return f"<hijrical.Calendar {self.method}>"

    @overload
    def to_hijri(self, date: datetime.date | np.datetime64) -> HijriDate: ...
    @overload
    def to_hijri(self, date: Dates | list[datetime.date]) -> np.recarray[Any, Any]: ...
    def to_hijri(self, date: Any) -> Any:
        """Return the Hijri date of a Gregorian date's daytime.

        Given an array or a list of dates, return a record array with the fields `year`, `month` and `day`.
        A time with a zone has the date on its own wall clock.
        """
        if isinstance(date, datetime.date):
            return self._single_dates.to_hijri(date)
        from hijrical.library import columns

        return columns.to_hijri_records(self._calendar, date)

    @overload
    def to_gregorian(self, year: HijriDate, /) -> datetime.date: ...
    @overload
    def to_gregorian(self, year: np.recarray[Any, Any], /) -> Dates: ...
    @overload
    def to_gregorian(self, year: int, month: int, day: int) -> datetime.date: ...
    @overload
    def to_gregorian(self, year: Numbers, month: Numbers | int, day: Numbers | int) -> Dates: ...
    def to_gregorian(self, year: Any, month: Any = None, day: Any = None) -> Any:
        """Return the Gregorian date of a Hijri date's daytime.

        Pass what `to_hijri` returns, or a year, a month and a day as numbers or arrays.
        """
        if month is None and day is None and hasattr(year, "year") and not isinstance(year, datetime.date):
            year, month, day = year.year, year.month, year.day
        if type(year) is type(month) is type(day) is int:
            return self._single_dates.to_gregorian(year, month, day)
        from hijrical.library import columns

        return columns.to_gregorian_dates(self._calendar, self._single_dates.to_gregorian, year, month, day)

    def to_hijri_frame(self, series: Any) -> Any:
        """Return a pandas or Polars column of dates as a frame with `year`, `month` and `day`.

        The frame is of the same library, and keeps the index and the missing values.
        """
        from hijrical.library import columns

        return columns.to_hijri_frame(self._calendar, series)

    def to_gregorian_series(self, frame: Any, errors: Literal["raise", "coerce"] = "raise") -> Any:
        """Return a pandas or Polars frame with `year`, `month` and `day` as a column of Gregorian dates.

        A row with a missing value stays missing. With `errors="coerce"`, so does a row that is no date.
        """
        from hijrical.library import columns

        return columns.to_gregorian_series(self._calendar, frame, errors)

    def parse(self, text: str, *, day_first: bool | None = None) -> HijriDate:
        """Return the Hijri date that a text names, in any form that the site's converter reads.

        A doubtful text raises `DoubtfulDate`, a `ValueError`. `day_first` settles one such as "03/04/2025".
        """
        from hijrical.library.parsing import read_one_day

        found = read_one_day(text, self._calendar, self._civil_today(), day_first)
        counts_from_today = not (found.reading.month or found.reading.event_id)
        if counts_from_today:
            self._check_has_place()
        return found.hijri

    def today(self, at: datetime.datetime | None = None) -> HijriDate:
        """Return the Hijri date now, or at another moment. It turns at the place's sunset.

        A moment without a time zone is the time at the place.
        """
        from hijrical.library.sunsets import daytime_at

        self._check_has_place()
        moment = datetime.datetime.now(datetime.UTC) if at is None else at
        return self._calendar.to_hijri(daytime_at(self._place, moment))

    def fasting_times(
        self,
        date: datetime.date,
        *,
        convention: str | None = None,
        dawn_angle: float | None = None,
        dawn_minutes: int = 0,
        maghrib_minutes: int = 0,
    ) -> FastingTimes:
        """Return when a fast on a Gregorian date begins and ends at the place, in Ramadan or not.

        `convention` defaults to that of the place's country, and `dawn_angle` replaces its angle. The
        minutes are added to its times, so a positive number is later.
        """
        from hijrical.library.fasting import fasting_times

        self._check_has_place("A fast's timetable")
        return fasting_times(
            self._calendar, self._place, date, convention, dawn_angle, dawn_minutes, maghrib_minutes
        )

    def add(self, date: AnyDate, years: int = 0, months: int = 0, days: int = 0) -> HijriDate:
        """Return the date some Hijri years, months and days later, or earlier if they are negative.

        A day that the new month lacks falls on its last. The days are added after that.
        """
        amounts = map(whole_number, (years, months, days))
        return date_sums.add(self._calendar, self._hijri(date), *amounts).date

    def difference(self, first: AnyDate, second: AnyDate) -> date_sums.Span:
        """Return the Hijri years, months and days from one date to another, negative if that is earlier."""
        first_day, second_day = (self._calendar.to_day(self._hijri(each)) for each in (first, second))
        return date_sums.hijri_difference(self._calendar, first_day, second_day)

    def possible_dates(self, date: datetime.date) -> list[certainty.PossibleDate]:
        """Return the Hijri dates that a day may have, with their probabilities, likeliest first."""
        return certainty.possible_dates(self._calendar, day_number(date))

    def month(self, year: int, month: int) -> Month:
        """Return one Hijri month, with its first day and how sure that is."""
        return self._month(self._calendar.month(whole_number(year), whole_number(month)))

    def months(self, year: int) -> list[Month]:
        """Return the twelve months of a Hijri year."""
        return list(map(self._month, self._calendar.years(whole_number(year))))

    def events(
        self, year: int | None = None, *, gregorian: int | None = None, white_days: bool = False
    ) -> list[Event]:
        """Return the events of a Hijri year, or of the Gregorian year `gregorian`, in date order."""
        from hijrical.engine.events import events_of, occurrences

        if (year is None) == (gregorian is None):
            raise ValueError("Give either a Hijri year or gregorian=, such as 1448 or gregorian=2027.")
        if gregorian is None:
            if whole_number(year) in _YEARS_THAT_LOOK_GREGORIAN:
                warnings.warn(
                    f"{year} is read as a Hijri year. For the Gregorian year, use events(gregorian={year}).",
                    stacklevel=2,
                )
            months, span = self._calendar.years(whole_number(year)), None
        else:
            ends = (datetime.date(whole_number(gregorian), *end) for end in ((1, 1), (12, 31)))
            first, last = map(day_number, ends)
            for end in (first, last):
                self._calendar.month_of(end)  # refuses a year that the method does not wholly cover
            # A day more, since the night of the next 1 January begins in this year.
            months, span = self._calendar.months_touching(range(first, last + 2)), range(first, last + 1)
        found = occurrences(months, events_of(self._calendar.method, white_days))
        return [self._event(each) for each in found if span is None or each.day in span]

    def _hijri(self, date: AnyDate) -> HijriDate:
        if isinstance(date, HijriDate):
            self._calendar.to_day(date)  # refuses a day that its month lacks
            return date
        return self.parse(date) if isinstance(date, str) else self._calendar.to_hijri(day_number(date))

    def _check_has_place(self, subject: str = "Today's date") -> None:
        if self._recipe and self._recipe.has_only_country:
            raise ValueError(
                f"{subject} needs a place, since a country has many sunsets. "
                "Give lat and lon to hijrical.calendar()."
            )

    def _civil_today(self) -> int:
        return self._place.day_at(datetime.datetime.now(datetime.UTC))

    def _event(self, found: Occurrence) -> Event:
        event, month = found.event, self._month(found.month)
        return Event(event.id, event.name, civil_date(found.day), found.hijri, event.is_night, month)

    def _month(self, month: engine.Month) -> Month:
        return Month(
            month.year,
            month.month,
            civil_date(month.first_day),
            month.length,
            month.source.value,
            month.is_forecast,
            tuple(Candidate(civil_date(day), probability) for day, probability in month.candidates),
            certainty.status_of(month, self._civil_today()).value,
        )
