"""What search engines may fetch. Places and dates have no end, so they get a finite list of pages."""

from contextlib import suppress

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_cache_control

from calendar_app.answers.country import countries_with_pages
from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.views.files import file_view
from calendar_app.views.link_preview import origin_of
from calendar_app.views.paths import url

_DAY_SECONDS = 86400


@file_view
def sitemap(request: HttpRequest) -> HttpResponse:
    return _listing(request, "sitemap.xml", "application/xml", countries_with_pages())


@file_view
def robots(request: HttpRequest) -> HttpResponse:
    countries = []
    with suppress(CitiesUnavailable):  # an error here would shut Google Calendar out of the feed
        countries = countries_with_pages()
    return _listing(request, "robots.txt", "text/plain", countries)


def _listing(request: HttpRequest, template: str, media_type: str, countries: list[str]) -> HttpResponse:
    """Render a template with the address of every listed page: bare, and then in each language."""
    paths = [url("world"), url("events"), *(url("country", code.lower()) for code in countries)]
    queries = ["", *(f"?lang={code}" for code, _ in settings.LANGUAGES)]
    context = {"origin": origin_of(request), "pages": [path + query for path in paths for query in queries]}
    response = render(request, template, context, content_type=media_type)
    if countries:
        patch_cache_control(response, public=True, max_age=_DAY_SECONDS)
    return response
