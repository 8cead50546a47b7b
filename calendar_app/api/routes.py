from dataclasses import asdict
from typing import Any

from django.http import HttpRequest, HttpResponse
from ninja import NinjaAPI, Query

from calendar_app import places
from calendar_app.api import schemas
from calendar_app.api.schemas import ChoiceParameters, Problem, iso_time
from calendar_app.choices import read_choices
from calendar_app.conversion import check_weekday, day_of, read_civil_day
from calendar_app.fields import optional, required, whole_number
from calendar_app.outlook import one_evening
from calendar_app.typed_dates import System, read_date
from calendar_app.wording.phrases import say
from hijrical.engine import days
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.criterion import NO_ZONE, Criterion
from hijrical.engine.dates import LAST_YEAR
from hijrical.engine.methods import METHODS
from hijrical.engine.sky.evenings import Evenings, number_or_none
from hijrical.engine.text import Refusal

MOST_YEARS = 100

# Swagger's page needs inline script, which the content security policy forbids.
api = NinjaAPI(title="Hijrical", version="1", docs_url=None)


def replies(schema: type) -> dict[int, type]:
    return {200: schema, 400: Problem}


@api.exception_handler(Refusal)
def refused(request: HttpRequest, refusal: Refusal) -> HttpResponse:
    return api.create_response(request, {"detail": say(refusal.phrase)}, status=400)


@api.get("/methods", response=replies(schemas.MethodsOut))
def methods(request: HttpRequest, chosen: Query[ChoiceParameters]) -> dict[str, Any]:
    """Every method id."""
    read_choices(request.GET)
    return {
        "methods": [
            {
                "id": method.id,
                "name": say(method.title),
                "kind": method.kind,
                "needs_place": method.needs_place,
                "forecast": method.is_forecast,
                "first_year": method.first_year,
                "last_year": method.last_year,
            }
            for method in METHODS.values()
        ]
    }


@api.get("/to-hijri", response=replies(schemas.HijriOut))
def to_hijri(request: HttpRequest, chosen: Query[ChoiceParameters], date: str = "") -> dict[str, Any]:
    """The Hijri date of a Gregorian day's daytime."""
    day = required(request.GET, "date", read_civil_day, "2026-02-18")
    month = read_choices(request.GET).calendar.month_of(day)
    return {**asdict(month.date_of(day)), "source": month.source}


@api.get("/to-gregorian", response=replies(schemas.GregorianOut))
def to_gregorian(request: HttpRequest, chosen: Query[ChoiceParameters], date: str = "") -> dict[str, Any]:
    """The Gregorian day on which a Hijri date's daytime falls."""
    choices = read_choices(request.GET)
    reading = required(request.GET, "date", lambda text: read_date(text, System.HIJRI), "1447-09-01")
    day = day_of(choices, reading.hijri)
    check_weekday(day, reading.weekday)
    return {
        "date": days.iso(day),
        "julian": days.to_julian(day).isoformat(),
        "jdn": day,
        "source": choices.calendar.month_of(day).source,
    }


@api.get("/months", response=replies(schemas.MonthsOut))
def months(
    request: HttpRequest, chosen: Query[ChoiceParameters], year: str = "", years: str = ""
) -> dict[str, Any]:
    """The months of up to 100 Hijri years."""
    first = required(request.GET, "year", whole_number(1, LAST_YEAR), "1447")
    count = optional(request.GET, "years", whole_number(1, MOST_YEARS)) or 1
    return {
        "months": [
            {
                "year": month.year,
                "month": month.month,
                "first_day": days.iso(month.first_day),
                "jdn": month.first_day,
                "length": month.length,
                "source": month.source,
            }
            for month in read_choices(request.GET).calendar.years(first, count)
        ]
    }


@api.get("/evening", response=replies(schemas.EveningOut))
def evening(request: HttpRequest, chosen: Query[ChoiceParameters], date: str = "") -> dict[str, Any]:
    """The sunset, the Moon and every criterion's verdict, on the evening of a civil date."""
    choices = read_choices(request.GET)
    outlook, evenings = one_evening(choices, required(request.GET, "date", read_civil_day, "2026-02-18"))
    found = outlook.evening
    return {
        **vars(found),
        **{
            name: iso_time(getattr(found, name)) for name in ("sunset", "moonset", "best_time", "conjunction")
        },
        "date": days.iso(found.day),
        "timezone": choices.place.timezone,
        "estimate": outlook.estimate,
        "criteria": {criterion.id: _verdict(criterion, evenings) for criterion in CRITERIA.values()},
    }


@api.get("/places", response=replies(schemas.PlacesOut))
def find_places(request: HttpRequest, q: str = "") -> dict[str, Any]:
    """Cities by name, best first, or the position that typed coordinates give."""
    found = required(request.GET, "q", places.find, "mecca")
    return {
        "places": [{**asdict(p), "country": p.country or None, "region": p.region or None} for p in found]
    }


def _verdict(criterion: Criterion, evenings: Evenings) -> dict[str, Any]:
    verdicts = criterion.judge(evenings)
    zone_index = verdicts.zone_index[0]
    return {
        "value": number_or_none(verdicts.value[0]),
        "zone": None if zone_index == NO_ZONE else criterion.zones[zone_index].id,
        "visible": bool(verdicts.visible[0]),
        "checks": [
            {
                "quantity": check.quantity.id,
                "value": number_or_none(check.value[0]),
                "threshold": number_or_none(check.threshold_at(0)),
            }
            for check in verdicts.checks
            if zone_index != NO_ZONE
        ],
        "extras": {quantity.id: value for quantity, value in criterion.extras_of_one(evenings).items()},
    }
