"""Warns of a first day that looks like a slip, such as the evening's date in place of the next day's."""

from contextlib import suppress

from django.conf import settings
from django.utils import timezone

from calendar_app.places import cities
from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.places.location import MAKKAH, Location
from hijrical.engine import days
from hijrical.engine.dates import year_and_month
from hijrical.engine.directory import Directory
from hijrical.engine.methods.method import Kind, Method
from hijrical.engine.storage.results import stored_years
from hijrical.engine.text import N_, Day, Phrase
from hijrical.engine.time_zones import zone_named

_UNLIKELY = 0.05


def home_of(method: Method, readers: Location | None = None) -> Location:
    """Return where an authority is: in its own country, or else at the reader's place or the site's."""
    with suppress(CitiesUnavailable):
        if readers is None and settings.DEFAULT_CITY.isdecimal():
            readers = cities.by_id(int(settings.DEFAULT_CITY))
        is_local_mosque = readers not in (None, MAKKAH) and method.kind is Kind.COMMUNITY
        country = method.basis.country[:2]
        if country and not is_local_mosque and (readers is None or readers.country != country):
            return cities.largest_in(country) or MAKKAH
    return readers or MAKKAH


def today_for(method: Method) -> int:
    """Return the civil day that it is where an authority is."""
    return days.from_date(timezone.now().astimezone(zone_named(home_of(method).timezone)).date())


class SlipCheck:
    """Compares first days with an authority's forecast. `directory` must lack the days being checked."""

    def __init__(self, directory: Directory, method: Method, today: int | None = None) -> None:
        self._today = today_for(method) if today is None else today
        # A printed calendar has no odds, but the country that prints it has.
        country = method.basis.country
        if method.basis.forecast is None and country:
            self._calendar = directory.calendar(directory.local(country))
        else:
            self._calendar = directory.calendar(method, supplier=stored_years)

    def warning(self, lunation: int, day: int) -> Phrase | None:
        """Return a question to put to whoever entered a first day, if it looks like a slip."""
        slots = {"day": Day(day), "next": Day(day + 1)}
        if day == self._today:
            return Phrase(
                N_(
                    "%(day)s is today. If the Moon was seen this evening, the first day is %(next)s. "
                    "Was the evening meant?"
                ),
                **slots,
            )
        month = self._calendar.month(*year_and_month(lunation))
        if len(month.candidates) > 1:
            is_unlikely = dict(month.candidates).get(day, 0) < _UNLIKELY
        else:
            is_unlikely = abs(day - month.first_day) > 1
        if not is_unlikely:
            return None
        return Phrase(
            N_(
                "We give %(day)s less than 1 chance in 20, and expected %(expected)s. The first day is "
                "the day after the evening of the sighting. Was the evening meant?"
            ),
            day=Day(day),
            expected=Day(month.first_day),
        )
