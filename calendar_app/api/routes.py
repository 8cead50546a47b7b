from collections.abc import Callable
from dataclasses import asdict, replace
from functools import wraps
from math import inf
from typing import Any, get_type_hints

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils import timezone
from django.utils.translation import gettext
from ninja import NinjaAPI, Query

from calendar_app.answers import conversion, sums
from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.caveats import caveats
from calendar_app.answers.outlook import one_evening
from calendar_app.answers.remarks import forecast_notes, read_as
from calendar_app.answers.starts import announced_elsewhere
from calendar_app.answers.today import next_event, today_at
from calendar_app.answers.world import starts_by_country, world_caveats
from calendar_app.api import schemas
from calendar_app.api.replies import (
    candidates_of,
    civil_reply,
    conversion_reply,
    event_reply,
    hijri_reply,
    possible_dates_reply,
    provenance,
    reading_reply,
)
from calendar_app.api.schemas import ChoiceParameters, DateParameters, Problem, iso_time
from calendar_app.errors import with_status_of
from calendar_app.reader import route_forms
from calendar_app.reader.choices import PARAMETERS, Choices
from calendar_app.reader.date_form import read_question, read_two_questions
from calendar_app.reader.requests import url_choices
from calendar_app.reader.unknown_parameters import not_understood
from calendar_app.traffic.freshness import fresh_until
from calendar_app.wording.dates import hijri_date, hijri_month_name
from calendar_app.wording.phrases import say
from hijrical.engine import days
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.criterion import NO_ZONE, Criterion
from hijrical.engine.dates import RAMADAN
from hijrical.engine.directory import LOCAL
from hijrical.engine.events import occurrences
from hijrical.engine.methods.method import Kind, Method
from hijrical.engine.sky.evenings import Evenings, number_or_none
from hijrical.engine.text import Refusal
from hijrical.typed_dates import Answer, NoClearReading, System

# Swagger's page needs inline script, which our content security policy forbids. `views.api_docs` stands in.
api = NinjaAPI(title="Hijrical", version="1", docs_url=None)


Operation = Callable[..., dict[str, Any]]


def route(path: str, schema: type) -> Callable[[Operation], Operation]:
    """Serve an operation at a path. Its reply's `notes` name any parameter that it does not declare."""

    def register(operation: Operation) -> Operation:
        known = _parameters_of(operation)
        harmless = PARAMETERS if "method" in known else ()  # a page's query may be pasted whole

        @wraps(operation)
        def with_notes(request: HttpRequest, **arguments: Any) -> dict[str, Any]:
            reply = operation(request, **arguments)
            return reply | {"notes": [*not_understood(request.GET, known, harmless), *reply.get("notes", ())]}

        replies = {200: schema, **dict.fromkeys((400, 414, 429, 503), Problem)}
        return api.get(path, response=replies, by_alias=True)(with_notes)

    return register


def _parameters_of(operation: Operation) -> set[str]:
    hints = get_type_hints(operation)
    names = set(hints) - {"request", "chosen", "return"}
    if chosen := hints.get("chosen"):
        names |= {field.alias or name for name, field in chosen.model_fields.items()}
    return names | {"lang"}


@api.exception_handler(Refusal)
def refused(request: HttpRequest, refusal: Refusal) -> HttpResponse:
    body: dict[str, Any] = {"detail": say(refusal.phrase)}
    if isinstance(refusal, NoClearReading):
        body["other_readings"] = list(map(reading_reply, refusal.options))
    return with_status_of(refusal, JsonResponse(body))


@route("/methods", schemas.MethodsOut)
def methods(request: HttpRequest, chosen: Query[ChoiceParameters]) -> dict[str, Any]:
    """List every calendar method, with the id to give as `method`."""
    choices = url_choices(request)
    directory = choices.directory
    followed = directory.local(choices.location.territory)
    local = {"id": directory.id_here(LOCAL), "name": gettext("What is followed here"), "needs_place": True}
    return {
        "methods": [
            *map(_method, directory.methods.values()),
            _method(followed) | local | {"resolves_to": followed.id},
        ]
    }


