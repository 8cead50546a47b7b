"""Convert a typed date with the reader's choices, and find the same day under other methods."""

from collections.abc import Callable
from itertools import islice

from calendar_app.answers.calendars import calendar_for, main_methods
from calendar_app.answers.comparison import covering
from calendar_app.reader.choices import Choices
from calendar_app.reader.date_form import DateQuestion
from hijrical.engine.calendar import MissingDay, Month
from hijrical.engine.dates import HijriDate
from hijrical.engine.methods.method import Method
from hijrical.engine.text import N_, Phrase, Refusal
from hijrical.typed_dates import Answer, Conversion, System, WriterHints, convert_text

_METHODS_NAMED = 6


class OnlyElsewhere(Refusal):
    """The chosen method lacks the day 30 that was typed, but other methods have it."""

    def __init__(self, missing: Phrase, methods: list[Method]) -> None:
        super().__init__(
            N_("%(refusal)s It does exist under other methods, such as %(methods)s."),
            refusal=missing,
            methods=tuple(Phrase("%(name)s [%(id)s]", name=each.title, id=each.id) for each in methods),
        )
        self.missing, self.methods = missing, methods


def convert(choices: Choices, question: DateQuestion, today: int) -> Answer:
    """Convert a typed date in the reader's calendar. If it lacks that day, say which methods have it."""
    writer = WriterHints(question.system, question.needed, choices.language, choices.location.country)
    try:
        return convert_text(
            question.text,
            calendar_for(choices),
            today,
            writer,
            events=choices.events,
            weekday=question.weekday,
            after_sunset=question.after_sunset,
            clock=choices.clock,
        )
    except MissingDay as missing:
        date = missing.date
        if not (others := methods_where(choices, date, lambda month: month.length >= date.day)):
            raise Refusal(
                N_("%(refusal)s No other method has it either."), refusal=missing.phrase
            ) from missing
        raise OnlyElsewhere(missing.phrase, others) from missing


def under_other_methods(choices: Choices, found: Conversion) -> list[tuple[Method, HijriDate | int | None]]:
    """Return what each well-known method makes of the typed date.

    That is a Hijri date for a civil day, a civil day for a Hijri date, or None if the month is too short.
    """
    others: list[tuple[Method, HijriDate | int | None]] = []
    well_known = choices.directory.well_known(choices.method, choices.location.territory)
    for method in covering(well_known[1:], found.hijri.year):
        calendar = calendar_for(choices, method)
        try:
            if found.typed is System.HIJRI:
                daytime = calendar.to_day(found.hijri)
                others.append((method, daytime - 1 if found.after_sunset else daytime))
            else:
                others.append((method, calendar.to_hijri(found.daytime)))
        except MissingDay:
            others.append((method, None))
        except Refusal:  # within days of the end of its range
            continue
    return others


def methods_where(choices: Choices, date: HijriDate, fits: Callable[[Month], bool]) -> list[Method]:
    """Return the first few methods under which the date's month passes the test `fits`."""
    methods = covering(list(dict.fromkeys([*main_methods(choices), *choices.directory.offered])), date.year)
    fitting = (each for each in methods if fits(calendar_for(choices, each).month(date.year, date.month)))
    return list(islice(fitting, _METHODS_NAMED))
