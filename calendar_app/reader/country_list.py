"""Remember the reader's own list of countries, in a cookie apart from their calendar's.

A list in a link is a visit. Adding or removing a country stores the result only if the tap was made on the
reader's own list, or they have none.
"""

import hashlib

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from calendar_app.reader.acts import KEEP, Act, Tap, tap_of
from calendar_app.reader.countries import read_countries, written
from calendar_app.traffic.freshness import depends_on
from hijrical.engine.text import Refusal

COOKIE = "countries"
_SECONDS_KEPT = 365 * 86400
_BETWEEN = "."  # a comma would need quoting in a cookie


def own_list(request: HttpRequest) -> list[str]:
    """Return the remembered countries, or none if the cookie cannot be read."""
    depends_on(request, "Cookie")
    try:
        return read_countries(request.COOKIES.get(COOKIE, "").replace(_BETWEEN, ","))
    except Refusal:
        return []


def changing(shown: list[str]) -> tuple[str, str]:
    """Return the parameter by which a link or a form says that it changes the list on its page."""
    return KEEP, str(Tap(Act.COUNTRIES, _fingerprint(shown)))


def is_to_be_kept(request: HttpRequest, own: list[str]) -> bool:
    """Return whether the list in a request's URL is to become the reader's own."""
    tap = tap_of(request, has_calendar=True)
    if tap is None or tap.act is not Act.COUNTRIES:
        return False
    return not own or tap.made_on in ("", _fingerprint(own))


def remember(response: HttpResponse, countries: list[str]) -> None:
    value, is_secure = written(countries).replace(",", _BETWEEN), settings.SESSION_COOKIE_SECURE
    response.set_cookie(COOKIE, value, _SECONDS_KEPT, secure=is_secure, httponly=True, samesite="Lax")


def _fingerprint(countries: list[str]) -> str:
    return hashlib.sha256(written(countries).encode()).hexdigest()[:8]
