"""Lay a year out for paper. Nothing here depends on today, since a sheet hangs all year."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.caveats import caveats
from calendar_app.answers.certainty import forecast_note, row_status
from calendar_app.answers.evenings import Outlook, outlooks
from calendar_app.answers.feasts import FEASTS
from calendar_app.answers.starts import evidence_for
from calendar_app.answers.years import Year
from calendar_app.language import dates as words
from calendar_app.language.names import event_label
from calendar_app.reader.choices import Choices
from hijrical.engine import days, solar_hijri
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import other_day
from hijrical.engine.events import WHITE_DAYS, Occurrence, by_day, events_of


@dataclass(frozen=True)
class Feast:
    day: int
    name: str
    doubt: str  # of a forecast, as in "expected, or Tue 9 Feb"
    is_great: bool  # Ramadan's start or an Eid


@dataclass(frozen=True)
class Number:
    """A day's number in one calendar, with its month's name where a reader needs telling."""

    day: int
    month: str = ""


@dataclass(frozen=True)
class Day:
    iso: str
    is_friday: bool
    own: Number  # in the calendar whose months are the pages
    other: Number | None  # none before the Hijri calendar began
    solar_hijri: Number | None
    feasts: list[Feast]
    is_white: bool
    eve: Outlook | None  # on Hijri day 1, if badges were asked for


@dataclass(frozen=True)
class PaperYear:
    choices: Choices
    year: Year
    with_badges: bool

    @property
    def weekdays(self) -> list[int]:
        return [(self.choices.week_start + offset) % 7 for offset in range(7)]

    @property
    def feasts(self) -> list[Feast]:
        return [feast for feasts in self._feasts_by_day.values() for feast in feasts]

    @cached_property
    def eves(self) -> list[tuple[Month, Outlook]]:
        """Return each month that starts in the year with the evening before it, if badges were asked for."""
        months = [each for each in self.year.months if self.with_badges and each.first_day in self.year.span]
        by_evening = outlooks(self.choices, [month.first_day - 1 for month in months])
        return [(month, by_evening[month.first_day - 1]) for month in months]

    def weeks(self, span: range) -> list[list[Day | None]]:
        cells: list[Day | None] = [None] * self.weekdays.index(days.weekday(span[0]))
        cells += [self._day(day, opens_page=day == span[0]) for day in span]
        cells += [None] * (-len(cells) % 7)
        return [cells[start : start + 7] for start in range(0, len(cells), 7)]

    def small_print(self, span: range, months: Sequence[Month]) -> list[str]:
        """Return the sentences that say how far to trust a sheet's dates."""
        note = forecast_note(months, None)
        by_status: dict[str, list[str]] = {}
        for month in months:
            if status := row_status(month, has_forecast_note=bool(note)):
                by_status.setdefault(status, []).append(words.hijri_month_name(month.month))
        sentences = [
            note,
            *(f"{gettext(', ').join(names)} ({status})" for status, names in by_status.items()),
            *caveats(self.choices, span, months[0].lunation),
            evidence_for(self.choices, months, with_record=self.with_badges),
        ]
        return list(filter(None, sentences))

    @cached_property
    def _feasts_by_day(self) -> dict[int, list[Feast]]:
        span = self.year.span
        # A night on the year's last evening may belong to the month that starts next morning.
        months = calendar_for(self.choices).months_touching(range(span.start, span.stop + 1))
        found = by_day(months, events_of(self.choices.method))
        return {day: list(map(_feast, occurrences)) for day, occurrences in found.items() if day in span}

    @cached_property
    def _white_days(self) -> set[int]:
        return set(by_day(self.year.months, WHITE_DAYS if self.choices.white_days else ()))

    def _day(self, day: int, opens_page: bool) -> Day:
        def number(in_month: int, month_name: str) -> Number:
            return Number(in_month, month_name if opens_page or in_month == 1 else "")

        civil = days.to_gregorian(day)
        own = number(civil.day, words.gregorian_month_after_a_day(civil.month, "abbreviated"))
        other = solar = None
        if month := next((each for each in self.year.months if day in each.days), None):
            hijri = number(month.date_of(day).day, words.hijri_month_after_a_day(month.month))
            own, other = (hijri, own) if self.year.is_hijri else (own, hijri)
        if words.shows_solar_hijri(day):
            date = solar_hijri.from_day(day)
            solar = number(date.day, words.solar_hijri_month_name(date.month))
        return Day(
            iso=civil.isoformat(),
            is_friday=days.weekday(day) == days.FRIDAY,
            own=own,
            other=other,
            solar_hijri=solar,
            feasts=self._feasts_by_day.get(day, []),
            is_white=day in self._white_days,
            eve=next((eve for month, eve in self.eves if month.first_day == day), None),
        )


def _feast(occurrence: Occurrence) -> Feast:
    doubts = [gettext("expected")] if occurrence.month.is_forecast else []
    if other := other_day(occurrence.day, occurrence.candidates):
        unbroken = words.short_date(other).replace(" ", "\N{NO-BREAK SPACE}")
        doubts.append(gettext("or %(date)s") % {"date": unbroken})
    event = occurrence.event
    return Feast(occurrence.day, event_label(event), gettext(", ").join(doubts), event in FEASTS.values())
