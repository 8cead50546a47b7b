"""A reading is one thing that a text might mean. A calendar and today's date turn it into a day."""

from dataclasses import dataclass
from typing import NamedTuple

from hijrical.typed_dates.calendar_date import CalendarDate, System
from hijrical.typed_dates.time_of_day import ClockTime
from hijrical.typed_dates.word_meanings import PartOfDay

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
