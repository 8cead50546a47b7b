"""Choosing a place: by city, by coordinates, or by an address searched online."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import get_language, gettext

from calendar_app import places
from calendar_app.api.operations import SearchQuery
from calendar_app.language.names import city_name, coordinates, country_in_prose, whereabouts
from calendar_app.language.phrases import say
from calendar_app.pages.frame import show
from calendar_app.pages.paths import came_from, page_to_return_to, pairs_for_a_new_place, url
from calendar_app.places import cities
from calendar_app.places.location import Location, Match
from calendar_app.reader.acts import Act
from calendar_app.reader.choices import GUESSED, OWN_CHANGES, PLACE, Choices, Pairs, encoded, location_pairs
from calendar_app.reader.own_calendar import url_choices
from calendar_app.reader.parameters import Query, as_typed
from calendar_app.routes import file_view, page
from calendar_app.traffic.costs import MODERATE, QUICK, WAITING
from calendar_app.traffic.freshness import fresh_until
from hijrical.engine.directory import LOCAL
from hijrical.engine.text import Refusal


class PlaceQuery(Query):
    q = as_typed()
    online = as_typed()


@page(lambda asked: WAITING if asked.online else MODERATE)
def choose_place(request: HttpRequest, choices: Choices, asked: PlaceQuery) -> HttpResponse:
    text = asked.q
    back_path, rest = way_back(request, choices)
    rest.append(choices.keep(Act.CHOOSE))

    matches: list[Match] = []

    def result(location: Location, district: str = "") -> dict[str, str]:
        return {
            "name": city_name(location),
            "where": whereabouts(location, (each.location for each in matches)),
            "district": district,
            "position": coordinates(location),
            "url": f"{back_path}?{encoded([*location_pairs(location), *rest])}",
        }

    context: dict[str, Any] = {
        "text": text,
        "can_search_online": bool(settings.GEOCODER_URL),
        "here": came_from(request),
        "back_path": back_path,
        "rest": rest,
    }
    try:
        matches = places.find(SearchQuery(request.GET).q) if text else []
        context["results"] = [result(each.location, each.district) for each in matches if not each.is_near]
        context["suggestions"] = [result(each.location, each.district) for each in matches if each.is_near]
    except Refusal as refusal:
        context["error"] = say(refusal.phrase)

    is_typing = request.headers.get("HX-Target", "").endswith("place-results")
    if text and asked.online and not is_typing and "error" not in context:
        from calendar_app.places import geocoder  # its client takes memory, and few sites are asked

        fresh_until(request, 0)
        try:
            context["addresses"] = [
                result(found) for found in geocoder.search_addresses(text, get_language() or "en")
            ]
            context["attribution"] = gettext(geocoder.ATTRIBUTION), geocoder.ATTRIBUTION_URL
        except Refusal as refusal:
            context["online_problem"] = say(refusal.phrase)

    status = 400 if "error" in context else 200
    if is_typing:
        return render(request, "parts/place_results.html", context, status=status)
    return show(request, choices, "place.html", context, status)


@file_view(QUICK)
def offer(request: HttpRequest) -> HttpResponse:
    """Return one link to the calendar of a device's time zone, or nothing if that is in no country."""
    choices, city = url_choices(request), cities.largest_in_zone(request.GET.get("zone", ""))
    if city is None:
        return HttpResponse()
    pairs = [
        *location_pairs(city),
        GUESSED,
        *choices.pairs_without(*PLACE, *OWN_CHANGES, "method"),
        ("method", choices.directory.id_here(LOCAL)),
    ]
    link = f"{url('home')}?{encoded([*pairs, choices.keep(Act.CHOOSE)])}"
    return render(request, "parts/offer.html", {"country": country_in_prose(city.country), "link": link})


def way_back(request: HttpRequest, choices: Choices) -> tuple[str, Pairs]:
    """Return the page to go back to with a new place, and the rest of its query."""
    path, own_pairs = page_to_return_to(request)
    return path, [*own_pairs, *pairs_for_a_new_place(choices)]
