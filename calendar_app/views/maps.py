"""Where on Earth the crescent can be seen, and picking a place from the map."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import cache_control

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.caveats import sky_caveats
from calendar_app.answers.evenings import FIRST_DAY, check_day, one_evening, verdict
from calendar_app.answers.feasts import Occasion
from calendar_app.answers.today import evening_to_map, month_in_the_news
from calendar_app.pages import paths
from calendar_app.pages.frame import show
from calendar_app.pages.paths import url
from calendar_app.pictures import earth
from calendar_app.reader.acts import KEEP, Act, read_tap
from calendar_app.reader.choices import Choices, encoded
from calendar_app.reader.own_calendar import url_choices
from calendar_app.reader.parameters import Query, as_typed, one_of, optional, required, whole_number
from calendar_app.routes import file_view, page
from calendar_app.traffic.costs import HEAVY, MODERATE, QUICK
from calendar_app.traffic.freshness import fresh_until
from calendar_app.views.place import way_back
from hijrical.engine import days, maps
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.chance import FITTED_CHANCE
from hijrical.engine.criteria.criterion import Criterion
from hijrical.typed_dates.without_calendar import read_civil_day

_DAY_SECONDS = 86400
_WIDEST_SCREEN = 10000


class MapQuery(Query):
    criterion = optional(one_of(CRITERIA), label=gettext_lazy("Criterion"))
    scale = optional(one_of(("1", "2", "4")), "1")
    theme = as_typed()

    def criterion_for(self, choices: Choices) -> Criterion:
        return CRITERIA.get(self.criterion or choices.method.built_in_id, FITTED_CHANCE)


class ClickQuery(Query):
    """A browser sends a click on the map in pixels of the map as it is shown."""

    width = optional(whole_number(1, _WIDEST_SCREEN), maps.WIDTH)
    x = required(whole_number(-9, _WIDEST_SCREEN), "120")
    y = required(whole_number(-9, _WIDEST_SCREEN), "120")


@page(HEAVY)
def next_crescent(request: HttpRequest, choices: Choices, asked: MapQuery) -> HttpResponse:
    evening = evening_to_map(choices, month_in_the_news(choices, timezone.now()))
    return _map(request, choices, asked, choices.place.mean_day(evening))


@page(HEAVY)
def world_map(request: HttpRequest, choices: Choices, asked: MapQuery, date: str) -> HttpResponse:
    return _map(request, choices, asked, read_civil_day(date))


@file_view(HEAVY)
@cache_control(public=True, max_age=_DAY_SECONDS)
def zones(request: HttpRequest, asked: MapQuery, date: str) -> HttpResponse:
    day, choices = read_civil_day(date), url_choices(request)
    check_day(day)
    criterion = asked.criterion_for(choices)
    codes = maps.finer_map(day, criterion.id, choices.place.air, int(asked.scale))
    return HttpResponse(earth.png(codes, criterion, is_dark=asked.theme == "dark"), "image/png")


@file_view(MODERATE)
@cache_control(public=True, max_age=30 * _DAY_SECONDS)
def coastlines(request: HttpRequest) -> HttpResponse:
    fresh_until(request)
    return HttpResponse(earth.coastlines(), "image/svg+xml")


@page(QUICK)
def pick(request: HttpRequest, choices: Choices, asked: ClickQuery) -> HttpResponse:
    """Redirect a click on a map to that place."""
    width, x, y = asked.width, asked.x, asked.y
    if x == y == 0:  # pressed with a key, which points at nothing
        back = encoded([("next", request.GET.get("next", "/"))])
        return redirect(f"{url('place')}?{choices.query}&{back}")
    lat = max(-90, min(90 - y * 360 / width, 90))
    lon = max(-180, min(x * 360 / width - 180, 180))
    path, rest = way_back(request, choices)
    # The form says what its click means. On the map of the crescent it is only a visit.
    if tap := read_tap(request.GET.get("then", Act.ADOPT)):
        rest.append((KEEP, str(tap)))
    return redirect(f"{path}?{encoded([('lat', f'{lat:.2f}'), ('lon', f'{lon:.2f}'), *rest])}")


def _map(request: HttpRequest, choices: Choices, asked: MapQuery, day: int) -> HttpResponse:
    check_day(day)
    criterion, place = asked.criterion_for(choices), choices.place
    # Across the date line the reader's evening on this map has another date on their own clocks.
    own_day = min(max(2 * day - place.mean_day(day), FIRST_DAY), days.LAST_CIVIL_DAY)
    outlook, evening = one_evening(choices, own_day)
    air = [(name, value) for name, value in choices.pairs if name in ("humidity", "extinction")]
    months = calendar_for(choices).months_touching(range(day + 14, day + 15))
    decided = [
        each for each in months if choices.method.is_forecast and evening_to_map(choices, each) == own_day
    ]
    context = {
        "day": day,
        "decides": decided[0] if decided else None,
        "eid": next((each for each in map(Occasion, months) if _bears_on_eid(own_day, each)), None),
        "focus_month": months[0] if months else None,
        "criterion": criterion,
        "criteria": CRITERIA.values(),
        "layer": f"{paths.day(day, 'map-layer')}?{encoded([('criterion', criterion.id), *air])}",
        "legend": earth.legend(maps.zone_map(day, criterion.id, place.air), criterion),
        "preview_month": months[0] if months else None,
        "summary": outlook.reason,
        "outlook": outlook,
        "verdict": verdict(criterion, evening) if evening.is_crescent[0] else None,
        "map_path": paths.day(day, "map-day"),
        "previous": day > FIRST_DAY and paths.day(day - 1, "map-day"),
        "next": day < days.LAST_CIVIL_DAY and paths.day(day + 1, "map-day"),
        "step_query": choices.query_with(criterion=criterion.id),
        "notices": sky_caveats(range(day, day + 1)),
    }
    return show(request, choices, "map.html", context)


def _bears_on_eid(evening: int, occasion: Occasion) -> bool:
    """Return whether an evening is one on which people, here or elsewhere, look for an Eid's crescent."""
    return occasion.is_eid and -2 <= evening - occasion.month.first_day <= 0
