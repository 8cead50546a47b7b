"""The voluntary fasts, and the days on which none is kept."""

from dataclasses import dataclass

from hijrical.engine import days
from hijrical.engine.calendar import Calendar, Month
from hijrical.engine.certainty import possible_dates
from hijrical.engine.dates import DHU_AL_HIJJAH, RAMADAN, SHAWWAL, HijriDate
from hijrical.engine.events import WHITE_DAYS, tradition_of
from hijrical.engine.text import N_

_WEEKDAYS = (days.MONDAY, days.THURSDAY)
_SHIA_METHODS = ("iran", "sistani", "bohra")
_ASHURA = (1, 10)
# The tables are by month and day.
_DATED_FASTS = {
    (1, 9): N_("Tasu'a"),
    _ASHURA: N_("Ashura"),
    (SHAWWAL, 2): N_("Six days of Shawwal"),  # one reminder, on the first day that they may be kept
    (DHU_AL_HIJJAH, 9): N_("Day of Arafah"),
    **{(event.month, event.day): event.name for event in WHITE_DAYS},
}
_BARRED_DAYS = {
    **{(RAMADAN, day): N_("Ramadan") for day in range(1, 32)},
    (SHAWWAL, 1): N_("Eid al-Fitr"),
    (DHU_AL_HIJJAH, 10): N_("Eid al-Adha"),
    **{(DHU_AL_HIJJAH, day): N_("a day of Tashriq") for day in (11, 12, 13)},
}
_SHIA_BARRED_DAYS = _BARRED_DAYS | {_ASHURA: N_("Ashura")}


@dataclass(frozen=True)
class Fast:
    """One civil day's voluntary fast, with every reason for it. The names are not yet translated."""

    day: int
    month: Month  # with the certainty that applies to this day
    name: str  # of the fast that its Hijri date has, if any
    is_weekly: bool  # it is a Monday or a Thursday
    may_be: str  # the name of a day without a voluntary fast that it may turn out to be, if any


def fasts_in(calendar: Calendar, span: range) -> list[Fast]:
    """Return the voluntary fasts of some civil days, in order, and at most one for each day."""
    barred = _SHIA_BARRED_DAYS if tradition_of(calendar.method) in _SHIA_METHODS else _BARRED_DAYS
    found = []
    for day in span:
        month = calendar.month_of(day)
        date = month.date_of(day)
        name, is_weekly = _DATED_FASTS.get((date.month, date.day), ""), days.weekday(day) in _WEEKDAYS
        if (name or is_weekly) and (date.month, date.day) not in barred:
            risks = (barred.get((each.month, each.day)) for each in _dates_not_ruled_out(calendar, day))
            found.append(Fast(day, month, name, is_weekly, may_be=next(filter(None, risks), "")))
    return found


def _dates_not_ruled_out(calendar: Calendar, day: int) -> list[HijriDate]:
    """Return the dates that a day may have. Even an unlikely one counts, as fasting on Eid is forbidden."""
    if calendar.month_of(day).is_forecast and calendar.method.basis.forecast is None:
        # A forecast that has no odds may be a day out either way.
        return [calendar.to_hijri(day + 1), calendar.to_hijri(day - 1)]
    return [each.date for each in possible_dates(calendar, day)]
