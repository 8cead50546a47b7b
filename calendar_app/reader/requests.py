"""Read a request's choices, and note how long a reply that is made from them may be cached."""

from django.http import HttpRequest

from calendar_app.reader.choices import Choices
from calendar_app.reader.choices_form import read_choices
from calendar_app.reader.own_calendar import Reader, is_for_everyone, meet_reader
from calendar_app.traffic.freshness import fresh_until, freshness_of

_READER = "hijrical.reader"  # a key of the environ


def url_choices(request: HttpRequest) -> Choices:
    """Return the choices in the URL alone. Feeds, files, embeds and the API use this, not the cookie."""
    return _mark_fresh_until_midnight(request, read_choices(request.GET))


def page_choices(request: HttpRequest) -> Choices:
    """Return a page's choices, from its URL and, unless the page is for everyone, the reader's cookie."""
    if is_for_everyone(request):
        return url_choices(request)
    choices, request.META[_READER] = meet_reader(request)
    return _mark_fresh_until_midnight(request, choices)


def reader_of(request: HttpRequest) -> Reader | None:
    """Return the reader whom `page_choices` has met, or None if the page is for everyone."""
    return request.META.get(_READER)


def _mark_fresh_until_midnight(request: HttpRequest, choices: Choices) -> Choices:
    midnight = choices.place.midnight(choices.today + 1)
    fresh_until(request, midnight.timestamp() if choices.record.is_checked else 0)
    freshness_of(request).token = choices.record.token
    return choices
