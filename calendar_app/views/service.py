"""Small replies that are for programs: health, the web manifest, and the cookie."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.templatetags.static import static
from django.views.decorators.cache import cache_control, never_cache

from calendar_app.reader.own_calendar import meet_reader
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
def whose_calendar(request: HttpRequest) -> HttpResponse:
    """Tell the script of a page that is for everyone whether it shows the reader's own calendar."""
    fresh_until(request, 0)
    _, reader = meet_reader(request)
    headers = {"X-Visiting": str(int(reader.is_visiting)), "X-Own": reader.own.query if reader.own else ""}
    response = HttpResponse('<svg xmlns="http://www.w3.org/2000/svg"/>', "image/svg+xml", headers=headers)
    reader.update_cookies(response)
    return response
