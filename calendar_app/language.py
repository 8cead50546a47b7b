"""Choosing the language of a reply: `lang`, then the cookie, then the browser."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.cache import patch_vary_headers

from calendar_app.remembering import remembered

View = Callable[[HttpRequest], HttpResponse]


def language_middleware(get_response: View) -> View:
    offered = dict(settings.LANGUAGES)

    def middleware(request: HttpRequest) -> HttpResponse:
        asked = request.GET.get("lang", "").strip(), remembered(request).get("lang")
        language = next((code for code in asked if code in offered), None)
        language = language or translation.get_language_from_request(request)
        with translation.override(language):
            response = get_response(request)
        if not response.get("Content-Type", "").startswith("image/"):
            response["Content-Language"] = language
            patch_vary_headers(response, ["Accept-Language", "Cookie"])
            # Words depend on the reader, so no shared cache may keep them unless the view says so.
            response.setdefault("Cache-Control", "private, no-cache")
        return response

    return middleware
