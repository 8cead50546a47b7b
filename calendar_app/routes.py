"""The decorators with which a view declares what it is and what it costs.

A view's parameters are the `Query` that its argument `asked` is annotated with. Validation, the queue and
the API's description all come from that. A cost may be a function of `asked` and the path's arguments.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import wraps
from typing import Any, TypeVar, get_type_hints

from django.conf import settings
from django.core.exceptions import SuspiciousOperation
from django.http import HttpRequest, HttpResponse
from django.urls import Resolver404, resolve
from django.utils.cache import patch_vary_headers
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from calendar_app.announcements.cache import RECORD
from calendar_app.answers.certainty import speaking_to_a_visitor
from calendar_app.errors import with_status_of
from calendar_app.language.digits import USUAL_DIGITS, guarding_for
from calendar_app.language.phrases import say
from calendar_app.pages.frame import address_to_share, is_swap, refused
from calendar_app.reader.acts import KEEP
from calendar_app.reader.cookie import read_cookie
from calendar_app.reader.own_calendar import page_choices, reader_of
from calendar_app.reader.parameters import Query
from calendar_app.traffic.costs import ADMIN, MODERATE, SLOW, TRIVIAL, VOLUNTEER, WAITING, Cost
from calendar_app.traffic.freshness import fresh_until
from hijrical.engine.criteria import SLOW_CRITERIA
from hijrical.engine.text import Refusal

View = Callable[..., HttpResponse]
Costs = Cost | Callable[..., Cost]
AnyView = TypeVar("AnyView", bound=Callable[..., Any])

_ASKED = "hijrical.asked"  # a key of the environ
_HTMX_HEADERS = ["HX-Request", "HX-Target", "HX-History-Restore-Request"]
_MOST_QUICK_STARTS = 4


@dataclass(frozen=True)
class Route:
    """What a view has declared. Called on a view, it marks that as this route's."""

    cost: Costs = SLOW
    query: type[Query] | None = None
    cost_of_a_post: Cost = WAITING  # Django reads its body, which a slow sender can hold up

    @classmethod
    def of(cls, view: Callable[..., Any], cost: Costs) -> "Route":
        return cls(cost, get_type_hints(view).get("asked"))

    def __call__(self, view: AnyView) -> AnyView:
        vars(view)["route"] = self
        return view

    def arguments(self, request: HttpRequest, of_the_path: dict[str, Any]) -> dict[str, Any]:
        """Return the view's keyword arguments. The query is read once, for both the queue and the view."""
        if self.query is None:
            return of_the_path
        if _ASKED not in request.META:
            request.META[_ASKED] = self.query(request.GET)
        return of_the_path | {"asked": request.META[_ASKED]}


def page(cost: Costs = SLOW) -> Callable[[View], View]:
    """Declare a page, `view(request, choices, ...)`. A refusal becomes a page that says why."""
    return lambda view: require_safe(_with_choices(view, Route.of(view, cost), is_private=False))


def private_page(cost: Costs = SLOW) -> Callable[[View], View]:
    """Declare a volunteer's page: it takes posts, and no cache may hold it."""

    def declare(view: View) -> View:
        route = replace(Route.of(view, cost), cost_of_a_post=VOLUNTEER)
        wrapped = never_cache(_with_choices(view, route, is_private=True))
        return require_http_methods(["GET", "HEAD", "POST"])(wrapped)

    return declare


def _with_choices(view: View, route: Route, is_private: bool) -> View:
    @wraps(view)
    def wrapper(request: HttpRequest, **arguments: Any) -> HttpResponse:
        choices = None
        if is_private or KEEP in request.GET:
            fresh_until(request, 0)
        try:
            choices = page_choices(request)
            reader = reader_of(request)
            with speaking_to_a_visitor(reader is not None and reader.is_visiting):
                response = view(request, choices, **route.arguments(request, arguments))
            if reader and not is_private:
                reader.update_cookies(response)
        except Refusal as refusal:
            response = refused(request, choices, refusal)
        if KEEP in request.GET and is_swap(request):
            response["HX-Push-Url"] = address_to_share(request, choices)
        patch_vary_headers(response, _HTMX_HEADERS)
        return response

    return route(wrapper)


def file_view(cost: Costs = SLOW) -> Callable[[View], View]:
    """Declare a file, `view(request, ...)`. A refusal becomes its sentence in plain text."""

    def declare(view: View) -> View:
        route = Route.of(view, cost)

        @wraps(view)
        def wrapper(request: HttpRequest, **arguments: Any) -> HttpResponse:
            with guarding_for(USUAL_DIGITS):
                try:
                    return view(request, **route.arguments(request, arguments))
                except Refusal as refusal:
                    response = HttpResponse(say(refusal.phrase), "text/plain; charset=utf-8")
                    return with_status_of(refusal, response)

        return route(require_safe(wrapper))

    return declare


def download(content: bytes, media_type: str, filename: str) -> HttpResponse:
    headers = {"Content-Disposition": f'attachment; filename="{filename}"'}
    return HttpResponse(content, f"{media_type}; charset=utf-8", headers=headers)


def cost_of(request: HttpRequest) -> Cost:
    """Return what a request will cost, from its route's declaration, without using the database."""
    try:
        match = request.resolver_match = resolve(request.path_info)
    except Resolver404:  # a static file, or no page at all
        return TRIVIAL
    usual = Route(MODERATE, cost_of_a_post=ADMIN) if match.app_name == "admin" else Route()
    route = getattr(match.func, "route", usual)
    if request.method == "POST":
        return route.cost_of_a_post
    try:
        cost = route.cost(**route.arguments(request, match.kwargs)) if callable(route.cost) else route.cost
    except (Refusal, SuspiciousOperation):  # it will be refused, once the reader's choices have been read
        cost = MODERATE
    try:
        return _with_the_choices(request, cost) if cost.grows_with_choices else cost
    except (Refusal, SuspiciousOperation):  # the method may be an authority that is new to this worker
        return MODERATE


def _with_the_choices(request: HttpRequest, cost: Cost) -> Cost:
    """Return a cost as it is, or a slow one if the reader's method or own starts make it so."""
    names = ("method", "start")
    given = {name: values for name in names if (values := request.GET.getlist(name))}
    if "method" not in given:
        stored = read_cookie(request).pairs
        given = {name: [value for each, value in stored if each == name] for name in names} | given
    if len(given.get("start", ())) > _MOST_QUICK_STARTS:
        return SLOW
    chosen = given["method"][-1].strip() if given["method"] else ""
    method_id = chosen or settings.DEFAULT_METHOD
    if method_id and RECORD.last_read.directory.named(method_id).basis.built_in_id in SLOW_CRITERIA:
        # A site's own default must stay open to a crowd that shares an address.
        return replace(SLOW, is_counted=method_id != settings.DEFAULT_METHOD)
    return cost
