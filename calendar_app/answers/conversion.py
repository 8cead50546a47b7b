"""The converter: from a typed date to the same day in every calendar."""

from dataclasses import dataclass, replace

from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for, main_methods
from calendar_app.answers.caveats import caveats
from calendar_app.answers.comparison import covering
from calendar_app.reader.choices import Choices
from calendar_app.reader.date_form import DateQuestion
from calendar_app.typed_dates import Reading, System, read_date
from calendar_app.typed_dates.civil_days import check_weekday
from calendar_app.wording import dates as words
from calendar_app.wording.methods import method_name
from hijrical.engine import days
from hijrical.engine.calendar import MissingDay, Month
from hijrical.engine.dates import HijriDate
from hijrical.engine.methods.method import Kind, Method, Source
from hijrical.engine.text import N_, Phrase, Refusal

FIRST_YEAR_WITHOUT_INTERCALATION = 11
_FARTHEST_WEEKDAY = 2  # no sighting is further than this from a calendar
_METHODS_NAMED = 6


@dataclass(frozen=True)
class Conversion:
    typed: System
    hijri: HijriDate
    month: Month
    daytime: int  # the civil day on which the Hijri date's daytime falls
    after_sunset: bool
    moved_days: int = 0  # to fit a known weekday

    @property
    def day(self) -> int:
        """The civil day that was asked about."""
        return self.daytime - self.after_sunset

    @property
    def islamic_day_number(self) -> int:
        """Friday 16 July 622 is day 0, as in Segura González's count."""
        return self.daytime - days.FRIDAY_EPOCH

    @property
    def is_proleptic(self) -> bool:
        return self.hijri.year < FIRST_YEAR_WITHOUT_INTERCALATION


class OnlyElsewhere(Refusal):
    """A day 30 that the chosen method lacks, and others have."""

    def __init__(self, missing: Phrase, methods: list[Method]) -> None:
        super().__init__(
            N_("%(refusal)s It does exist under other methods, such as %(methods)s."),
            refusal=missing,
            methods=tuple(Phrase("%(name)s [%(id)s]", name=each.title, id=each.id) for each in methods),
        )
        self.missing, self.methods = missing, methods


def convert(choices: Choices, question: DateQuestion) -> Conversion:
    reading, after_sunset = read_date(question.text, question.system), question.after_sunset
    weekday = _one_weekday(reading, question.weekday)
    if reading.system is System.HIJRI:
        return _from_hijri(choices, reading, weekday, after_sunset)
    check_weekday(reading.jdn, weekday)
    daytime = reading.jdn + after_sunset
    month = calendar_for(choices).month_of(daytime)
    return Conversion(reading.system, month.date_of(daytime), month, daytime, after_sunset)


def under_other_methods(choices: Choices, found: Conversion) -> list[tuple[Method, HijriDate | int | None]]:
    """A Hijri date for a civil day, and a civil day for a Hijri date, or None if its month is too short."""
    others: list[tuple[Method, HijriDate | int | None]] = []
    for method in covering(main_methods(choices)[1:], found.hijri.year):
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


def in_words(answer: HijriDate | int | None) -> str:
    if answer is None:
        return gettext("That month has no such day")
    return words.hijri_date(answer) if isinstance(answer, HijriDate) else words.long_date(answer)


def remarks(choices: Choices, found: Conversion) -> list[str]:
    said = []
    if found.hijri.day > found.month.length:
        said.append(
            gettext("“%(method)s” has no %(date)s. The weekday shows that the writer’s calendar differed.")
            % {"method": method_name(choices.method), "date": words.hijri_date(found.hijri)}
        )
    elif found.moved_days:
        said.append(
            gettext("The method gives %(date)s. The weekday shows that the writer’s calendar differed.")
            % {"date": words.long_date(found.daytime - found.moved_days)}
        )
    if found.is_proleptic:
        said.append(
            gettext(
                "This date is proleptic: it counts today’s calendar backwards. Before 11 AH a month was "
                "sometimes added to the year, so the date used then may have been another."
            )
        )
    if choices.method.basis.kind is not Kind.ARITHMETIC:
        said += caveats(choices, found.month.days, found.month.lunation)
    return said


def _one_weekday(reading: Reading, chosen: int | None) -> int | None:
    if None not in (reading.weekday, chosen) and reading.weekday != chosen:
        raise Refusal(N_("The date names one weekday, and another is chosen. Keep only one."))
    return reading.weekday if chosen is None else chosen


def _from_hijri(choices: Choices, reading: Reading, weekday: int | None, after_sunset: bool) -> Conversion:
    date = reading.hijri
    month = calendar_for(choices).month(date.year, date.month)
    # With a weekday to go by, the writer's month may have had the 30th day that ours lacks.
    must_exist = weekday is None or date.day > 30
    day = _day_of(choices, date) if must_exist else month.first_day + date.day - 1
    moved = 0 if weekday is None else (weekday - days.weekday(day) + 3) % 7 - 3
    if abs(moved) > _FARTHEST_WEEKDAY:
        check_weekday(day, weekday)
    if (moved or day not in month.days) and month.source in (Source.PUBLISHED, Source.ANNOUNCED):
        month = replace(month, source=Source.ADJUSTED, announcer="")  # nobody published this date
    return Conversion(System.HIJRI, date, month.as_of(day), day + moved, after_sunset, moved)


def _day_of(choices: Choices, date: HijriDate) -> int:
    """Where the month is too short for the date, the refusal says under which methods it is not."""
    try:
        return calendar_for(choices).to_day(date)
    except MissingDay as missing:
        others = _methods_having(choices, date)
        if not others:
            raise Refusal(
                N_("%(refusal)s No other method has it either."), refusal=missing.phrase
            ) from missing
        raise OnlyElsewhere(missing.phrase, others[:_METHODS_NAMED]) from missing


def _methods_having(choices: Choices, date: HijriDate) -> list[Method]:
    candidates = dict.fromkeys([*main_methods(choices), *choices.directory.offered])
    return [
        method
        for method in covering(list(candidates), date.year)
        if calendar_for(choices, method).month(date.year, date.month).length >= date.day
    ]
