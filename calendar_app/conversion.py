"""From a typed date to its day."""

from calendar_app.catalogue import offered
from calendar_app.choices import Choices
from calendar_app.comparison import covering
from calendar_app.typed_dates import System, read_date
from calendar_app.wording.dates import weekday_name
from hijrical.engine import days
from hijrical.engine.calendar import MissingDay
from hijrical.engine.dates import HijriDate
from hijrical.engine.methods.method import Method
from hijrical.engine.text import N_, Phrase, Refusal

_METHODS_NAMED = 6


def read_civil_day(text: str) -> int:
    reading = read_date(text, System.GREGORIAN)
    check_weekday(reading.jdn, reading.weekday)
    return reading.jdn


def check_weekday(day: int, weekday: int | None) -> None:
    if weekday is not None and weekday != days.weekday(day):
        raise Refusal(
            N_("%(date)s is a %(actual)s, not a %(typed)s."),
            date=days.iso(day),
            actual=weekday_name(days.weekday(day)),
            typed=weekday_name(weekday),
        )


def day_of(choices: Choices, date: HijriDate) -> int:
    """Where the month is too short for the date, the refusal says under which methods it is not."""
    try:
        return choices.calendar.to_day(date)
    except MissingDay as missing:
        others = methods_having(choices, date)
        if not others:
            raise Refusal(
                N_("%(refusal)s No other method has it either."), refusal=missing.phrase
            ) from missing
        raise Refusal(
            N_("%(refusal)s It does exist under other methods, such as %(methods)s."),
            refusal=missing.phrase,
            methods=tuple(
                Phrase("%(name)s [%(id)s]", name=method.title, id=method.id)
                for method in others[:_METHODS_NAMED]
            ),
        ) from missing


def methods_having(choices: Choices, date: HijriDate) -> list[Method]:
    return [
        method
        for method in covering(list(dict.fromkeys([*choices.main_methods, *offered()])), date.year)
        if choices.calendar_of(method).month(date.year, date.month).length >= date.day
    ]
