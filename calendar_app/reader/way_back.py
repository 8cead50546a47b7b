"""`next`: the page that a reader left in order to choose a place or a method."""

from urllib.parse import parse_qsl, urlsplit

from django.conf import settings
from django.http import HttpRequest
from django.utils.http import url_has_allowed_host_and_scheme

from calendar_app.reader.choices import PARAMETERS, PLACE, Choices, Pairs
from calendar_app.reader.cookie import KEEP
from hijrical.engine.directory import LOCAL


def came_from(request: HttpRequest) -> str:
    url = request.GET.get("next", "")
    is_local = url.startswith("/") and url_has_allowed_host_and_scheme(url, allowed_hosts=None)
    return url if is_local else "/"


def page_to_return_to(request: HttpRequest) -> tuple[str, Pairs]:
    """Its path, and its own parameters."""
    back = urlsplit(came_from(request))
    # "/" before a path that itself starts with slashes would make it a host.
    return "/" + back.path.lstrip("/\\"), [
        pair for pair in parse_qsl(back.query) if pair[0] not in (*PARAMETERS, KEEP)
    ]


def pairs_for_a_new_place(choices: Choices) -> Pairs:
    """Someone who has never chosen a method gets the one that is followed there."""
    pairs = choices.pairs_without(*PLACE)
    if (
        choices.has_chosen_method
        or settings.DEFAULT_METHOD
        or choices.adjust
        or choices.own_starts.first_days
    ):
        return pairs
    return [(name, choices.directory.id_here(LOCAL) if name == "method" else value) for name, value in pairs]
