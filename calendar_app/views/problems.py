"""Replies that say what went wrong, as a page or as JSON."""

import logging

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils.translation import gettext

from calendar_app.errors import TryLater
from calendar_app.language.digits import verbatim
from calendar_app.pages.frame import show
from calendar_app.pages.paths import url

logger = logging.getLogger(__name__)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = gettext("The request is too large, or names a host that is not in HIJRICAL_ALLOWED_HOSTS.")
    return problem(request, 400, gettext("That did not work"), message)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = gettext("There is no page at %(path)s.") % {"path": verbatim(request.path)}
    return problem(request, 404, gettext("Page not found"), message)


def forged_or_stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    # Logging in renews the form's token, so a second tap or a second tab sends a stale one.
    is_logging_in = request.path == url("login") and request.user.is_authenticated
    if is_logging_in and request.POST.get("username") == request.user.get_username():
        return redirect(f"{url('announce')}?{request.GET.urlencode()}")
    message = gettext("The form has expired, or came from another site. Go back, reload it and try again.")
    return problem(request, 403, gettext("That did not work"), message)


def locked_out(request: HttpRequest, *_details: object) -> HttpResponse:
    seconds = int(settings.AXES_COOLOFF_TIME.total_seconds())
    return try_later(request, 429, gettext("Too many failed logins. Try again in five minutes."), seconds)


def database_failed(request: HttpRequest, error: Exception) -> HttpResponse:
    logger.error("The database failed: %s", str(error).partition("\n")[0])
    message = gettext("The database cannot be used just now, so nothing was saved.")
    return try_later(request, TryLater.status, message, TryLater.seconds)


def server_error(request: HttpRequest) -> HttpResponse:
    message = gettext("The fault is ours. Please try again in a moment.")
    return problem(request, 500, gettext("Something went wrong"), message)


def try_later(request: HttpRequest, status: int, message: str, seconds: int) -> HttpResponse:
    response = problem(request, status, gettext("Please wait a moment"), message)
    response["Retry-After"] = str(seconds)
    return response


def problem(request: HttpRequest, status: int, title: str, message: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": message}, status=status)
    return show(request, None, "errors/problem.html", {"title": title, "message": message}, status)
