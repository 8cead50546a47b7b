"""The calendar itself: a Gregorian month, or a Hijri month."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext_lazy

from calendar_app.answers.calendars import calendar_for, main_methods, months_with_evenings
from calendar_app.answers.caveats import caveats
from calendar_app.answers.certainty import with_status
from calendar_app.answers.evenings import FIRST_DAY, check_day, outlooks
from calendar_app.answers.feasts import Occasion
from calendar_app.answers.starts import evidence_for
from calendar_app.answers.today import month_in_the_news
from calendar_app.language import dates as words
from calendar_app.pages import own_starts, paths
from calendar_app.pages.cards import banner_of, card_of, consensus_on, three_evenings, today_strip
from calendar_app.pages.frame import show
from calendar_app.pages.grids import grid, other_first_days
from calendar_app.pages.menus import jump_form, other_views
from calendar_app.pages.paths import url
from calendar_app.reader.choices import MOST_ADJUST, Choices
from calendar_app.reader.parameters import Query, blaming, one_of, required, whole_number
from calendar_app.routes import page
from calendar_app.traffic.costs import QUICK
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.dates import check_month_number, lunation_of
from hijrical.engine.events import occurrences
from hijrical.engine.methods.method import LAST_YEAR_AT_A_PLACE
from hijrical.engine.sky import mean_moon
from hijrical.engine.sky.evenings import days_around
from hijrical.engine.storage.results import stored_evenings

_NEAR_DAYS = 7  # a month that is no further off leads with today
_JUMP_TARGETS = {"calendar": "gregorian-month", "hijri": "hijri-month", "compare": "compare-month"}


@page(QUICK)
def home(request: HttpRequest, choices: Choices) -> HttpResponse:
    year, month, _ = days.to_gregorian(choices.today)
    context = _gregorian_month(request, choices, year, month, is_home=True)
    feast = context["banner"].start
    context |= {"focus_month": context["cards"][0].month, "preview_month": feast.month, "summary": feast.lead}
    return show(request, choices, "month.html", context)


@page(lambda year, month: QUICK.if_near(gregorian=year))
def gregorian_month(request: HttpRequest, choices: Choices, year: int, month: int) -> HttpResponse:
    return show(request, choices, "month.html", _gregorian_month(request, choices, year, month))


@page(lambda year, month: QUICK.if_near(hijri=year))
def hijri_month(request: HttpRequest, choices: Choices, year: int, month: int) -> HttpResponse:
    shown = calendar_for(choices).month(year, month)
    check_day(shown.first_day)
    context, feast = _month(request, choices, shown.days, [shown], hijri_first=True), Occasion(shown)
    today = context["now"].daytime if context["now"] else choices.today
    context |= {
        "feast_title": feast.is_feast and with_status(feast.title_with_day, shown, None),
        "title": words.hijri_month_title(shown),
        "subtitle": words.gregorian_span(shown.days),
        "previous": shown.lunation > lunation_of(choices.method.first_year, 1)
        and paths.hijri_month(shown.lunation - 1),
        "next": shown.days.stop <= days.LAST_CIVIL_DAY and paths.hijri_month(shown.lunation + 1),
        "today_path": paths.hijri_month(calendar_for(choices).month_of(today).lunation),
        "view": "hijri",
        "jump": jump_form("hijri", year, month),
    }
    return show(request, choices, "month.html", context)


class JumpQuery(Query):
    to = required(one_of(_JUMP_TARGETS), "hijri")
    year = required(str, "1447", label=gettext_lazy("Year"))
    month = required(whole_number(1, 12), "9", label=gettext_lazy("Month"))


@page(QUICK)
def jump(request: HttpRequest, choices: Choices, asked: JumpQuery) -> HttpResponse:
    """Redirect the "go to a month" form to that month, since a form cannot build a path."""
    first, last = (622, 9999) if asked.to == "calendar" else (1, LAST_YEAR_AT_A_PLACE)
    with blaming("year"):
        year = whole_number(first, last)(asked.year)
    return redirect(f"{url(_JUMP_TARGETS[asked.to], year, asked.month)}?{choices.query}")


def _gregorian_month(
    request: HttpRequest, choices: Choices, year: int, month: int, is_home: bool = False
) -> dict[str, Any]:
    check_month_number(month)
    first = days.from_gregorian(year, month, 1)
    check_day(first)
    span = range(first, first + days.gregorian_month_length(year, month))
    _compute_together(choices, span)
    months = calendar_for(choices).months_touching(span)
    if not months:
        raise calendar_for(choices).out_of_range(first)
    leading = month_in_the_news(choices, timezone.now()) if is_home else None
    return _month(request, choices, span, months, hijri_first=False, leading=leading) | {
        "title": words.gregorian_month_title(year, month),
        "subtitle": words.hijri_span(months),
        "short_subtitle": words.hijri_span(months, short=True),
        "solar_span": words.shows_solar_hijri(first)
        and " – ".join(words.solar_hijri_date(span[end]) for end in (0, -1)),
        "previous": first > FIRST_DAY and paths.gregorian_month_of(first - 1),
        "next": span.stop <= days.LAST_CIVIL_DAY and paths.gregorian_month_of(span.stop),
        "today_path": url("home"),
        "view": "gregorian",
        "jump": jump_form("calendar", year, month),
    }


def _is_near_today(choices: Choices, span: range) -> bool:
    return span.start - _NEAR_DAYS <= choices.today < span.stop + _NEAR_DAYS


def _compute_together(choices: Choices, span: range) -> None:
    """Compute all of the sky that a month's page shows in one go, which is quicker."""
    evenings = list(mean_moon.days_near_new_moons(span))
    if _is_near_today(choices, span):
        evenings += days_around(choices.today)
    # Even under another method, the cards compare it with those that sight from this place.
    if sighted_here := next((method for method in main_methods(choices) if method.needs_place), None):
        months_with_evenings(choices, sighted_here, span, evenings)


