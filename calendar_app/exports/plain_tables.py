"""Write calendars' months or days as CSV for other programs. Nothing here depends on the language."""

import csv
import io
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from calendar_app.reader.choices import Choices
from calendar_app.sheets.formats.csv_files import guarded
from hijrical.engine import days
from hijrical.engine.calendar import Calendar, Month
from hijrical.engine.certainty import possible_dates, status_of
from hijrical.engine.dates import RAMADAN, SHAWWAL, year_and_month
from hijrical.engine.events import by_day
from hijrical.engine.sky import mean_moon
from hijrical.engine.storage.results import stored_years

MONTH_COLUMNS = (
    *("country", "method", "hijri_year", "hijri_month", "first_day", "length", "status"),
    *("probability", "other_first_day", "other_probability", "announced_by"),
)
DAY_COLUMNS = (
    *("country", "method", "date", "hijri_year", "hijri_month", "hijri_day", "status", "is_ramadan"),
    *("ramadan_probability", "days_to_eid_al_fitr", "days_to_eid_al_adha", "events"),
)

# A calendar remembers every month that it has given, so a long table takes a new one for each stretch.
_STRETCH_YEARS = 30
_STRETCH_DAYS = 366 * _STRETCH_YEARS
_ROWS_IN_A_PIECE = 360
_DAYS_TO_ANY_EID = 360
_DAYS_OF_DOUBT = 4  # on either side of a month's start, which is as far as `possible_dates` looks

Row = Sequence[object]


@dataclass(frozen=True)
class Table:
    """Headings, and rows that are worked out as they are read."""

    columns: Row
    rows: Iterable[Row]

    def pieces(self) -> Iterator[bytes]:
        """Yield the file a few rows at a time, as UTF-8 with no byte-order mark."""
        rows = chain([self.columns], self.rows)
        while some := list(islice(rows, _ROWS_IN_A_PIECE)):
            text = io.StringIO()
            csv.writer(text, lineterminator="\n").writerows(some)
            yield text.getvalue().encode()


def months_table(calendars: Sequence[Choices], years: range) -> Table:
    """Return each calendar's months in turn. Years that one lacks are refused here, before any row."""
    for choices in calendars:
        _calendar(choices).check(years[0])
        _calendar(choices).check(years[-1])
    parts = (_month_rows(each, part) for each in calendars for part in _stretches(years, _STRETCH_YEARS))
    return Table(MONTH_COLUMNS, chain.from_iterable(parts))


def days_table(calendars: Sequence[Choices], span: range) -> Table:
    """Return each calendar's days in turn. Days that one lacks are refused here, before any row."""
    for choices in calendars:
        for day in (span[0], span[-1]):
            year, _ = year_and_month(int(mean_moon.lunation_at(day)))
            if not choices.method.first_year < year < choices.method.last_year:  # others need no computing
                _calendar(choices).month_of(day)
    parts = (_day_rows(each, part) for each in calendars for part in _stretches(span, _STRETCH_DAYS))
    return Table(DAY_COLUMNS, chain.from_iterable(parts))


def _stretches(whole: range, length: int) -> Iterator[range]:
    return (whole[start : start + length] for start in range(0, len(whole), length))


def _calendar(choices: Choices) -> Calendar:
    own = choices.adjust, choices.own_starts
    return choices.directory.calendar(choices.method, choices.place, stored_years, *own)


def _whose(choices: Choices) -> tuple[str, str]:
    return choices.location.country, guarded(choices.method.id)


def _month_rows(choices: Choices, years: range) -> Iterator[Row]:
    for month in _calendar(choices).years(years.start, len(years)):
        odds = dict(month.candidates) or {month.first_day: 1.0}
        other = next((day for day in odds if day != month.first_day), None)
        yield (
            *_whose(choices),
            month.year,
            month.month,
            days.iso(month.first_day),
            month.length,
            status_of(month, choices.today),
            _probability(odds.get(month.first_day, 0)),
            "" if other is None else days.iso(other),
            "" if other is None else _probability(odds[other]),
            guarded(" ".join(month.announcer.split())),  # so that a row is always one line
        )


def _day_rows(choices: Choices, span: range) -> Iterator[Row]:
    calendar, whose = _calendar(choices), _whose(choices)
    months = calendar.months_touching(range(span.start - _DAYS_OF_DOUBT, span.stop + _DAYS_TO_ANY_EID))
    events = {day: [each.event.id for each in found] for day, found in by_day(months, choices.events).items()}
    fitr, adha = (
        [day for day, ids in events.items() if eid in ids] for eid in ("eid-al-fitr", "eid-al-adha")
    )
    in_doubt = _days_near_ramadans_ends(months)
    for month in months:
        year, number, status = month.year, month.month, status_of(month, choices.today)
        is_ramadan = int(number == RAMADAN)
        for day in range(max(month.first_day, span.start), min(month.days.stop, span.stop)):
            as_of_day = month.as_of(day)
            yield (
                *whose,
                days.iso(day),
                year,
                number,
                day - month.first_day + 1,
                status if as_of_day is month else status_of(as_of_day, choices.today),
                is_ramadan,
                _ramadan_probability(calendar, day) if day in in_doubt else is_ramadan,
                _days_to_next(fitr, day),
                _days_to_next(adha, day),
                " ".join(events.get(day, ())),
            )


def _days_near_ramadans_ends(months: Iterable[Month]) -> set[int]:
    ends = (month.first_day for month in months if month.month in (RAMADAN, SHAWWAL))
    return {day for end in ends for day in range(end - _DAYS_OF_DOUBT, end + _DAYS_OF_DOUBT)}


def _ramadan_probability(calendar: Calendar, day: int) -> str:
    return _probability(sum(share for date, share in possible_dates(calendar, day) if date.month == RAMADAN))


def _probability(share: float) -> str:
    return f"{round(share, 3):g}"


def _days_to_next(eids: list[int], day: int) -> int | str:
    """Return the days until the first Eid on or after `day`, or a blank if the calendar ends before it."""
    index = bisect_left(eids, day)
    return eids[index] - day if index < len(eids) else ""
