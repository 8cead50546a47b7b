"""A reading is one thing that a text might mean. A text with none gets one of the refusals here."""

import unicodedata
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from hijrical.engine import days, solar_hijri
from hijrical.engine.dates import HijriDate, check_month_number
from hijrical.engine.text import N_, DayName, Refusal
from hijrical.typed_dates.times import ClockTime
from hijrical.typed_dates.vocabulary import PartOfDay

LAST_SOLAR_YEAR = 11300  # a little beyond the last Hijri year, so that the calendar names its own limit


class System(StrEnum):
    GREGORIAN = "gregorian"
    JULIAN = "julian"
    HIJRI = "hijri"
    SOLAR_HIJRI = "solar-hijri"


_DAY_NUMBER = {
    System.GREGORIAN: days.from_gregorian,
    System.JULIAN: days.from_julian,
    System.SOLAR_HIJRI: solar_hijri.to_day,
}


@dataclass(frozen=True)
class CalendarDate:
    """A date whose numbers are in range for its calendar. Making any other raises `Refusal`."""

    system: System
    year: int
    month: int
    day: int
    weekday: int | None = None  # as typed, whether right or wrong; Monday is 0

    def __post_init__(self) -> None:
        if self.system == System.HIJRI:
            HijriDate(self.year, self.month, self.day)
        else:
            self._check_solar_ranges()

    @property
    def jdn(self) -> int:
        if self.system == System.HIJRI:
            raise TypeError("A Hijri date has a day number only under a method.")
        return _DAY_NUMBER[self.system](self.year, self.month, self.day)

    @property
    def hijri(self) -> HijriDate:
        if self.system != System.HIJRI:
            raise TypeError("A solar date has a Hijri date only under a method.")
        return HijriDate(self.year, self.month, self.day)

    def isoformat(self) -> str:
        """Return the date as year-month-day, in its own calendar."""
        return f"{self.year:04d}-{self.month:02d}-{self.day:02d}"

    def _check_solar_ranges(self) -> None:
        year, month = self.year, self.month
        last = solar_hijri.LAST_YEAR if self.system is System.SOLAR_HIJRI else LAST_SOLAR_YEAR
        if not 1 <= year <= last:
            raise Refusal(
                N_("Year %(year)s is out of range: years run from 1 to %(last)s."),
                year=year,
                last=last,
            )
        check_month_number(month)
        if 1 <= self.day <= 28:
            return
        day_number = _DAY_NUMBER[self.system]
        length = day_number(year + month // 12, month % 12 + 1, 1) - day_number(year, month, 1)
        if not 1 <= self.day <= length:
            raise Refusal(
                N_("There is no %(value)s: the days of that month run from 1 to %(last)s."),
                value=self.isoformat(),
                last=length,
            )


def check_weekday(day: int, weekday: int | None) -> None:
    """Raise `Refusal` if a weekday was typed and the day does not fall on it."""
    if weekday is not None and weekday != days.weekday(day):
        raise Refusal(
            N_("%(date)s is a %(actual)s, not a %(typed)s."),
            date=days.iso(day),
            actual=DayName(days.weekday(day)),
            typed=DayName(weekday),
        )


# A reading has one of these as its `day` when the text gives no number for it.
WHOLE_MONTH, LAST_DAY = 0, -1


class WriterHints(NamedTuple):
    """These facts about whoever wrote a date help to settle what its text leaves open."""

    system: System | None = None  # the calendar that they said it is in
    needed: System | None = None  # the only calendar for which the question makes sense
    language: str = "en"
    country: str = ""
    is_day_first: bool | None = None


NO_HINTS = WriterHints()


@dataclass(slots=True)
class Reading:
    system: System
    year: int | None = None  # None: the next time that it comes round
    month: int = 0
    day: int = WHOLE_MONTH
    weekday: int | None = None
    is_likely: bool = True  # if not, it is only offered
    is_month_first: bool = False
    time: PartOfDay | None = None
    in_gregorian_year: bool = False  # a Hijri month and day, and a Gregorian `year`
    event_id: str = ""  # in place of the month and day
    days_later: int = 0  # counted from the event, or from today if there is no month and no event
    notes: tuple[str, ...] = ()  # sentences for the user, marked for translation
    beside: tuple["Reading", ...] = ()  # the same day in the Hijri calendar, as written next to it
    whole_years: int = 0  # how many, from the start of `year`, if the text gives years alone
    clock_time: ClockTime | None = None
    third: int = 0  # 1, 2 or 3, if the text names a third of the month and no day
    names_umm_al_qura: bool = False  # the text says that it is a date of that calendar

    @property
    def is_whole_date(self) -> bool:
        return self.year is not None and self.day > 0 and not self.in_gregorian_year

    @property
    def is_span(self) -> bool:
        return bool(self.whole_years or self.third)

    @property
    def years_text(self) -> str:
        """Return a span's years in full, as in "1363" or "1304–1305"."""
        first = self.year or 0
        return f"{first}–{first + self.whole_years - 1}" if self.whole_years > 1 else str(first)

    @property
    def date(self) -> CalendarDate:
        """Return the whole date that this reading names, or raise `Refusal` if there is no such date."""
        return CalendarDate(self.system, self.year or 0, self.month, self.day, self.weekday)


LONGEST_TEXT = 160
_LONGEST_QUOTE = 100

NOT_A_DATE = N_(
    "“%(value)s” could not be read as a date. Give a day, a month and a year, "
    "such as 2026-02-18 or 1 Ramadan 1447."
)
NOT_A_MONTH_AND_DAY = N_(
    "“%(value)s” could not be read as a day of the Hijri year. Give a month and a day from 1 to 30, "
    "such as 09-27 or 27 Ramadan."
)
TOO_LONG = N_("“%(value)s” is too long: a date may have up to %(most)s characters.")
SHORT_YEAR = N_("“%(value)s” needs its year in full, such as 2026 or 1447.")
UNFINISHED_MONTH = N_(
    "“%(value)s” could mean more than one month. Give the whole name, such as Rabi I or Jumada II."
)
ZONED_TIME = N_("“%(value)s” has a time zone, so its date depends on the place. Give the date alone.")
MIXED_CALENDARS = N_("“%(value)s” mixes two calendars. Give the month and the year in the same one.")
BENGALI_CALENDAR = N_("“%(value)s” is in the Bengali calendar, which this site does not convert.")
BEFORE_THE_HIJRA = N_("“%(value)s” is before the Hijra, which is where the Hijri calendar begins.")
OTHER_CALENDAR = N_("“%(value)s” is a %(found)s date, but a %(wanted)s date is needed here.")


def refusal(template: str, text: str, **values: object) -> Refusal:
    return Refusal(template, value=_quotable(text), **values)


class AmbiguousDate(Refusal):
    def __init__(self, text: str, dates: list[str]) -> None:
        *earlier, last = dates
        super().__init__(
            N_("“%(value)s” could mean %(first)s or %(second)s. Give it as year-month-day."),
            value=_quotable(text),
            first=", ".join(earlier),
            second=last,
        )


def _quotable(text: str) -> str:
    """Shorten the text and make it safe to encode: a lone surrogate would break the reply."""
    start = " ".join(text[:_LONGEST_QUOTE].split())
    shown = "".join(
        "\N{REPLACEMENT CHARACTER}" if unicodedata.category(char) in ("Cc", "Cs") else char
        for char in start
        # A stray direction override would turn the rest of the sentence around.
        if unicodedata.category(char) != "Cf"
    )
    return shown + "…" if len(text) > _LONGEST_QUOTE else shown
