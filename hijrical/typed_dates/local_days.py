"""Find the date that the reader's place had at the moment of a timestamp."""

from datetime import UTC, datetime, timedelta, tzinfo

from hijrical.engine import days
from hijrical.typed_dates.time_of_day import ClockTime


def other_local_days(day: int, time: ClockTime, clock: tzinfo) -> list[int]:
    """Return the days other than `day` that the clock showed, for each zone that the time could be in."""
    date = days.to_gregorian(day)
    if not 1 < date.year < 9999:  # the limits of `datetime`
        return []
    written = datetime(date.year, date.month, date.day, tzinfo=UTC) + timedelta(minutes=time.minutes)
    moments = {hours: (written - timedelta(hours=hours)).astimezone(clock) for hours in time.offsets}
    if any(moment.utcoffset() == timedelta(hours=hours) for hours, moment in moments.items()):
        return []  # in Riyadh, "AST" is Arabia's time and not the Atlantic's
    return sorted({day + (moment.date() - written.date()).days for moment in moments.values()} - {day})
