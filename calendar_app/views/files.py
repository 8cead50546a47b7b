"""What replies that are not pages share. They ignore the cookie, so any cache may keep them."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.cache import add_never_cache_headers, patch_cache_control
from django.views.decorators.http import require_safe

from calendar_app.wording.phrases import say
from hijrical.engine.text import Refusal

FileView = Callable[..., HttpResponse]


def public_file(seconds: int) -> Callable[[FileView], FileView]:
    """Let caches keep the reply so long, and turn a refusal into its sentence."""

    def decorate(view: FileView) -> FileView:
        @require_safe
        @wraps(view)
        def wrapper(request: HttpRequest, **arguments: Any) -> HttpResponse:
            try:
                response = view(request, **arguments)
                patch_cache_control(response, public=True, max_age=seconds)
            except Refusal as refusal:
                response = HttpResponse(say(refusal.phrase), "text/plain; charset=utf-8", status=400)
                add_never_cache_headers(response)
            return response

        return wrapper

    return decorate
