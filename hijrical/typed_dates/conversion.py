"""Find the day that one reading of a typed date has in a calendar."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from hijrical.engine import days, solar_hijri
from hijrical.engine.calendar import Calendar, Month
from hijrical.engine.dates import HijriDate
from hijrical.engine.events import EVERY_EVENT, Event
from hijrical.engine.methods.committees.odds import Candidate
from hijrical.engine.methods.method import Source
from hijrical.engine.text import Refusal
from hijrical.typed_dates.reading import LAST_DAY, WHOLE_MONTH, CalendarDate, Reading, System, check_weekday
from hijrical.typed_dates.vocabulary import PartOfDay

FIRST_YEAR_WITHOUT_INTERCALATION = 11
_FARTHEST_WEEKDAY = 2  # no sighting is further than this from a calendar


@dataclass(slots=True)
class Conversion:
    """A conversion is one reading of a text, with the Hijri date and the civil day that it comes to."""

    reading: Reading
    hijri: HijriDate
    month: Month
    daytime: int  # the civil day on which the Hijri date's daytime falls
    after_sunset: bool
    moved_days: int = 0  # to fit a known weekday
    last: "Conversion | None" = None  # the last day of a span, whose first day this is

    @property
    def is_span(self) -> bool:
        """Tell whether the text named whole years or a third of a month, and so no single day."""
        return self.last is not None

    @property
    def typed(self) -> System:
        """Return the calendar that the date was typed in."""
        return self.reading.system

    @property
    def day(self) -> int:
        """Return the civil day that was asked about: after sunset, the one before `daytime`."""
        return self.daytime - 1 if self.after_sunset else self.daytime

    @property
    def candidates(self) -> tuple[Candidate, ...]:
        """Return the month's odds, as the civil days on which they would put this Hijri date."""
        offset = self.day - self.month.first_day
        return tuple(Candidate(day + offset, probability) for day, probability in self.month.candidates)

    @property
    def islamic_day_number(self) -> int:
        """Return the days since Friday 16 July 622, which is day 0 in Segura González's count."""
        return self.daytime - days.FRIDAY_EPOCH

    @property
    def is_proleptic(self) -> bool:
        return self.hijri.year < FIRST_YEAR_WITHOUT_INTERCALATION


def conversions_of(
    reading: Reading, calendar: Calendar, today: int, events: Sequence[Event] = ()
) -> list[Conversion]:
    """Return the day of a reading, or raise `Refusal` if it has none.

    There are two days when a Hijri date falls twice in the Gregorian year that was typed.
    """
    if reading.whole_years:
        return [_span_of_years(reading, calendar, today)]
    if reading.third:
        return _thirds_of_a_month(reading, calendar, today)
    if reading.system is not System.HIJRI:
        return [_from_civil(calendar, reading, today)]
    if reading.is_whole_date:
        return [_from_hijri(calendar, reading, HijriDate(reading.year or 0, reading.month, reading.day))]

    event = None
    if reading.event_id:
        event = next((each for each in events if each.id == reading.event_id), EVERY_EVENT[reading.event_id])
        reading = replace(
            reading, month=event.month, time=PartOfDay.NIGHT if event.is_night else reading.time
        )
    if reading.year and not reading.in_gregorian_year:
        month = calendar.month(reading.year, reading.month)
        return [_from_hijri(calendar, reading, _date_in(month, reading, event))]

    span = _days_to_search(reading, today)
    dates = []
    for month in calendar.months_touching(span):
        if month.month == reading.month:
            date = _date_in(month, reading, event)
            if month.first_day + date.day - 1 in span:
                dates.append(date)
    if not dates:
        raise calendar.out_of_range(span[0])
    found, objection = [], None
    for date in dates[: 2 if reading.year else 1]:
        try:
            found.append(_from_hijri(calendar, reading, date))
        except Refusal as refusal:
            objection = objection or refusal
    if objection and not found:
        raise objection
    return found