@route("/to-hijri", schemas.HijriOut)
def to_hijri(request: HttpRequest, chosen: Query[DateParameters]) -> dict[str, Any]:
    """Convert a Gregorian date to Hijri.

    The answer is for the daytime. With `after_sunset` it is for the evening, which has the next Hijri date.
    """
    return hijri_reply(*_converted(request, System.GREGORIAN))


@route("/to-gregorian", schemas.GregorianOut)
def to_gregorian(request: HttpRequest, chosen: Query[DateParameters]) -> dict[str, Any]:
    """Convert a Hijri date to Gregorian.

    The answer is the day of its daytime. With `after_sunset` it is the day on whose evening it begins.
    """
    return civil_reply(*_converted(request, System.HIJRI))


@route("/convert", schemas.ConversionOut)
def convert(request: HttpRequest, chosen: Query[DateParameters], calendar: str = "") -> dict[str, Any]:
    """Convert a typed date between Hijri and Gregorian, and give its age in both.

    To say which calendar the date is in, set `calendar` to `hijri`, `gregorian`, `julian` or `solar-hijri`.
    """
    return conversion_reply(*_converted(request, None))


@route("/add", schemas.AdditionOut)
def add(request: HttpRequest, chosen: Query[schemas.SumParameters]) -> dict[str, Any]:
    """Add Hijri years, months and then days to a typed date, and answer as `convert` does.

    A day that the month lacks falls on its last day, and the reply says so.
    """
    choices = url_choices(request)
    found = sums.add(choices, read_question(request.GET), **route_forms.SumForm.read(request.GET))
    return {
        **conversion_reply(choices, found.result),
        "read_as": found.start.found.typed,
        "reading": read_as(found.start.found),
        "other_readings": list(map(reading_reply, found.start.others)),
        "notes": found.notes,
        "was_shortened": found.was_shortened,
    }


@route("/difference", schemas.DifferenceOut)
def difference(request: HttpRequest, chosen: Query[schemas.DifferenceParameters]) -> dict[str, Any]:
    """Give the time between two typed dates, in days and in each calendar.

    Every figure is negative if `to` is before `from`.
    """
    choices = url_choices(request)
    found = sums.difference(choices, *read_two_questions(request.GET))
    return {
        "days": found.days,
        "hijri": found.hijri._asdict(),
        "gregorian": found.gregorian._asdict(),
        "from": reading_reply(found.first.found),
        "to": reading_reply(found.second.found),
        "method": choices.method.id,
        "forecast": found.is_forecast,
        "notes": found.notes,
        "announcements_checked": choices.record.is_checked,
    }


@route("/today", schemas.TodayOut)
def today(
    request: HttpRequest, chosen: Query[ChoiceParameters], at: str = "", turns: str = ""
) -> dict[str, Any]:
    """Give the Hijri date at a place now, and the next event. The date changes at the place's sunset.

    For another moment, set `at` to an ISO 8601 date and time. `turns=midnight` keeps the civil day's date.
    """
    choices = url_choices(request)
    moment, turns = route_forms.MomentForm.read(request.GET).values()
    now = today_at(choices, moment or timezone.now(), at_midnight=turns == "midnight")
    fresh_until(request, inf if moment else now.turns_at.timestamp())
    if now.civil_day != choices.today:
        choices = replace(choices, today=now.civil_day)
    coming = next_event(choices, now)
    return {
        **asdict(now.hijri),
        **provenance(choices, now.month),
        "possible_dates": possible_dates_reply(choices, now.daytime),
        "notes": forecast_notes(choices, now.daytime),
        "month_name": hijri_month_name(now.hijri.month),
        "text": hijri_date(now.hijri),
        "is_ramadan": now.hijri.month == RAMADAN,
        "date": days.iso(now.civil_day),
        "after_sunset": now.after_sunset,
        "turns_at": iso_time(now.turns_at),
        "turns_by": "sunset" if now.turns_at_sunset else "midnight",
        "next_event": coming
        and {**event_reply(choices, coming), "days_left": max(coming.day - now.civil_day, 0)},
    }


