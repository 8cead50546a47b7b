"""Compare several methods' answers for the same months."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from django.utils.translation import gettext, ngettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.caveats import odds_worth_stating
from calendar_app.answers.certainty import status_label
from calendar_app.answers.feasts import Occasion
from calendar_app.language.dates import short_date
from calendar_app.language.names import method_name
from calendar_app.language.phrases import say
from calendar_app.reader.choices import Choices
from hijrical.engine.calendar import Month
from hijrical.engine.dates import year_and_month
from hijrical.engine.methods.method import Method


@dataclass(frozen=True)
class Answer:
    method: Method
    name: str
    month: Month
    summary: str
    reason: str


@dataclass(frozen=True)
class Group:
    """A group holds the methods that start a month on the same day."""

    first_day: int
    answers: list[Answer]

    @property
    def occasion(self) -> Occasion:
        return Occasion(self.answers[0].month)


def covering(methods: Sequence[Method], year: int) -> list[Method]:
    """Return the methods whose range includes a Hijri year."""
    return [method for method in methods if method.first_year <= year <= method.last_year]


def grouped_by_start(choices: Choices, methods: Sequence[Method], lunations: range) -> list[list[Group]]:
    """Return, for each month, the methods grouped by the day on which they start it, earliest first."""
    by_method = []
    for method in methods:
        calendar = calendar_for(choices, method)
        name, reasons = method_name(method), calendar.reasons(lunations)
        by_method.append(
            [
                Answer(method, name, month, _length_and_status(method, month, choices.today), say(reason))
                for month, reason in zip(calendar.months(lunations), reasons, strict=True)
            ]
        )
    return [
        [Group(day, list(same)) for day, same in groupby(sorted(answers, key=_first_day), _first_day)]
        for answers in zip(*by_method, strict=True)
    ]


def first_days(choices: Choices, methods: Sequence[Method], lunation: int) -> list[int]:
    year, month = year_and_month(lunation)
    return [calendar_for(choices, method).month(year, month).first_day for method in covering(methods, year)]


def consensus(starts: list[int], every_method: bool = False) -> str:
    """Return a sentence that sums up several methods' first days of one month.

    It speaks of the main methods, unless `every_method` says that the reader picked the methods.
    """
    first, last = min(starts), max(starts)
    if every_method and first == last:
        return gettext("Starts %(day)s") % {"day": short_date(first)}
    if first == last:
        return gettext("The main methods all start the month on %(day)s.") % {"day": short_date(first)}
    sentence = (
        gettext("Most methods start the month on %(first)s or %(second)s.")
        if last - first == 1 and not every_method
        else gettext("From %(first)s to %(second)s, depending on the method.")
    )
    return sentence % {"first": short_date(first), "second": short_date(last)}


def eid_consensus(eid: str, days: list[int], every_method: bool = False) -> str:
    """Return a sentence that sums up several methods' days for an Eid, as `consensus` does for a month."""
    first, last = min(days), max(days)
    slots = {"eid": eid, "first": short_date(first), "second": short_date(last)}
    if first == last and every_method:
        return gettext("%(title)s: %(day)s") % {"title": eid, "day": slots["first"]}
    if first == last:
        return gettext("%(eid)s is on %(first)s by all the main methods.") % slots
    if last - first == 1:
        return gettext("%(eid)s is on %(first)s or %(second)s, depending on the method.") % slots
    return gettext("%(eid)s is between %(first)s and %(second)s, depending on the method.") % slots


def _length_and_status(method: Method, month: Month, today: int) -> str:
    length = ngettext("%(length)s day", "%(length)s days", month.length) % {"length": month.length}
    odds = odds_worth_stating(method, month)
    summary = f"{length} · {status_label(month, today)}"
    return f"{summary} ({odds})" if odds else summary


def _first_day(answer: Answer) -> int:
    return answer.month.first_day