def _span_of_years(reading: Reading, calendar: Calendar, today: int) -> Conversion:
    first_day = replace(reading, whole_years=0, day=1)
    last_day = replace(first_day, year=(reading.year or 0) + reading.whole_years - 1, month=12, day=LAST_DAY)
    (first,), (last,) = (conversions_of(each, calendar, today) for each in (first_day, last_day))
    return replace(first, reading=reading, last=last)


def _thirds_of_a_month(reading: Reading, calendar: Calendar, today: int) -> list[Conversion]:
    spans = []
    for first in conversions_of(replace(reading, third=0, day=10 * reading.third - 9), calendar, today):
        day = 10 * reading.third if reading.third < 3 else LAST_DAY
        (last,) = conversions_of(Reading(System.HIJRI, first.hijri.year, reading.month, day), calendar, today)
        spans.append(replace(first, reading=reading, last=last))
    return spans


def _days_to_search(reading: Reading, today: int) -> range:
    """Return the days in which to look for a Hijri date that has no Hijri year."""
    if reading.year:
        return range(days.from_gregorian(reading.year, 1, 1), days.from_gregorian(reading.year + 1, 1, 1))
    # A month named alone may be the current one, which began up to 29 days ago.
    is_month_alone = reading.day == WHOLE_MONTH and not reading.event_id
    return range(today - 29 if is_month_alone else today, today + 355)


def _date_in(month: Month, reading: Reading, event: Event | None) -> HijriDate:
    if event:
        return month.date_of(event.daytime_in(month) + reading.days_later)
    if reading.day == LAST_DAY:
        return HijriDate(month.year, month.month, month.length)
    return HijriDate(month.year, month.month, 1 if reading.day == WHOLE_MONTH else reading.day)


def _from_civil(calendar: Calendar, reading: Reading, today: int) -> Conversion:
    day = _civil_day(reading, today)
    check_weekday(day, reading.weekday)
    # The night or evening of a civil day belongs to the next Hijri date. Its eve belongs to its own.
    daytime = day + 1 if reading.time in (PartOfDay.NIGHT, PartOfDay.EVENING) else day
    month = calendar.month_of(daytime)
    return Conversion(reading, month.date_of(daytime), month, daytime, reading.time is not None)


def _civil_day(reading: Reading, today: int) -> int:
    if not reading.month:
        return today + reading.days_later
    year = reading.year
    if year is None:  # take the year that puts the month nearest to today
        now = (
            solar_hijri.from_day(today) if reading.system is System.SOLAR_HIJRI else days.to_gregorian(today)
        )
        year = now.year + round((now.month - reading.month) / 12)
    if reading.day == LAST_DAY:
        return CalendarDate(reading.system, year + reading.month // 12, reading.month % 12 + 1, 1).jdn - 1
    return CalendarDate(reading.system, year, reading.month, reading.day or 1).jdn


def _from_hijri(calendar: Calendar, reading: Reading, date: HijriDate) -> Conversion:
    month, weekday = calendar.month(date.year, date.month), reading.weekday
    # With a weekday to go by, the writer's month may have had the 30th day that ours lacks.
    day = calendar.to_day(date) if weekday is None or date.day > 30 else month.first_day + date.day - 1
    moved = 0 if weekday is None else _days_to_nearest(weekday, day)
    if moved == -1 and reading.time in (PartOfDay.NIGHT, PartOfDay.EVE):
        moved = 0  # "Thursday night" is the night of Friday's date
    if abs(moved) > _FARTHEST_WEEKDAY:
        check_weekday(day, weekday)
    if reading.time is PartOfDay.EVENING:  # it ends that day, and so belongs to the next date
        month = calendar.month_of(day + moved + 1)
        return Conversion(reading, month.date_of(day + moved + 1), month, day + moved + 1, True)
    if (moved or day not in month.days) and month.source in (Source.PUBLISHED, Source.ANNOUNCED):
        # Nobody published this date, so it must not carry their name.
        month = replace(month, source=Source.ADJUSTED, announcer="", candidates=())
    return Conversion(reading, date, month.as_of(day), day + moved, reading.time is not None, moved)


def _days_to_nearest(weekday: int, day: int) -> int:
    """Return how far the nearest such weekday is from a day, from -3 to 3."""
    return (weekday - days.weekday(day) + 3) % 7 - 3
