"""The cookie that brings back what a reader has chosen. The URL always wins over it.

Only a deliberate act writes it. Our links and forms for such acts carry `keep`: `keep=1` stores the page's
whole calendar, and `keep=settings` only such things as the language. A reader who has no calendar yet
also adopts the place and method of the first link that they open.
"""

from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache
from urllib.parse import quote, unquote

from django.conf import settings
from django.http import HttpRequest, HttpResponse, QueryDict

from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.reader.choices import OWN_CHANGES, PARAMETERS, PLACE, POSITION, Choices, Pairs, encoded
from calendar_app.reader.choices_form import default_location, read_choices
from calendar_app.reader.fields import BadField
from calendar_app.traffic.freshness import depends_on
from hijrical.engine.text import N_, Phrase, Verbatim

COOKIE = "choices"
COOKIELESS_PATHS = ("/embed/today", "/embed/month")  # they are shown inside other sites
_LONGEST_COOKIE = 1900
_YEAR_SECONDS = 365 * 86400
KEEP, KEEP_ALL, KEEP_SETTINGS = "keep", "1", "settings"
_PERSONAL = ("lang", "digits")
_SETTINGS = (*_PERSONAL, "week", "estimate", "white_days")
_CALENDAR = (*POSITION, "method")
_DEPENDANTS = {"method": OWN_CHANGES, **dict.fromkeys(POSITION, PLACE)}


def says_everything(query: QueryDict) -> bool:
    """Return whether a URL names the place, the method and the language, as our own links do.

    Such a URL shows everyone the same page, so a shared cache may hold it.
    """
    return _names_the_calendar(query) and bool(query.get("lang", "").strip())


def remembered(request: HttpRequest) -> QueryDict:
    if request.path.startswith(COOKIELESS_PATHS):
        return QueryDict()
    depends_on(request, "Cookie")
    return _parsed(request.COOKIES.get(COOKIE, "")[:_LONGEST_COOKIE])


@lru_cache(maxsize=8)  # a request asks several times
def _parsed(cookie: str) -> QueryDict:
    return QueryDict(unquote(cookie))


def choices_with_cookie(request: HttpRequest) -> Choices:
    """Return the URL's choices, filled in from the cookie. What no longer works is noted and left out."""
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


def update_cookie(request: HttpRequest, response: HttpResponse, choices: Choices) -> None:
    """Write what this request entitles us to remember, if anything."""
    if _is_prefetch(request):
        return
    stored = _stored_pairs(request)
    keep = request.GET.get(KEEP) if _is_from_our_page(request) else None
    is_bare = not any(name in request.GET for name in PARAMETERS)
    shows_their_own = not _only(stored, _CALENDAR) or _same(stored, choices.pairs, (*_CALENDAR, *OWN_CHANGES))
    if (
        keep == KEEP_ALL
        or (choices.forgotten and is_bare)
        or (keep == KEEP_SETTINGS and shows_their_own and _is_chosen(choices))
    ):
        pairs = choices.pairs
    elif keep == KEEP_SETTINGS:
        pairs = [*(pair for pair in stored if pair[0] not in _SETTINGS), *_only(choices.pairs, _SETTINGS)]
    elif not _only(stored, _CALENDAR) and _is_chosen(choices):
        pairs = [*_only(choices.pairs, _CALENDAR), *stored]
    else:
        return
    value = quote(encoded(pairs), safe="=&:")
    if value != request.COOKIES.get(COOKIE):
        response.set_cookie(
            COOKIE, value, _YEAR_SECONDS, secure=settings.SESSION_COOKIE_SECURE, httponly=True, samesite="Lax"
        )


def is_visiting(request: HttpRequest, choices: Choices) -> bool:
    """Return whether the reader has a calendar of their own, with another place, method or changes."""
    stored = _stored_pairs(request)
    is_becoming_theirs = request.GET.get(KEEP) == KEEP_ALL and _is_from_our_page(request)
    is_other = bool(_only(stored, _CALENDAR)) and not _same(stored, choices.pairs, (*_CALENDAR, *OWN_CHANGES))
    return is_other and not is_becoming_theirs and not choices.forgotten


def _stored_pairs(request: HttpRequest) -> Pairs:
    return [(name, value) for name, values in remembered(request).lists() for value in values]


def _only(pairs: Pairs, names: Collection[str]) -> Pairs:
    return [(name, value) for name, value in pairs if name in names and value]


def _same(first: Pairs, second: Pairs, names: Collection[str]) -> bool:
    return set(_only(first, names)) == set(_only(second, names))


def _is_chosen(choices: Choices) -> bool:
    """Return whether a page shows anything but the site's default calendar."""
    return choices.has_chosen_method or choices.location != default_location()


def _is_prefetch(request: HttpRequest) -> bool:
    return any("prefetch" in request.headers.get(name, "") for name in ("Sec-Purpose", "Purpose", "X-Moz"))


def _is_from_our_page(request: HttpRequest) -> bool:
    """Return False if the browser says that the link came from elsewhere, such as a chat."""
    return request.headers.get("Sec-Fetch-Site", "same-origin") == "same-origin"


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
