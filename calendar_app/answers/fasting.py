"""Say when each fast of Ramadan begins and ends, and on which days the reader may be fasting.

The times belong to the civil day. Only the fasts' numbers, and the doubt at either end, follow the calendar.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.feasts import Occasion
from calendar_app.language import dates as words
from calendar_app.language.names import country_in_prose
from calendar_app.language.phrases import degrees, figure, say
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.dates import RAMADAN, SHAWWAL
from hijrical.engine.fasting.conventions import USUAL, Convention
from hijrical.engine.fasting.ramadan import possible_starts
from hijrical.engine.fasting.times import FastingDay, fasting_days
from hijrical.engine.text import MINUTES

_LAST_TEN_FROM = 20  # the 21st night begins when this fast ends


@dataclass(frozen=True)
class Ramadan:
    """One year's Ramadan in the reader's calendar."""

    month: Month
    eid: Occasion

    @classmethod
    def of(cls, choices: Choices, year: int) -> "Ramadan":
        calendar = calendar_for(choices)
        return cls(calendar.month(year, RAMADAN), Occasion(calendar.month(year, SHAWWAL)))

    @classmethod
    def current(cls, choices: Choices) -> "Ramadan":
        """Return the Ramadan in which today may be, up to its Eid, or else the coming one."""
        this_years = cls.of(choices, calendar_for(choices).to_hijri(choices.today).year)
        is_over = choices.today > this_years.possible_days.stop
        return cls.of(choices, this_years.month.year + 1) if is_over else this_years

    @property
    def possible_days(self) -> range:
        """Return the days that are or may turn out to be fasts."""
        return range(min(possible_starts(self.month)), max(possible_starts(self.eid.month)))

    def number_of(self, day: int) -> int | None:
        """Return a day's fast by the likeliest start and end, or None if it is then no fast."""
        return day - self.month.first_day + 1 if day in self.month.days else None

    def doubt_about(self, day: int) -> str:
        """Return why a day may or may not be a fast, or an empty string if it surely is."""
        if day < max(possible_starts(self.month)):
            return gettext("Only if Ramadan has begun")
        return gettext("Only if it is not Eid") if day >= min(possible_starts(self.eid.month)) else ""


@dataclass(frozen=True)
class Fast:
    """A day that is, or may be, a fast of Ramadan."""

    times: FastingDay
    number: int | None  # None on an extra day, which is a fast only if the forecast is a day out
    doubt: str
    begins_a_last_night: bool  # its Maghrib begins one of the last ten nights

    @property
    def day(self) -> int:
        return self.times.day

    @property
    def name(self) -> str:
        if self.number is None:
            return gettext("Possible fast")
        return gettext("Fast %(number)s") % {"number": self.number}


def times_of(choices: Choices, wanted: Sequence[int]) -> list[FastingDay]:
    return fasting_days(choices.place, wanted, choices.convention, choices.clock)


def fasts_of(choices: Choices, ramadan: Ramadan, wanted: Sequence[int] | None = None) -> list[Fast]:
    """Return every possible fast of a Ramadan, or those among the `wanted` days."""
    possible = [day for day in ramadan.possible_days if wanted is None or day in wanted]
    last_nights = range(ramadan.month.first_day + _LAST_TEN_FROM - 1, ramadan.possible_days[-1])
    return [
        Fast(times, ramadan.number_of(times.day), ramadan.doubt_about(times.day), times.day in last_nights)
        for times in (times_of(choices, possible) if possible else ())
    ]


@dataclass(frozen=True)
class NextTime:
    """The fast that is under way or is next, and the time that the reader is waiting for."""

    fast: Fast
    is_dawn: bool

    @property
    def at(self) -> datetime:
        return self.fast.times.dawn if self.is_dawn else self.fast.times.maghrib


def next_time(choices: Choices, moment: datetime, daytime: int) -> NextTime | None:
    """Return the next dawn or Maghrib, from the eve of the first possible fast to the end of the last.

    `daytime` is the civil day of the current Hijri date's daylight, which after sunset is tomorrow.
    """
    date = calendar_for(choices).to_hijri(daytime)
    if not RAMADAN - 1 <= date.month <= SHAWWAL:
        return None
    # In the far north, yesterday's Maghrib can come after midnight, and tomorrow's dawn before it.
    today = choices.place.day_at(moment)
    fasts = fasts_of(choices, Ramadan.of(choices, date.year), range(today - 1, today + 2))
    fast = next((each for each in fasts if moment < each.times.maghrib), None)
    if fast is None:
        return None
    is_dawn = moment < fast.times.dawn
    is_before_the_first_eve = is_dawn and fast is fasts[0] and fast.day > daytime
    return None if is_before_the_first_eve else NextTime(fast, is_dawn)


def written_time(moment: datetime, day: int, is_evening: bool | None = None) -> str:
    """Return one of a day's times, with its weekday if it falls on a neighbouring date."""
    own_day = days.from_date(moment.date())
    if own_day == day:
        return words.habitual_time(moment, is_evening)
    weekday = words.weekday_name(days.weekday(own_day), "abbreviated")
    return gettext("%(time)s on %(date)s") % {"time": words.habitual_time(moment), "date": weekday}


def convention_name(convention: Convention) -> str:
    """Return a convention's name, with how well we know it and what has been changed."""
    name = say(convention.title)
    details = []
    if not convention.name:
        name = gettext("As usual in %(country)s") % {"country": country_in_prose(convention.id.upper())}
        details.append(
            gettext("checked against its timetables") if convention.is_checked else gettext("by repute")
        )
    if convention.own_dawn_deg:
        details.append(gettext("dawn at %(angle)s") % {"angle": degrees(convention.own_dawn_deg)})
    if convention.own_dawn_minutes:
        details.append(_shift(gettext("Dawn"), convention.own_dawn_minutes))
    if convention.own_maghrib_minutes:
        details.append(_shift(gettext("Maghrib"), convention.own_maghrib_minutes))
    return f"{name} ({gettext(', ').join(details)})" if details else name


def _shift(time: str, minutes: int) -> str:
    text = gettext("%(time)s %(minutes)s later") if minutes > 0 else gettext("%(time)s %(minutes)s earlier")
    return text % {"time": time, "minutes": figure(abs(minutes), 0, MINUTES)}


def time_caveats(choices: Choices, shown: Sequence[FastingDay]) -> list[str]:
    """Return what a reader should know before keeping to these times."""
    convention, said = choices.convention, []
    if convention.id == USUAL.id and not convention.is_matched and "convention" not in dict(choices.pairs):
        said.append(gettext("We know of no single timetable here. Mosques can differ, above all on dawn."))
    if convention.maghrib_deg:
        said.append(gettext("Maghrib waits until the redness has left the east, as Shia timetables do."))
    if convention.uses_elevation and not choices.place.elevation_m:
        said.append(gettext("Towns in the hills break the fast a few minutes later."))
    if any(each.is_estimated for each in shown):
        said.append(
            gettext("Where the Sun gives no true dawn or sunset, the times are estimates: ask your mosque.")
        )
    return said
