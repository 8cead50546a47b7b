"""A worker's cache of the pages and feeds that it has rendered."""

from collections.abc import Callable, Hashable
from functools import wraps
from threading import Lock
from typing import Any

from cachetools import LRUCache
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import get_language

from calendar_app.reader.choices import Choices
from calendar_app.views.page import PageView, is_swap

PAGES: LRUCache[tuple[Any, ...], bytes] = LRUCache(maxsize=12_000_000, getsizeof=len)
_lock = Lock()


def cached_content(
    request: HttpRequest, choices: Choices, render: Callable[[], bytes], *also: Hashable
) -> bytes:
    """For content that depends on nothing but the parts of `key`."""
    asked = request.get_full_path(), choices.query, choices.forgotten, get_language(), is_swap(request)
    key = *asked, choices.place.day_at(timezone.now()), choices.record.token, choices.record.is_checked, *also
    with _lock:
        content = PAGES.get(key)
    if content is None or settings.DEBUG:
        content = render()
        with _lock:
            PAGES[key] = content
    return content


def cached(view: PageView) -> PageView:
    @wraps(view)
    def wrapper(request: HttpRequest, choices: Choices, **arguments: Any) -> HttpResponse:
        def render() -> bytes:
            return view(request, choices, **arguments).content

        return HttpResponse(cached_content(request, choices, render, *arguments.values()))

    return wrapper
