"""Say when each country starts a month."""

from dataclasses import dataclass

from calendar_app.answers.caveats import guess_caveats, sky_caveats
from calendar_app.places import cities
from calendar_app.places.location import Location
from calendar_app.reader.choices import Choices
from hijrical.engine.calendar import Calendar, Month
from hijrical.engine.countries import PRACTICES, Evidence, practice_in
from hijrical.engine.methods.method import Method
from hijrical.engine.place import Place
from hijrical.engine.storage.results import stored_years


@dataclass(frozen=True)
class CountryStart:
    country: str
    city: Location  # the country's largest city, or the reader's place in their own country
    method: Method
    month: Month
    evidence: Evidence


def starts_by_country(choices: Choices, year: int, month: int) -> list[CountryStart]:
    """Return a month's start in the reader's own country, then in each one whose practice we know."""
    directory, own = choices.directory, choices.location.country
    calendars: dict[tuple[Method, str], Calendar] = {}
    found = []
    for country in dict.fromkeys([own, *sorted(PRACTICES)]):
        city = choices.location if own and country == own else cities.largest_in(country)
        if city:
            territory = city.territory if country == own else country
            method = directory.local(territory)
            key = method, country if method.needs_place else ""
            if key not in calendars:
                calendars[key] = directory.calendar(
                    method, Place(city.lat, city.lon, city.timezone), stored_years
                )
            found.append(
                CountryStart(
                    country, city, method, calendars[key].month(year, month), practice_in(territory).evidence
                )
            )
    return found


def world_caveats(starts: list[CountryStart]) -> list[str]:
    month = starts[0].month
    return guess_caveats(month.lunation, [each.method for each in starts]) + sky_caveats(month.days)
