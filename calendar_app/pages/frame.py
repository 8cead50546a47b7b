"""Render a page in the frame that all share, or a refusal in its place."""

from functools import cache
from typing import Any, NamedTuple

from babel.core import get_global, parse_locale
from django.conf import settings
from django.core.exceptions import DisallowedHost
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.encoding import escape_uri_path
from django.utils.translation import get_language

from calendar_app.answers.starts import suggestion
from calendar_app.answers.today import valid_until
from calendar_app.errors import with_status_of
from calendar_app.language.phrases import say
from calendar_app.pages import own_starts
from calendar_app.pages.menus import masthead
from calendar_app.pages.paths import url
from calendar_app.places.location import MAKKAH
from calendar_app.reader.acts import KEEP
from calendar_app.reader.choices import PARAMETERS, POSITION, Choices, Pairs, encoded
from calendar_app.reader.own_calendar import reader_of
from calendar_app.reader.parameters import LABELS, BadField
from calendar_app.traffic.freshness import holds_own_dates
from hijrical.engine.dates import year_and_month
from hijrical.engine.directory import LOCAL, takes_announcements
from hijrical.engine.methods.arithmetic import TABULAR_FAMILY
from hijrical.engine.sky import mean_moon
from hijrical.engine.text import Refusal

# What the frame and the parts that all pages share may be given. Any other missing name is an error.
_OPTIONAL: dict[str, Any] = {
    **dict.fromkeys(("choices", "error", "focus_month", "preview_month", "summary")),
    **dict.fromkeys(("step_query", "preview_choices", "own_preview", "canonical")),
    "query": "",
    "subtitle": "",
    "asks_whose": False,
    "is_personal": False,
    "notices": (),
    "own_changes": (),
}
_LISTED_ROUTES = ("world", "events")  # in the sitemap, with the countries' pages
# Counted from the mean new Moon: from before the first committee looks until after the last month begins.
_DAYS_WATCHED = range(-2, 5)


def show(
    request: HttpRequest, choices: Choices | None, template: str, context: dict[str, Any], status: int = 200
) -> HttpResponse:
    """Render a page in its frame. With no choices, as after bad input, the bar that shows them is left out.

    A `preview_month` in the context gives a shared link its picture, and a `summary` its words.
    """
    shared: dict[str, Any] = {
        **_OPTIONAL,
        "frame": "frames/fragment.html" if is_swap(request) else "frames/document.html",
        "site_name": settings.SITE_NAME,
        "release": settings.STATIC_URL,
        "origin": origin_of(request),
        "og_locale": open_graph_locale(get_language()),
    }
    if choices:
        path = context.get("path", request.path)
        own_pairs, reader = _own_pairs(request), reader_of(request)
        awaited = context.get("awaited")
        own_query = _as_more_query(own_pairs)
        here = f"{path}?{own_query[1:]}" if own_pairs else path
        # The query that shows this page to a stranger, if the cookie has added nothing to a listed address.
        plain_query = canonical_query(request.GET) if reader and not reader.has_chosen_anything else None
        shared |= {
            "choices": choices,
            "query": choices.query,
            "path": path,
            "own_pairs": own_pairs,
            "own_query": own_query,
            "here": here,
            "is_personal": holds_own_dates(request),
            "reader": reader,
            "asks_whose": True,
            "keeps_its_address": plain_query is not None,
            "canonical": plain_query if _route_of(request) in _LISTED_ROUTES else None,
            "asks_for_place": _is_on_our_default(choices),
            "news": news_to_watch(choices, context.get("shows_many_calendars", False)),
            "valid_until": valid_until(choices, context.get("now"), awaited.at if awaited else None),
            "announcements_version": _announcements_version(choices),
            "masthead": masthead(choices, path, own_query),
            "tabular_family": TABULAR_FAMILY if choices.method in TABULAR_FAMILY else (),
            "own_changes": own_starts.changes(choices),
            "replacement": own_starts.replacement(choices, reader),
            # Templates call these, and only on the pages that show them.
            "suggestion": lambda: suggestion(choices, context.get("preview_month")),
            "local_query": lambda: choices.query_to_choose(choices.directory.id_here(LOCAL)),
        }
    return render(request, template, shared | context, status=status)


