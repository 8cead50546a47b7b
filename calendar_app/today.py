"""The Hijri date at a moment. It turns at the place's sunset, or at midnight where there is none."""

import re
from dataclasses import dataclass
from datetime import datetime, time
from zoneinfo import ZoneInfo

from calendar_app.choices import Choices
from calendar_app.events import EVENTS, Occurrence, occurrences
from calendar_app.outlook import check_day
from calendar_app.typed_dates.folding import fold
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.dates import HijriDate
from hijrical.engine.storage.results import stored_evenings
from hijrical.engine.text import N_, Refusal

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
    civil_day, place = choices.civil_day(moment), choices.place
    # Yesterday's sunset can fall after midnight.
    nearby = stored_evenings(place, range(civil_day - 1, civil_day + 2))
    for day, sunset in zip(nearby.day.tolist(), nearby.sunsets_in(place.zone), strict=True):
        end = sunset or datetime.combine(days.to_date(day + 1), time(), place.zone)
        if moment.timestamp() < end.timestamp():
            break
    return Today(
        civil_day, day, choices.calendar.month_of(day), end.astimezone(choices.clock), sunset is not None
    )


def next_event(choices: Choices, today: Today) -> Occurrence | None:
    """The one in progress, or else the next to come."""
    months = choices.calendar.months_touching(range(today.daytime, today.daytime + _LONGEST_WAIT_DAYS))
    coming = (
        o for o in occurrences(months, EVENTS) if o.daytime >= today.daytime and o.day >= today.civil_day
    )
    return next(coming, None)


def read_moment(text: str, zone: ZoneInfo) -> datetime:
    """ISO 8601. A time with no offset is the place's own."""
    # An unescaped + arrives as a space.
    plain = re.sub(r"(?<=:\d\d)(\.\d+)? (?=\d\d(:?\d\d)?$)", r"\1+", fold(text).upper())
    try:
        moment = datetime.fromisoformat(plain)
    except ValueError:
        raise Refusal(
            N_("“%(value)s” is not a date and time, such as %(example)s."),
            value=text,
            example="2026-02-17T19:00:00+03:00",
        ) from None
    # Tomorrow's end must still be a date, in any zone.
    check_day(days.from_date(moment.date()), last=days.LAST_CIVIL_DAY - 4)
    return moment if moment.tzinfo else moment.replace(tzinfo=zone)
