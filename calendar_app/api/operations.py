"""The API's routes, each with its parameters and its cost."""

from collections.abc import Callable
from dataclasses import asdict, replace
from functools import partial, wraps
from math import inf
from typing import Any, get_type_hints

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import URLPattern, URLResolver
from django.utils import timezone
from django.utils.translation import gettext
from ninja import NinjaAPI

from calendar_app import places
from calendar_app.answers import conversion, sums
from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.caveats import caveats
from calendar_app.answers.conversion import forecast_notes, read_as
from calendar_app.answers.evenings import one_evening
from calendar_app.answers.fasting import Ramadan
from calendar_app.answers.feast_table import table_caveats, usual_countries
from calendar_app.answers.starts import announced_elsewhere
from calendar_app.answers.today import next_event, today_at
from calendar_app.answers.world import starts_by_country, world_caveats
from calendar_app.api import bodies, schemas
from calendar_app.api.schemas import Problem, iso_time
from calendar_app.errors import with_status_of
from calendar_app.language.dates import hijri_date, hijri_month_name
from calendar_app.language.phrases import say
from calendar_app.pages.feast_years import FeastYearsQuery, cost_of_feasts, tables_for
from calendar_app.places.coordinates import LONGEST_LINK, is_link
from calendar_app.reader.choices import PARAMETERS, Choices
from calendar_app.reader.choices_query import ChoicesQuery, TimesQuery
from calendar_app.reader.date_query import DateQuery, DifferenceQuery, SumQuery
from calendar_app.reader.own_calendar import url_choices
from calendar_app.reader.parameters import (
    LONGEST_TEXT,
    BadField,
    Query,
    flag,
    missing,
    not_understood,
    one_of,
    optional,
    required,
    whole_number,
)
from calendar_app.routes import Costs, Route
from calendar_app.traffic.costs import HEAVY, MODERATE, SLOW, Cost
from calendar_app.traffic.freshness import fresh_until
from hijrical.engine import days
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.criterion import NO_ZONE, Criterion
from hijrical.engine.dates import LAST_YEAR, RAMADAN
from hijrical.engine.directory import LOCAL
from hijrical.engine.events import occurrences
from hijrical.engine.methods.method import Kind, Method
from hijrical.engine.sky.evenings import Evenings, number_or_none
from hijrical.engine.text import N_, Phrase, Refusal
from hijrical.typed_dates import NoClearReading, System
from hijrical.typed_dates.without_calendar import read_civil_day, read_moment

# Swagger's page needs inline script, which our content security policy forbids. `views.api_docs` stands in.
api = NinjaAPI(title="Hijrical", version="1", docs_url=None)


Operation = Callable[..., dict[str, Any]]

_MOST_FASTING_DAYS = 400
_ROUTES: dict[str, Route] = {}  # by the operation's name


def route(path: str, schema: type, cost: Costs = SLOW) -> Callable[[Operation], Operation]:
    """Serve `operation(request, choices, asked)` at a path. It may leave out either of the last two.

    Its reply's `notes` name any parameter that it does not declare.
    """

    def register(operation: Operation) -> Operation:
        declared = _ROUTES[operation.__name__] = Route.of(operation, cost)
        takes_choices = "choices" in get_type_hints(operation)
        # The parameters that match a mosque's times are described only by a route that declares them.
        shared = [each for name, each in ChoicesQuery.parameters.items() if name not in TimesQuery.parameters]
        taken = [*(declared.query or Query).parameters.values(), *(shared if takes_choices else ())]
        described = [each for each in taken if each.about]
        known = {"lang", *(each.name for each in described)}
        harmless = PARAMETERS if takes_choices else ()  # a page's query may be pasted whole

        def answer(request: HttpRequest) -> dict[str, Any]:
            chosen = {"choices": url_choices(request)} if takes_choices else {}
            reply = operation(request, **declared.arguments(request, chosen))
            return reply | {"notes": [*not_understood(request.GET, known, harmless), *reply.get("notes", ())]}

        answer.__name__, answer.__doc__ = operation.__name__, operation.__doc__
        api.get(
            path,
            response={200: schema, **dict.fromkeys((400, 414, 429, 503), Problem)},
            by_alias=True,
            # Generated clients name their methods by this, so it stays as it was released.
            operation_id=f"calendar_app_api_routes_{operation.__name__}",
            openapi_extra={"parameters": [each.description() for each in described]},
        )(answer)
        return operation

    return register


