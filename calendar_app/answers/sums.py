"""Add to a typed date, or find the time between two."""

from dataclasses import dataclass

from django.utils.translation import gettext

from calendar_app.answers import conversion
from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.remarks import read_as, reading_name, reading_remarks, remarks
from calendar_app.reader.choices import Choices
from calendar_app.reader.date_form import DateQuestion
from calendar_app.wording.phrases import listed
from hijrical.engine import date_sums
from hijrical.engine.date_sums import Span
from hijrical.engine.text import N_, Refusal
from hijrical.typed_dates import Answer, NoClearReading, System


@dataclass(frozen=True)
class Addition:
    start: Answer
    result: Answer
    was_shortened: bool
    notes: list[str]


@dataclass(frozen=True)
class Difference:
    first: Answer
    second: Answer
    days: int
    hijri: Span
    gregorian: Span
    notes: list[str]

    @property
    def is_forecast(self) -> bool:
        return self.first.found.month.is_forecast or self.second.found.month.is_forecast


def add(choices: Choices, question: DateQuestion, years: int, months: int, days: int) -> Addition:
    """Add Hijri years, months and days to a typed date."""
    start = _one_day(choices, question)
    total = date_sums.add(calendar_for(choices), start.found.hijri, years, months, days)
    result = conversion.convert(choices, DateQuestion(total.date.isoformat(), System.HIJRI), choices.today)
    notes = [*reading_remarks(start), *remarks(choices, result)]
    if total.was_shortened:
        shortened = gettext("The month reached has no day %(day)s, so its last day was taken.")
        notes.insert(0, shortened % {"day": start.found.hijri.day})
    return Addition(start, result, total.was_shortened, notes)


def difference(choices: Choices, start: DateQuestion, end: DateQuestion) -> Difference:
    """Return the time from one typed date to another. It is negative if the second is the earlier."""
    first, second = _one_day(choices, start), _one_day(choices, end)
    notes = [note for each in (first, second) for note in (how_it_was_read(each), *remarks(choices, each))]
    return Difference(
        first,
        second,
        second.found.day - first.found.day,
        date_sums.hijri_difference(calendar_for(choices), first.found.daytime, second.found.daytime),
        date_sums.gregorian_difference(first.found.day, second.found.day),
        list(dict.fromkeys(notes)),
    )


def how_it_was_read(answer: Answer) -> str:
    if not answer.others:
        return read_as(answer.found)
    others = listed([reading_name(each) for each in answer.others])
    return f"{read_as(answer.found)} {gettext('It could also mean %(dates)s.') % {'dates': others}}"


class UnclearDate(Refusal):
    """One of a sum's dates, `text`, could mean any of `options`."""

    def __init__(self, text: str, doubt: NoClearReading) -> None:
        super().__init__(doubt.phrase.template, **doubt.phrase.values)
        self.text, self.options = text, doubt.options


def _one_day(choices: Choices, question: DateQuestion) -> Answer:
    try:
        answer = conversion.convert(choices, question, choices.today)
    except NoClearReading as doubt:
        raise UnclearDate(question.text, doubt) from doubt
    if answer.found.reading.third:
        raise Refusal(
            N_("“%(value)s” does not name one day. Give a day, a month and a year."), value=question.text
        )
    if answer.is_span:
        raise Refusal(N_("“%(value)s” is a whole year. Give one day."), value=question.text)
    return answer
