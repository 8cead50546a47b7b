"""Subscribing, and downloading a year."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import get_language

from calendar_app.answers.caveats import polar_caveats
from calendar_app.exports import ical, year_table
from calendar_app.reader import route_forms
from calendar_app.reader.anniversaries import LONGEST_NAME, MOST_ANNIVERSARIES, Anniversary
from calendar_app.reader.choices import Choices, encoded
from calendar_app.reader.choices_form import read_choices
from calendar_app.traffic.costs import heavy
from calendar_app.views.files import download, file_view
from calendar_app.views.page import page, show
from calendar_app.views.page_cache import cached_content
from calendar_app.wording.dates import hijri_month_name
from calendar_app.wording.phrases import say
from hijrical.engine.text import Refusal


@file_view
@heavy
def subscription(request: HttpRequest) -> HttpResponse:
    choices = read_choices(request.GET)
    # On an error a calendar app keeps what it has, which is better than a forecast in its place.
    choices.record.require_checked(choices.method)
    now, anniversaries = timezone.now(), route_forms.FeedForm.read(request.GET)["anniversary"]
    content = cached_content(
        request, choices, lambda: ical.subscription(choices, anniversaries, now), now.date()
    )
    return download(content, "text/calendar", "hijrical.ics")


@file_view
@heavy
def year_csv(request: HttpRequest, year: int) -> HttpResponse:
    choices = read_choices(request.GET)
    choices.record.require_checked(choices.method)
    return download(year_table.year_csv(choices, year), "text/csv", f"hijri-{year}.csv")


@page
def subscribe(request: HttpRequest, choices: Choices) -> HttpResponse:
    anniversaries = route_forms.FeedForm.read(request.GET)["anniversary"]
    pairs = [each.pair for each in anniversaries]
    context: dict[str, Any] = {}
    if "name" in request.GET:
        try:
            added = Anniversary.named(**route_forms.NewAnniversaryForm.read(request.GET))
            return redirect(f"/subscribe/?{encoded([*choices.pairs, *pairs, added.pair])}")
        except Refusal as refusal:
            context = {"error": say(refusal.phrase), "typed": request.GET}

    query = encoded(
        [*choices.pairs_without("lang", "week", "estimate"), ("lang", str(get_language())), *pairs]
    )
    url = request.build_absolute_uri(f"/feed.ics?{query}")
    context |= {
        "notices": polar_caveats(choices, [choices.method]),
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
