"""Links that set the reader's own month starts."""

from dataclasses import dataclass

from django.utils.translation import gettext, ngettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.outlook import outlooks
from calendar_app.answers.today import Today
from calendar_app.reader.acts import Act
from calendar_app.reader.choices import Choices, encoded
from calendar_app.reader.month_starts import start_pairs
from calendar_app.wording import dates as words
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import WORTH_NAMING, deciding_evening, other_day
from hijrical.engine.dates import SHAWWAL
from hijrical.engine.methods.committees.forecast import FEAST_MONTHS
from hijrical.engine.methods.pins import Pins

_DAYS_OFFERED = 2  # on either side
_DAYS_ASKED = 3  # after the deciding evening
_HARD_TO_MISS_HOURS = 36  # the age of the Moon


@dataclass(frozen=True)
class Question:
    text: str
    answers: list[tuple[int, str]]  # each day, and the query that makes it the reader's own


def other_starts(choices: Choices, month: Month) -> list[tuple[int, str]]:
    """Return the days on which the reader may have begun a month, each with the query that says so."""
    possible = calendar_for(choices).possible_starts(month.lunation)
    return [
        (day, _query_for_start(choices, month.lunation, day))
        for day in range(month.first_day - _DAYS_OFFERED, month.first_day + _DAYS_OFFERED + 1)
        if day in possible and not _clashing(choices, month.lunation, day)
    ]


def question(choices: Choices, now: Today) -> Question | None:
    """Return a question about a month that has just been decided, if we have not been told how."""
    month = calendar_for(choices).month_of(now.daytime + _DAYS_ASKED)
    if not (len(month.candidates) > 1 and month.is_forecast and not month.is_own):
        return None
    is_worth_asking = month.month in FEAST_MONTHS or other_day(month.first_day, month.candidates) is not None
    if not is_worth_asking or not 0 < now.daytime - deciding_evening(month) <= _DAYS_ASKED + 1:
        return None
    possible = _days_to_offer(choices, month)
    if month.month == SHAWWAL:
        text = gettext("Which day is Eid for you?")
    elif possible[-1] > now.civil_day:
        text = gettext("Which day does %(month)s start for you?")
    else:
        text = gettext("Which day did %(month)s start for you?")
    return Question(
        text % {"month": words.hijri_month_name(month.month)},
        [(day, _query_for_start(choices, month.lunation, day)) for day in possible],
    )


def _days_to_offer(choices: Choices, month: Month) -> list[int]:
    """Return the days that may have been announced, at least two and in order."""
    offered = {month.first_day, *(day for day, share in month.candidates if share >= WORTH_NAMING)}
    # Whatever the odds were, any community can miss a young crescent, and then it starts a day later.
    eve = outlooks(choices, [month.first_day - 1])[month.first_day - 1].evening
    if eve.age_hours is not None and eve.age_hours < _HARD_TO_MISS_HOURS:
        offered.add(month.first_day + 1)
    return sorted(offered if len(offered) > 1 else offered | {day for day, _ in month.candidates[:2]})


def shift_name(adjust: int) -> str:
    count = abs(adjust)
    if adjust > 0:
        text = ngettext("Months start %(count)s day earlier", "Months start %(count)s days earlier", count)
    elif adjust < 0:
        text = ngettext("Months start %(count)s day later", "Months start %(count)s days later", count)
    else:
        return gettext("No shift")
    return text % {"count": count}


def _query_for_start(choices: Choices, lunation: int, day: int) -> str:
    """Return the query string that makes a first day the reader's own, with those of theirs that fit it."""
    own = choices.own_starts.first_days
    first_days = {each: own[each] for each in own.keys() - _clashing(choices, lunation, day)} | {
        lunation: day
    }
    return f"{choices.query_to(Act.CHANGE, 'start')}&{encoded(start_pairs(first_days))}"


def _clashing(choices: Choices, lunation: int, day: int) -> set[int]:
    """Return the other months whose own starts no months of 29 or 30 days could join to this one."""
    own = choices.own_starts.first_days
    return {each for each in own if Pins({each: own[each], lunation: day}).clashes()}
