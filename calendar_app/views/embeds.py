"""Today and the month, for an iframe on any site; and the page that gives their snippet."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import UTC, datetime
from functools import wraps
from itertools import islice
from math import inf
from typing import Any

from csp.decorators import csp_replace
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext, gettext_lazy
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.http import require_safe
from markupsafe import Markup

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.certainty import is_noteworthy
from calendar_app.answers.evenings import outlooks
from calendar_app.answers.fasting import next_time
from calendar_app.answers.feasts import Occasion
from calendar_app.answers.starts import announced_elsewhere, arafah_sentence
from calendar_app.answers.today import month_in_the_news, today_at, valid_until
from calendar_app.errors import with_status_of
from calendar_app.language import dates as words
from calendar_app.language.phrases import say
from calendar_app.pages.cards import today_and_next
from calendar_app.pages.frame import show
from calendar_app.pages.grids import grid, other_first_days
from calendar_app.pages.paths import url
from calendar_app.reader.choices import Choices, encoded
from calendar_app.reader.own_calendar import url_choices
from calendar_app.reader.parameters import Query, flag, one_of, optional
from calendar_app.routes import Route, page
from calendar_app.traffic.costs import MODERATE, SCREENS_AHEAD
from calendar_app.traffic.freshness import fresh_until
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import Status, status_of
from hijrical.engine.events import occurrences
from hijrical.engine.text import Refusal

_DAYS_AHEAD = 15
_HEIGHTS = {"today": 200, "month": 460}
_HEIGHT_WITH_TIMES = 300

Context = dict[str, Any]


class EmbedQuery(Query):
    theme = optional(one_of(("auto", "light", "dark")), "auto", label=gettext_lazy("Colours"))
    view = optional(one_of(("gregorian", "hijri")), "gregorian", label=gettext_lazy("View"))
    turns = optional(one_of(("sunset", "midnight")), "sunset")
    times = optional(flag, False)
    ahead = optional(flag, False)
    show = optional(one_of(("today", "month")), "today")


_EMBED = Route(lambda asked: SCREENS_AHEAD if asked.ahead else MODERATE, EmbedQuery)


def _embed(view: Callable[[Choices, Context], Context]) -> Callable[[HttpRequest], HttpResponse]:
    @_EMBED
    @require_safe
    @xframe_options_exempt
    @csp_replace({"frame-ancestors": None})  # type: ignore[untyped-decorator]
    @wraps(view)
    def wrapper(request: HttpRequest) -> HttpResponse:
        context: Context = {
            "site_name": settings.SITE_NAME,
            "choices": None,
            "now": None,
            "theme": "",
            "is_bare": False,
        }
        try:
            context |= vars(_EMBED.arguments(request, {})["asked"])
            choices = url_choices(request)
            context["times"] &= view.__name__ == "today"
            screens = _screens(choices, context | {"is_bare": context["ahead"]})
            screens_a_day = 4 if context["times"] else 2
            wanted = list(islice(screens, screens_a_day * _DAYS_AHEAD if context["ahead"] else 1))
            fresh_until(request, wanted[0]["until"] - 1 if context["times"] else inf)
            fresh_until(request, wanted[0]["now"].turns_at.timestamp())
            template = f"embeds/{view.__name__}.html"
            return HttpResponse(
                "".join(
                    render_to_string(template, each | view(each["choices"], each), request) for each in wanted
                )
            )
        except Refusal as refusal:
            return with_status_of(
                refusal, render(request, "embeds/base.html", context | {"error": say(refusal.phrase)})
            )

    return wrapper


def _screens(choices: Choices, context: Context) -> Iterator[Context]:
    """Yield what an embed shows now, and then after each sunset and midnight, and any dawn and Maghrib."""
    moment = timezone.now()
    while True:
        now = today_at(choices, moment, at_midnight=context["turns"] == "midnight")
        if now.civil_day != choices.today:
            choices = replace(choices, today=now.civil_day)
        until, awaited = valid_until(choices, now), None
        if context["times"]:
            # The first fast's dawn is wanted from the sunset before, even where the date waits for midnight.
            by_the_sun = today_at(choices, moment) if context["turns"] == "midnight" else now
            awaited = next_time(choices, moment, by_the_sun.daytime)
            until = valid_until(choices, by_the_sun, awaited.at if awaited else None)
        own = {
            "choices": choices,
            "query": choices.query,
            "moment": moment,
            "until": until,
            "awaited": awaited,
        }
        yield context | own | today_and_next(choices, now)
        moment = datetime.fromtimestamp(until, UTC)


@_embed
def today(choices: Choices, context: Context) -> Context:
    coming = context["coming"]
    nearby = {
        each.lunation: each for each in (context["now"].month, month_in_the_news(choices, context["moment"]))
    }
    if coming:
        nearby.pop(coming.month.lunation, None)  # its own line gives its status
    is_eid_ahead = coming and context["now"].civil_day < coming.day == Occasion(coming.month).day
    return {
        "settled": [each for each in nearby.values() if is_noteworthy(each) and not each.is_forecast],
        "arafah": arafah_sentence(coming.month) if is_eid_ahead else "",
        "elsewhere": announced_elsewhere(choices, coming.month) if coming else "",
    }


@_embed
def month(choices: Choices, context: Context) -> Context:
    now, is_hijri = context["now"], context["view"] == "hijri"
    year, number, _ = days.to_gregorian(now.civil_day)
    first = days.from_gregorian(year, number, 1)
    span = now.month.days if is_hijri else range(first, first + days.gregorian_month_length(year, number))
    months = calendar_for(choices).months_touching(span)
    eves = outlooks(choices, (each.first_day - 1 for each in months))
    titles = words.gregorian_span(span), words.hijri_span(months)
    starts = [each for each in months if each.first_day in span] or months

    def is_among_the_events(start: Month) -> bool:
        """Return whether the list of events says all there is to say: that this Eid is expected."""
        occasion = Occasion(start)
        is_expected = status_of(start, choices.today) in (Status.EXPECTED, Status.UNCONFIRMED)
        return occasion.is_eid and occasion.day in span and is_expected

    return {
        "span": span,
        "titles": titles[::-1] if is_hijri else titles,
        "grid": grid(
            choices,
            span,
            months,
            eves,
            now.daytime if is_hijri else now.civil_day,
            is_hijri,
            other_first_days(choices, span),
            with_phases=False,
            since_sunset=now.hijri if now.after_sunset and not is_hijri else None,
        ),
        "events": [each for each in occurrences(months, choices.events) if each.day in span],
        "starts": [each for each in starts if not is_among_the_events(each)],
    }


@page(MODERATE)
def builder(request: HttpRequest, choices: Choices, asked: EmbedQuery) -> HttpResponse:
    values = {name: getattr(asked, name) for name in ("theme", "view", "turns")}
    own = [(name, value) for name, value in values.items() if value != asked.parameters[name].default]
    with_times = asked.times and asked.show == "today"
    shared = choices.pairs_to_share("estimate", with_times=with_times)
    path = (
        f"{url('embed-' + asked.show)}?{encoded([*shared, *own, *([('times', '1')] if with_times else [])])}"
    )
    height = _HEIGHT_WITH_TIMES if with_times else _HEIGHTS[asked.show]
    snippet = Markup(
        '<iframe src="{}" title="{}" width="100%" height="{}" style="border:0" loading="lazy"></iframe>'
    ).format(
        request.build_absolute_uri(path),
        gettext("Hijri calendar"),
        height,
    )
    return show(
        request,
        choices,
        "embeds/builder.html",
        {**vars(asked), "source": path, "height": height, "snippet": snippet},
    )
