"""The cookie that brings a reader's last choices back. The URL always wins."""

from dataclasses import replace
from urllib.parse import quote, unquote

from django.conf import settings
from django.http import HttpRequest, HttpResponse, QueryDict

from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.reader.choices import OWN_CHANGES, PARAMETERS, PLACE, POSITION, Choices, encoded
from calendar_app.reader.choices_form import read_choices
from calendar_app.reader.fields import BadField
from calendar_app.traffic.freshness import depends_on
from hijrical.engine.text import N_, Phrase, Verbatim

COOKIE = "choices"
COOKIELESS_PATHS = ("/embed/today", "/embed/month")  # they are shown inside other sites
_LONGEST_COOKIE = 1900
_YEAR_SECONDS = 365 * 86400
_PERSONAL = ("lang", "digits")
_DEPENDANTS = {"method": OWN_CHANGES, **dict.fromkeys(POSITION, PLACE)}


def says_everything(query: QueryDict) -> bool:
    """Our own links do. Such a URL shows everyone the same, so no cookie is read or set for it."""
    return _names_the_calendar(query) and bool(query.get("lang", "").strip())


def remembered(request: HttpRequest) -> QueryDict:
    if request.path.startswith(COOKIELESS_PATHS):
        return QueryDict()
    depends_on(request, "Cookie")
    return QueryDict(unquote(request.COOKIES.get(COOKIE, "")[:_LONGEST_COOKIE]))


def choices_with_cookie(request: HttpRequest) -> Choices:
    """Whatever in the cookie can no longer be used is left out, and the page says so."""
    if says_everything(request.GET):
        return read_choices(request.GET)
    params, cookie = request.GET.copy(), remembered(request)
    restored = {name for name in _restorable(request.GET) if name in cookie and name not in params}
    for name in restored:
        params.setlist(name, cookie.getlist(name))
    forgotten: list[Phrase] = []
    while True:
        try:
            return replace(read_choices(params), forgotten=tuple(forgotten))
        except BadField as refusal:
            if refusal.name not in restored:
                raise
            forgotten.append(_why_forgotten(refusal, params))
            stale = restored & {refusal.name, *_DEPENDANTS.get(refusal.name, ())}
        except CitiesUnavailable as refusal:
            if "city" not in restored:
                raise
            forgotten.append(refusal.phrase)
            stale = restored & set(PLACE)
        restored -= stale
        for name in stale:
            del params[name]


def has_changed(request: HttpRequest, choices: Choices) -> bool:
    return bool(choices.forgotten) or any(name in request.GET for name in PARAMETERS)


def remember(request: HttpRequest, response: HttpResponse, choices: Choices) -> None:
    value = quote(encoded(choices.pairs), safe="=&:")
    if value != request.COOKIES.get(COOKIE):
        response.set_cookie(
            COOKIE, value, _YEAR_SECONDS, secure=settings.SESSION_COOKIE_SECURE, httponly=True, samesite="Lax"
        )


def _why_forgotten(refusal: BadField, params: QueryDict) -> Phrase:
    if refusal.name == "method":
        return Phrase(
            N_("Your calendar, “%(value)s”, is no longer offered here. Please choose another."),
            value=Verbatim(params["method"]),
        )
    return Phrase(N_("One of your earlier choices no longer applies. %(reason)s"), reason=refusal.phrase)


def _names_the_calendar(query: QueryDict) -> bool:
    return any(query.get(name, "").strip() for name in POSITION) and "method" in query


def _restorable(params: QueryDict) -> tuple[str, ...]:
    if _names_the_calendar(params):
        return _PERSONAL
    names_place = any(params.get(name) for name in POSITION)
    # What belongs to the remembered place or method does not carry over to another.
    replaced = (*(PLACE if names_place else ()), *(OWN_CHANGES if params.get("method") else ()))
    return tuple(name for name in PARAMETERS if name not in replaced)
