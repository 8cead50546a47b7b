"""The paths of pages. A month page holds dozens, and `reverse` would be a fifth of its cost."""

from hijrical.engine import days
from hijrical.engine.dates import year_and_month
from hijrical.engine.place import Place


def gregorian_month(year: int, month: int) -> str:
    return f"/calendar/{year}/{month:02d}/"


def gregorian_month_of(day: int) -> str:
    return gregorian_month(*days.to_gregorian(day)[:2])


def hijri_month(lunation: int, section: str = "hijri") -> str:
    year, month = year_and_month(lunation)
    return f"/{section}/{year}/{month:02d}/"


def hijri_year(year: int, section: str = "hijri") -> str:
    return f"/{section}/{year}/"


def day(jdn: int, section: str = "day") -> str:
    return f"/{section}/{days.iso(jdn)}/"


def map_of_evening(place: Place, jdn: int) -> str:
    """A map's date changes at 180°, so across the date line it is not the place's own."""
    return day(place.mean_day(jdn), "map")
