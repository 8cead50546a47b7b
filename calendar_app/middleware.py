"""Refuse requests that are too long or too many, open the API to other sites, and compress replies."""

from collections.abc import Callable

from django.conf import settings
from django.db import Error as DatabaseError
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.middleware.gzip import GZipMiddleware
from django.utils.cache import patch_vary_headers
from django.utils.translation import gettext
from isal import igzip

from calendar_app.reader.parameters import LONGEST_QUERY
from calendar_app.traffic.freshness import View
from calendar_app.traffic.queues import TURNED_AWAY
from calendar_app.views.problems import database_failed, problem, try_later

_RETRY_SECONDS = 10


class RefusalsMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self._get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self._refuse_or_answer(request)
        if response.status_code >= 500:  # so that scripts can tell our own sentence from a proxy's error
            response["X-Hijrical"] = "1"
        return response

    def _refuse_or_answer(self, request: HttpRequest) -> HttpResponse:
        if len(request.META.get("QUERY_STRING", "")) > LONGEST_QUERY:
            message = gettext("The address is too long: the most is %(most)s characters.")
            return problem(request, 414, gettext("That did not work"), message % {"most": LONGEST_QUERY})
        if request.META.get(TURNED_AWAY) == 429:
            message = gettext("Maps, feeds and long calculations are limited to %(most)s a minute.")
            return try_later(request, 429, message % {"most": settings.HEAVY_PER_MINUTE}, _RETRY_SECONDS)
        if request.META.get(TURNED_AWAY) == 503:
            message = gettext("The site is too busy for this just now. The calendar itself still works.")
            return try_later(request, 503, message, _RETRY_SECONDS)
        return self._get_response(request)

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        return database_failed(request, exception) if isinstance(exception, DatabaseError) else None


_FOR_OTHER_SITES = ("/api/", "/months.csv", "/days.csv")
_PREFLIGHT = {
    "Access-Control-Allow-Methods": "GET, OPTIONS",
    "Access-Control-Allow-Headers": "*",
    "Access-Control-Max-Age": "86400",
}


def cors_middleware(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        if not request.path.startswith(_FOR_OTHER_SITES):
            return get_response(request)
        response = (
            HttpResponse(status=204, headers=_PREFLIGHT)
            if request.method == "OPTIONS"
            else get_response(request)
        )
        response["Access-Control-Allow-Origin"] = "*"
        response["Access-Control-Expose-Headers"] = "ETag, Retry-After"
        return response

    return middleware


class CompressionMiddleware(GZipMiddleware):
    """Django's middleware, but quicker for pages that hold no secret and so need none of its padding.

    Its gzip takes a tenth of a new month page's time. ISA-L's takes a hundredth, for 3 kB more.
    """

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        is_page = response.get("Content-Type", "").startswith("text/html") and response.status_code == 200
        may_hold_a_secret = "no-store" in response.get("Cache-Control", "no-store")
        is_wanted = "gzip" in request.headers.get("Accept-Encoding", "")
        if is_page and is_wanted and not may_hold_a_secret and isinstance(response, HttpResponse):
            response.content = igzip.compress(response.content, 2, mtime=0)
            response["Content-Encoding"], response["Content-Length"] = "gzip", str(len(response.content))
            if etag := response.get("ETag"):
                response["ETag"] = f"W/{etag.removeprefix('W/')}"
            patch_vary_headers(response, ["Accept-Encoding"])
        return super().process_response(request, response)
