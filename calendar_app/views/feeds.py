"""Subscribing, and downloading the announcements."""

import hashlib
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy

from calendar_app.announcements.cache import RECORD
from calendar_app.announcements.files import export_csv
from calendar_app.answers.caveats import polar_caveats
from calendar_app.exports import ical
from calendar_app.language.dates import hijri_month_name
from calendar_app.language.phrases import say
from calendar_app.pages.frame import show
from calendar_app.pages.own_dates import link_that_adds
from calendar_app.pages.paths import url
from calendar_app.reader.anniversaries import LONGEST_NAME, MOST_ANNIVERSARIES, Anniversary, read_anniversary
from calendar_app.reader.choices import PARAMETERS, Choices, Pairs, encoded
from calendar_app.reader.own_calendar import url_choices
from calendar_app.reader.parameters import (
    LONGEST_QUERY,
    BadField,
    Query,
    flag,
    not_understood,
    optional,
    repeated,
    required,
    whole_number,
)
from calendar_app.routes import download, file_view, page
from calendar_app.traffic.costs import FEED, MODERATE
from calendar_app.traffic.freshness import fresh_until, freshness_of
from calendar_app.views import countries_files
from hijrical.engine.text import N_, Phrase, Refusal

_NO_PART_OF_A_FEED = ("week", "estimate", "tz")
_LONGEST_FOR_GOOGLE = 256  # it is reported to refuse a longer address in silence
_REMIND_DAYS_OFFERED = (3, 7, 14, 30)


class FeedQuery(Query):
    anniversary = repeated(read_anniversary, MOST_ANNIVERSARIES, label=gettext_lazy("Anniversary"))
    unique = optional(flag, False)
    remind = optional(flag, False)
    remind_days = optional(whole_number(0, 60), 0)
    daily = optional(flag, False)
    fasts = optional(flag, False)
    times = optional(flag, False)
    events = optional(flag, True)

    @property
    def anniversaries(self) -> list[Anniversary]:
        return list(dict.fromkeys(self.anniversary))


class NewAnniversaryQuery(Query):
    month = required(whole_number(1, 12), "9")
    day = required(whole_number(1, 30), "27")
    name = optional(str, "")


@file_view(FEED)
def subscription(request: HttpRequest, asked: FeedQuery) -> HttpResponse:
    if any(map(str.strip, request.GET.getlist("countries"))):
        return countries_files.as_feed(request)
    choices = url_choices(request)
    if not (asked.events or asked.daily or asked.fasts or asked.times or asked.anniversary):
        raise BadField("events", Phrase(N_("With events=0 the feed is empty. Add daily=1 or fasts=1.")))
    # On an error a calendar app keeps what it has, which is better than a forecast in its place.
    choices.record.require_checked(choices.method)
    uid_suffix = _digest_of_query(request) if asked.unique else ""
    options = ical.FeedOptions(
        asked.anniversaries,
        uid_suffix,
        with_reminders=asked.remind,
        remind_days=asked.remind_days,
        with_events=asked.events,
        with_dates=asked.daily,
        with_fasts=asked.fasts,
        with_times=asked.times,
        notes=not_understood(request.GET, {*PARAMETERS, *asked.parameters}),
    )
    return download(ical.subscription(choices, options), "text/calendar", "hijrical.ics")


@file_view(MODERATE)
def announcements_csv(request: HttpRequest) -> HttpResponse:
    freshness = freshness_of(request)
    freshness.token, freshness.varies_by = RECORD.current().token, ()  # it is the same in every language
    fresh_until(request)
    return download(export_csv(with_origins=False), "text/csv", "announcements.csv")


@page(MODERATE)
def subscribe(request: HttpRequest, choices: Choices, asked: FeedQuery) -> HttpResponse:
    # The white days are among the fasts, so one box stands for both.
    ticked = {"remind": asked.remind, "daily": asked.daily, "fasts": asked.fasts or choices.white_days}
    ticked["times"] = asked.times
    anniversaries, ticks = asked.anniversaries, [(name, "1") for name, is_on in ticked.items() if is_on]
    if asked.remind_days:
        ticks.append(("remind_days", str(asked.remind_days)))
    pairs = [each.pair for each in anniversaries]
    context: dict[str, Any] = {}
    if "name" in request.GET:
        try:
            added = Anniversary.named(**vars(NewAnniversaryQuery(request.GET)))
            return redirect(f"{url('subscribe')}?{encoded([*choices.pairs, *ticks, *pairs, added.pair])}")
        except Refusal as refusal:
            context = {"error": say(refusal.phrase), "typed": request.GET, "is_personal": True}

    shared = choices.pairs_to_share(*_NO_PART_OF_A_FEED, "white_days")
    timed = choices.pairs_to_share(*_NO_PART_OF_A_FEED, "white_days", "town", with_times=asked.times)
    context |= {
        "notices": polar_caveats(choices, [choices.method]),
        "feed": _addresses(request, [*timed, ("unique", "1"), *ticks, *pairs]),
        "dates_feed": _addresses(request, [*shared, ("unique", "1"), ("daily", "1"), ("events", "0")]),
        "asked": asked,
        "ticks": ticks,
        "anniversaries": [
            (each, encoded([*choices.pairs, *ticks, *(pair for pair in pairs if pair != each.pair)]))
            for each in anniversaries
        ],
        "anniversary_pairs": pairs,
        "to_my_dates": link_that_adds(
            choices,
            [{"name": it.name, "month": it.month, "day": it.day, "year": it.year} for it in anniversaries],
        ),
        "remind_days_offered": _REMIND_DAYS_OFFERED,
        "longest_for_google": _LONGEST_FOR_GOOGLE,
        "longest_query": LONGEST_QUERY,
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
