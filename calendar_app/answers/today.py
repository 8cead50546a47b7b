"""Find the current Hijri date and the next events.

The date changes at the place's sunset, or at midnight where the Sun does not set.
"""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.evenings import check_day
from calendar_app.answers.feasts import FEASTS, latest_likely_day
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import deciding_evening
from hijrical.engine.dates import RAMADAN, HijriDate, lunation_of
from hijrical.engine.events import Occurrence, events_of, occurrences
from hijrical.engine.methods.method import Method
from hijrical.engine.sky.evenings import next_turn
from hijrical.engine.storage.results import stored_evenings

_LONGEST_WAIT_DAYS = 150  # between two events, with room to spare
_PLANNING_DAYS = 70  # how early people start to plan a feast
NEWS_LEAD_DAYS = 22  # people talk of a month's start from this long before it, until a week after


@dataclass(frozen=True)
class Today:
    civil_day: int
    daytime: int  # the civil day of the Hijri date's daylight: after sunset, that is tomorrow
    month: Month
    turns_at: datetime
    turns_at_sunset: bool

    @property
    def after_sunset(self) -> bool:
        return self.daytime > self.civil_day

    @property
    def hijri(self) -> HijriDate:
        return self.month.date_of(self.daytime)


def today_at(choices: Choices, moment: datetime, at_midnight: bool = False) -> Today:
    """Return the Hijri date at a moment, and when it ends. A naive moment is in the reader's time zone.

    With `at_midnight`, the date is that of the civil day's daytime, and turns with the civil day.
    """
    check_day(days.from_date(moment.date()), last=days.LAST_CIVIL_DAY - 4)  # tomorrow must still be a date
    moment = moment if moment.tzinfo else moment.replace(tzinfo=choices.clock)
    civil_day, place = choices.place.day_at(moment), choices.place
    if at_midnight:
        midnight = place.midnight(civil_day + 1).astimezone(choices.clock)
        return Today(civil_day, civil_day, calendar_for(choices).month_of(civil_day), midnight, False)
    daytime, end, is_at_sunset = next_turn(place, moment, stored_evenings)
    month = calendar_for(choices).month_of(daytime)
    return Today(civil_day, daytime, month, end.astimezone(choices.clock), is_at_sunset)


def next_event(
    choices: Choices, today: Today, ids: Collection[str] = (), days_ahead: int = _LONGEST_WAIT_DAYS
) -> Occurrence | None:
    """Return the event that may be in progress, or else the next one. `ids` limits the events.

    It looks through the months that begin within `days_ahead`.
    """
    events = [each for each in events_of(choices.method) if not ids or each.id in ids]
    months = calendar_for(choices).months_touching(range(today.daytime - 2, today.daytime + days_ahead))
    for occurrence in occurrences(months, events):
        day = latest_likely_day(occurrence)
        daytime = day + 1 if occurrence.event.is_night else day  # a night belongs to the next day's date
        if day >= today.civil_day and daytime >= today.daytime:
            return occurrence
    return None


def headline_event(choices: Choices, today: Today) -> Occurrence | None:
    """Return Ramadan or an Eid once it is near, and otherwise the next event of any kind."""
    feasts = [each.id for each in FEASTS.values()]
    return next_event(choices, today, feasts, _PLANNING_DAYS) or next_event(choices, today)


def next_ramadan(choices: Choices, method: Method, day: int) -> Month:
    """Return the coming Ramadan, or the current one during Ramadan."""
    calendar = calendar_for(choices, method)
    date = calendar.to_hijri(day)
    year = date.year + 1 if date.month > RAMADAN else date.year
    return calendar.month(year, RAMADAN)


def month_in_the_news(choices: Choices, moment: datetime) -> Month:
    """Return the month whose start people are talking about.

    That is the current month for its first week or so, and then the next one.
    """
    return calendar_for(choices).month_of(choices.place.day_at(moment) + NEWS_LEAD_DAYS)


def evening_to_map(choices: Choices, month: Month) -> int:
    """Return the evening that decides or decided a month's start, or its eve where nobody decides."""
    if month.is_forecast:
        return deciding_evening(month)
    if choices.method.is_forecast and month.lunation > lunation_of(choices.method.first_year, 1):
        return calendar_for(choices).month_of(month.first_day - 1).first_day + 28
    return month.first_day - 1


def valid_until(choices: Choices, now: Today | None, awaited: datetime | None = None) -> int:
    """Return the timestamp at which the "today" of a page ends.

    That is midnight, or sooner the date's turn, or a dawn or Maghrib that the page is waiting for.
    """
    ends = (choices.place.midnight(choices.today + 1), now and now.turns_at, awaited)
    return int(min(end.timestamp() for end in ends if end)) + 1