@route("/events", schemas.EventsOut)
def events(
    request: HttpRequest, chosen: Query[ChoiceParameters], year: str = "", white_days: str = ""
) -> dict[str, Any]:
    """List the events of a Hijri year, with their Gregorian dates."""
    choices = url_choices(request)
    months = calendar_for(choices).years(route_forms.YearForm.read(request.GET)["year"])
    return {
        "method": choices.method.id,
        "events": [event_reply(choices, occurrence) for occurrence in occurrences(months, choices.events)],
        "announcements_checked": choices.record.is_checked,
    }


@route("/months", schemas.MonthsOut)
def months(
    request: HttpRequest, chosen: Query[ChoiceParameters], year: str = "", years: str = ""
) -> dict[str, Any]:
    """List the first day and the length of each month, for up to 100 Hijri years."""
    first, count = route_forms.YearsForm.read(request.GET).values()
    choices = url_choices(request)
    found = calendar_for(choices).years(first, count)
    uses_sky = choices.method.basis.kind is not Kind.ARITHMETIC
    span = range(found[0].first_day, found[-1].days.stop)
    return {
        "method": choices.method.id,
        "notes": [
            *(caveats(choices, span, found[0].lunation) if uses_sky else []),
            *filter(None, (announced_elsewhere(choices, month) for month in found)),
        ],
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


@route("/world", schemas.WorldOut)
def world(
    request: HttpRequest, chosen: Query[ChoiceParameters], year: str = "", month: str = ""
) -> dict[str, Any]:
    """List the day on which each country begins a Hijri month.

    A country whose calendar is calculated has only one candidate for that day.
    """
    choices = url_choices(request)
    starts = starts_by_country(choices, **route_forms.HijriMonthForm.read(request.GET))
    return {
        "notes": world_caveats(starts),
        "countries": [
            {
                **provenance(choices, each.month),
                "country": each.country,
                "method": each.method.id,
                "first_day": days.iso(each.month.first_day),
                "candidates": candidates_of(each.month)
                or [{"first_day": days.iso(each.month.first_day), "probability": 1}],
                "evidence": each.evidence,
            }
            for each in starts
        ],
    }


@route("/evening", schemas.EveningOut)
def evening(request: HttpRequest, chosen: Query[ChoiceParameters], date: str = "") -> dict[str, Any]:
    """Describe the sunset and the Moon on one evening, and say whether each criterion expects a crescent."""
    choices = url_choices(request)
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


@route("/places", schemas.PlacesOut)
def find_places(request: HttpRequest, q: str = "") -> dict[str, Any]:
    """Search for cities by name, and list the best match first.

    A place with `near_match` only resembles `q`: offer it as "Did you mean", and never take it unasked.

    If `q` holds coordinates, a plus code or a map link, the answer is that position.
    """
    fresh_until(request)
    found = route_forms.PlaceSearchForm.read(request.GET)["q"]
    return {
        "places": [
            {
                **asdict(match.location),
                "country": match.location.country or None,
                "region": match.location.region or None,
                "near_match": match.is_near,
                "district": match.district or None,
            }
            for match in found
        ]
    }


def _converted(request: HttpRequest, needed: System | None) -> tuple[Choices, Answer]:
    choices = url_choices(request)
    return choices, conversion.convert(choices, read_question(request.GET, needed), choices.today)


def _method(method: Method) -> dict[str, Any]:
    return {
        "id": method.id,
        "name": say(method.title),
        "kind": method.kind,
        "needs_place": method.needs_place,
        "forecast": method.is_forecast,
        "first_year": method.first_year,
        "last_year": method.last_year,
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
