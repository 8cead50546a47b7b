"""The days and nights that people plan by."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from hijrical.engine.calendar import Month
from hijrical.engine.dates import DHU_AL_HIJJAH, HijriDate
from hijrical.engine.text import N_


@dataclass(frozen=True)
class Event:
    id: str  # feeds' UIDs hold it, so it never changes
    name: str
    month: int
    day: int
    is_night: bool = False
    is_own: bool = False  # named by a reader, and so never translated


EVENTS = (
    Event("new-year", N_("Islamic New Year"), 1, 1),
    Event("ashura", N_("Ashura"), 1, 10),
    Event("mawlid", N_("Mawlid"), 3, 12),
    Event("isra-miraj", N_("Isra and Mi'raj"), 7, 27, is_night=True),
    Event("mid-shaban", N_("Mid-Sha'ban"), 8, 15, is_night=True),
    Event("ramadan", N_("Ramadan begins"), 9, 1),
    Event("laylat-al-qadr", N_("Laylat al-Qadr"), 9, 27, is_night=True),
    Event("eid-al-fitr", N_("Eid al-Fitr"), 10, 1),
    Event("arafah", N_("Day of Arafah"), 12, 9),
    Event("eid-al-adha", N_("Eid al-Adha"), 12, 10),
)
WHITE_DAYS = tuple(
    Event(f"white-{month}-{day}", N_("White day"), month, day)
    for month in range(1, 13)
    for day in (13, 14, 15)
    if (month, day) != (DHU_AL_HIJJAH, 13)  # a day of tashriq, on which people do not fast
)


@dataclass(frozen=True)
class Occurrence:
    event: Event
    month: Month

    @property
    def daytime(self) -> int:
        """A day 30 falls on the 29th of a short month."""
        return self.month.first_day + min(self.event.day, self.month.length) - 1

    @property
    def day(self) -> int:
        """The civil day to show it on: for a night, the one on whose evening it begins."""
        return self.daytime - self.event.is_night

    @property
    def hijri(self) -> HijriDate:
        return self.month.date_of(self.daytime)


def chosen_events(white_days: bool) -> tuple[Event, ...]:
    return EVENTS + WHITE_DAYS if white_days else EVENTS


def occurrences(months: Iterable[Month], events: Sequence[Event]) -> list[Occurrence]:
    found = [
        Occurrence(event, month.as_of(month.first_day + min(event.day, month.length) - 1))
        for month in months
        for event in events
        if event.month == month.month
    ]
    return sorted(found, key=lambda occurrence: occurrence.day)


def by_day(months: Iterable[Month], events: Sequence[Event]) -> dict[int, list[Occurrence]]:
    found: dict[int, list[Occurrence]] = {}
    for occurrence in occurrences(months, events):
        found.setdefault(occurrence.day, []).append(occurrence)
    return found
