"""The converter: which of a text's guesses is meant, and the same day under other methods."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice

from calendar_app.answers.calendars import calendar_for, main_methods
from calendar_app.answers.comparison import covering
from calendar_app.answers.dating import Conversion, dated
from calendar_app.reader.choices import Choices
from calendar_app.reader.date_form import DateQuestion
from hijrical.engine import days
from hijrical.engine.calendar import MissingDay, Month
from hijrical.engine.dates import HijriDate
from hijrical.engine.methods.method import Method
from hijrical.engine.text import N_, Phrase, Refusal
from hijrical.typed_dates import System, refusals
from hijrical.typed_dates.guess import Guess, Writer
from hijrical.typed_dates.guesses import guesses
from hijrical.typed_dates.vocabulary import Time

_METHODS_NAMED = 6
_FARTHEST_APART = 3  # two dates of one day, under any two calendars in use


@dataclass(slots=True)
class Answer:
    found: Conversion
    others: list[Conversion]  # plausible, but less so
    written_hijri: HijriDate | None = None  # beside a civil date, where the method gives that day another


class NoClearReading(Refusal):
    def __init__(self, text: str, options: list[Conversion]) -> None:
        said = refusals.refusal(refusals.SHORT_YEAR, text)
        if len(options) > 1 and any(option.guess.is_likely for option in options):
            said = refusals.AmbiguousDate(text, [_as_typed(option) for option in options])
        super().__init__(said.phrase.template, **said.phrase.values)
        self.options = options


class OnlyElsewhere(Refusal):
    """A day 30 that the chosen method lacks, and others have."""

    def __init__(self, missing: Phrase, methods: list[Method]) -> None:
        super().__init__(
            N_("%(refusal)s It does exist under other methods, such as %(methods)s."),
            refusal=missing,
            methods=tuple(Phrase("%(name)s [%(id)s]", name=each.title, id=each.id) for each in methods),
        )
        self.missing, self.methods = missing, methods


def convert(choices: Choices, question: DateQuestion, today: int) -> Answer:
    writer = Writer(question.system, question.needed, choices.language, choices.location.country)
    found = [_with_options(guess, question) for guess in guesses(question.text, writer)]
    try:
        return best_of(choices, question.text, found, today)
    except MissingDay as missing:
        date = missing.date
        if not (others := methods_where(choices, date, lambda month: month.length >= date.day)):
            raise Refusal(
                N_("%(refusal)s No other method has it either."), refusal=missing.phrase
            ) from missing
        raise OnlyElsewhere(missing.phrase, others) from missing


def best_of(choices: Choices, text: str, found: list[Guess], today: int) -> Answer:
    """Raises `NoClearReading` rather than choose between two that are as good as each other."""
    if found[0].beside:
        return _of_two_calendars(choices, text, found, today)
    options: list[Conversion] = []
    objections = []
    for guess in found:
        try:
            options += dated(choices, guess, today)
        except Refusal as refusal:
            if guess.is_likely:
                objections.append(refusal)
    best = [option for option in options if option.guess.is_likely]
    if found[0].weekday is not None:
        exact = [option for option in options if not option.moved_days]
        # A weekday that fits only another calendar's reading, such as the Julian, speaks for that.
        best = (
            [o for o in exact if o.guess.is_likely]
            or best
            or [o for o in exact if o.guess.year == found[0].year]
        )
    if not best and (objections or not options):
        raise objections[0] if objections else refusals.refusal(refusals.SHORT_YEAR, text)
    if not best or any(each.guess is not best[0].guess and each.daytime != best[0].daytime for each in best):
        raise NoClearReading(text, _distinct(best or options))
    return Answer(best[0], _distinct([*best, *options])[1:] if len(options) > 1 else [])


def under_other_methods(choices: Choices, found: Conversion) -> list[tuple[Method, HijriDate | int | None]]:
    """A Hijri date for a civil day, and a civil day for a Hijri date, or None if its month is too short."""
    others: list[tuple[Method, HijriDate | int | None]] = []
    well_known = choices.directory.well_known(choices.method, choices.location.territory)
    for method in covering(well_known[1:], found.hijri.year):
        calendar = calendar_for(choices, method)
        try:
            if found.typed is System.HIJRI:
                others.append((method, calendar.to_day(found.hijri) - found.after_sunset))
            else:
                others.append((method, calendar.to_hijri(found.daytime)))
        except MissingDay:
            others.append((method, None))
        except Refusal:  # within days of the end of its range
            continue
    return others


def methods_where(choices: Choices, date: HijriDate, fits: Callable[[Month], bool]) -> list[Method]:
    """The first few methods whose month of that date fits."""
    methods = covering(list(dict.fromkeys([*main_methods(choices), *choices.directory.offered])), date.year)
    fitting = (each for each in methods if fits(calendar_for(choices, each).month(date.year, date.month)))
    return list(islice(fitting, _METHODS_NAMED))


def _with_options(guess: Guess, question: DateQuestion) -> Guess:
    if None not in (guess.weekday, question.weekday) and guess.weekday != question.weekday:
        raise Refusal(N_("The date names one weekday, and another is chosen. Keep only one."))
    weekday = guess.weekday if question.weekday is None else question.weekday
    return replace(guess, weekday=weekday, time=guess.time or (Time.NIGHT if question.after_sunset else None))


def _of_two_calendars(choices: Choices, text: str, found: list[Guess], today: int) -> Answer:
    """Each date settles the other's order and year. The civil one is taken, since no method can move it."""
    pairs, objections = [], []
    for civil, hijri in ((each, beside) for each in found for beside in each.beside):
        try:
            near = today
            if civil.year is None:
                near = dated(choices, replace(hijri, day=1), today)[0].day
            (day,) = dated(choices, civil, near)
            written = HijriDate(
                hijri.year or day.hijri.year + round((day.hijri.month - hijri.month) / 12),
                hijri.month,
                hijri.day,
            )
            start = calendar_for(choices).month(written.year, written.month).first_day
            pairs.append((abs(start + written.day - 1 - day.daytime), day, written))
        except Refusal as refusal:
            objections.append(refusal)
    if not pairs:
        raise objections[0]
    apart, day, written = min(
        pairs, key=lambda pair: (pair[0] > _FARTHEST_APART, not pair[1].guess.is_likely, pair[0])
    )
    if apart > _FARTHEST_APART:
        options = [day]
        with suppress(Refusal):
            options += dated(choices, Guess(System.HIJRI, written.year, written.month, written.day), today)
        raise NoClearReading(text, options)
    return Answer(day, [], written if written != day.hijri else None)


def _distinct(options: list[Conversion]) -> list[Conversion]:
    by_day: dict[int, Conversion] = {}
    for option in options:
        by_day.setdefault(option.daytime, option)
    return list(by_day.values())


def _as_typed(option: Conversion) -> str:
    return option.hijri.isoformat() if option.typed is System.HIJRI else days.iso(option.day)