def _route_of(request: HttpRequest) -> str | None:
    return request.resolver_match.url_name if request.resolver_match else None


def _is_on_our_default(choices: Choices) -> bool:
    """Return whether a page shows Makkah only because neither the reader nor the site has chosen."""
    is_chosen = choices.has_chosen_method or settings.DEFAULT_METHOD or settings.DEFAULT_CITY
    return choices.location is MAKKAH and not is_chosen


def _announcements_version(choices: Choices) -> int:
    """Return a number that rises when an announcement changes the reader's dates around now."""
    year, _ = year_and_month(int(mean_moon.lunation_at(choices.today)))
    return choices.record.sequence(choices.method, year)


def is_swap(request: HttpRequest) -> bool:
    htmx = getattr(request, "htmx", None)  # absent when earlier middleware failed
    return htmx is not None and bool(htmx) and not htmx.history_restore_request


def refused(request: HttpRequest, choices: Choices | None, refusal: Refusal) -> HttpResponse:
    fields = []
    if isinstance(refusal, BadField):
        typed = _pairs(request.GET)
        if refusal.name not in request.GET:
            typed.append((refusal.name, ""))
        fields = [
            {
                "name": name,
                "label": str(LABELS.get(name, name)),
                "value": value,
                "is_bad": name == refusal.name,
                "is_shown": name == refusal.name or {name, refusal.name} <= set(POSITION),
            }
            for name, value in typed
        ]
    context = {"message": say(refusal.phrase), "fields": fields, "canonical": None, "replacement": None}
    return with_status_of(refusal, show(request, None if fields else choices, "errors/refused.html", context))


def address_to_share(request: HttpRequest, choices: Choices | None) -> str:
    """Return a page's address without `keep`, which must stay out of any link that is shared."""
    pairs = [pair for pair in _pairs(request.GET) if pair[0] != KEEP]
    query = choices.query + _as_more_query(_own_pairs(request)) if choices else encoded(pairs)
    return f"{escape_uri_path(request.path)}?{query}"


def _pairs(params: QueryDict) -> Pairs:
    return [(name, value) for name, values in params.lists() for value in values]


def _own_pairs(request: HttpRequest) -> Pairs:
    """Return the parameters that belong to a page itself, and not to the reader's choices."""
    return [pair for pair in _pairs(request.GET) if pair[0] not in (*PARAMETERS, KEEP)]


def _as_more_query(pairs: Pairs) -> str:
    return f"&{encoded(pairs)}" if pairs else ""


def origin_of(request: HttpRequest) -> str:
    """Return the site's scheme and host, or an empty string on the page that refuses a wrong host."""
    try:
        return f"{request.scheme}://{request.get_host()}"
    except DisallowedHost:
        return ""


def canonical_query(query: QueryDict) -> str | None:
    """Return a URL's query, with its "?", if the sitemap could list it: empty, or a language alone."""
    if set(query) - {"lang"}:
        return None
    return f"?lang={language}" if (language := query.get("lang", "").strip()) else ""


@cache
def open_graph_locale(language: str) -> str:
    """Return a language with its likeliest territory, such as "ha_NG", since Open Graph needs both."""
    territory = parse_locale(get_global("likely_subtags")[language])[1]
    return f"{language}_{territory}"


class News(NamedTuple):
    url: str  # the same for a whole country, in every language
    number: int  # what that URL answers now. The page is out of date once it answers more


def news_to_watch(choices: Choices, shows_many_calendars: bool) -> News | None:
    """Return what a page should poll today, or None if no month is being decided."""
    new_moon = round(mean_moon.instant_of(round(mean_moon.lunation_at(choices.today))))
    if choices.today - new_moon not in _DAYS_WATCHED:
        return None
    if shows_many_calendars:
        return News(url("news"), choices.record.last_change())
    directory, territory = choices.directory, choices.location.territory
    shown = [directory.local(territory), *directory.well_known(choices.method, territory)]
    ids = sorted(
        {each for method in filter(takes_announcements, shown) for each in directory.bearing_on(method)}
    )
    return News(f"{url('news')}?{encoded([('methods', ','.join(ids))])}", choices.record.last_change(ids))
