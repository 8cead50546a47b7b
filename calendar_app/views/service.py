"""Small replies that are for programs: health, the web manifest, and the cookie."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.templatetags.static import static
from django.views.decorators.cache import cache_control, never_cache

from calendar_app.reader.cookie import is_visiting, update_cookie
from calendar_app.reader.requests import url_choices
from calendar_app.traffic.freshness import fresh_until
from calendar_app.views.files import file_view
from calendar_app.views.paths import url

_DAY_SECONDS = 86400


@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    return JsonResponse({"status": "ok"})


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


@file_view
def remember_choices(request: HttpRequest) -> HttpResponse:
    """Do the cookie's work for a page that a shared cache may hold. It is an image, so it needs no script."""
    response, choices = (
        HttpResponse('<svg xmlns="http://www.w3.org/2000/svg"/>', "image/svg+xml"),
        url_choices(request),
    )
    fresh_until(request, 0)
    update_cookie(request, response, choices)
    response["X-Visiting"] = str(int(is_visiting(request, choices)))
    return response
