"""Now, and what comes next. The date turns at the place's sunset, or at midnight where there is none."""

from dataclasses import dataclass
from datetime import datetime, time

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.outlook import check_day
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.dates import RAMADAN, HijriDate
from hijrical.engine.events import EVENTS, Occurrence, occurrences
from hijrical.engine.methods.method import Method
from hijrical.engine.storage.results import stored_evenings

_LONGEST_WAIT_DAYS = 200  # between two events, with room to spare


@dataclass(frozen=True)
class Today:
    civil_day: int
    daytime: int  # of the Hijri date: after sunset, the next civil day
    month: Month
    turns_at: datetime
    turns_at_sunset: bool

    @property
    def hijri(self) -> HijriDate:
        return self.month.date_of(self.daytime)


def today_at(choices: Choices, moment: datetime) -> Today:
    """A moment with no offset is on the reader's clock."""
    check_day(days.from_date(moment.date()), last=days.LAST_CIVIL_DAY - 4)  # tomorrow must still be a date
    moment = moment if moment.tzinfo else moment.replace(tzinfo=choices.clock)
    civil_day, place = choices.place.day_at(moment), choices.place
    # Yesterday's sunset can fall after midnight.
    nearby = stored_evenings(place, range(civil_day - 1, civil_day + 2))
    for day, sunset in zip(nearby.day.tolist(), nearby.sunsets_in(place.zone), strict=True):
        end = sunset or datetime.combine(days.to_date(day + 1), time(), place.zone)
        if moment.timestamp() < end.timestamp():
            break
    return Today(
        civil_day, day, calendar_for(choices).month_of(day), end.astimezone(choices.clock), sunset is not None
    )


def next_event(choices: Choices, today: Today) -> Occurrence | None:
    """The one in progress, or else the next to come."""
    months = calendar_for(choices).months_touching(range(today.daytime, today.daytime + _LONGEST_WAIT_DAYS))
    coming = (
        o for o in occurrences(months, EVENTS) if o.daytime >= today.daytime and o.day >= today.civil_day
    )
    return next(coming, None)


def next_ramadan(choices: Choices, method: Method, day: int) -> Month:
    """Or the one in progress."""
    calendar = calendar_for(choices, method)
    date = calendar.to_hijri(day)
    return calendar.month(date.year + (date.month > RAMADAN), RAMADAN)


def month_in_the_news(choices: Choices, moment: datetime) -> Month:
    """The one whose start people are talking about: the last for a week, then the next."""
    return calendar_for(choices).month_of(choices.place.day_at(moment) + 22)
