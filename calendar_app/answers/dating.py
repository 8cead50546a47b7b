"""From one guess at a typed date to its day, under the reader's calendar."""

from dataclasses import dataclass, replace

from calendar_app.answers.calendars import calendar_for
from calendar_app.reader.choices import Choices
from hijrical.engine import days, solar_hijri
from hijrical.engine.calendar import Calendar, Month
from hijrical.engine.dates import HijriDate
from hijrical.engine.events import EVERY_EVENT
from hijrical.engine.methods.committees.odds import Candidate
from hijrical.engine.methods.method import Source
from hijrical.engine.text import Refusal
from hijrical.typed_dates import Reading, System
from hijrical.typed_dates.civil_days import check_weekday
from hijrical.typed_dates.guess import LAST_DAY, WHOLE_MONTH, Guess
from hijrical.typed_dates.vocabulary import Time

FIRST_YEAR_WITHOUT_INTERCALATION = 11
_FARTHEST_WEEKDAY = 2  # no sighting is further than this from a calendar


@dataclass(slots=True)
class Conversion:
    guess: Guess
    hijri: HijriDate
    month: Month
    daytime: int  # the civil day on which the Hijri date's daytime falls
    after_sunset: bool
    moved_days: int = 0  # to fit a known weekday

    @property
    def typed(self) -> System:
        return self.guess.system

    @property
    def day(self) -> int:
        """The civil day that was asked about."""
        return self.daytime - self.after_sunset

    @property
    def candidates(self) -> tuple[Candidate, ...]:
        """The month's odds, as the civil days on which they would put this Hijri date."""
        offset = self.day - self.month.first_day
        return tuple(Candidate(day + offset, probability) for day, probability in self.month.candidates)

    @property
    def islamic_day_number(self) -> int:
        """Friday 16 July 622 is day 0, as in Segura González's count."""
        return self.daytime - days.FRIDAY_EPOCH

    @property
    def is_proleptic(self) -> bool:
        return self.hijri.year < FIRST_YEAR_WITHOUT_INTERCALATION


def dated(choices: Choices, guess: Guess, today: int) -> list[Conversion]:
    """One day; or two, where a Hijri date falls twice in a Gregorian year. Raises `Refusal` for none."""
    calendar = calendar_for(choices)
    if guess.system is not System.HIJRI:
        day = _civil_day(guess, today) - (guess.time is Time.EVE)
        check_weekday(day + (guess.time is Time.EVE), guess.weekday)
        daytime = day + (guess.time is not None)
        month = calendar.month_of(daytime)
        return [Conversion(guess, month.date_of(daytime), month, daytime, guess.time is not None)]
    if guess.is_whole_date:
        return [_from_hijri(calendar, guess, HijriDate(guess.year or 0, guess.month, guess.day))]

    event = None
    if guess.event_id:
        event = next(
            (each for each in choices.events if each.id == guess.event_id), EVERY_EVENT[guess.event_id]
        )
        guess = replace(guess, month=event.month, time=Time.NIGHT if event.is_night else guess.time)

    def date_in(month: Month) -> HijriDate:
        if event:
            return month.date_of(event.daytime_in(month) + guess.days_later)
        return HijriDate(month.year, month.month, month.length if guess.day == LAST_DAY else guess.day or 1)

    if guess.year and not guess.in_gregorian_year:
        return [_from_hijri(calendar, guess, date_in(calendar.month(guess.year, guess.month)))]
    span = range(today - 29 * (guess.day == WHOLE_MONTH and not event), today + 355)
    if guess.year:
        span = range(days.from_gregorian(guess.year, 1, 1), days.from_gregorian(guess.year + 1, 1, 1))
    months = [month for month in calendar.months_touching(span) if month.month == guess.month]
    dates = [date for month in months if month.first_day + (date := date_in(month)).day - 1 in span]
    if not dates:
        raise calendar.out_of_range(span[0])
    found, objection = [], None
    for date in dates[: 2 if guess.year else 1]:
        try:
            found.append(_from_hijri(calendar, guess, date))
        except Refusal as refusal:
            objection = objection or refusal
    if objection and not found:
        raise objection
    return found


def _civil_day(guess: Guess, today: int) -> int:
    if not guess.month:
        return today + guess.days_later
    year = guess.year
    if year is None:  # the nearest
        now = (solar_hijri.from_day if guess.system is System.SOLAR_HIJRI else days.to_gregorian)(today)
        year = now.year + round((now.month - guess.month) / 12)
    if guess.day == LAST_DAY:
        return Reading(guess.system, year + guess.month // 12, guess.month % 12 + 1, 1).jdn - 1
    return Reading(guess.system, year, guess.month, guess.day or 1).jdn


def _from_hijri(calendar: Calendar, guess: Guess, date: HijriDate) -> Conversion:
    month, weekday = calendar.month(date.year, date.month), guess.weekday
    # With a weekday to go by, the writer's month may have had the 30th day that ours lacks.
    day = calendar.to_day(date) if weekday is None or date.day > 30 else month.first_day + date.day - 1
    moved = 0 if weekday is None else (weekday - days.weekday(day) + 3) % 7 - 3
    if moved == -1 and guess.time in (Time.NIGHT, Time.EVE):
        moved = 0  # "Thursday night" is the night of Friday's date
    if abs(moved) > _FARTHEST_WEEKDAY:
        check_weekday(day, weekday)
    if guess.time is Time.EVENING:  # it ends that day, and so belongs to the next date
        month = calendar.month_of(day + moved + 1)
        return Conversion(guess, month.date_of(day + moved + 1), month, day + moved + 1, True)
    if (moved or day not in month.days) and month.source in (Source.PUBLISHED, Source.ANNOUNCED):
        month = replace(
            month, source=Source.ADJUSTED, announcer="", candidates=()
        )  # nobody published this date
    return Conversion(guess, date, month.as_of(day), day + moved, guess.time is not None, moved)
