"""Build the paths of pages from their names in `urls`, and find the way back to the page in `next`."""

from functools import lru_cache
from urllib.parse import parse_qsl, urlsplit

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

from calendar_app.reader.acts import KEEP
from calendar_app.reader.choices import OWN_CHANGES, PARAMETERS, PLACE, Choices, Pairs
from hijrical.engine import days
from hijrical.engine.dates import year_and_month
from hijrical.engine.directory import LOCAL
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


def came_from(request: HttpRequest) -> str:
    """Return the URL in `next` if it is on this site, and otherwise the home page's."""
    url = request.GET.get("next", "")
    is_local = url.startswith("/") and url_has_allowed_host_and_scheme(url, allowed_hosts=None)
    return url if is_local else "/"


def page_to_return_to(request: HttpRequest) -> tuple[str, Pairs]:
    """Return the path in `next`, and those of its parameters that are not the reader's choices."""
    back = urlsplit(came_from(request))
    # Keep exactly one leading slash, since a browser reads what follows two as a host.
    path = "/" + back.path.lstrip("/\\")
    return path, [(name, value) for name, value in parse_qsl(back.query) if name not in (*PARAMETERS, KEEP)]


def pairs_for_a_new_place(choices: Choices) -> Pairs:
    """Return the query parameters to keep when the reader picks another place.

    Own starts and shifts stay behind: the cookie brings them back if the calendar is the same. A reader who
    has never chosen a method gets the one that is followed there, unless the site has a default method.
    """
    pairs = choices.pairs_without(*PLACE, *OWN_CHANGES)
    if choices.has_chosen_method or settings.DEFAULT_METHOD:
        return pairs
    return [(name, choices.directory.id_here(LOCAL) if name == "method" else value) for name, value in pairs]
