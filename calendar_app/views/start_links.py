"""Links that set and undo the reader's own month starts."""

from dataclasses import dataclass

from django.utils.translation import gettext, ngettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.today import Today
from calendar_app.reader.choices import Choices, encoded
from calendar_app.reader.month_starts import start_pairs
from calendar_app.wording import dates as words
from calendar_app.wording.phrases import capitalised
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import deciding_evening, other_day
from hijrical.engine.dates import SHAWWAL, year_and_month
from hijrical.engine.methods.committees.forecast import FEAST_MONTHS
from hijrical.engine.methods.method import Source
from hijrical.engine.storage.results import stored_years

_DAYS_OFFERED = 2  # on either side
_DAYS_ASKED = 3  # after the deciding evening


@dataclass(frozen=True)
class Change:
    text: str
    undo_query: str
    conflict: str = ""  # says so, if another day has been announced since


@dataclass(frozen=True)
class Question:
    text: str
    answers: list[tuple[int, str]]  # each day, and the query that makes it the reader's own


def other_starts(choices: Choices, month: Month) -> list[tuple[int, str]]:
    """Return the days on which the reader may have begun a month, each with the query that says so."""
    possible = calendar_for(choices).possible_starts(month.lunation)
    own = dict(choices.own_starts.first_days)
    return [
        (day, _query_with(choices, own | {month.lunation: day}))
        for day in range(month.first_day - _DAYS_OFFERED, month.first_day + _DAYS_OFFERED + 1)
        if day in possible
    ]


def changes(choices: Choices) -> list[Change]:
    own, found = choices.own_starts.first_days, []
    if choices.adjust:
        found.append(Change(shift_name(choices.adjust), choices.query_with("adjust", keep="1")))
    for lunation, day in sorted(own.items()):
        year, month = year_and_month(lunation)
        text = gettext("%(month)s starts on %(day)s") % {
            "month": f"{words.hijri_month_name(month)} {year}",
            "day": words.short_date(day),
        }
        undo_query = _query_with(choices, {n: d for n, d in own.items() if n != lunation})
        found.append(Change(text, undo_query, _conflict(choices, lunation, day)))
    return found


def _conflict(choices: Choices, lunation: int, own_day: int) -> str:
    if not choices.directory.has_announcements(choices.method, lunation):
        return ""
    month = choices.directory.calendar(choices.method, choices.place, stored_years).month(
        *year_and_month(lunation)
    )
    if month.source is not Source.ANNOUNCED or month.first_day == own_day:
        return ""
    return gettext("%(day)s has been announced.") % {"day": capitalised(words.short_date(month.first_day))}


def question(choices: Choices, now: Today) -> Question | None:
    """Return a question about a month that has just been decided, if we have not been told how."""
    month = calendar_for(choices).month_of(now.daytime + _DAYS_ASKED)
    others = [each.first_day for each in month.candidates if each.first_day != month.first_day]
    if not (others and month.is_forecast and not month.is_own):
        return None
    is_worth_asking = month.month in FEAST_MONTHS or other_day(month.first_day, month.candidates) is not None
    if not is_worth_asking or not 0 < now.daytime - deciding_evening(month) <= _DAYS_ASKED + 1:
        return None
    possible = sorted([month.first_day, others[0]])
    if month.month == SHAWWAL:
        text = gettext("Which day is Eid for you?")
    elif possible[0] > now.civil_day:
        text = gettext("Which day does %(month)s start for you?")
    else:
        text = gettext("Which day did %(month)s start for you?")
    own = dict(choices.own_starts.first_days)
    return Question(
        text % {"month": words.hijri_month_name(month.month)},
        [(day, _query_with(choices, own | {month.lunation: day})) for day in possible],
    )


def shift_name(adjust: int) -> str:
    count = abs(adjust)
    if adjust > 0:
        text = ngettext("Months start %(count)s day earlier", "Months start %(count)s days earlier", count)
    elif adjust < 0:
        text = ngettext("Months start %(count)s day later", "Months start %(count)s days later", count)
    else:
        return gettext("No shift")
    return text % {"count": count}


def _query_with(choices: Choices, first_days: dict[int, int]) -> str:
    return "&".join(filter(None, (choices.query_with("start", keep="1"), encoded(start_pairs(first_days)))))
