"""What every page shares: the reader's choices, refusals, the cookie, and the HTMX fragment."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.cache import patch_vary_headers
from django.views.decorators.http import require_safe

from calendar_app.answers.starts import suggestion
from calendar_app.errors import with_status_of
from calendar_app.reader.choices import PARAMETERS, POSITION, Choices, encoded
from calendar_app.reader.cookie import has_changed, remember, says_everything
from calendar_app.reader.fields import BadField
from calendar_app.reader.requests import page_choices
from calendar_app.reader.route_forms import field_label
from calendar_app.views import start_links
from calendar_app.views.masthead import masthead
from calendar_app.wording.phrases import say
from hijrical.engine.directory import LOCAL
from hijrical.engine.methods.arithmetic import TABULAR_FAMILY
from hijrical.engine.text import Refusal

PageView = Callable[..., HttpResponse]

_HTMX_HEADERS = ["HX-Request", "HX-Target", "HX-History-Restore-Request"]


def page(view: PageView) -> PageView:
    """Call `view(request, choices, ...)`, and turn a refusal into a page that says why."""

    @require_safe
    @wraps(view)
    def wrapper(request: HttpRequest, **arguments: Any) -> HttpResponse:
        choices = None
        try:
            choices = page_choices(request)
            response = view(request, choices, **arguments)
            if has_changed(request, choices) and not says_everything(request.GET):
                remember(request, response, choices)
        except Refusal as refusal:
            response = refused(request, choices, refusal)
        patch_vary_headers(response, _HTMX_HEADERS)
        return response

    return wrapper


def show(
    request: HttpRequest, choices: Choices | None, template: str, context: dict[str, Any], status: int = 200
) -> HttpResponse:
    """Render a page. With no choices, as after bad input, the bar that shows them is left out.

    A `preview_month` in the context gives a shared link its picture, and a `summary` its words.
    """
    shared: dict[str, Any] = {
        "frame": "frames/fragment.html" if is_swap(request) else "frames/document.html",
        "site_name": settings.SITE_NAME,
    }
    if choices:
        path = context.get("path", request.path)
        own_pairs = [(name, value) for name, value in _pairs(request.GET) if name not in PARAMETERS]
        own_query = f"&{encoded(own_pairs)}" if own_pairs else ""
        here = f"{path}?{own_query[1:]}" if own_pairs else path
        shared |= {
            "choices": choices,
            "query": choices.query,
            "path": path,
            "origin": f"{request.scheme}://{request.get_host()}",
            "own_pairs": own_pairs,
            "own_query": own_query,
            "here": here,
            "needs_remembering": says_everything(request.GET),
            "masthead": masthead(choices, path, own_query),
            "tabular_family": TABULAR_FAMILY if choices.method in TABULAR_FAMILY else (),
            "own_changes": start_links.changes(choices),
            # Templates call these, and only on the pages that show them.
            "suggestion": lambda: suggestion(choices, context.get("preview_month")),
            "local_query": lambda: choices.query_for(choices.directory.id_here(LOCAL)),
        }
    return render(request, template, shared | context, status=status)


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
    context = {"message": say(refusal.phrase), "fields": fields}
    return with_status_of(refusal, show(request, None if fields else choices, "errors/refused.html", context))


def _pairs(params: QueryDict) -> list[tuple[str, str]]:
    return [(name, value) for name, values in params.lists() for value in values]
