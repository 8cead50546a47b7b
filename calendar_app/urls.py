from django.http import HttpRequest, HttpResponse
from django.urls import path, register_converter
from django.urls.converters import IntConverter

from calendar_app.api.routes import api
from calendar_app.views import (
    announce,
    api_docs,
    compare,
    convert,
    day,
    embeds,
    events,
    feeds,
    logins,
    maps,
    methods,
    months,
    place,
    previews,
    service,
    world,
)


class ShortNumber(IntConverter):
    regex = "[0-9]{1,6}"


register_converter(ShortNumber, "number")


def _study(request: HttpRequest, **arguments: str) -> HttpResponse:
    from calendar_app.views.studies import study  # the calendar never loads the studies

    return study(request, **arguments)


urlpatterns = [
    path("", months.home),
    path("calendar/<number:year>/<number:month>/", months.gregorian_month),
    path("hijri/<number:year>/<number:month>/", months.hijri_month),
    path("hijri/<number:year>/", months.hijri_year),
    path("hijri/<number:year>.csv", feeds.year_csv),
    path("convert/", convert.convert),
    path("convert/file/", convert.convert_file),
    path("world/", world.next_month),
    path("world/<number:year>/<number:month>/", world.world),
    path("embed/", embeds.builder),
    path("embed/today/", embeds.today),
    path("embed/month/", embeds.month),
    path("announce/", announce.announce),
    path("announce/login/", logins.log_in),
    path("announce/logout/", logins.log_out),
    path("announcements.csv", feeds.announcements_csv),
    path("preview/<number:year>/<number:month>.png", previews.month_preview),
    path("events/", events.this_year),
    path("events/<number:year>/", events.hijri_year),
    path("events/gregorian/<number:year>/", events.gregorian_year),
    path("subscribe/", feeds.subscribe),
    path("feed.ics", feeds.subscription),
    path("go/", months.jump),
    path("compare/", compare.next_month),
    path("compare/<number:year>/<number:month>/", compare.month),
    path("compare/<number:year>/", compare.year),
    path("day/<date>/", day.day),
    path("map/", maps.next_crescent),
    path("map/coastlines.svg", maps.coastlines),
    path("map/<date>.png", maps.zones),
    path("map/<date>/", maps.world_map),
    path("place/pick/", maps.pick),
    path("methods/", methods.index),
    path("methods/studies/", _study),
    path("methods/studies/<slug:name>/", _study),
    path("methods/<str:method_id>/", methods.method),
    path("place/offer/", place.offer),
    path("place/", place.choose_place),
    path("api/v1/docs", api_docs.api_docs),
    path("api/v1/", api.urls),
    path("remember.svg", service.remember_choices),
    path("manifest.webmanifest", service.manifest),
    path("robots.txt", service.robots),
    path("healthz", service.healthz),
]
