"""Choose a request's queue from its route and parameters, before any work is done."""

import re
import time
from enum import Enum, auto
from urllib.parse import parse_qs, unquote
from wsgiref.types import WSGIEnvironment

from django.core.handlers.wsgi import get_str_from_wsgi
from django.http import parse_cookie
from django.urls import Resolver404, resolve


class Queue(Enum):
    PAGES = auto()
    SLOW_PAGES = auto()
    FEEDS = auto()
    HEAVY = auto()
    WAITING = auto()  # for the address server
    UPLOADS = auto()
    ADMIN = auto()
    VOLUNTEERS = auto()


def queue_for(environ: WSGIEnvironment) -> tuple[Queue, bool]:
    """Return a request's queue, and whether it always counts against the client's allowance."""
    try:
        match = resolve(environ.get("PATH_INFO", "/"))
    except Resolver404:
        return Queue.PAGES, False
    route = match.url_name or ""
    if environ["REQUEST_METHOD"] == "POST":
        if match.view_name in ("announce", "login", "logout"):
            return Queue.VOLUNTEERS, False
        if match.app_name == "admin":
            return Queue.ADMIN, False
        return (Queue.UPLOADS, True) if route == "convert-file" else (Queue.WAITING, False)

    query = parse_qs(get_str_from_wsgi(environ, "QUERY_STRING", ""), keep_blank_values=True)
    if "method" not in query:
        query = parse_qs(unquote(parse_cookie(environ.get("HTTP_COOKIE", "")).get("choices", ""))) | query
    given = {name: values[-1].strip() for name, values in query.items()}
    given |= {name: str(value) for name, value in match.kwargs.items()}

    if route == "feed":
        return Queue.FEEDS, True
    if route == "place" and "online" in given:
        return Queue.WAITING, False
    if (
        route in ("map", "map-day", "map-layer", "preview", "studies", "study", "compare-year")
        or (route in ("compare", "compare-month") and given.get("methods"))
        or any(int(count) > 10 for count in re.findall(r"\d{1,9}", given.get("years", "")))
    ):
        return Queue.HEAVY, True
    if (
        given.get("method", "").endswith(("schaefer", "segura"))  # they model the sky minute by minute
        or len(query.get("start", ())) > 4
        or _years_from_now(route, given) > (1 if route in ("world", "world-month") else 100)
    ):
        return Queue.SLOW_PAGES, True
    return Queue.PAGES, route == "year-csv"


def _years_from_now(route: str, given: dict[str, str]) -> int:
    """Return roughly how far off the year asked for is. A far year is unlikely to be in any cache."""
    gregorian = time.gmtime().tm_year
    hijri = round((gregorian - 621) * 1.0307)
    if year := re.fullmatch(r"\d{1,6}", given.get("year", "")):
        return abs(int(year[0]) - (gregorian if route.startswith("gregorian") else hijri))
    typed = map(int, re.findall(r"\d{3,4}", given.get("date") or given.get("at", "")))
    return min((abs(year - now) for year in typed for now in (gregorian, hijri)), default=0)
