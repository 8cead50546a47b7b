"""Refuse a request that is too long or too frequent, or finds its queue full, in the reader's language."""

from collections.abc import Callable

from django.conf import settings
from django.db import Error as DatabaseError
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext

from calendar_app.traffic.queues import TURNED_AWAY
from calendar_app.views.problems import database_failed, problem, try_later

LONGEST_QUERY = 16_000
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
