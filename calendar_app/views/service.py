"""Small replies for browsers, search engines and monitors, which are not pages."""

from contextlib import suppress

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.templatetags.static import static
from django.utils.cache import patch_cache_control
from django.views.decorators.cache import cache_control, never_cache

from calendar_app.announcements.cache import RECORD
from calendar_app.answers.countries import countries_with_pages
from calendar_app.pages.frame import origin_of
from calendar_app.pages.paths import url
from calendar_app.places.city_index import CitiesUnavailable
from calendar_app.reader.own_calendar import meet_reader
from calendar_app.reader.parameters import Query, optional
from calendar_app.routes import Route, file_view
from calendar_app.traffic.costs import MODERATE, QUICK, TRIVIAL
from calendar_app.traffic.freshness import fresh_until, freshness_of

_DAY_SECONDS = 86400


@Route(TRIVIAL)
@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    return JsonResponse({"status": "ok"})


@Route(TRIVIAL)
@cache_control(public=True, max_age=_DAY_SECONDS)
def manifest(request: HttpRequest) -> HttpResponse:
    icons = [
        {
            "src": static(f"icon-{size}.png"),
            "sizes": f"{size}x{size}",
            "type": "image/png",
            "purpose": purpose,
        }
        for size in (192, 512)
        for purpose in ("any", "maskable")
    ]
    names = dict.fromkeys(("name", "short_name"), settings.SITE_NAME)
    colours = {"theme_color": "#0b6b5d", "background_color": "#f7f6f1"}
    body = {
        **names,
        "start_url": url("home"),
        "id": url("home"),
        "display": "standalone",
        **colours,
        "icons": icons,
    }
    return JsonResponse(body, content_type="application/manifest+json")


@file_view(QUICK)
def whose_calendar(request: HttpRequest) -> HttpResponse:
    """Tell the script of a page that is for everyone whether it shows the reader's own calendar."""
    fresh_until(request, 0)
    _, reader = meet_reader(request)
    headers = {"X-Visiting": str(int(reader.is_visiting)), "X-Own": reader.own.query if reader.own else ""}
    response = HttpResponse('<svg xmlns="http://www.w3.org/2000/svg"/>', "image/svg+xml", headers=headers)
    reader.update_cookies(response)
    return response


@file_view(MODERATE)
def sitemap(request: HttpRequest) -> HttpResponse:
    return _listing(request, "sitemap.xml", "application/xml", countries_with_pages())


@file_view(MODERATE)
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


class NewsQuery(Query):
    methods = optional(str, "", longest=lambda text: 2000)


@file_view(TRIVIAL)
def latest(request: HttpRequest, asked: NewsQuery) -> HttpResponse:
    """Return a number that rises when an announcement of one of `methods` is made, changed or withdrawn."""
    record, freshness = RECORD.current(), freshness_of(request)
    record.require_readable()
    freshness.token, freshness.varies_by = record.token, ()  # it is the same in every language
    fresh_until(request)
    return HttpResponse(
        str(record.last_change(asked.methods.split(",") if asked.methods else ())), "text/plain"
    )
