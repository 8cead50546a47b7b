"""Decide how sure a date is. Every page, feed, file and reply takes its status from here."""

from collections import defaultdict
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from hijrical.engine.calendar import Calendar, Month
from hijrical.engine.dates import HijriDate
from hijrical.engine.methods.committees.odds import Candidate
from hijrical.engine.methods.method import Source

# "About 1 in 10". A less likely day is listed in the API, but not mentioned in text.
WORTH_NAMING = 0.075


class Status(StrEnum):
    ANNOUNCED = "announced"  # this calendar's own announcement is recorded
    FIXED = "fixed"  # by a formula, a criterion, or a calendar that is published ahead
    EXPECTED = "expected"  # the deciding evening is not over
    UNCONFIRMED = "unconfirmed"  # that evening has passed, and nothing is recorded
    OWN = "own"  # set or shifted by the reader


class PossibleDate(NamedTuple):
    """A Hijri date that a day may have, and the probability that it does."""

    date: HijriDate
    probability: float


def status_of(month: Month, today: int | None) -> Status:
    """Return how sure a month's dates are on the civil day `today`.

    Text that must not change with the clock, such as a feed's, passes None, and is never `UNCONFIRMED`.
    """
    if month.is_own:
        return Status.OWN
    if month.is_forecast:
        has_passed = today is not None and today > deciding_evening(month)
        return Status.UNCONFIRMED if has_passed else Status.EXPECTED
    return Status.ANNOUNCED if month.source is Source.ANNOUNCED else Status.FIXED


def deciding_evening(month: Month) -> int:
    """Return the civil day on whose evening a month's start is expected to be settled.

    That is the old month's day 29, even if there can be no crescent then: the month is completed to 30 days,
    and that is announced the same evening. It is sooner if an earlier first day is likely enough to be named,
    so that nobody is told to wait for an evening that comes too late.
    """
    if month.decided_on is not None:
        return month.decided_on
    earliest = min(month.first_day, other_day(month.first_day, month.candidates) or month.first_day)
    return earliest - 1 if month.first_look is None else min(month.first_look, earliest - 1)


def other_day(day: int, candidates: Sequence[Candidate]) -> int | None:
    """Return the likeliest candidate besides `day`, if it is likely enough to be named."""
    others = (each for each in candidates if each.first_day != day and each.probability >= WORTH_NAMING)
    return next((each.first_day for each in others), None)


def possible_dates(calendar: Calendar, day: int) -> list[PossibleDate]:
    """Return the Hijri dates that a civil day's daytime may have, likeliest first. Their odds sum to 1."""
    shown = calendar.month_of(day)
    months = calendar.months_touching(range(day - 4, day + 5)) if shown.is_forecast else []
    # A few old months of the printed Umm al-Qura table have 28 or 31 days.
    if not months or any(each.length not in (29, 30) for each in months):
        return [PossibleDate(shown.date_of(day), 1.0)]
    have_started = [sum(share for start, share in _odds(each) if start <= day) for each in months]
    odds: dict[HijriDate, float] = defaultdict(float)
    for month, started, next_started in zip(months, have_started, [*have_started[1:], 0.0], strict=True):
        # A month has at least 29 days, so up to day 29 its own start settles the date.
        early = [(day - start + 1, share) for start, share in _odds(month) if 0 <= day - start < 29]
        day_30 = started - next_started - sum(share for _, share in early)
        for number, share in (*early, (30, day_30)):
            odds[HijriDate(month.year, month.month, number)] += share
    best, *others = sorted(odds, key=odds.__getitem__, reverse=True)
    rest = [PossibleDate(date, round(odds[date], 3)) for date in others if odds[date] >= 0.005]
    return [PossibleDate(best, round(1 - sum(each.probability for each in rest), 3)), *rest]


def _odds(month: Month) -> Sequence[Candidate]:
    return month.candidates or (Candidate(month.first_day, 1.0),)
