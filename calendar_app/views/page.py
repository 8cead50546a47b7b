"""What every page shares: the reader's choices, refusals, the cookie, and the HTMX fragment."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.cache import patch_vary_headers
from django.utils.encoding import escape_uri_path
from django.utils.translation import get_language
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from calendar_app.answers.starts import suggestion
from calendar_app.answers.today import valid_until
from calendar_app.errors import with_status_of
from calendar_app.places.location import MAKKAH
from calendar_app.reader.acts import KEEP
from calendar_app.reader.choices import PARAMETERS, POSITION, Choices, Pairs, encoded
from calendar_app.reader.fields import BadField
from calendar_app.reader.requests import page_choices, reader_of
from calendar_app.reader.route_forms import field_label
from calendar_app.traffic.freshness import fresh_until
from calendar_app.views import news, own_notices
from calendar_app.views.link_preview import canonical_query, open_graph_locale, origin_of
from calendar_app.views.masthead import masthead
from calendar_app.wording.ownership import speaking_to_a_visitor
from calendar_app.wording.phrases import say
from hijrical.engine.dates import year_and_month
from hijrical.engine.directory import LOCAL
from hijrical.engine.methods.arithmetic import TABULAR_FAMILY
from hijrical.engine.sky import mean_moon
from hijrical.engine.text import Refusal

PageView = Callable[..., HttpResponse]

# What the frame and the parts that all pages share may be given. Any other missing name is an error.
_OPTIONAL: dict[str, Any] = {
    **dict.fromkeys(("choices", "error", "focus_month", "map_month", "preview_month", "summary")),
    **dict.fromkeys(("step_query", "canonical")),
    "query": "",
    "subtitle": "",
    "asks_whose": False,
    "notices": (),
    "own_changes": (),
}
_LISTED_ROUTES = ("world", "events")  # in the sitemap, with the countries' pages
_HTMX_HEADERS = ["HX-Request", "HX-Target", "HX-History-Restore-Request"]


def page(view: PageView) -> PageView:
    """Call `view(request, choices, ...)` for a GET, and turn a refusal into a page that says why."""
    return require_safe(_with_choices(view, is_private=False))


def private_page(view: PageView) -> PageView:
    """Do as `page` does, for a page behind a login: it takes posts, and no cache may hold it."""
    return require_http_methods(["GET", "HEAD", "POST"])(never_cache(_with_choices(view, is_private=True)))


def _with_choices(view: PageView, is_private: bool) -> PageView:
    @wraps(view)
    def wrapper(request: HttpRequest, **arguments: Any) -> HttpResponse:
        choices = None
        if is_private or KEEP in request.GET:
            fresh_until(request, 0)
        try:
            choices = page_choices(request)
            reader = reader_of(request)
            with speaking_to_a_visitor(reader is not None and reader.is_visiting):
                response = view(request, choices, **arguments)
            if reader and not is_private:
                reader.update_cookies(response)
        except Refusal as refusal:
            response = refused(request, choices, refusal)
        if KEEP in request.GET and is_swap(request):  # so that it stays out of any link that is shared
            pairs = [pair for pair in _pairs(request.GET) if pair[0] != KEEP]
            query = choices.query + _as_more_query(_own_pairs(request)) if choices else encoded(pairs)
            response["HX-Push-Url"] = f"{escape_uri_path(request.path)}?{query}"
        patch_vary_headers(response, _HTMX_HEADERS)
        return response

    return wrapper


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
            "reader": reader,
            "asks_whose": True,
            "keeps_its_address": plain_query is not None,
            "canonical": plain_query if _route_of(request) in _LISTED_ROUTES else None,
            "asks_for_place": _is_on_our_default(choices),
            "news": news.to_watch(choices, context.get("shows_many_calendars", False)),
            "valid_until": valid_until(choices, context.get("now")),
            "announcements_version": _announcements_version(choices),
            "masthead": masthead(choices, path, own_query),
            "tabular_family": TABULAR_FAMILY if choices.method in TABULAR_FAMILY else (),
            "own_changes": own_notices.changes(choices),
            "replacement": own_notices.replacement(choices, reader),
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
                "label": field_label(name),
                "value": value,
                "is_bad": name == refusal.name,
                "is_shown": name == refusal.name or {name, refusal.name} <= set(POSITION),
            }
            for name, value in typed
        ]
    context = {"message": say(refusal.phrase), "fields": fields, "canonical": None, "replacement": None}
    return with_status_of(refusal, show(request, None if fields else choices, "errors/refused.html", context))


def _pairs(params: QueryDict) -> Pairs:
    return [(name, value) for name, values in params.lists() for value in values]


def _own_pairs(request: HttpRequest) -> Pairs:
    """Return the parameters that belong to a page itself, and not to the reader's choices."""
    return [pair for pair in _pairs(request.GET) if pair[0] not in (*PARAMETERS, KEEP)]


def _as_more_query(pairs: Pairs) -> str:
    return f"&{encoded(pairs)}" if pairs else ""
