"""Choosing a place: by city, by coordinates, or by an address searched online."""

from typing import Any
from urllib.parse import parse_qsl, urlsplit

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import get_language, gettext

from calendar_app import places
from calendar_app.choices import PARAMETERS, PLACE, Choices, encoded, location_pairs
from calendar_app.fields import optional
from calendar_app.places import geocoder
from calendar_app.places.location import Location
from calendar_app.views.page import page, show
from calendar_app.wording.phrases import say
from calendar_app.wording.places import coordinates, country_name
from hijrical.engine.text import Refusal


@page
def choose_place(request: HttpRequest, choices: Choices) -> HttpResponse:
    text, came_from = request.GET.get("q", "").strip(), _local_url(request.GET.get("next", ""))
    back = urlsplit(came_from)
    kept = [pair for pair in parse_qsl(back.query) if pair[0] not in PARAMETERS] + choices.pairs_without(
        *PLACE
    )

    def result(location: Location) -> dict[str, str]:
        where = filter(None, (location.region, country_name(location.country)))
        return {
            "name": location.name,
            "where": gettext(", ").join(where),
            "position": coordinates(location),
            "url": f"{back.path}?{encoded([*location_pairs(location), *kept])}",
        }

    context: dict[str, Any] = {
        "text": text,
        "here": came_from,
        "back_path": back.path,
        "kept": kept,
    }
    try:
        context["results"] = [result(found) for found in optional(request.GET, "q", places.find) or []]
    except Refusal as refusal:
        context["error"] = say(refusal.phrase)

    is_typing = request.headers.get("HX-Target") == "place-results"
    if text and "online" in request.GET and not is_typing and "error" not in context:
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


def _local_url(url: str) -> str:
    is_local = url.startswith("/") and url_has_allowed_host_and_scheme(url, allowed_hosts=None)
    return url if is_local else "/"
