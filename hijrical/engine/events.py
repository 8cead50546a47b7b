"""The Islamic feasts, fasts and holy nights, and the civil days on which they fall."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.countries import practice_in
from hijrical.engine.dates import DHU_AL_HIJJAH, HijriDate
from hijrical.engine.methods.committees import odds
from hijrical.engine.methods.committees.country_calendars import CountryCalendar
from hijrical.engine.methods.committees.odds import Candidate
from hijrical.engine.methods.method import Method
from hijrical.engine.text import N_


@dataclass(frozen=True)
class Event:
    id: str  # feeds' UIDs hold it, so it never changes
    name: str
    month: int
    day: int
    is_night: bool = False
    is_own: bool = False  # named by a reader, and so never translated
    weekday: int | None = None  # if given, the first such weekday from `day` on

    def daytime_in(self, month: Month) -> int:
        """Return the civil day of the event's daytime. An event of day 30 falls on a short month's 29th."""
        day = month.first_day + min(self.day, month.length) - 1
        return day if self.weekday is None else day + (self.weekday - days.weekday(day)) % 7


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
# The events of particular methods. One with the same id as a row of EVENTS replaces it, and keeps its UID.
_DIYANET = (
    Event("mawlid", N_("Mawlid"), 3, 12, is_night=True),
    Event("regaib", N_("Raghaib"), 7, 1, is_night=True, weekday=days.FRIDAY),
    Event("eid-al-fitr-eve", N_("Eve of Eid al-Fitr"), 9, 30),
    Event("arafah", N_("Day of Arafah (eve of Eid al-Adha)"), 12, 9),
)
_SHIA = (
    Event("tasua", N_("Tasu'a"), 1, 9),
    Event("arbain", N_("Arba'in"), 2, 20),
    Event("mawlid", N_("Mawlid"), 3, 17),
    Event("laylat-al-qadr-19", N_("Laylat al-Qadr"), 9, 19, is_night=True),
    Event("laylat-al-qadr-21", N_("Laylat al-Qadr"), 9, 21, is_night=True),
    Event("laylat-al-qadr", N_("Laylat al-Qadr"), 9, 23, is_night=True),
    Event("ghadir", N_("Eid al-Ghadir"), 12, 18),
)
# Iran's other lunar public holidays. Three are the daytime after a night that is listed above.
_IRAN = (
    Event("prophet-death", N_("Death of the Prophet and martyrdom of Imam Hasan"), 2, 28),
    Event("imam-rida-martyrdom", N_("Martyrdom of Imam Rida"), 2, 30),  # the last day, 29 or 30
    Event("imam-askari-martyrdom", N_("Martyrdom of Imam Hasan al-Askari"), 3, 8),
    Event("fatima-martyrdom", N_("Martyrdom of Fatima"), 6, 3),
    Event("imam-ali-birth", N_("Birth of Imam Ali"), 7, 13),
    Event("mabath", N_("Mab'ath"), 7, 27),
    Event("imam-mahdi-birth", N_("Birth of Imam Mahdi"), 8, 15),
    Event("imam-ali-martyrdom", N_("Martyrdom of Imam Ali"), 9, 21),
    Event("eid-al-fitr-holiday", N_("Holiday after Eid al-Fitr"), 10, 2),
    Event("imam-sadiq-martyrdom", N_("Martyrdom of Imam Sadiq"), 10, 25),
)
OWN_EVENTS = {"diyanet": _DIYANET, "iran": (*_SHIA, *_IRAN), "sistani": _SHIA}
EVERY_EVENT = {event.id: event for event in (*_DIYANET, *_SHIA, *_IRAN, *EVENTS)}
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
        return self.event.daytime_in(self.month)

    @property
    def day(self) -> int:
        """Return the civil day to show the event on. For a night, that is the day of its evening."""
        return self.daytime - 1 if self.event.is_night else self.daytime

    @property
    def candidates(self) -> tuple[Candidate, ...]:
        """Return the civil days on which the event may fall, with their probabilities."""
        month, event = self.month, self.event
        if not month.candidates:
            return ()
        days_earlier = 1 if event.is_night else 0
        return odds.candidates(
            dict(month.candidates),
            lambda first_day: event.daytime_in(replace(month, first_day=first_day)) - days_earlier,
        )

    @property
    def hijri(self) -> HijriDate:
        return self.month.date_of(self.daytime)


def tradition_of(method: Method) -> str:
    """Return the id of the built-in method whose events and fasts a method keeps.

    A community keeps those of its base method, and a country those of its commonest method.
    """
    basis = method.basis
    if isinstance(basis, CountryCalendar):
        return practice_in(basis.country).method_ids[0]
    return basis.built_in_id


def events_of(method: Method, white_days: bool = False) -> tuple[Event, ...]:
    """Return a method's events."""
    by_id = {event.id: event for event in (*EVENTS, *OWN_EVENTS.get(tradition_of(method), ()))}
    return (*by_id.values(), *(WHITE_DAYS if white_days else ()))


def occurrences(months: Iterable[Month], events: Sequence[Event]) -> list[Occurrence]:
    found = [
        # An event of day 30 depends on the month's length, even when it falls on the 29th.
        Occurrence(event, month.as_of(max(event.daytime_in(month), month.first_day + event.day - 1)))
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
