"""Replies that are not about the calendar: health and errors."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache

from calendar_app.views.page import show


@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    return JsonResponse({"status": "ok"})


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = gettext("The request is too large, or names a host that is not in HIJRICAL_ALLOWED_HOSTS.")
    return problem(request, 400, gettext("That did not work"), message)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = gettext("There is no page at %(path)s.") % {"path": request.path}
    return problem(request, 404, gettext("Page not found"), message)


def server_error(request: HttpRequest) -> HttpResponse:
    message = gettext("The fault is ours. Please try again in a moment.")
    return problem(request, 500, gettext("Something went wrong"), message)


def problem(request: HttpRequest, status: int, title: str, message: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": message}, status=status)
    return show(request, None, "errors/problem.html", {"title": title, "message": message}, status)