def urls() -> tuple[list[URLResolver | URLPattern], str, str]:
    """Return the API's URL patterns, each marked with its route."""
    found = api.urls
    for pattern in found[0]:
        if isinstance(pattern, URLPattern):
            # A copy, since in older versions of Ninja all the patterns share one function.
            view = wraps(pattern.callback)(partial(pattern.callback))
            pattern.callback = _ROUTES.get(pattern.name or "", Route(MODERATE))(view)
    return found


@api.exception_handler(Refusal)
def refused(request: HttpRequest, refusal: Refusal) -> HttpResponse:
    body: dict[str, Any] = {"detail": say(refusal.phrase)}
    if isinstance(refusal, NoClearReading):
        body["other_readings"] = list(map(bodies.reading_reply, refusal.options))
    return with_status_of(refusal, JsonResponse(body))


@route("/methods", schemas.MethodsOut, MODERATE)
def methods(request: HttpRequest, choices: Choices) -> dict[str, Any]:
    """List every calendar method, with the id to give as `method`."""
    directory = choices.directory
    followed = directory.local(choices.location.territory)
    local = {"id": directory.id_here(LOCAL), "name": gettext("What is followed here"), "needs_place": True}
    return {
        "methods": [
            *map(_method, directory.methods.values()),
            _method(followed) | local | {"resolves_to": followed.id},
        ]
    }


def _cost_of_a_date(asked: DateQuery) -> Cost:
    return MODERATE.if_near(typed=asked.date)


class GregorianDateQuery(DateQuery):
    needed = System.GREGORIAN
    calendar = optional(one_of(System))
    date = required(str, "2026-02-18", about="Write the date in any usual way, such as 2026-02-18.")


class HijriDateQuery(GregorianDateQuery):
    needed = System.HIJRI
    date = required(str, "1447-09-01", about="Write the date in any usual way, such as 1 Ramadan 1447.")


@route("/to-hijri", schemas.HijriOut, _cost_of_a_date)
def to_hijri(request: HttpRequest, choices: Choices, asked: GregorianDateQuery) -> dict[str, Any]:
    """Convert a Gregorian date to Hijri.

    The answer is for the daytime. With `after_sunset` it is for the evening, which has the next Hijri date.
    """
    return bodies.hijri_reply(choices, conversion.convert(choices, asked.question))


@route("/to-gregorian", schemas.GregorianOut, _cost_of_a_date)
def to_gregorian(request: HttpRequest, choices: Choices, asked: HijriDateQuery) -> dict[str, Any]:
    """Convert a Hijri date to Gregorian.

    The answer is the day of its daytime. With `after_sunset` it is the day on whose evening it begins.
    """
    return bodies.civil_reply(choices, conversion.convert(choices, asked.question))


@route("/convert", schemas.ConversionOut, _cost_of_a_date)
def convert(request: HttpRequest, choices: Choices, asked: DateQuery) -> dict[str, Any]:
    """Convert a typed date between Hijri and Gregorian, and give its age in both."""
    return bodies.conversion_reply(choices, conversion.convert(choices, asked.question))


@route("/add", schemas.AdditionOut, lambda asked: HEAVY if abs(asked.years) > 10 else _cost_of_a_date(asked))
def add(request: HttpRequest, choices: Choices, asked: SumQuery) -> dict[str, Any]:
    """Add Hijri years, months and then days to a typed date, and answer as `convert` does.

    A day that the month lacks falls on its last day, and the reply says so.
    """
    found = sums.add(choices, asked)
    return {
        **bodies.conversion_reply(choices, found.result),
        "read_as": found.start.found.typed,
        "reading": read_as(found.start.found),
        "other_readings": list(map(bodies.reading_reply, found.start.others)),
        "notes": found.notes,
        "was_shortened": found.was_shortened,
    }


@route("/difference", schemas.DifferenceOut, MODERATE)
def difference(request: HttpRequest, choices: Choices, asked: DifferenceQuery) -> dict[str, Any]:
    """Give the time between two typed dates, in days and in each calendar.

    Every figure is negative if `to` is before `from`.
    """
    found = sums.difference(choices, asked)
    return {
        "days": found.days,
        "hijri": found.hijri._asdict(),
        "gregorian": found.gregorian._asdict(),
        "from": bodies.reading_reply(found.first.found),
        "to": bodies.reading_reply(found.second.found),
        "method": choices.method.id,
        "forecast": found.is_forecast,
        "notes": found.notes,
        "announcements_checked": choices.record.is_checked,
    }


