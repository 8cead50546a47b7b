"""Fill in what a URL leaves unsaid from what the reader has stored. The URL always wins."""

from dataclasses import replace

from django.http import HttpRequest, QueryDict

from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.reader.choices import OWN_CHANGES, PARAMETERS, PERSONAL, PLACE, POSITION, Choices, Pairs
from calendar_app.reader.choices_form import read_choices
from calendar_app.reader.fields import BadField
from hijrical.engine.text import N_, Phrase, Verbatim

_DEPENDANTS = {"method": OWN_CHANGES, **dict.fromkeys(POSITION, (*PLACE, *OWN_CHANGES))}


def names_any(query: QueryDict, *names: str) -> bool:
    return any(query.get(name, "").strip() for name in names)


def names_the_calendar(query: QueryDict) -> bool:
    """Return whether a URL names both a place and a method. A country stands for both."""
    return names_any(query, "country") or (names_any(query, *POSITION) and "method" in query)


def says_everything(request: HttpRequest) -> bool:
    """Return whether a URL names the calendar and the language, and so needs nothing from the cookie."""
    is_named = names_the_calendar(request.GET) or request.path.startswith("/country/")
    return is_named and names_any(request.GET, "lang")


def fitting(stored: Pairs, query: QueryDict) -> Pairs:
    """Return those of the stored choices that may complete a URL. Own starts and shifts are left out."""
    if names_the_calendar(query):
        names = set(PERSONAL)
    else:  # the elevation and the air of the stored place do not carry over to another
        names = set(PARAMETERS) - {*OWN_CHANGES, *(PLACE if names_any(query, *POSITION) else ())}
    return [pair for pair in stored if pair[0] in names]


def filled_in(query: QueryDict, stored: Pairs) -> Choices:
    """Return a URL's choices, completed from `stored`. What no longer works there is noted and left out."""
    params = query.copy()
    for name, value in stored:
        if name not in query:
            params.appendlist(name, value)
    restored = set(params) - set(query)
    forgotten: list[Phrase] = []
    is_passing = False
    while True:
        try:
            is_lost = bool(forgotten) and not is_passing
            return replace(read_choices(params), forgotten=tuple(forgotten), has_lost_choices=is_lost)
        except BadField as refusal:
            if refusal.name not in restored:
                raise
            forgotten.append(_why_forgotten(refusal, params))
            stale = restored & {refusal.name, *_DEPENDANTS.get(refusal.name, ())}
        except CitiesUnavailable as refusal:
            if "city" not in restored:
                raise
            forgotten.append(refusal.phrase)
            is_passing = True
            stale = restored & set(_DEPENDANTS["city"])
        restored -= stale
        for name in stale:
            del params[name]


def _why_forgotten(refusal: BadField, params: QueryDict) -> Phrase:
    if refusal.name == "method":
        return Phrase(
            N_("Your calendar, “%(value)s”, is no longer offered here. Please choose another."),
            value=Verbatim(params["method"]),
        )
    return Phrase(N_("One of your earlier choices no longer applies. %(reason)s"), reason=refusal.phrase)
