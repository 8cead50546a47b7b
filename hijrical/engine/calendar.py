"""A calendar gives one method's months at one place, and converts dates in both directions."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import NamedTuple

from hijrical.engine import days
from hijrical.engine.corrections import NO_CORRECTIONS, Corrections
from hijrical.engine.dates import HijriDate, check_month, iso_month, lunation_of, year_and_month
from hijrical.engine.methods.committees import odds
from hijrical.engine.methods.committees.odds import Candidate
from hijrical.engine.methods.method import Method, Source
from hijrical.engine.methods.pins import Pins
from hijrical.engine.place import MAKKAH, Place, place_followed
from hijrical.engine.sky import mean_moon
from hijrical.engine.text import N_, Day, Phrase, Refusal

YearSupplier = Callable[[Method, Place, range], dict[int, list[int]]]

_LEEWAY_DAYS = 3
_BLOCK_DAYS = 16  # `month_of` caches the months of each block of this many days, to convert many days fast


@dataclass(frozen=True)
class Month:
    """One month of a calendar, with where its start comes from and how sure that is."""

    lunation: int
    first_day: int
    length: int
    source: Source
    is_forecast: bool = False
    announcer: str = ""
    added_days: int = 0  # extra days at the end, which exist only because the next month was moved
    candidates: tuple[Candidate, ...] = ()  # a committee's first days, likeliest first; one once announced
    is_own: bool = False  # the reader has set or shifted its start
    next_is_forecast: bool = False  # the next month's start is a forecast, so this month's length is too
    decided_on: int | None = None  # set by `as_of` for day 30: the evening that decides whether it exists
    first_look: int | None = None  # the old month's day 29, in a calendar with odds

    @property
    def year(self) -> int:
        return year_and_month(self.lunation)[0]

    @property
    def month(self) -> int:
        return year_and_month(self.lunation)[1]

    @property
    def days(self) -> range:
        return range(self.first_day, self.first_day + self.length)

    def date_of(self, day: int) -> HijriDate:
        return HijriDate(self.year, self.month, day - self.first_day + 1)

    def as_of(self, day: int) -> "Month":
        """Return the month with the source and certainty that apply to one of its days.

        Day 30 is only as sure as the next month's start. A day that was added because the next month moved
        counts as adjusted, not as published or announced.
        """
        if day >= self.first_day + 29 and self.next_is_forecast and not self.is_forecast:
            return replace(
                self,
                source=Source.COMPUTED,
                is_forecast=True,
                announcer="",
                is_own=False,
                decided_on=self.first_day + 28,
            )
        if self.added_days and day >= self.days.stop - self.added_days:
            return replace(self, source=Source.ADJUSTED, announcer="")
        return self


class Elsewhere(NamedTuple):
    """Another country's announcement of a month."""

    country: str
    first_day: int
    source: str


class MissingDay(Refusal):
    """Raised when a date's month is too short to have that day in this calendar."""

    date: HijriDate


def computed_years(method: Method, place: Place, years: range) -> dict[int, list[int]]:
    """Return the twelve month starts of each year, by year."""
    starts = method.starts(range(lunation_of(years.start, 1), lunation_of(years.stop, 1)), place)
    return {year: starts[12 * index : 12 * index + 12] for index, year in enumerate(years)}


@lru_cache(maxsize=512)
def _reasons_without_place(method: Method, lunations: range, starts: tuple[int, ...]) -> list[Phrase]:
    return method.reasons(lunations, list(starts), MAKKAH)


def _after_the_new_moon(lunation: int) -> range:
    new_moon = round(mean_moon.instant_of(lunation))
    return range(new_moon, new_moon + 4)