class TodayQuery(Query):
    at = optional(read_moment, about="Ask about another moment, as an ISO 8601 date and time.")
    turns = optional(
        one_of(("sunset", "midnight")), "sunset", about="With `midnight`, the date is that of the civil day."
    )


@route("/today", schemas.TodayOut, lambda asked: MODERATE.if_near(gregorian=asked.at.year if asked.at else 0))
def today(request: HttpRequest, choices: Choices, asked: TodayQuery) -> dict[str, Any]:
    """Give the Hijri date at a place now, and the next event. The date changes at the place's sunset."""
    now = today_at(choices, asked.at or timezone.now(), at_midnight=asked.turns == "midnight")
    fresh_until(request, inf if asked.at else now.turns_at.timestamp())
    if now.civil_day != choices.today:
        choices = replace(choices, today=now.civil_day)
    coming = next_event(choices, now)
    return {
        **asdict(now.hijri),
        **bodies.provenance(choices, now.month),
        "possible_dates": bodies.possible_dates_reply(choices, now.daytime),
        "notes": forecast_notes(choices, now.daytime),
        "month_name": hijri_month_name(now.hijri.month),
        "text": hijri_date(now.hijri),
        "is_ramadan": now.hijri.month == RAMADAN,
        "date": days.iso(now.civil_day),
        "after_sunset": now.after_sunset,
        "turns_at": iso_time(now.turns_at),
        "turns_by": "sunset" if now.turns_at_sunset else "midnight",
        "next_event": coming
        and {**bodies.event_reply(choices, coming), "days_left": max(coming.day - now.civil_day, 0)},
    }


class YearQuery(Query):
    year = required(whole_number(1, LAST_YEAR), "1447", about="Give the Hijri year.")


class EventsQuery(YearQuery):
    white_days = optional(flag, False, about="Add the 13th, 14th and 15th of each month.")


@route("/events", schemas.EventsOut, lambda asked: MODERATE.if_near(hijri=asked.year))
def events(request: HttpRequest, choices: Choices, asked: EventsQuery) -> dict[str, Any]:
    """List the events of a Hijri year, with their Gregorian dates."""
    months = calendar_for(choices).years(asked.year)
    return {
        "method": choices.method.id,
        "events": [
            bodies.event_reply(choices, occurrence) for occurrence in occurrences(months, choices.events)
        ],
        "announcements_checked": choices.record.is_checked,
    }


class MonthsQuery(YearQuery):
    years = optional(whole_number(1, 100), 1, about="List this many years, from `year` on.")


@route(
    "/months",
    schemas.MonthsOut,
    lambda asked: HEAVY if asked.years > 10 else MODERATE.if_near(hijri=asked.year),
)
def months(request: HttpRequest, choices: Choices, asked: MonthsQuery) -> dict[str, Any]:
    """List the first day and the length of each month, for up to 100 Hijri years."""
    found = calendar_for(choices).years(asked.year, asked.years)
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
                **bodies.provenance(choices, month),
            }
            for month in found
        ],
    }


class WorldQuery(YearQuery):
    month = required(whole_number(1, 12), "9", about="Give the Hijri month's number.")


@route("/world", schemas.WorldOut, lambda asked: MODERATE.if_near(hijri=asked.year, years=1))
def world(request: HttpRequest, choices: Choices, asked: WorldQuery) -> dict[str, Any]:
    """List the day on which each country begins a Hijri month.

    A country whose calendar is calculated has only one candidate for that day.
    """
    starts = starts_by_country(choices, asked.year, asked.month)
    return {
        "notes": world_caveats(starts),
        "countries": [
            {
                **bodies.provenance(choices, each.month),
                "country": each.country,
                "method": each.method.id,
                "first_day": days.iso(each.month.first_day),
                "candidates": bodies.candidates_of(each.month)
                or [{"first_day": days.iso(each.month.first_day), "probability": 1}],
                "evidence": each.evidence,
            }
            for each in starts
        ],
    }


class FeastsQuery(FeastYearsQuery):
    year = required(whole_number(1, 9999), "2027", about="Give the Gregorian year.")


