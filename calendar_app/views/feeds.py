"""Subscribing, and downloading a year or the announcements."""

import hashlib
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from calendar_app.announcements.cache import RECORD
from calendar_app.announcements.export import export_csv
from calendar_app.answers.caveats import polar_caveats
from calendar_app.exports import ical, year_table
from calendar_app.reader import route_forms
from calendar_app.reader.anniversaries import LONGEST_NAME, MOST_ANNIVERSARIES, Anniversary
from calendar_app.reader.choices import PARAMETERS, Choices, Pairs, encoded
from calendar_app.reader.fields import BadField
from calendar_app.reader.requests import url_choices
from calendar_app.reader.unknown_parameters import not_understood
from calendar_app.traffic.freshness import fresh_until, freshness_of
from calendar_app.views.files import download, file_view
from calendar_app.views.page import page, show
from calendar_app.views.paths import url
from calendar_app.wording.dates import hijri_month_name
from calendar_app.wording.phrases import say
from hijrical.engine.text import N_, Phrase, Refusal

_NO_PART_OF_A_FEED = ("week", "estimate", "tz")
_TICKS = ("remind", "daily", "fasts")


@file_view
def subscription(request: HttpRequest) -> HttpResponse:
    choices, asked = url_choices(request), route_forms.FeedForm.read(request.GET)
    if not any(asked[name] for name in ("events", "daily", "fasts", "anniversary")):
        raise BadField("events", Phrase(N_("With events=0 the feed is empty. Add daily=1 or fasts=1.")))
    # On an error a calendar app keeps what it has, which is better than a forecast in its place.
    choices.record.require_checked(choices.method)
    uid_suffix = _digest_of_query(request) if asked["unique"] else ""
    options = ical.FeedOptions(
        asked["anniversary"],
        uid_suffix,
        with_reminders=asked["remind"],
        with_events=asked["events"],
        with_dates=asked["daily"],
        with_fasts=asked["fasts"],
        notes=not_understood(request.GET, {*PARAMETERS, *route_forms.FeedForm.base_fields}),
    )
    return download(ical.subscription(choices, options), "text/calendar", "hijrical.ics")


@file_view
def year_csv(request: HttpRequest, year: int) -> HttpResponse:
    choices = url_choices(request)
    choices.record.require_checked(choices.method)
    return download(year_table.year_csv(choices, year), "text/csv", f"hijri-{year}.csv")


@file_view
def announcements_csv(request: HttpRequest) -> HttpResponse:
    freshness = freshness_of(request)
    freshness.token, freshness.varies_by = RECORD.current().token, ()  # it is the same in every language
    fresh_until(request)
    return download(export_csv(with_origins=False), "text/csv", "announcements.csv")


@page
def subscribe(request: HttpRequest, choices: Choices) -> HttpResponse:
    asked = route_forms.FeedForm.read(request.GET)
    anniversaries, ticks = asked["anniversary"], [(name, "1") for name in _TICKS if asked[name]]
    pairs = [each.pair for each in anniversaries]
    context: dict[str, Any] = {}
    if "name" in request.GET:
        try:
            added = Anniversary.named(**route_forms.NewAnniversaryForm.read(request.GET))
            return redirect(f"{url('subscribe')}?{encoded([*choices.pairs, *ticks, *pairs, added.pair])}")
        except Refusal as refusal:
            context = {"error": say(refusal.phrase), "typed": request.GET}

    shared = choices.pairs_to_share(*_NO_PART_OF_A_FEED)
    shared_by_dates = choices.pairs_to_share(*_NO_PART_OF_A_FEED, "white_days")
    context |= {
        "notices": polar_caveats(choices, [choices.method]),
        "feed": _addresses(request, [*shared, ("unique", "1"), *ticks, *pairs]),
        "dates_feed": _addresses(
            request, [*shared_by_dates, ("unique", "1"), ("daily", "1"), ("events", "0")]
        ),
        "asked": asked,
        "ticks": ticks,
        "anniversaries": [
            (each, encoded([*choices.pairs, *ticks, *(pair for pair in pairs if pair != each.pair)]))
            for each in anniversaries
        ],
        "anniversary_pairs": pairs,
        "has_room": len(anniversaries) < MOST_ANNIVERSARIES,
        "longest_name": LONGEST_NAME,
        "months": [(str(number), hijri_month_name(number)) for number in range(1, 13)],
        "days": [str(number) for number in range(1, 31)],
    }
    return show(request, choices, "subscribe.html", context, 400 if "error" in context else 200)


def _addresses(request: HttpRequest, pairs: Pairs) -> dict[str, str]:
    """Return a feed's address, and the same as a link that opens a calendar app."""
    address = request.build_absolute_uri(f"{url('feed')}?{encoded(pairs)}")
    return {"url": address, "webcal": "webcal:" + address.partition(":")[2]}


def _digest_of_query(request: HttpRequest) -> str:
    """Return a digest of the query, in any order. UIDs hold it, so it must never change for a URL."""
    pairs = sorted((name, value) for name, values in request.GET.lists() for value in values)
    return hashlib.sha256(encoded(pairs).encode()).hexdigest()[:8]
