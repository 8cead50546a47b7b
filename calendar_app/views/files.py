"""What replies that are not pages share. They take no place or method from the cookie."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from calendar_app.errors import with_status_of
from calendar_app.wording.digits import USUAL_DIGITS, guarding_for
from calendar_app.wording.phrases import say
from hijrical.engine.text import Refusal

FileView = Callable[..., HttpResponse]


def file_view(view: FileView) -> FileView:
    """Wrap a view that returns a file, so that a refusal becomes its sentence in plain text."""

    @require_safe
    @wraps(view)
    def wrapper(request: HttpRequest, **arguments: Any) -> HttpResponse:
        with guarding_for(USUAL_DIGITS):
            try:
                return view(request, **arguments)
            except Refusal as refusal:
                response = HttpResponse(say(refusal.phrase), "text/plain; charset=utf-8")
                return with_status_of(refusal, response)

    return wrapper


def download(content: bytes, media_type: str, filename: str) -> HttpResponse:
    headers = {"Content-Disposition": f'attachment; filename="{filename}"'}
    return HttpResponse(content, f"{media_type}; charset=utf-8", headers=headers)
