"""Decide whether a page shows the reader's own calendar or a visit, and what a tap on it may store.

The reader's own calendar is the one that a bare URL shows them. A page with another place, method, start,
shift or mosque's times is a visit. A tap on a visit stores nothing, unless it is "Make this my calendar" or
a language.
"""

from dataclasses import dataclass, field, replace

from django.http import HttpRequest, HttpResponse, QueryDict

from calendar_app.announcements.cache import Record
from calendar_app.errors import TryLater
from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.reader.acts import KEEP, Act, Tap, tap_of
from calendar_app.reader.choices import (
    OPTIONS,
    OWN_CHANGES,
    PARAMETERS,
    PERSONAL,
    PLACE,
    POSITION,
    TIMES,
    Choices,
    Pairs,
)
from calendar_app.reader.choices_query import read_choices
from calendar_app.reader.cookie import BEFORE_COOKIE, Stored, read_cookie, write_cookie
from calendar_app.reader.parameters import BadField
from calendar_app.traffic.freshness import fresh_until, freshness_of
from hijrical.engine.text import N_, Phrase, Verbatim

# The parameters that each act stores: when it is made on the reader's own calendar, and on a visit.
_STORED_BY: dict[Act, tuple[tuple[str, ...], tuple[str, ...]]] = {
    Act.ADOPT: (PARAMETERS, PARAMETERS),
    Act.CHOOSE: ((*PLACE, "method", *OWN_CHANGES), ()),
    Act.CHANGE: (OWN_CHANGES, ()),
    Act.OPTIONS: (OPTIONS, ()),
    Act.TIMES: ((*TIMES, "elevation", "town"), ()),
    Act.COUNTRIES: ((), ()),
    Act.LANGUAGE: (("lang",), ("lang",)),
    Act.DIGITS: (("digits",), ("digits",)),
    Act.SETTINGS: ((*PERSONAL, *OPTIONS), PERSONAL),
}


@dataclass(frozen=True)
class Reader:
    """Whose calendar a page shows, and what the request has changed."""

    own: Choices | None  # None for a reader who has chosen no calendar
    is_visiting: bool
    replaced: Choices | None = None  # their calendar until this request, if that can be brought back
    to_store: Stored | None = None
    stored_before: Stored = field(default_factory=Stored)

    @property
    def has_chosen_anything(self) -> bool:
        """Tell whether the cookie holds more than a language, and so may have added to the URL."""
        return any(name != "lang" for name, _ in self.stored_before.pairs)

    def update_cookies(self, response: HttpResponse) -> None:
        if self.to_store is not None:
            write_cookie(response, self.to_store)
        if self.replaced:
            write_cookie(response, self.stored_before, BEFORE_COOKIE)


def is_for_everyone(request: HttpRequest) -> bool:
    """Return whether a page is the same whoever asks, so that a shared cache may hold it.

    One with an own start or a shift is not, since it says whose change that is.
    """
    return says_everything(request) and KEEP not in request.GET and not names_any(request.GET, *OWN_CHANGES)


def meet_reader(request: HttpRequest) -> tuple[Choices, Reader]:
    """Return what a page is to show, from its URL and the cookie, and how the reader stands to it."""
    stored = read_cookie(request)
    tap = tap_of(request, stored.has_calendar)
    is_bare = not any(name in request.GET for name in PARAMETERS)
    if not (stored.pairs or tap) and names_any(request.GET, "lat"):
        # A stranger's calendar is the site's default, which is a city. So there is no need to read it.
        return read_choices(request.GET), Reader(None, is_visiting=True)
    try:
        own = _own_calendar(stored)
    except TryLater:  # their own calendar cannot be read just now, but another can still be visited
        if tap or not names_the_calendar(request.GET):
            raise
        return read_choices(request.GET), Reader(None, is_visiting=True)
    shown = own if is_bare else _shown(request, stored, own, tap)

    after = _after_tap(request, tap, stored, own, shown) if tap else stored
    if is_bare and own.has_lost_choices:  # the page says so, and once is enough
        after = replace(after, pairs=own.pairs)
    now_own = own if after == stored else _own_calendar(after)
    is_replaced = now_own.fingerprint != own.fingerprint and not (tap and tap.act is Act.UNDO)
    return shown, Reader(
        own=now_own if after.has_calendar else None,
        is_visiting=shown.fingerprint != now_own.fingerprint,
        replaced=own if is_replaced else None,
        to_store=None if after == stored else after,
        stored_before=stored,
    )


def _own_calendar(stored: Stored) -> Choices:
    return filled_in(QueryDict(), stored.pairs)


