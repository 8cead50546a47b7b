"""The paths of pages, from their names in `urls`."""

from functools import lru_cache

from django.urls import reverse

from hijrical.engine import days
from hijrical.engine.dates import year_and_month
from hijrical.engine.place import Place


@lru_cache(maxsize=4096)
def url(name: str, *arguments: int | str) -> str:
    """Return `reverse(name)`, cached: a month page holds dozens of paths, a fifth of its cost otherwise."""
    return reverse(name, args=arguments)


def gregorian_month_of(day: int) -> str:
    return url("gregorian-month", *days.to_gregorian(day)[:2])


def hijri_month(lunation: int, name: str = "hijri-month") -> str:
    return url(name, *year_and_month(lunation))


def day(jdn: int, name: str = "day") -> str:
    return url(name, days.iso(jdn))


def map_of_evening(place: Place, jdn: int) -> str:
    """Return the path of the map that shows an evening at a place.

    A map's date changes at 180°, so across the date line it is not the place's own.
    """
    return day(place.mean_day(jdn), "map-day")
