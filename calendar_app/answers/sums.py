"""Add to a typed date, and find its age or the time between two."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from django.utils.translation import gettext

from calendar_app.answers import conversion
from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.conversion import read_as, reading_name, reading_remarks, remarks
from calendar_app.language.phrases import listed
from calendar_app.reader.choices import Choices
from calendar_app.reader.date_query import DateQuestion, DifferenceQuery, SumQuery
from hijrical.engine import date_sums, days
from hijrical.engine.date_sums import Span, gregorian_months_later, hijri_months_later, span_until
from hijrical.engine.text import N_, Refusal
from hijrical.typed_dates import Answer, Conversion, NoClearReading, System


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


def add(choices: Choices, asked: SumQuery) -> Addition:
    """Add Hijri years, months and days to a typed date."""
    start = _one_day(choices, asked.question)
    total = date_sums.add(calendar_for(choices), start.found.hijri, asked.years, asked.months, asked.days)
    result = conversion.convert(choices, DateQuestion(total.date.isoformat(), System.HIJRI))
    notes = [*reading_remarks(start), *remarks(choices, result)]
    if total.was_shortened:
        shortened = gettext("The month reached has no day %(day)s, so its last day was taken.")
        notes.insert(0, shortened % {"day": start.found.hijri.day})
    return Addition(start, result, total.was_shortened, notes)


def difference(choices: Choices, asked: DifferenceQuery) -> Difference:
    """Return the time from one typed date to another. It is negative if the second is the earlier."""
    first, second = (
        _one_day(choices, DateQuestion(text, asked.calendar)) for text in (asked.from_, asked.to)
    )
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
        answer = conversion.convert(choices, question)
    except NoClearReading as doubt:
        raise UnclearDate(question.text, doubt) from doubt
    if answer.found.reading.third:
        raise Refusal(
            N_("“%(value)s” does not name one day. Give a day, a month and a year."), value=question.text
        )
    if answer.is_span:
        raise Refusal(N_("“%(value)s” is a whole year. Give one day."), value=question.text)
    return answer


@dataclass(frozen=True)
class Age:
    years: int
    months: int
    days: int
    next_anniversary: int  # a civil day, today or later


def ages(choices: Choices, born: Conversion) -> dict[str, Age] | None:
    """Return the age of a past day in each calendar, or None for any other day and for a span of days.

    An anniversary on a day that a month lacks falls on that month's last day.
    """
    today = choices.today
    if born.day >= today or born.is_span:
        return None
    calendar, first, now = calendar_for(choices), days.to_gregorian(born.day), days.to_gregorian(today)
    return {
        "hijri": _age(
            partial(hijri_months_later, calendar, born.hijri),
            calendar.month_of(today).lunation - born.hijri.lunation,
            today,
        ),
        "gregorian": _age(
            partial(gregorian_months_later, born.day),
            12 * (now.year - first.year) + now.month - first.month,
            today,
        ),
    }


def _age(months_later: Callable[[int], int], months_touched: int, today: int) -> Age:
    # A weekday in the typed date can put its Hijri date a day or two after its civil day.
    years, months, spare_days = (max(part, 0) for part in span_until(today, months_later, months_touched))
    is_anniversary_today = years > 0 and months == 0 and spare_days == 0
    years_at_anniversary = years if is_anniversary_today else years + 1
    return Age(years, months, spare_days, months_later(12 * years_at_anniversary))
