"""One thing that a text might mean. A calendar, and today's date, turn it into a day."""

from dataclasses import dataclass
from typing import NamedTuple

from hijrical.typed_dates.reading import Reading, System
from hijrical.typed_dates.vocabulary import Time

WHOLE_MONTH, LAST_DAY = 0, -1


class Writer(NamedTuple):
    """What is known of whoever wrote a date, beside its text."""

    system: System | None = None  # they said which calendar it is in
    needed: System | None = None  # the question makes sense only for this one
    language: str = "en"
    country: str = ""
    is_day_first: bool | None = None


@dataclass(slots=True)
class Guess:
    system: System
    year: int | None = None  # None: the next time that it comes round
    month: int = 0
    day: int = WHOLE_MONTH
    weekday: int | None = None
    is_likely: bool = True  # if not, it is only offered
    is_month_first: bool = False
    time: Time | None = None
    in_gregorian_year: bool = False  # a Hijri month and day, and a Gregorian `year`
    event_id: str = ""  # in place of the month and day
    days_later: int = 0  # than the event, or with no month and no event, than today
    notes: tuple[str, ...] = ()  # marked sentences
    beside: tuple["Guess", ...] = ()  # the same day in the Hijri calendar, as written next to it

    @property
    def is_whole_date(self) -> bool:
        return self.year is not None and self.day > 0 and not self.in_gregorian_year

    @property
    def reading(self) -> Reading:
        """Of a whole date. Raises `Refusal` if there is no such date."""
        return Reading(self.system, self.year or 0, self.month, self.day, self.weekday)
