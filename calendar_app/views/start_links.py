"""Links that set and undo the reader's own month starts."""

from dataclasses import dataclass

from django.utils.translation import gettext, ngettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.reader.choices import Choices, encoded
from calendar_app.reader.month_starts import start_pairs
from calendar_app.wording import dates as words
from hijrical.engine.calendar import Month
from hijrical.engine.dates import year_and_month

_DAYS_OFFERED = 2  # on either side


@dataclass(frozen=True)
class Change:
    text: str
    undo_query: str


def other_starts(choices: Choices, month: Month) -> list[tuple[int, str]]:
    """The days on which the reader might say that a month began, each with the query that says so."""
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
        found.append(Change(shift_name(choices.adjust), choices.query_with("adjust")))
    for lunation, day in sorted(own.items()):
        year, month = year_and_month(lunation)
        text = gettext("%(month)s starts on %(day)s") % {
            "month": f"{words.hijri_month_name(month)} {year}",
            "day": words.short_date(day),
        }
        found.append(Change(text, _query_with(choices, {n: d for n, d in own.items() if n != lunation})))
    return found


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
    return "&".join(filter(None, (choices.query_with("start"), encoded(start_pairs(first_days)))))
