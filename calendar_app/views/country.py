"""A country's page, which shows the same calendar to everyone and leaves the reader's own alone."""

from dataclasses import replace

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import get_language, gettext

from calendar_app.answers.countries import coming_feasts, headlines, track_record, who_decides
from calendar_app.answers.feasts import next_feasts
from calendar_app.answers.starts import unknown_practice
from calendar_app.language.digits import DIGITS
from calendar_app.language.names import country_in_prose
from calendar_app.pages.frame import canonical_query, refused, show
from calendar_app.pages.menus import masthead
from calendar_app.pages.paths import url
from calendar_app.places import cities
from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.places.location import Location
from calendar_app.reader.acts import KEEP, Act
from calendar_app.reader.choices import GUESSED, Choices, encoded, location_pairs
from calendar_app.reader.cookie import read_cookie
from calendar_app.reader.own_calendar import says_everything
from calendar_app.routes import Route, page
from calendar_app.traffic.costs import QUICK
from hijrical.engine.countries import practice_in
from hijrical.engine.directory import LOCAL
from hijrical.engine.methods.method import BUILT_IN_PREFIX


@Route(replace(QUICK, grows_with_choices=False))
def country(request: HttpRequest, code: str) -> HttpResponse:
    try:
        city = cities.largest_in(code.upper()) if code.isascii() else None
    except CitiesUnavailable as refusal:
        return refused(request, None, refusal)
    if city is None:
        raise Http404
    if code != code.lower():
        return redirect(reverse("country", args=[code.lower()], query=request.GET), permanent=True)
    canonical = canonical_query(request.GET)
    # With the place, method and language all named, `page` neither reads the cookie nor writes it.
    request.GET = _query_for(request, city)  # type: ignore[assignment]
    return _country(request, canonical=canonical)


def _query_for(request: HttpRequest, city: Location) -> QueryDict:
    """Return the country's own choices, with only the reader's language and digits."""
    asked = request.GET
    kept_digits = "" if says_everything(request) else read_cookie(request).get("digits")
    pairs = [
        *location_pairs(city),
        GUESSED,
        ("method", BUILT_IN_PREFIX + LOCAL),
        ("lang", asked.get("lang", "").strip() or get_language() or ""),
        ("digits", asked.get("digits", "") or (kept_digits if kept_digits in DIGITS else "")),
    ]
    if asked.get(KEEP) in (Act.LANGUAGE, Act.DIGITS, Act.SETTINGS):  # the language menu
        pairs.append((KEEP, asked.get(KEEP, "")))
    return QueryDict(encoded(pairs))


@page()
def _country(request: HttpRequest, choices: Choices, canonical: str | None) -> HttpResponse:
    code, home = choices.location.country, url("home")
    feasts = coming_feasts(choices)
    lines = headlines(choices, feasts)
    # Another place or method leads to the calendar, but another language stays on this page.
    menus = replace(masthead(choices, request.path, ""), methods=masthead(choices, home, "").methods)
    context = {
        "heading": gettext("Ramadan and the Eids in %(country)s") % {"country": country_in_prose(code)},
        "headlines": lines,
        "summary": " · ".join(lines),
        "feasts": feasts,
        "unknown_practice": unknown_practice(code),
        "who_decides": who_decides(choices),
        "practice": practice_in(code),
        "track_record": track_record(choices),
        "preview_month": next_feasts(choices)[0].month,  # in Ramadan, what people ask about is the Eid
        "canonical": canonical,
        "shows_many_calendars": True,
        "path": home,
        "masthead": menus,
        "reader": None,
        "asks_whose": False,
    }
    return show(request, choices, "country.html", context)