class Calendar:
    """The months of one method at one place, with announcements and the reader's changes applied."""

    def __init__(
        self,
        method: Method,
        place: Place = MAKKAH,
        supplier: YearSupplier = computed_years,
        corrections: Corrections = NO_CORRECTIONS,
    ) -> None:
        self.method = method
        self._corrections = corrections
        self.place = place_followed(place.rounded()) if method.needs_place else MAKKAH
        self._supplier = supplier
        followed = corrections if method.basis is method else corrections.base or NO_CORRECTIONS
        self._announced_by_basis: Pins = followed.announced
        self._leader = followed.leader or NO_CORRECTIONS
        self._years: dict[int, list[int]] = {}
        self._months: dict[int, Month] = {}
        self._months_by_block: dict[int, list[Month]] = {}

    @property
    def months_in_memory(self) -> int:
        return len(self._months)

    def month(self, year: int, month: int) -> Month:
        self.check(year, month)
        lunation = lunation_of(year, month)
        return self._months.get(lunation) or self.months(range(lunation, lunation + 1))[0]

    def years(self, first: int, count: int = 1) -> list[Month]:
        self.check(first)
        self.check(first + count - 1)
        return self.months(range(lunation_of(first, 1), lunation_of(first + count, 1)))

    def months(self, lunations: range) -> list[Month]:
        if not all(lunation in self._months for lunation in lunations):
            starts = self._starts(range(lunations.start, lunations.stop + 1))
            self._months.update(
                zip(lunations, map(self._corrected_month, lunations, starts, starts[1:]), strict=True)
            )
        return [self._months[lunation] for lunation in lunations]

    def months_touching(self, span: range) -> list[Month]:
        """Return the months that contain any day of `span`, within the years that the method covers."""
        # Every calendar starts its months within half a lunation of the mean Moon.
        first, last = mean_moon.lunation_at(span[0]), mean_moon.lunation_at(span[-1])
        lunations = range(
            max(int(first - 0.5), lunation_of(self.method.first_year, 1)),
            min(int(last + 0.5), lunation_of(self.method.last_year, 12)) + 1,
        )
        months = self.months(lunations) if lunations else []
        return [month for month in months if month.first_day <= span[-1] and month.days[-1] >= span[0]]

    def month_of(self, day: int) -> Month:
        block = day // _BLOCK_DAYS
        if block not in self._months_by_block:
            first = block * _BLOCK_DAYS
            self._months_by_block[block] = self.months_touching(range(first, first + _BLOCK_DAYS))
        for month in self._months_by_block[block]:
            if 0 <= day - month.first_day < month.length and not self._is_after_last_civil_day(day):
                return month.as_of(day)
        raise self.out_of_range(day)

    def to_hijri(self, day: int) -> HijriDate:
        """Return the Hijri date of a civil day's daytime."""
        return self.month_of(day).date_of(day)

    def to_day(self, date: HijriDate) -> int:
        month = self.month(date.year, date.month)
        if date.day > month.length:
            missing = MissingDay(
                N_("%(date)s does not exist under “%(method)s”: that month has %(length)s days."),
                date=date.isoformat(),
                method=self.method.title,
                length=month.length,
            )
            missing.date = date
            raise missing
        day = month.first_day + date.day - 1
        if self._is_after_last_civil_day(day):
            raise self.out_of_range(day)
        return day

    def reasons(self, lunations: range) -> list[Phrase]:
        """Return a sentence for each month that says why it starts when it does."""
        # The month after is not needed here. It is computed now so that a later call to `months` is cached.
        starts = self._starts(range(lunations.start - 1, lunations.stop + 1))[:-1]
        if self.method.needs_place:
            reasons = self.method.reasons(lunations, starts, self.place)
        else:
            reasons = _reasons_without_place(self.method.basis, lunations, tuple(starts))
        return list(map(self._corrected_reason, lunations, starts, starts[1:], reasons))

    def announced_elsewhere(self, lunation: int) -> Elsewhere | None:
        """Return a month's announcement by the country that this calendar tends to follow, if any."""
        forecast = self.method.basis.forecast
        if forecast is None or lunation not in self._leader.announced:
            return None
        return Elsewhere(
            forecast.leader_country,
            self._leader.announced.first_days[lunation],
            self._leader.announcers[lunation],
        )

    def possible_starts(self, lunation: int) -> range:
        """Return the days on which a month could plausibly start: near the method's day or the new Moon."""
        self.check(*year_and_month(lunation))
        (start,) = self._starts(range(lunation, lunation + 1))
        usual = _after_the_new_moon(lunation)
        return range(min(start - _LEEWAY_DAYS, usual.start), max(start + _LEEWAY_DAYS + 1, usual.stop))

    def check_start(self, lunation: int, day: int) -> None:
        self.check(*year_and_month(lunation))
        if day in _after_the_new_moon(lunation):  # the usual case, which avoids computing a whole year
            return
        possible = self.possible_starts(lunation)
        if day not in possible:
            raise Refusal(
                N_("%(month)s cannot start on %(date)s: it must start between %(first)s and %(last)s."),
                month=iso_month(lunation),
                date=days.iso(day),
                first=days.iso(possible[0]),
                last=days.iso(possible[-1]),
            )

    def out_of_range(self, day: int) -> Refusal:
        method = self.method
        last = days.LAST_CIVIL_DAY if method.needs_place else self.month(method.last_year, 12).days[-1]
        return Refusal(
            N_("%(date)s is out of range: “%(method)s” runs from %(first)s to %(last)s."),
            date=days.iso(day),
            method=method.title,
            first=days.iso(self.month(method.first_year, 1).first_day),
            last=days.iso(last),
        )

    def _expected(self, lunation: int, start: int) -> int:
        """Return the likeliest first day, given the announcements of other months and of the leader."""
        basis, own, by_leader = self.method.basis, self._announced_by_basis, self._leader.announced
        if basis.starts_by_odds and basis.forecast and (own.first_days or by_leader.first_days):
            return basis.forecast.of(lunation, own, by_leader)[0]
        return start

    def _is_forecast(self, lunation: int, expected: int) -> bool:
        corrections = self._corrections
        is_open = self.method.is_forecast and lunation not in corrections.own
        return is_open and corrections.announcer(lunation, expected) is None

    def _corrected_month(self, lunation: int, start: int, following: int) -> Month:
        corrections, method = self._corrections, self.method
        if corrections.is_empty and not method.is_forecast:  # the usual case, and a page has dozens
            return Month(lunation, start, following - start, method.source(lunation))
        expected, next_expected = self._expected(lunation, start), self._expected(lunation + 1, following)
        first_day, end = (
            corrections.applied(lunation, expected),
            corrections.applied(lunation + 1, next_expected),
        )
        announcer = corrections.announcer(lunation, expected)
        is_forecast = self._is_forecast(lunation, expected)
        is_the_readers = corrections.is_the_readers(lunation, expected)
        was_pushed = (
            announcer is None and first_day != start and corrections.applied(lunation, start) != start
        )
        if was_pushed or is_the_readers:
            source, announcer, usual_end = Source.ADJUSTED, None, end
        elif announcer is None:
            source, usual_end = method.source(lunation), next_expected
        else:
            source, usual_end = Source.ANNOUNCED, corrections.after_announcements(lunation + 1, next_expected)
        return Month(
            lunation,
            first_day,
            end - first_day,
            source,
            is_forecast,
            announcer or "",
            added_days=max(end - usual_end, 0),
            candidates=self._candidates(lunation, first_day, is_forecast, source),
            # A forecast that the reader's start of another month has pushed is still a forecast.
            is_own=is_the_readers and (not is_forecast or corrections.adjust != 0),
            next_is_forecast=self._is_forecast(lunation + 1, next_expected),
            first_look=self._first_look(lunation),
        )

    def _first_look(self, lunation: int) -> int | None:
        if self.method.basis.forecast is None:
            return None
        old = lunation - 1
        (start,) = self._starts(range(old, lunation))
        return self._corrections.applied(old, self._expected(old, start)) + 28

    def _candidates(
        self, lunation: int, first_day: int, is_forecast: bool, source: Source
    ) -> tuple[Candidate, ...]:
        forecast = self.method.basis.forecast
        if forecast and is_forecast:
            _, spread = forecast.of(lunation, self._announced_by_basis, self._leader.announced)
            # A neighbour's start can rule out every day of the spread but one, yet leave another possible.
            spread = {first_day + self._corrections.adjust + step: 0.0 for step in (1, -1)} | dict(spread)
            return odds.candidates(spread, partial(self._corrections.applied, lunation))
        return (Candidate(first_day, 1.0),) if forecast or source is Source.ANNOUNCED else ()

    def _corrected_reason(self, lunation: int, previous: int, start: int, reason: Phrase) -> Phrase:
        corrections, expected = self._corrections, self._expected(lunation, start)
        if corrections.is_the_readers(lunation, expected):
            template = N_("Your own changes set this date. The method alone gives %(day)s.")
        elif corrections.announcer(lunation, expected) is not None:
            template = N_("This date was announced. The forecast was %(day)s.")
        elif expected != start and self.announced_elsewhere(lunation):
            template = N_("This date moved from %(day)s, after another country’s announcement.")
        elif corrections.applied(lunation, expected) != start:
            template = N_("This date moved from %(day)s, to fit an announced month beside it.")
        elif (moved := corrections.applied(lunation - 1, self._expected(lunation - 1, previous))) != previous:
            # The method's own reason would give the previous month the wrong length.
            return Phrase(
                N_("The method keeps this date. The old month’s start moved, so it has %(length)s days."),
                length=start - moved,
            )
        else:
            return reason
        return Phrase(template, day=Day(start))

    def _is_after_last_civil_day(self, day: int) -> bool:
        return self.method.needs_place and day > days.LAST_CIVIL_DAY

    def check(self, year: int, month: int = 1) -> None:
        """Raise `Refusal` if the calendar lacks a month. This computes nothing."""
        check_month(year, month)
        if not self.method.first_year <= year <= self.method.last_year:
            raise Refusal(
                N_("Hijri year %(year)s is out of range: “%(method)s” runs from %(first)s to %(last)s."),
                year=year,
                method=self.method.title,
                first=self.method.first_year,
                last=self.method.last_year,
            )

    def _starts(self, lunations: range) -> list[int]:
        """Return the method's own month starts, before any corrections."""
        wanted = [year_and_month(lunation) for lunation in lunations]
        missing = [year for year, _ in wanted if year not in self._years]
        if missing:
            self._years |= self._supplier(self.method.basis, self.place, range(missing[0], missing[-1] + 1))
        return [self._years[year][month - 1] for year, month in wanted]
