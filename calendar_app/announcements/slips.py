"""Warns of a first day that looks like a slip, such as the evening's date in place of the next day's."""

from contextlib import suppress
from functools import partial

from django.conf import settings
from django.utils import timezone

from calendar_app.places import cities
from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.places.location import MAKKAH, Location
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.directory import Directory
from hijrical.engine.methods.method import Kind, Method
from hijrical.engine.storage.results import stored_years
from hijrical.engine.text import N_, Day, Phrase
from hijrical.engine.time_zones import zone_named

_UNLIKELY = 0.05
_EVENING_FROM_HOUR = 15  # well before sunset, since the news may come from further east


def site_location() -> Location | None:
    """Return the site's own city, if it has one."""
    with suppress(CitiesUnavailable):
        return cities.by_id(int(settings.DEFAULT_CITY)) if settings.DEFAULT_CITY.isdecimal() else None
    return None


def home_of(method: Method) -> Location:
    """Return where an authority is: at the site's own city, unless it is another country's."""
    site, country = site_location(), method.basis.country[:2]
    if site and (method.kind is Kind.COMMUNITY or country in ("", site.country)):
        return site
    with suppress(CitiesUnavailable):
        return (country and cities.largest_in(country)) or MAKKAH
    return MAKKAH


class SlipCheck:
    """Compares first days with an authority's forecast. `directory` must lack the days being checked."""

    def __init__(self, directory: Directory, method: Method) -> None:
        now = timezone.now().astimezone(zone_named(home_of(method).timezone))
        self._today, self._is_evening = days.from_date(now.date()), now.hour >= _EVENING_FROM_HOUR
        # A printed calendar has no odds, but the country that prints it has.
        country = method.basis.country
        if method.basis.forecast is None and country:
            self._calendar = directory.calendar(directory.local(country))
        else:
            self._calendar = directory.calendar(method, supplier=stored_years)

    def warning(self, lunation: int, day: int) -> Phrase | None:
        """Return a question to put to whoever entered a first day, if it looks like a slip at this hour."""
        old, month = self._calendar.months(range(lunation - 1, lunation + 1))
        today, is_likely = self._today, partial(_is_likely, month)
        if self._is_evening and day == today and (is_likely(day + 1) or not is_likely(day)):
            return Phrase(
                N_(
                    "%(day)s is today. If the Moon was seen this evening, the first day is %(next)s. "
                    "Was the evening meant?"
                ),
                day=Day(day),
                next=Day(day + 1),
            )
        if is_likely(day):
            return None
        if not self._is_evening and day == today + 1 and is_likely(today):
            return Phrase(
                N_("It is already %(day)s. If the Moon was seen last night, the first day is today."),
                day=Day(today),
            )
        last_look = today if self._is_evening else today - 1
        may_follow_day_29 = day - old.first_day in (29, 30) or day in dict(month.candidates)
        if day - last_look in (1, 2) and may_follow_day_29:
            return None  # "seen" or "not seen", as the news of this night
        slots = {"day": Day(day), "expected": Day(month.first_day)}
        if day < month.first_day and day != last_look + 1:
            return Phrase(
                N_(
                    "We give %(day)s less than 1 chance in 20, and expected %(expected)s. The first day is "
                    "the day after the evening of the sighting. Was the evening meant?"
                ),
                **slots,
            )
        return Phrase(N_("We give %(day)s less than 1 chance in 20, and expected %(expected)s."), **slots)


def _is_likely(month: Month, day: int) -> bool:
    if len(month.candidates) > 1:
        return dict(month.candidates).get(day, 0) >= _UNLIKELY
    return abs(day - month.first_day) <= 1
