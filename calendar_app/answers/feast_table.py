"""Say who has Ramadan and the Eids when, for several countries and years at once."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime

from django.utils import timezone
from django.utils.translation import gettext

from calendar_app.answers.certainty import odds_of, status_label, with_status
from calendar_app.answers.evenings import check_day
from calendar_app.answers.feasts import FEASTS, Occasion
from calendar_app.answers.starts import unknown_practice
from calendar_app.answers.world import CountryStart, starts_of_months, world_caveats
from calendar_app.language import dates as words
from calendar_app.language.phrases import capitalised, country_name
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.certainty import Status, status_of
from hijrical.engine.countries import Evidence
from hijrical.engine.dates import year_and_month
from hijrical.engine.place import Place
from hijrical.engine.sky import mean_moon
from hijrical.engine.text import N_, Refusal

MOST_YEARS = 10
MOST_COUNTRY_YEARS = 300  # countries times years, since the work grows with both
_LARGE_COUNTRIES = ("SA", "ID", "PK", "IN", "NG", "EG")
_MARGIN_DAYS = 15  # no feast is further than this from the mean new Moon that begins its month


@dataclass(frozen=True)
class Cell:
    answer: str
    remarks: list[str]


@dataclass(frozen=True)
class Row:
    code: str
    name: str
    caution: str  # if we do not know the country's practice, or know it only by repute
    cells: list[Cell]


@dataclass(frozen=True)
class Feast:
    """One Ramadan or Eid, as each of the countries keeps it."""

    starts: Sequence[CountryStart]

    @property
    def occasion(self) -> Occasion:
        """Return the first country's, for its name and id."""
        return self.starts[0].occasion

    @property
    def likeliest_days(self) -> list[int]:
        return sorted({each.occasion.day for each in self.starts})

    @property
    def span(self) -> range:
        """Return the days that cover every country's likeliest day, and any other that is worth naming."""
        named = [*self.likeliest_days, *filter(None, (each.occasion.other_day for each in self.starts))]
        return range(min(named), max(named) + 1)

    @property
    def verdict(self) -> str:
        """Return a few words on whether the countries keep the same day."""
        if len(self.likeliest_days) > 1:
            verdict = gettext("Days differ")
        elif len(self.span) > 1 or any(each.is_unknown for each in self.starts):
            return gettext("Days may differ")
        else:
            verdict = gettext("Same day")
        least_sure = max((each.month for each in self.starts), key=lambda month: month.is_forecast)
        return with_status(verdict, least_sure, None)


@dataclass(frozen=True)
class YearTable:
    """The feasts whose likeliest day is in one Gregorian year for any of the countries, in order."""

    year: int
    feasts: list[Feast]

    @property
    def starts(self) -> list[CountryStart]:
        """Return each country's feasts of this year, leaving out one that it keeps across New Year."""
        every = (start for feast in self.feasts for start in feast.starts)
        return [start for start in every if _year_of(start.occasion.day) == self.year]

    @property
    def rows(self) -> list[Row]:
        return [
            Row(its[0].country, country_name(its[0].country), caution(its), list(map(self._cell, its)))
            for its in zip(*(feast.starts for feast in self.feasts), strict=True)
        ]

    @property
    def together(self) -> list[Cell]:
        """Return each feast's verdict, with the days that cover it. One country alone has none."""
        if len(self.feasts[0].starts) == 1:
            return []
        return [Cell(feast.verdict, self._span_in_words(feast.span)) for feast in self.feasts]

    def _span_in_words(self, span: range) -> list[str]:
        first, last = capitalised(self._date(span[0])), self._date(span[-1])
        return [first] if len(span) == 1 else [f"{first} –", last]

    def _cell(self, start: CountryStart) -> Cell:
        occasion, today = start.occasion, today_in(start)
        status, remarks = status_of(start.month, today), []
        if other_day := occasion.other_day:
            otherwise = gettext("or %(date)s") % {"date": self._date(other_day)}
            remarks = [odds_of(occasion.day, occasion.candidates), otherwise]
        if status is Status.ANNOUNCED:
            remarks = [f"✓ {gettext('Announced')}"]
        elif not remarks or status is not Status.EXPECTED:
            remarks.append(status_label(start.month, today))
        return Cell(capitalised(self._date(occasion.day)), remarks)

    def _date(self, day: int) -> str:
        """Return a day in brief, with its year if that is not the table's."""
        year = _year_of(day)
        return words.short_date(day) if year == self.year else f"{words.short_date(day)} {year}"


def usual_countries(choices: Choices) -> list[str]:
    """Return the reader's own country and a few large ones, for someone who has named none."""
    return list(dict.fromkeys(filter(None, (choices.location.country, *_LARGE_COUNTRIES))))


def year_tables(choices: Choices, countries: list[str], first_year: int, years: int) -> list[YearTable]:
    """Return a table for each of some Gregorian years."""
    check_size(countries, years)
    first, last = days.from_gregorian(first_year, 1, 1), days.from_gregorian(first_year + years, 1, 1) - 1
    check_day(first)
    check_day(last)
    near = (int(mean_moon.lunation_at(day)) for day in (first - _MARGIN_DAYS, last + _MARGIN_DAYS))
    feasts = feasts_in(choices, countries, range(next(near), next(near) + 1))
    return [
        YearTable(year, [each for each in feasts if year in map(_year_of, each.likeliest_days)])
        for year in range(first_year, first_year + years)
    ]


def feasts_in(choices: Choices, countries: list[str], lunations: range) -> list[Feast]:
    """Return the feasts of some months, in order."""
    months = [(year, month) for year, month in map(year_and_month, lunations) if month in FEASTS]
    by_country = filter(None, (starts_of_months(choices, code, months) for code in countries))
    return [Feast(starts) for starts in zip(*by_country, strict=True)]


def check_size(countries: list[str], years: int) -> None:
    if len(countries) * years > MOST_COUNTRY_YEARS:
        message = N_("That is %(count)s countries. For %(years)s years, the most is %(most)s.")
        raise Refusal(message, count=len(countries), years=years, most=MOST_COUNTRY_YEARS // years)


def caution(starts: Sequence[CountryStart]) -> str:
    """Return what to say of one country's forecasts, if we do not know its practice well."""
    if not any(each.month.is_forecast for each in starts):
        return ""
    if starts[0].evidence is Evidence.CUSTOM:
        return gettext("Known only by repute")
    return unknown_practice(starts[0].territory)


def days_of_worship() -> str:
    return gettext("These are the days of worship. Days off work are set by each state, and are not shown.")


def table_caveats(tables: list[YearTable]) -> list[str]:
    ends = tables[0].feasts[0], tables[-1].feasts[-1]
    return list(dict.fromkeys(note for feast in ends for note in world_caveats(list(feast.starts))))


def today_in(start: CountryStart) -> int:
    """Return the country's own civil day, which decides whether its deciding evening has passed."""
    return _place(start).day_at(timezone.now())


def first_midnight(starts: Iterable[CountryStart]) -> datetime:
    """Return when the day next turns in any of the countries, since a status can change then."""
    return min(_place(each).midnight(today_in(each) + 1) for each in starts)


def _place(start: CountryStart) -> Place:
    return Place(start.city.lat, start.city.lon, start.city.timezone)


def _year_of(day: int) -> int:
    return days.to_gregorian(day).year
