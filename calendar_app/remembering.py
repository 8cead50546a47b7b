"""The cookie that brings a reader's last choices back. The URL always wins."""

from urllib.parse import quote, unquote

from django.conf import settings
from django.http import HttpRequest, HttpResponse, QueryDict

from calendar_app.choices import OWN_CHANGES, PARAMETERS, PLACE, POSITION, Choices, read_choices
from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.statuses import TryLater
from hijrical.engine.text import Refusal

COOKIE = "choices"
_LONGEST_COOKIE = 1900
_YEAR_SECONDS = 365 * 86400
_PERSONAL = ("lang", "digits")


def remembered(request: HttpRequest) -> QueryDict:
    return QueryDict(unquote(request.COOKIES.get(COOKIE, "")[:_LONGEST_COOKIE]))


def choices_for(request: HttpRequest) -> Choices:
    params, cookie = request.GET.copy(), remembered(request)
    if restored := [name for name in _restorable(request.GET) if name in cookie and name not in params]:
        for name in restored:
            params.setlist(name, cookie.getlist(name))
        try:
            return read_choices(params)
        except Refusal as refusal:
            # A stale cookie must not lock anyone out, and a fault in the URL is met again below.
            # But a mosque that cannot be looked up just now is not stale.
            if isinstance(refusal, TryLater) and not isinstance(refusal, CitiesUnavailable):
                raise
    return read_choices(request.GET)


def remember(request: HttpRequest, response: HttpResponse, choices: Choices) -> None:
    value = quote(choices.query, safe="=&:")
    if any(name in request.GET for name in PARAMETERS) and value != request.COOKIES.get(COOKIE):
        response.set_cookie(
            COOKIE, value, _YEAR_SECONDS, secure=settings.SESSION_COOKIE_SECURE, httponly=True, samesite="Lax"
        )


def _restorable(params: QueryDict) -> tuple[str, ...]:
    names_place = any(params.get(name) for name in POSITION)
    if names_place and "method" in params:
        # Our own links look like this, and must show everyone the same calendar.
        return _PERSONAL
    # What belongs to the remembered place or method does not carry over to another.
    replaced = (*(PLACE if names_place else ()), *(OWN_CHANGES if params.get("method") else ()))
    return tuple(name for name in PARAMETERS if name not in replaced)