def _month(
    request: HttpRequest,
    choices: Choices,
    span: range,
    months: list[Month],
    hijri_first: bool,
    leading: Month | None = None,
) -> dict[str, Any]:
    # A February can lie wholly inside a Hijri month; its card is then that month's.
    starting = [month for month in months if month.first_day in span] or months
    today = choices.today
    wanted = [day for month in starting for day in three_evenings(month)]
    if leading:  # the decision that is nearest, or just past; older ones have no card
        starting = [leading, *(month for month in starting if month.lunation > leading.lunation)]
        wanted += three_evenings(leading)
    agreed = [consensus_on(choices, month) for month in starting]  # first, since its sky has the evenings too
    is_near = _is_near_today(choices, span)
    if is_near:
        stored_evenings(choices.place, sorted({*wanted, *days_around(today)}))  # one write serves both
        top = today_strip(request, choices)
    else:  # a Hijri month's page is what a friend is sent, so it leads with its feast
        feast = Occasion(months[0])
        top = {"now": None, "banner": banner_of(choices, feast) if hijri_first and feast.is_feast else None}
    rated, banner, now = outlooks(choices, wanted), top["banner"], top["now"]
    is_evening = now is not None and now.after_sunset
    cards = [
        card_of(choices, *each, rated, banner, is_evening) for each in zip(starting, agreed, strict=True)
    ]
    # After sunset the Hijri date has moved on, and the civil one has not.
    marked_day = now.daytime if now and hijri_first else today
    since_sunset = now.hijri if is_evening and not hijri_first else None
    given = [*starting, *([banner.start.month] if banner else [])]
    other_starts = other_first_days(choices, span)
    focus = today if today in span else span[0] if hijri_first else max(starting[0].first_day, span[0])
    return {
        **top,
        "span": span,
        "months": months,
        "grid": grid(
            choices, span, months, rated, marked_day, hijri_first, other_starts, since_sunset=since_sunset
        ),
        "evidence": evidence_for(choices, given),
        "evidence_on_paper": evidence_for(choices, given, with_record=False),
        "events": [each for each in occurrences(months, choices.events) if each.day in span],
        "shifts": [(n, own_starts.shift_name(n)) for n in range(MOST_ADJUST, -MOST_ADJUST - 1, -1)],
        "cards": cards,
        "notices": caveats(choices, span, months[0].lunation),
        "preview_month": starting[0],
        "summary": cards[0].start.lead,
        **other_views(months, focus, hijri_first),
    }
