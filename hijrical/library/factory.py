"""List the methods, and make the calendar that a caller asks for.

The other methods and the countries are slow to load, so they are imported where they are used.
"""

import datetime
import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING

from hijrical.engine import calendar as engine
from hijrical.engine.corrections import clash
from hijrical.engine.dates import check_month, lunation_of
from hijrical.engine.methods.method import Method
from hijrical.engine.methods.pins import Pins
from hijrical.library.calendars import PLAIN_METHODS, Calendar, Recipe
from hijrical.library.values import day_number, place_at, whole_number

if TYPE_CHECKING:
    from hijrical.engine.directory import Announced

_MOST_ADJUST = 2
_COUNTRY_ALIASES = {"UK": "GB"}
_COUNTRIES_WITHOUT_A_ZONE = ("BV", "HM")  # uninhabited, and so missing from `country_sites`


def methods() -> dict[str, str]:
    """Return the name of every method, by its id."""
    from hijrical.engine.directory import LOCAL
    from hijrical.engine.methods import METHODS

    return {
        LOCAL: "What is followed at the place",
        **{name: str(method.title) for name, method in METHODS.items()},
    }


def calendar(
    method: str = "civil",
    *,
    lat: float | None = None,
    lon: float | None = None,
    elevation: float = 0,
    country: str | None = None,
    adjust: int = 0,
    announced: Mapping[tuple[int, int], datetime.date] | None = None,
) -> Calendar:
    """Return the calendar of a method, at Makkah unless `lat` and `lon` are given.

    `country` is an ISO code for the method `local`, and defaults to the country of the place. `adjust` is
    added to every Hijri date. `announced` maps a Hijri year and month to the date of that month's first
    daytime.
    """
    place = place_at(lat, lon, elevation)
    if whole_number(adjust) not in range(-_MOST_ADJUST, _MOST_ADJUST + 1):
        raise ValueError(f"adjust is {adjust}; it must be from {-_MOST_ADJUST} to {_MOST_ADJUST}.")
    code = None if country is None else _country_code(country)
    chosen = PLAIN_METHODS.get(str(method)) or _method_at(str(method), place.lat, place.lon, code)
    recipe = Recipe(
        chosen.id,
        place,
        whole_number(adjust),
        _announcements(chosen, announced) if announced else (),
        has_only_country=country is not None and lat is None,
    )
    return Calendar.from_recipe(recipe)


def _method_at(method_id: str, lat: float, lon: float, country: str | None) -> Method:
    from hijrical.engine.directory import Directory
    from hijrical.engine.territories import country_at, territory_at

    directory = Directory()
    if directory.means_local(method_id):  # the only one for which the time zones' boundaries are needed
        return directory.local(territory_at(lat, lon, country or country_at(lat, lon)))
    return directory.named(method_id)


def _country_code(country: str) -> str:
    from hijrical.engine.countries import PRACTICES
    from hijrical.engine.zone_lookup import country_sites

    if not (isinstance(country, str) and len(country) == 2 and country.isascii() and country.isalpha()):
        raise ValueError(f"country is {country!r}; it must be a two-letter ISO code, such as BD.")
    code = _COUNTRY_ALIASES.get(country.upper(), country.upper())
    # Kosovo's XK is not in ISO 3166 or the table of zones, but it has a practice.
    if code not in {*country_sites(), *PRACTICES, *_COUNTRIES_WITHOUT_A_ZONE}:
        warnings.warn(
            f"{country!r} is not a known country code, so “local” gives the calendar for no country. "
            "Give a two-letter ISO code, such as BD.",
            stacklevel=3,
        )
    return code


def _announcements(
    method: Method, announced: Mapping[tuple[int, int], datetime.date]
) -> "tuple[Announced, ...]":
    from hijrical.engine.directory import Announced, takes_announcements

    for year, month in announced:
        check_month(whole_number(year), whole_number(month))
    pins = Pins({lunation_of(*month): day_number(day) for month, day in announced.items()})
    if pins.first_days and not takes_announcements(method):
        raise ValueError(f"“{method.id}” takes no announcements: only countries' and worldwide methods do.")
    for pair in pins.clashes():
        raise clash(pins, *pair)
    for lunation, day in pins.first_days.items():
        engine.Calendar(method).check_start(lunation, day)
    return tuple(Announced(method.id, lunation, day) for lunation, day in pins.first_days.items())
