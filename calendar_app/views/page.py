"""What every page shares: the reader's choices, refusals, the cookie, and the HTMX fragment."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.cache import patch_vary_headers
from django.views.decorators.http import require_safe

from calendar_app.errors import with_status_of
from calendar_app.reader.choices import PARAMETERS, POSITION, Choices, encoded
from calendar_app.reader.cookie import choices_for, remember
from calendar_app.reader.fields import BadField
from calendar_app.reader.route_forms import field_label
from calendar_app.reader.weeks import WEEK_STARTS
from calendar_app.views import start_links
from calendar_app.views.picker import method_options
from calendar_app.wording.digits import DIGITS
from calendar_app.wording.phrases import say
from calendar_app.wording.places import country_name
from hijrical.engine.methods import DEFAULT_METHOD
from hijrical.engine.methods.arithmetic import TABULAR_FAMILY
from hijrical.engine.text import Refusal

PageView = Callable[..., HttpResponse]


def page(view: PageView) -> PageView:
    """Call `view(request, choices, ...)`, and turn a refusal into a page that says why."""

    @require_safe
    @wraps(view)
    def wrapper(request: HttpRequest, **arguments: Any) -> HttpResponse:
        choices = None
        try:
            choices = choices_for(request)
            response = view(request, choices, **arguments)
            remember(request, response, choices)
        except Refusal as refusal:
            response = _refused(request, choices, refusal)
        patch_vary_headers(response, ["HX-Request", "HX-Target"])
        return response

    return wrapper


def show(
    request: HttpRequest, choices: Choices | None, template: str, context: dict[str, Any], status: int = 200
) -> HttpResponse:
    """Render a page. With no choices, as after bad input, the bar that shows them is left out."""
    shared: dict[str, Any] = {"frame": "frames/fragment.html" if is_swap(request) else "frames/document.html"}
    if choices:
        own_pairs = [(name, value) for name, value in _pairs(request.GET) if name not in PARAMETERS]
        shared |= {
            "choices": choices,
            "query": choices.query,
            "chosen": dict(choices.pairs),
            "week_starts": WEEK_STARTS,
            "own_pairs": own_pairs,
            "own_query": f"&{encoded(own_pairs)}" if own_pairs else "",
            "here": f"{request.path}?{encoded(own_pairs)}" if own_pairs else request.path,
            "canonical_query": encoded([*choices.pairs, *own_pairs]),
            "method_options": method_options(choices),
            "tabular_family": TABULAR_FAMILY if choices.method in TABULAR_FAMILY else (),
            "languages": [(code, name, choices.query_with(lang=code)) for code, name in settings.LANGUAGES],
            "digit_sets": [
                (code, each[1:6], choices.query_with(digits=code)) for code, each in DIGITS.items()
            ],
            "own_changes": start_links.changes(choices),
            "suggestion": _suggestion(choices),
        }
    return render(request, template, shared | context, status=status)


def is_swap(request: HttpRequest) -> bool:
    htmx = getattr(request, "htmx", None)  # absent when earlier middleware failed
    return htmx is not None and bool(htmx) and not htmx.history_restore_request


def _suggestion(choices: Choices) -> dict[str, Any] | None:
    """The country's own method, for a reader who has kept the default."""
    country = choices.location.country
    if choices.method is not DEFAULT_METHOD or not (own := choices.directory.followed_in(country)):
        return None
    return {"method": own[0], "country": country_name(country), "query": choices.query_for(own[0])}


def _refused(request: HttpRequest, choices: Choices | None, refusal: Refusal) -> HttpResponse:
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
