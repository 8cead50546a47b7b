"""The cookie that brings a reader's last choices back. The URL always wins."""

from dataclasses import replace
from urllib.parse import quote, unquote

from django.conf import settings
from django.http import HttpRequest, HttpResponse, QueryDict

from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.reader.choices import OWN_CHANGES, PARAMETERS, PLACE, POSITION, Choices
from calendar_app.reader.choices_form import read_choices
from calendar_app.reader.fields import BadField
from hijrical.engine.text import N_, Phrase, Verbatim

COOKIE = "choices"
_LONGEST_COOKIE = 1900
_YEAR_SECONDS = 365 * 86400
_PERSONAL = ("lang", "digits")
_DEPENDANTS = {"method": OWN_CHANGES, **dict.fromkeys(POSITION, PLACE)}


def remembered(request: HttpRequest) -> QueryDict:
    return QueryDict(unquote(request.COOKIES.get(COOKIE, "")[:_LONGEST_COOKIE]))


def choices_for(request: HttpRequest) -> Choices:
    """Whatever in the cookie can no longer be used is left out, and the page says so."""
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


def remember(request: HttpRequest, response: HttpResponse, choices: Choices) -> None:
    value = quote(choices.query, safe="=&:")
    has_changed = choices.forgotten or any(name in request.GET for name in PARAMETERS)
    if has_changed and value != request.COOKIES.get(COOKIE):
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


def _restorable(params: QueryDict) -> tuple[str, ...]:
    names_place = any(params.get(name) for name in POSITION)
    if names_place and "method" in params:
        # Our own links look like this, and must show everyone the same calendar.
        return _PERSONAL
    # What belongs to the remembered place or method does not carry over to another.
    replaced = (*(PLACE if names_place else ()), *(OWN_CHANGES if params.get("method") else ()))
    return tuple(name for name in PARAMETERS if name not in replaced)
