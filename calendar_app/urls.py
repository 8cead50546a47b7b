from django.http import HttpRequest, HttpResponse
from django.urls import path, register_converter
from django.urls.converters import IntConverter

from calendar_app.api import operations
from calendar_app.reader.print_query import Kind
from calendar_app.routes import Route
from calendar_app.traffic.costs import HEAVY
from calendar_app.views import (
    api_docs,
    compare,
    converter,
    countries,
    countries_files,
    country,
    day,
    embeds,
    events,
    feeds,
    maps,
    methods,
    months,
    more,
    my_dates,
    offline,
    place,
    plain_tables,
    previews,
    printing,
    ramadan,
    ramadan_files,
    service,
    uploads,
    volunteers,
    world,
    years,
)


class ShortNumber(IntConverter):
    regex = "[0-9]{1,6}"


class MonthNumber(ShortNumber):
    def to_url(self, value: int | str) -> str:
        return str(value).zfill(2)


register_converter(ShortNumber, "number")
register_converter(MonthNumber, "month")


@Route(HEAVY)
def _study(request: HttpRequest, **arguments: str) -> HttpResponse:
    from calendar_app.views.studies import study  # the calendar never loads the studies

    return study(request, **arguments)


urlpatterns = [
    path("", months.home, name="home"),
    path("calendar/<number:year>/<month:month>/", months.gregorian_month, name="gregorian-month"),
    path("hijri/<number:year>/<month:month>/", months.hijri_month, name="hijri-month"),
    path("hijri/<number:year>/", years.hijri_year, name="hijri-year"),
    path("hijri/<number:year>.csv", years.hijri_csv, name="hijri-csv"),
    path("calendar/<number:year>/", years.gregorian_year, name="gregorian-year"),
    path("calendar/<number:year>.csv", years.gregorian_csv, name="gregorian-csv"),
    path("ramadan/", ramadan.current, name="ramadan"),
    path("ramadan/<number:year>/", ramadan.timetable, name="ramadan-year"),
    path("ramadan/<number:year>.csv", ramadan_files.as_csv, name="ramadan-csv"),
    path("ramadan/<number:year>.png", ramadan_files.as_picture, name="ramadan-picture"),
    path("ramadan/<number:year>/match/", ramadan.match, name="ramadan-match"),
    path("print/", printing.chooser, name="print"),
    *(
        path(route, printing.sheets, {"kind": kind, "is_hijri": is_hijri}, name=name)
        for route, kind, is_hijri, name in (
            ("print/wall/<number:year>/", Kind.WALL, False, "print-wall"),
            ("print/year/<number:year>/", Kind.YEAR, False, "print-year"),
            ("print/wall/hijri/<number:year>/", Kind.WALL, True, "print-wall-hijri"),
            ("print/year/hijri/<number:year>/", Kind.YEAR, True, "print-year-hijri"),
        )
    ),
    path("convert/", converter.convert, name="convert"),
    path("convert/file/", uploads.convert_file, name="convert-file"),
    path("convert/file/too-large", uploads.refuse_large_file, name="convert-file-too-large"),
    path("world/", world.next_feast, name="world"),
    path("world/<number:year>/<month:month>/", world.world, name="world-month"),
    path("country/<str:code>/", country.country, name="country"),
    path("countries/", countries.coming, name="countries"),
    path("countries/<number:year>/", countries.of_year, name="countries-year"),
    path("countries/<number:year>.csv", countries_files.as_csv, name="countries-csv"),
    path("countries/<number:year>.png", countries_files.as_picture, name="countries-picture"),
    path("embed/", embeds.builder, name="embed-builder"),
    path("embed/today/", embeds.today, name="embed-today"),
    path("embed/month/", embeds.month, name="embed-month"),
    path("announce/", volunteers.announce, name="announce"),
    path("announce/login/", volunteers.log_in, name="login"),
    path("announce/logout/", volunteers.log_out, name="logout"),
    path("announcements.csv", feeds.announcements_csv, name="announcements-csv"),
    path("months.csv", plain_tables.months_csv, name="months-csv"),
    path("days.csv", plain_tables.days_csv, name="days-csv"),
    path("preview/<number:year>/<number:month>.png", previews.month_preview, name="preview"),
    path("events/", events.coming, name="events"),
    path("events/<number:year>/", events.hijri_year, name="hijri-events"),
    path("events/gregorian/<number:year>/", events.gregorian_year, name="gregorian-events"),
    path("subscribe/", feeds.subscribe, name="subscribe"),
    path("feed.ics", feeds.subscription, name="feed"),
    path("my-dates/", my_dates.my_dates, name="my-dates"),
    path("my-dates/read/", my_dates.read_date, name="read-my-date"),
    path("more/", more.more, name="more"),
    path("go/", months.jump, name="go"),
    path("compare/", compare.next_month, name="compare"),
    path("compare/<number:year>/<month:month>/", compare.month, name="compare-month"),
    path("compare/<number:year>/", compare.year, name="compare-year"),
    path("day/<date>/", day.day, name="day"),
    path("map/", maps.next_crescent, name="map"),
    path("map/coastlines.svg", maps.coastlines, name="coastlines"),
    path("map/<date>.png", maps.zones, name="map-layer"),
    path("map/<date>/", maps.world_map, name="map-day"),
    path("place/pick/", maps.pick, name="place-pick"),
    path("methods/", methods.index, name="methods"),
    path("methods/studies/", _study, name="studies"),
    path("methods/studies/<slug:name>/", _study, name="study"),
    path("methods/<str:method_id>/", methods.method, name="method"),
    path("place/offer/", place.offer, name="place-offer"),
    path("place/", place.choose_place, name="place"),
    path("api/v1/docs", api_docs.api_docs, name="api-docs"),
    path("api/v1/", operations.urls()),
    path("remember.svg", service.whose_calendar, name="remember"),
    path("news.txt", service.latest, name="news"),
    path("offline/", offline.offline_page, name="offline"),
    path("sw.js", offline.service_worker, name="service-worker"),
    path("manifest.webmanifest", service.manifest, name="manifest"),
    path("robots.txt", service.robots, name="robots"),
    path("sitemap.xml", service.sitemap, name="sitemap"),
    path("healthz", service.healthz, name="healthz"),
]
