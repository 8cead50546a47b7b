"""Choosing the language and the digits of a reply: the URL, the cookie, the site's default, the browser."""

from collections.abc import Container

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.translation.trans_real import parse_accept_lang_header

from calendar_app.language.digits import DIGITS, USUAL_DIGITS, guarding_for, html_in_digits, usual_digits
from calendar_app.reader.cookie import read_cookie
from calendar_app.reader.own_calendar import says_everything
from calendar_app.traffic.freshness import View, depends_on

_OFFERED = dict(settings.LANGUAGES)
_NOT_PAGES = (".ics", ".csv", ".png", ".svg", ".js", ".txt", ".webmanifest", "/healthz")


def language_middleware(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        language = _asked(request, "lang", _OFFERED) or settings.DEFAULT_LANG or _browsers_language(request)
        digits = USUAL_DIGITS
        if not request.path.startswith(("/admin/", "/api/")) and not request.path.endswith(_NOT_PAGES):
            digits = _asked(request, "digits", DIGITS) or usual_digits(language)
        with translation.override(language), guarding_for(digits):
            response = get_response(request)
        media_type = response.get("Content-Type", "")
        if media_type.startswith("text/html") and digits != USUAL_DIGITS:
            is_right_to_left = language in settings.LANGUAGES_BIDI
            response.content = html_in_digits(response.content.decode(), digits, is_right_to_left)
        if not media_type.startswith("image/"):
            response["Content-Language"] = language
        return response

    return middleware


def _asked(request: HttpRequest, name: str, offered: Container[str]) -> str | None:
    value = request.GET.get(name, "").strip()
    if value not in offered and not says_everything(request):
        value = read_cookie(request).get(name)
    return value if value in offered else None


def _browsers_language(request: HttpRequest) -> str:
    depends_on(request, "Accept-Language")
    wanted = (
        code.partition("-")[0]
        for code, _ in parse_accept_lang_header(request.headers.get("Accept-Language", ""))
    )
    return next((code for code in wanted if code in _OFFERED), settings.LANGUAGE_CODE)
