"""Choosing a place: by city, by coordinates, or by an address searched online."""

from typing import Any
from urllib.parse import parse_qsl, urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import get_language, gettext

from calendar_app.places import geocoder
from calendar_app.places.location import Location
from calendar_app.reader import route_forms
from calendar_app.reader.choices import PARAMETERS, PLACE, Choices, Pairs, encoded, location_pairs
from calendar_app.traffic.costs import Lane, move_to
from calendar_app.views.page import page, show
from calendar_app.wording.phrases import say
from calendar_app.wording.places import coordinates, country_name
from hijrical.engine.text import Refusal


@page
def choose_place(request: HttpRequest, choices: Choices) -> HttpResponse:
    text = request.GET.get("q", "").strip()
    back_path, rest = way_back(request, choices)

    def result(location: Location) -> dict[str, str]:
        where = filter(None, (location.region, country_name(location.country)))
        return {
            "name": location.name,
            "where": gettext(", ").join(where),
            "position": coordinates(location),
            "url": f"{back_path}?{encoded([*location_pairs(location), *rest])}",
        }

    context: dict[str, Any] = {
        "text": text,
        "can_search_online": bool(settings.GEOCODER_URL),
        "here": _came_from(request),
        "back_path": back_path,
        "rest": rest,
    }
    try:
        context["results"] = (
            [result(each) for each in route_forms.PlaceSearchForm.read(request.GET)["q"]] if text else []
        )
    except Refusal as refusal:
        context["error"] = say(refusal.phrase)

    is_typing = request.headers.get("HX-Target") == "place-results"
    if text and "online" in request.GET and not is_typing and "error" not in context:
        move_to(Lane.WAITING)
        try:
            context["addresses"] = [
                result(found) for found in geocoder.search_addresses(text, get_language() or "en")
            ]
            context["attribution"] = gettext(geocoder.ATTRIBUTION), geocoder.ATTRIBUTION_URL
        except Refusal as refusal:
            context["online_problem"] = say(refusal.phrase)

    status = 400 if "error" in context else 200
    if is_typing:
        return render(request, "parts/place_search.html#results", context, status=status)
    return show(request, choices, "place.html", context, status)


def way_back(request: HttpRequest, choices: Choices) -> tuple[str, Pairs]:
    """The page to return to with a new place, and the rest of its query."""
    back = urlsplit(_came_from(request))
    own_pairs = [pair for pair in parse_qsl(back.query) if pair[0] not in PARAMETERS]
    # "/" before a path that itself starts with slashes would make it a host.
    return "/" + back.path.lstrip("/\\"), own_pairs + choices.pairs_without(*PLACE)


def _came_from(request: HttpRequest) -> str:
    url = request.GET.get("next", "")
    is_local = url.startswith("/") and url_has_allowed_host_and_scheme(url, allowed_hosts=None)
    return url if is_local else "/"
