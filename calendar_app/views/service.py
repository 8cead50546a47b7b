"""Small replies that are for programs: health, robots, the web manifest, and the cookie."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.templatetags.static import static
from django.views.decorators.cache import cache_control, never_cache

from calendar_app.reader.cookie import remember
from calendar_app.reader.requests import url_choices
from calendar_app.traffic.freshness import depends_on
from calendar_app.views.files import file_view

_DAY_SECONDS = 86400


@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    return JsonResponse({"status": "ok"})


@cache_control(public=True, max_age=_DAY_SECONDS)
def robots(request: HttpRequest) -> HttpResponse:
    return render(request, "robots.txt", content_type="text/plain")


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
    body = {**names, "start_url": "/", "display": "standalone", **colours, "icons": icons}
    return JsonResponse(body, content_type="application/manifest+json")


@file_view
def remember_choices(request: HttpRequest) -> HttpResponse:
    """A page that a shared cache may hold can set no cookie, so it asks for this, as an image."""
    response = HttpResponse('<svg xmlns="http://www.w3.org/2000/svg"/>', "image/svg+xml")
    depends_on(request, "Cookie")
    remember(request, response, url_choices(request))
    return response
