"""Name a month's start as people do. For Shawwal and Dhu al-Hijjah, that is the Eid and its own date."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, islice

from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.language import dates as words
from calendar_app.language.names import event_name
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import other_day
from hijrical.engine.dates import DHU_AL_HIJJAH, RAMADAN, HijriDate
from hijrical.engine.events import EVERY_EVENT, Occurrence
from hijrical.engine.methods.committees.odds import Candidate

# By the month on whose start each one hangs.
FEASTS = {
    each.month: each for each in map(EVERY_EVENT.__getitem__, ("ramadan", "eid-al-fitr", "eid-al-adha"))
}


def occasion_name(month: int) -> str:
    """Return "Eid al-Fitr" for Shawwal, "Eid al-Adha" for Dhu al-Hijjah, and any other month's own name."""
    is_eid = month in FEASTS and month != RAMADAN
    return event_name(FEASTS[month]) if is_eid else words.hijri_month_name(month)


@dataclass(frozen=True)
class Occasion:
    """The day for which people watch a month's start: its Eid if it has one, and otherwise its first day."""

    month: Month

    @property
    def is_feast(self) -> bool:
        return self.month.month in FEASTS

    @property
    def id(self) -> str:
        """Return the id of a feast's event."""
        return FEASTS[self.month.month].id

    @property
    def is_eid(self) -> bool:
        return self.is_feast and self.month.month != RAMADAN

    @property
    def days_after_start(self) -> int:
        return FEASTS[self.month.month].day - 1 if self.is_feast else 0

    @property
    def day(self) -> int:
        return self.month.first_day + self.days_after_start

    @property
    def hijri(self) -> HijriDate:
        return self.month.date_of(self.day)

    @property
    def candidates(self) -> tuple[Candidate, ...]:
        return tuple(Candidate(day + self.days_after_start, share) for day, share in self.month.candidates)

    @property
    def other_day(self) -> int | None:
        return other_day(self.day, self.candidates)

    @property
    def arafah(self) -> int | None:
        return self.day - 1 if self.month.month == DHU_AL_HIJJAH else None

    @property
    def name(self) -> str:
        return occasion_name(self.month.month)

    @property
    def title(self) -> str:
        """Return "Eid al-Fitr 2027" for a feast, which people search for by that year, or "Rajab 1448"."""
        if not self.is_feast:
            return words.hijri_month_title(self.month)
        return f"{self.name} {days.to_gregorian(self.day).year}"

    @property
    def title_with_day(self) -> str:
        """Return the title and the day, as in "Eid al-Adha 2027: Sunday 16 May". It has no status."""
        return gettext("%(title)s: %(day)s") % {"title": self.title, "day": words.spoken_date(self.day)}


class FirstDay(Occasion):
    """A month's first day under the month's own name, for a reader who has not asked about its Eid."""

    @property
    def is_feast(self) -> bool:
        return False

    @property
    def arafah(self) -> None:
        return None

    @property
    def name(self) -> str:
        return words.hijri_month_name(self.month.month)


def latest_likely_day(occurrence: Occurrence | Occasion) -> int:
    """Return an event's civil day, or the day after if that is likely too. It is not over until then."""
    return max(occurrence.day, other_day(occurrence.day, occurrence.candidates) or 0)


def feasts_from(choices: Choices, day: int, keeps_ramadan: bool = False) -> Iterator[Occasion]:
    """Yield Ramadan and the Eids in order, from the first that is not over on a day.

    A feast stays until its latest likely day is over. With `keeps_ramadan`, Ramadan stays until its end.
    """
    calendar = calendar_for(choices)
    for year in count(calendar.to_hijri(day).year):
        for feast in (Occasion(calendar.month(year, month)) for month in FEASTS):
            last_day = (
                feast.month.days[-1] if keeps_ramadan and not feast.is_eid else latest_likely_day(feast)
            )
            if last_day >= day:
                yield feast


def next_feasts(choices: Choices, keeps_ramadan: bool = False) -> list[Occasion]:
    """Return the next Ramadan and the next of each Eid, soonest first."""
    return list(islice(feasts_from(choices, choices.today, keeps_ramadan), len(FEASTS)))
