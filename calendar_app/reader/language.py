"""Choosing the language and the digits of a reply: the URL, then the cookie, then the browser."""

from collections.abc import Callable, Container

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.cache import patch_vary_headers

from calendar_app.reader.cookie import remembered
from calendar_app.wording.digits import DIGITS, USUAL_DIGITS, guarding_for, html_in_digits

View = Callable[[HttpRequest], HttpResponse]


def language_middleware(get_response: View) -> View:
    offered = dict(settings.LANGUAGES)

    def middleware(request: HttpRequest) -> HttpResponse:
        language = _asked(request, "lang", offered) or translation.get_language_from_request(request)
        is_for_readers = not request.path.startswith(("/admin/", "/api/"))
        digits = (is_for_readers and _asked(request, "digits", DIGITS)) or USUAL_DIGITS
        with translation.override(language), guarding_for(digits):
            response = get_response(request)
        media_type = response.get("Content-Type", "")
        if media_type.startswith("image/"):
            return response
        if media_type.startswith("text/html") and digits != USUAL_DIGITS:
            is_right_to_left = language in settings.LANGUAGES_BIDI
            response.content = html_in_digits(response.content.decode(), digits, is_right_to_left)
        response["Content-Language"] = language
        patch_vary_headers(response, ["Accept-Language", "Cookie"])
        # Words depend on the reader, so no shared cache may keep them unless the view says so.
        response.setdefault("Cache-Control", "private, no-cache")
        return response

    return middleware


def _asked(request: HttpRequest, name: str, offered: Container[str]) -> str | None:
    asked = request.GET.get(name, "").strip(), remembered(request).get(name, "")
    return next((value for value in asked if value in offered), None)