def _shown(request: HttpRequest, stored: Stored, own: Choices, tap: Tap | None) -> Choices:
    query = request.GET
    known = [] if says_everything(request) else fitting(stored.pairs, query)
    shown = filled_in(query, known, own.record)
    # A link that names its calendar shows what its sender saw. Otherwise the reader's changes come back.
    takes_changes = not names_the_calendar(query) or (tap and tap.act is Act.CHOOSE)
    changes = takes_changes and _changes_by_calendar(stored, own).get(shown.calendar_key)
    return filled_in(query, [*known, *changes], own.record) if changes else shown


def _changes_by_calendar(stored: Stored, own: Choices) -> dict[str, Pairs]:
    """Return the reader's starts and shifts for every calendar for which they have given any."""
    changes = {**stored.waiting, own.calendar_key: own.change_pairs}
    return {key: pairs for key, pairs in changes.items() if pairs}


def _after_tap(request: HttpRequest, tap: Tap, stored: Stored, own: Choices, shown: Choices) -> Stored:
    """Return what the cookie is to hold after a tap."""
    was_on_own = (tap.made_on or shown.fingerprint) == own.fingerprint
    if tap.act is Act.UNDO:
        before = read_cookie(request, BEFORE_COOKIE)
        # Another tab may have replaced something else since.
        return before if was_on_own and _own_calendar(before).fingerprint == shown.fingerprint else stored

    # Someone with no calendar has none to leave alone, so their first choice gives them one.
    is_first_choice = not stored.has_calendar and tap.act in (Act.CHOOSE, Act.CHANGE, Act.TIMES)
    on_own, on_a_visit = _STORED_BY[Act.ADOPT if is_first_choice else tap.act]
    names = on_own if was_on_own else on_a_visit
    after = stored.updated(names, shown.pairs)
    if "method" in names:
        waiting = _changes_by_calendar(stored, own)
        waiting.pop(shown.calendar_key, None)
        after = replace(after, waiting=waiting)
    return after


_DEPENDANTS = {"method": OWN_CHANGES, **dict.fromkeys(POSITION, (*PLACE, *OWN_CHANGES))}


def names_any(query: QueryDict, *names: str) -> bool:
    return any(query.get(name, "").strip() for name in names)


def names_the_calendar(query: QueryDict) -> bool:
    """Return whether a URL names both a place and a method. A country stands for both."""
    return names_any(query, "country") or (names_any(query, *POSITION) and "method" in query)


def says_everything(request: HttpRequest) -> bool:
    """Return whether a URL names the calendar and the language, and so needs nothing from the cookie."""
    is_named = names_the_calendar(request.GET) or request.path.startswith("/country/")
    is_a_list = request.path.startswith("/countries/") and names_any(request.GET, "countries")
    return (is_named or is_a_list) and names_any(request.GET, "lang")


def fitting(stored: Pairs, query: QueryDict) -> Pairs:
    """Return those of the stored choices that may complete a URL. Own starts and shifts are left out."""
    if names_the_calendar(query):
        names = set(PERSONAL)
    else:  # the elevation and the air of the stored place do not carry over to another
        names = set(PARAMETERS) - {*OWN_CHANGES, *(PLACE if names_any(query, *POSITION) else ())}
    return [pair for pair in stored if pair[0] in names]


def filled_in(query: QueryDict, stored: Pairs, record: Record | None = None) -> Choices:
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
            choices = read_choices(params, record)
            if not forgotten:
                return choices
            return replace(choices, forgotten=tuple(forgotten), has_lost_choices=not is_passing)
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


_READER = "hijrical.reader"  # a key of the environ


def url_choices(request: HttpRequest) -> Choices:
    """Return the choices in the URL alone. Feeds, files, embeds and the API use this, not the cookie."""
    return mark_fresh_until_midnight(request, read_choices(request.GET))


def page_choices(request: HttpRequest) -> Choices:
    """Return a page's choices, from its URL and, unless the page is for everyone, the reader's cookie."""
    if is_for_everyone(request):
        return url_choices(request)
    choices, request.META[_READER] = meet_reader(request)
    return mark_fresh_until_midnight(request, choices)


def reader_of(request: HttpRequest) -> Reader | None:
    """Return the reader whom `page_choices` has met, or None if the page is for everyone."""
    return request.META.get(_READER)


def mark_fresh_until_midnight(request: HttpRequest, choices: Choices) -> Choices:
    midnight = choices.place.midnight(choices.today + 1)
    fresh_until(request, midnight.timestamp() if choices.record.is_checked else 0)
    freshness_of(request).token = choices.record.token
    return choices
