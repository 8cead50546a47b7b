"""A worker's memory of the pages that it has rendered."""

from functools import wraps
from threading import Lock
from typing import Any

from cachetools import LRUCache
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import get_language

from calendar_app.choices import Choices
from calendar_app.views.page import PageView, is_swap

PAGES: LRUCache[tuple[Any, ...], bytes] = LRUCache(maxsize=12_000_000, getsizeof=len)
_lock = Lock()


def kept(view: PageView) -> PageView:
    """For a page that depends on nothing but the parts of `key`."""

    @wraps(view)
    def wrapper(request: HttpRequest, choices: Choices, **arguments: Any) -> HttpResponse:
        today = choices.civil_day(timezone.now())
        asked = request.get_full_path(), choices.query, get_language(), is_swap(request)
        key = *asked, today, choices.record.token, choices.record.is_checked, *arguments.values()
        with _lock:
            content = PAGES.get(key)
        if content is None or settings.DEBUG:
            content = view(request, choices, **arguments).content
            with _lock:
                PAGES[key] = content
        return HttpResponse(content)

    return wrapper
