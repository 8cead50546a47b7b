"""Choose the reading of a typed date that is meant. `convert_text` takes a text all the way to its answer."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import tzinfo
from typing import NamedTuple

from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.dates import HijriDate
from hijrical.engine.events import Event
from hijrical.engine.text import N_, Refusal
from hijrical.typed_dates.conversion import Conversion, conversions_of
from hijrical.typed_dates.interpreting import BUDDHIST, possible_readings
from hijrical.typed_dates.reading import (
    NO_HINTS,
    NOT_A_DATE,
    SHORT_YEAR,
    AmbiguousDate,
    Reading,
    System,
    WriterHints,
    refusal,
)
from hijrical.typed_dates.times import other_local_days
from hijrical.typed_dates.vocabulary import PartOfDay

_MOST_DAYS_APART = 3  # for the two dates of one day, under any two calendars in use
_DATES_DISAGREE = N_("The two dates in “%(value)s” are not the same day, so one may be a slip.")
_ANOTHER_DATE_HERE = N_("At that moment, your place may have had another date.")


@dataclass(slots=True)
class Answer:
    found: Conversion
    others: list[Conversion]  # plausible, but less so
    written_hijri: HijriDate | None = None  # typed beside a civil date, if the calendar disagrees with it

    @property
    def is_span(self) -> bool:
        """Tell whether the answer is several days, from `found` to `found.last`."""
        return self.found.is_span


class NoClearReading(Refusal):
    """The text could mean any of `options`, and nothing makes one of them the clear choice."""

    def __init__(self, text: str, options: list[Conversion], reason: Refusal | None = None) -> None:
        said = reason or refusal(SHORT_YEAR, text)
        if not reason and len(options) > 1 and any(option.reading.is_likely for option in options):
            said = AmbiguousDate(text, [_as_typed(option) for option in options])
        super().__init__(said.phrase.template, **said.phrase.values)
        self.options = options


def convert_text(
    text: str,
    calendar: Calendar,
    today: int,
    writer: WriterHints = NO_HINTS,
    *,
    events: Sequence[Event] = (),
    weekday: int | None = None,
    after_sunset: bool = False,
    needs_year: bool = False,
    clock: tzinfo | None = None,
) -> Answer:
    """Return the day that a typed date means in a calendar, with any less likely readings.

    `today` is a Julian day number. It places "tomorrow" or "1 Ramadan", unless `needs_year` refuses them.
    `events` replace the usual events with the same ids, for a community that keeps one on another day.
    `weekday` (Monday is 0) and `after_sunset` count as if the text had said them.
    `clock` is the reader's time zone. If it had another date at a timestamp's moment, that is offered.

    Raise `NoClearReading` if two readings are as good as each other, and `Refusal` if there is none.
    """
    readings = possible_readings(text, writer)
    if needs_year and all(reading.year is None for reading in readings):
        raise Refusal(SHORT_YEAR, value=text)
    if readings[0].is_span:
        # In a list, a bare number is as likely to be a count or a serial number.
        if weekday is not None or (needs_year and text.strip().isdecimal()):
            raise refusal(NOT_A_DATE, text)
    elif weekday is not None or after_sunset:
        readings = [_with_options(reading, weekday, after_sunset) for reading in readings]
    if readings[0].beside:
        return _choose_for_two_calendars(text, readings, calendar, today, events)
    answer = _choose(text, readings, calendar, today, events)
    if clock:
        _offer_local_dates(answer, calendar, clock)
    return answer


def _offer_local_dates(answer: Answer, calendar: Calendar, clock: tzinfo) -> None:
    found = answer.found
    if not found.reading.clock_time:
        return
    local_days = other_local_days(found.day, found.reading.clock_time, clock)
    if local_days:
        found.reading.notes += (_ANOTHER_DATE_HERE,)
    for day in local_days:
        date = days.to_gregorian(day)
        reading = Reading(System.GREGORIAN, date.year, date.month, date.day, is_likely=False)
        with suppress(Refusal):  # beyond the method's last day
            answer.others += conversions_of(reading, calendar, day)


def _with_options(reading: Reading, weekday: int | None, after_sunset: bool) -> Reading:
    if reading.is_span:
        return reading
    if weekday is not None:
        if reading.weekday not in (None, weekday):
            raise Refusal(N_("The date names one weekday, and another is chosen. Keep only one."))
        reading = replace(reading, weekday=weekday)
    if after_sunset and not reading.time:
        reading = replace(reading, time=PartOfDay.NIGHT)
    return reading


def _choose(
    text: str, readings: list[Reading], calendar: Calendar, today: int, events: Sequence[Event]
) -> Answer:
    options: list[Conversion] = []
    objections = []
    for reading in readings:
        try:
            options += conversions_of(reading, calendar, today, events)
        except Refusal as objection:
            if reading.is_likely:
                objections.append(objection)
    best = _likeliest(options, readings[0])
    if not best:
        if objections and any(BUDDHIST in option.reading.notes for option in options):
            raise NoClearReading(text, _one_for_each_day(options), objections[0])
        if objections:
            raise objections[0]
        if not options:
            raise refusal(SHORT_YEAR, text)
        raise NoClearReading(text, _one_for_each_day(options))
    first = best[0]
    if any(each.reading is not first.reading and each.daytime != first.daytime for each in best):
        raise NoClearReading(text, _one_for_each_day(best))
    others = _one_for_each_day([*best, *options])[1:] if len(options) > 1 else []
    return Answer(first, others)


def _likeliest(options: list[Conversion], first_reading: Reading) -> list[Conversion]:
    """Return the likely options, preferring those that fall on the typed weekday without being moved."""
    likely = [option for option in options if option.reading.is_likely]
    if first_reading.weekday is None:
        return likely
    unmoved = [option for option in options if not option.moved_days]
    likely_and_unmoved = [option for option in unmoved if option.reading.is_likely]
    # A weekday that fits only another calendar's reading, such as the Julian, speaks for that.
    in_another_calendar = [option for option in unmoved if option.reading.year == first_reading.year]
    return likely_and_unmoved or likely or in_another_calendar


class _DatePair(NamedTuple):
    civil: Conversion
    written_hijri: HijriDate
    days_apart: int


def _choose_for_two_calendars(
    text: str, readings: list[Reading], calendar: Calendar, today: int, events: Sequence[Event]
) -> Answer:
    """Answer a text that gives both a civil and a Hijri date.

    Each date settles the other's order and year. The civil one is taken, since no method can move it.
    """
    pairs, objections = [], []
    for civil in readings:
        for hijri in civil.beside:
            try:
                pairs.append(_pair(civil, hijri, calendar, today, events))
            except Refusal as refusal:
                objections.append(refusal)
    if not pairs:
        raise objections[0]
    close_pairs = [pair for pair in pairs if pair.days_apart <= _MOST_DAYS_APART]
    found, written, _ = min(
        close_pairs or pairs, key=lambda pair: (not pair.civil.reading.is_likely, pair.days_apart)
    )
    if not close_pairs:
        options = [found]
        with suppress(Refusal):
            options += conversions_of(
                Reading(System.HIJRI, written.year, written.month, written.day), calendar, today
            )
        raise NoClearReading(text, options, Refusal(_DATES_DISAGREE, value=text))
    return Answer(found, [], written if written != found.hijri else None)


def _pair(
    civil: Reading, hijri: Reading, calendar: Calendar, today: int, events: Sequence[Event]
) -> _DatePair:
    """Put a civil and a Hijri reading together. One that has no year takes the year nearest to the other."""
    near = today
    if civil.year is None:
        near = conversions_of(replace(hijri, day=1), calendar, today, events)[0].day
    (found,) = conversions_of(civil, calendar, near)
    year = hijri.year or found.hijri.year + round((found.hijri.month - hijri.month) / 12)
    written = HijriDate(year, hijri.month, hijri.day)
    written_day = calendar.month(written.year, written.month).first_day + written.day - 1
    return _DatePair(found, written, abs(written_day - found.daytime))


def _one_for_each_day(options: list[Conversion]) -> list[Conversion]:
    by_day: dict[tuple[int, bool], Conversion] = {}
    for option in options:
        by_day.setdefault((option.daytime, option.is_span), option)
    return list(by_day.values())


def _as_typed(option: Conversion) -> str:
    return option.hijri.isoformat() if option.typed is System.HIJRI else days.iso(option.day)