@route("/feasts", schemas.FeastsOut, lambda asked: cost_of_feasts(asked, asked.year))
def feasts(request: HttpRequest, choices: Choices, asked: FeastsQuery) -> dict[str, Any]:
    """List Ramadan's first day and the two Eids in several countries, each by its own calendar.

    A feast belongs to the Gregorian year of its likeliest day, so it can fall twice in one. With no
    `countries`, they are the place's own and a few large ones.
    """
    tables = tables_for(
        request, choices, asked.countries or usual_countries(choices), asked.year, asked.years
    )
    return {
        "feasts": [bodies.feast_reply(choices, start) for table in tables for start in table.starts],
        "notes": table_caveats(tables),
        "announcements_checked": choices.record.is_checked,
    }


class FastingQuery(TimesQuery):
    year = optional(whole_number(1, LAST_YEAR), about="Give the Hijri year of a Ramadan.")
    from_ = optional(read_civil_day, about="Give the first Gregorian date, with `to` and in place of `year`.")
    to = optional(read_civil_day, about=f"Give the last date, for up to {_MOST_FASTING_DAYS} days in all.")

    def span(self) -> range | None:
        """Return the days from `from` to `to`, or None if neither is given."""
        if self.from_ is None and self.to is None:
            return None
        if self.year:
            raise BadField("year", Phrase(N_("Give either “year”, or “from” and “to”, not both.")))
        if self.from_ is None or self.to is None:
            raise missing("from", "2027-02-08") if self.from_ is None else missing("to", "2027-03-08")
        if not self.from_ <= self.to < self.from_ + _MOST_FASTING_DAYS:
            message = N_("“to” is %(date)s. It must be from %(first)s to %(last)s.")
            first, last = days.iso(self.from_), days.iso(self.from_ + _MOST_FASTING_DAYS - 1)
            raise BadField("to", Phrase(message, date=days.iso(self.to), first=first, last=last))
        return range(self.from_, self.to + 1)


def _cost_of_fasting(asked: FastingQuery) -> Cost:
    gregorian = days.to_gregorian(asked.from_).year if asked.from_ else 0
    return MODERATE.if_near(hijri=asked.year or 0, gregorian=gregorian)


@route("/fasting", schemas.FastingOut, _cost_of_fasting)
def fasting(request: HttpRequest, choices: Choices, asked: FastingQuery) -> dict[str, Any]:
    """Give each day's dawn and Maghrib, for the Ramadan of `year` or for the days from `from` to `to`.

    With none of those, it is the current or coming Ramadan. A Ramadan includes any day that may yet turn
    out to be a fast.
    """
    span = asked.span()
    if span is None:
        span = (Ramadan.of(choices, asked.year) if asked.year else Ramadan.current(choices)).possible_days
    return bodies.fasting_reply(choices, span)


class EveningQuery(Query):
    date = required(read_civil_day, "2026-02-18", about="Give the evening's Gregorian date.")


@route(
    "/evening",
    schemas.EveningOut,
    lambda asked: MODERATE.if_near(gregorian=days.to_gregorian(asked.date).year),
)
def evening(request: HttpRequest, choices: Choices, asked: EveningQuery) -> dict[str, Any]:
    """Describe the sunset and the Moon on one evening, and say whether each criterion expects a crescent."""
    outlook, evenings = one_evening(choices, asked.date)
    found = outlook.evening
    return {
        **{name: value for name, value in vars(found).items() if name != "day"},
        **{
            name: iso_time(getattr(found, name)) for name in ("sunset", "moonset", "best_time", "conjunction")
        },
        "date": days.iso(found.day),
        "timezone": choices.clock.key,
        "estimate": outlook.estimate,
        "criteria": {criterion.id: _verdict(criterion, evenings) for criterion in CRITERIA.values()},
    }


class SearchQuery(Query):
    q = required(
        str,
        "mecca",
        longest=lambda text: LONGEST_LINK if is_link(text[:LONGEST_LINK]) else LONGEST_TEXT,
        about="Give a name, coordinates, a plus code or a map link.",
    )


@route("/places", schemas.PlacesOut, MODERATE)
def find_places(request: HttpRequest, asked: SearchQuery) -> dict[str, Any]:
    """Search for cities by name, and list the best match first.

    A place with `near_match` only resembles `q`: offer it as "Did you mean", and never take it unasked.

    If `q` holds coordinates, a plus code or a map link, the answer is that position.
    """
    fresh_until(request)
    found = places.find(asked.q)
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
