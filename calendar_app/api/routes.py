from dataclasses import asdict
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils import timezone
from ninja import NinjaAPI, Query

from calendar_app.answers import conversion
from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.caveats import caveats
from calendar_app.answers.outlook import one_evening
from calendar_app.answers.today import next_event, today_at
from calendar_app.api import schemas
from calendar_app.api.replies import civil_reply, conversion_reply, event_reply, hijri_reply, provenance
from calendar_app.api.schemas import ChoiceParameters, DateParameters, Problem, iso_time
from calendar_app.errors import with_status_of
from calendar_app.reader import route_forms
from calendar_app.reader.choices_form import read_choices
from calendar_app.reader.date_form import read_question
from calendar_app.traffic.costs import Lane, move_to
from calendar_app.typed_dates import System
from calendar_app.wording.phrases import say
from hijrical.engine import days
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.criterion import NO_ZONE, Criterion
from hijrical.engine.events import occurrences
from hijrical.engine.methods.method import Kind
from hijrical.engine.sky.evenings import Evenings, number_or_none
from hijrical.engine.text import Refusal

_LIGHT_YEARS = 10

# Swagger's page needs inline script, which the content security policy forbids.
api = NinjaAPI(title="Hijrical", version="1", docs_url=None)


def replies(schema: type) -> dict[int, type]:
    return {200: schema, **dict.fromkeys((400, 414, 429, 503), Problem)}


@api.exception_handler(Refusal)
def refused(request: HttpRequest, refusal: Refusal) -> HttpResponse:
    return with_status_of(refusal, JsonResponse({"detail": say(refusal.phrase)}))


@api.get("/methods", response=replies(schemas.MethodsOut))
def methods(request: HttpRequest, chosen: Query[ChoiceParameters]) -> dict[str, Any]:
    """Every method id."""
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
            for method in read_choices(request.GET).directory.methods.values()
        ]
    }


@api.get("/to-hijri", response=replies(schemas.HijriOut))
def to_hijri(request: HttpRequest, chosen: Query[DateParameters]) -> dict[str, Any]:
    """The Hijri date of a Gregorian day's daytime, or with `after_sunset`, of its evening."""
    choices = read_choices(request.GET)
    return hijri_reply(choices, conversion.convert(choices, read_question(request.GET, System.GREGORIAN)))


@api.get("/to-gregorian", response=replies(schemas.GregorianOut))
def to_gregorian(request: HttpRequest, chosen: Query[DateParameters]) -> dict[str, Any]:
    """The Gregorian day of a Hijri date's daytime, or with `after_sunset`, of the evening that begins it."""
    choices = read_choices(request.GET)
    return civil_reply(choices, conversion.convert(choices, read_question(request.GET, System.HIJRI)))


@api.get("/convert", response=replies(schemas.ConversionOut))
def convert(request: HttpRequest, chosen: Query[DateParameters], calendar: str = "") -> dict[str, Any]:
    """Either way, as the converter's page does. `calendar` is `hijri`, `gregorian` or `julian`."""
    choices = read_choices(request.GET)
    return conversion_reply(choices, conversion.convert(choices, read_question(request.GET)))


@api.get("/today", response=replies(schemas.TodayOut))
def today(request: HttpRequest, chosen: Query[ChoiceParameters], at: str = "") -> dict[str, Any]:
    """The Hijri date at a moment, turning at the place's sunset. `at` is ISO 8601, and defaults to now."""
    choices = read_choices(request.GET)
    moment = route_forms.MomentForm.read(request.GET)["at"]
    now = today_at(choices, moment or timezone.now())
    coming = next_event(choices, now)
    return {
        **asdict(now.hijri),
        **provenance(choices, now.month),
        "date": days.iso(now.civil_day),
        "after_sunset": now.daytime > now.civil_day,
        "turns_at": iso_time(now.turns_at),
        "turns_by": "sunset" if now.turns_at_sunset else "midnight",
        "next_event": coming and {**event_reply(coming), "days_left": coming.day - now.civil_day},
    }


@api.get("/events", response=replies(schemas.EventsOut))
def events(
    request: HttpRequest, chosen: Query[ChoiceParameters], year: str = "", white_days: str = ""
) -> dict[str, Any]:
    """The events of a Hijri year."""
    choices = read_choices(request.GET)
    months = calendar_for(choices).years(route_forms.YearForm.read(request.GET)["year"])
    return {
        "events": [event_reply(occurrence) for occurrence in occurrences(months, choices.events)],
        "announcements_checked": choices.record.is_checked,
    }


@api.get("/months", response=replies(schemas.MonthsOut))
def months(
    request: HttpRequest, chosen: Query[ChoiceParameters], year: str = "", years: str = ""
) -> dict[str, Any]:
    """The months of up to 100 Hijri years."""
    first, count = route_forms.YearsForm.read(request.GET).values()
    if count > _LIGHT_YEARS:
        move_to(Lane.HEAVY)
    choices = read_choices(request.GET)
    found = calendar_for(choices).years(first, count)
    uses_sky = choices.method.basis.kind is not Kind.ARITHMETIC
    span = range(found[0].first_day, found[-1].days.stop)
    return {
        "notes": caveats(choices, span, found[0].lunation) if uses_sky else [],
        "months": [
            {
                "year": month.year,
                "month": month.month,
                "first_day": days.iso(month.first_day),
                "jdn": month.first_day,
                "length": month.length,
                **provenance(choices, month),
            }
            for month in found
        ],
    }


@api.get("/evening", response=replies(schemas.EveningOut))
def evening(request: HttpRequest, chosen: Query[ChoiceParameters], date: str = "") -> dict[str, Any]:
    """The sunset, the Moon and every criterion's verdict, on the evening of a civil date."""
    choices = read_choices(request.GET)
    outlook, evenings = one_evening(choices, route_forms.EveningForm.read(request.GET)["date"])
    found = outlook.evening
    return {
        **vars(found),
        **{
            name: iso_time(getattr(found, name)) for name in ("sunset", "moonset", "best_time", "conjunction")
        },
        "date": days.iso(found.day),
        "timezone": choices.clock.key,
        "estimate": outlook.estimate,
        "criteria": {criterion.id: _verdict(criterion, evenings) for criterion in CRITERIA.values()},
    }


@api.get("/places", response=replies(schemas.PlacesOut))
def find_places(request: HttpRequest, q: str = "") -> dict[str, Any]:
    """Cities by name, best first, or the position that typed coordinates give."""
    found = route_forms.PlaceSearchForm.read(request.GET)["q"]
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
