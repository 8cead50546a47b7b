"""Subscribing, and downloading a year."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import get_language

from calendar_app import feeds
from calendar_app.anniversaries import LONGEST_NAME, MOST_ANNIVERSARIES, Anniversary, read_anniversaries
from calendar_app.choices import Choices, encoded, read_choices
from calendar_app.fields import required, whole_number
from calendar_app.notices import polar_notices
from calendar_app.traffic.costs import heavy
from calendar_app.views.files import download, file_view
from calendar_app.views.kept_pages import kept_content
from calendar_app.views.page import page, show
from calendar_app.wording.dates import hijri_month_name
from calendar_app.wording.phrases import say
from hijrical.engine.text import Refusal


@file_view
@heavy
def subscription(request: HttpRequest) -> HttpResponse:
    choices = read_choices(request.GET)
    # On an error a calendar app keeps what it has, which is better than a forecast in its place.
    choices.require_announcements()
    now, anniversaries = timezone.now(), read_anniversaries(request.GET)
    content = kept_content(
        request, choices, lambda: feeds.subscription(choices, anniversaries, now), now.date()
    )
    return download(content, "text/calendar", "hijrical.ics")


@file_view
@heavy
def year_csv(request: HttpRequest, year: int) -> HttpResponse:
    choices = read_choices(request.GET)
    choices.require_announcements()
    return download(feeds.year_csv(choices, year), "text/csv", f"hijri-{year}.csv")


@page
def subscribe(request: HttpRequest, choices: Choices) -> HttpResponse:
    anniversaries = read_anniversaries(request.GET)
    pairs = [each.pair for each in anniversaries]
    context: dict[str, Any] = {}
    if "name" in request.GET:
        try:
            month = required(request.GET, "month", whole_number(1, 12), "9")
            day = required(request.GET, "day", whole_number(1, 30), "27")
            added = Anniversary.named(request.GET["name"], month, day)
            return redirect(f"/subscribe/?{encoded([*choices.pairs, *pairs, added.pair])}")
        except Refusal as refusal:
            context = {"error": say(refusal.phrase), "typed": request.GET}

    query = encoded(
        [*choices.pairs_without("lang", "week", "estimate"), ("lang", str(get_language())), *pairs]
    )
    url = request.build_absolute_uri(f"/feed.ics?{query}")
    context |= {
        "notices": polar_notices(choices, [choices.method]),
        "feed_url": url,
        "webcal_url": "webcal:" + url.partition(":")[2],
        "anniversaries": [
            (each, encoded([*choices.pairs, *(pair for pair in pairs if pair != each.pair)]))
            for each in anniversaries
        ],
        "anniversary_pairs": pairs,
        "has_room": len(anniversaries) < MOST_ANNIVERSARIES,
        "longest_name": LONGEST_NAME,
        "months": [(str(number), hijri_month_name(number)) for number in range(1, 13)],
        "days": [str(number) for number in range(1, 31)],
    }
    return show(request, choices, "subscribe.html", context, 400 if "error" in context else 200)
