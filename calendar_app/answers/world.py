"""Say when each country starts a month or keeps its Eid, and how sure that is."""

from dataclasses import dataclass

from django.utils.translation import gettext

from calendar_app.answers.caveats import guess_caveats, sky_caveats
from calendar_app.answers.certainty import status_label
from calendar_app.answers.feasts import FEASTS, Occasion, latest_likely_day
from calendar_app.places import cities
from calendar_app.places.location import Location
from calendar_app.reader.choices import Choices
from hijrical.engine.calendar import Calendar, Month
from hijrical.engine.certainty import Status, status_of
from hijrical.engine.countries import PRACTICES, Evidence, practice_in
from hijrical.engine.methods.method import Method
from hijrical.engine.place import Place
from hijrical.engine.storage.results import stored_years

_WIDEST_SPREAD_DAYS = 3  # between the first country to keep a feast and the last


@dataclass(frozen=True)
class CountryStart:
    country: str
    territory: str  # the country, or the reader's region of it if that has a calendar of its own
    city: Location  # the country's largest city, or the reader's place in their own country
    method: Method
    month: Month
    evidence: Evidence

    @property
    def occasion(self) -> Occasion:
        return Occasion(self.month)

    @property
    def is_unknown(self) -> bool:
        """Return whether the day is a mere guess: we do not know the practice, and nothing is announced."""
        return self.evidence is Evidence.NONE and self.month.is_forecast


def starts_by_country(choices: Choices, year: int, month: int) -> list[CountryStart]:
    """Return a month's start in the reader's own country, then in each one that our table lists."""
    own = choices.location.country
    others = starts_in(choices, [code for code in sorted(PRACTICES) if code != own], year, month)
    return [own_start(choices, year, month), *others] if own else others


def own_start(choices: Choices, year: int, month: int) -> CountryStart:
    """Return a month's start where the reader is, whatever method or changes they have chosen."""
    return _start(
        choices, choices.location, choices.location.country, choices.location.territory, year, month
    )


def starts_in(choices: Choices, countries: list[str], year: int, month: int) -> list[CountryStart]:
    """Return a month's start in each of some countries. One that has no city is left out."""
    largest = ((code, cities.largest_in(code)) for code in countries)
    return [_start(choices, city, code, code, year, month) for code, city in largest if city]


def starts_of_months(choices: Choices, country: str, months: list[tuple[int, int]]) -> list[CountryStart]:
    """Return the starts of some Hijri years' months in one country, or none if it has no city."""
    if not (city := cities.largest_in(country)):
        return []
    calendar, evidence = _calendar(choices, city, country), practice_in(country).evidence
    return [
        CountryStart(country, country, city, calendar.method, calendar.month(*each), evidence)
        for each in months
    ]


def feasts_to_come(choices: Choices) -> list[Occasion]:
    """Return the next Ramadan and the next of each Eid where the reader is, soonest first.

    A feast stays until the last country has had its day.
    """
    year = _calendar(choices, choices.location, choices.location.territory).to_hijri(choices.today).year

    def is_over(feast: Occasion) -> bool:
        if not 0 < choices.today - feast.day <= _WIDEST_SPREAD_DAYS:
            return feast.day < choices.today
        starts = starts_by_country(choices, year, feast.month.month)
        return max(latest_likely_day(feast), *(each.occasion.day for each in starts)) < choices.today

    this_years = (own_start(choices, year, month).occasion for month in FEASTS)
    coming = (
        own_start(choices, year + 1, each.month.month).occasion if is_over(each) else each
        for each in this_years
    )
    return sorted(coming, key=lambda each: each.day)


def sureness(start: CountryStart, today: int) -> tuple[int, str]:
    """Return how sure a country's day is: a rank to sort by, with the surest first, and a few words."""
    status = status_of(start.month, today)
    if status is Status.ANNOUNCED:
        return 0, f"✓ {gettext('Announced')}"
    if status is Status.FIXED:
        return 1, status_label(start.month, today)
    if start.evidence is Evidence.CUSTOM:
        rank, label = 4, gettext("Known only by repute")
    elif start.occasion.other_day:
        rank, label = 3, gettext("In doubt")
    else:
        rank, label = 2, gettext("Very likely")
    return rank, f"{label} · {gettext('not confirmed here')}" if status is Status.UNCONFIRMED else label


def world_caveats(starts: list[CountryStart]) -> list[str]:
    month = starts[0].month
    return guess_caveats(month.lunation, [each.method for each in starts]) + sky_caveats(month.days)


def _start(
    choices: Choices, city: Location, country: str, territory: str, year: int, month: int
) -> CountryStart:
    calendar, evidence = _calendar(choices, city, territory), practice_in(territory).evidence
    return CountryStart(country, territory, city, calendar.method, calendar.month(year, month), evidence)


def _calendar(choices: Choices, city: Location, territory: str) -> Calendar:
    place = Place(city.lat, city.lon, city.timezone)
    return choices.directory.calendar(choices.directory.local(territory), place, stored_years)
