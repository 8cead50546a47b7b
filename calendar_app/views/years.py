"""A whole year of either calendar, as a page and as a file."""

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.caveats import caveats
from calendar_app.answers.certainty import forecast_note
from calendar_app.answers.evenings import FIRST_DAY, outlooks
from calendar_app.answers.starts import lead_sentence
from calendar_app.answers.today import today_at
from calendar_app.answers.years import Year
from calendar_app.exports import year_table
from calendar_app.pages.frame import show
from calendar_app.pages.grids import grid
from calendar_app.pages.menus import jump_form, other_views
from calendar_app.pages.paths import url
from calendar_app.reader.choices import Choices
from calendar_app.reader.own_calendar import url_choices
from calendar_app.routes import download, file_view, page
from calendar_app.traffic.costs import MODERATE, SLOW
from calendar_app.traffic.freshness import fresh_until
from hijrical.engine import days
from hijrical.engine.dates import RAMADAN
from hijrical.engine.events import events_of, occurrences
from hijrical.engine.methods.method import LAST_YEAR_AT_A_PLACE


@page(lambda year: MODERATE.if_near(hijri=year))
def hijri_year(request: HttpRequest, choices: Choices, year: int) -> HttpResponse:
    return _show(request, choices, Year.hijri(choices, year))


@page(lambda year: MODERATE.if_near(gregorian=year))
def gregorian_year(request: HttpRequest, choices: Choices, year: int) -> HttpResponse:
    return _show(request, choices, Year.gregorian(choices, year))


@file_view(SLOW)
def hijri_csv(request: HttpRequest, year: int) -> HttpResponse:
    choices = url_choices(request)
    return _download(choices, Year.hijri(choices, year))


@file_view(SLOW)
def gregorian_csv(request: HttpRequest, year: int) -> HttpResponse:
    choices = url_choices(request)
    return _download(choices, Year.gregorian(choices, year))


def _download(choices: Choices, year: Year) -> HttpResponse:
    choices.record.require_checked(choices.method)
    return download(year_table.year_csv(choices, year), "text/csv", year_table.file_name(choices, year))


def _show(request: HttpRequest, choices: Choices, year: Year) -> HttpResponse:
    today, months, is_hijri = choices.today, year.months, year.is_hijri
    now = today_at(choices, timezone.now()) if year.span.start - 1 <= today < year.span.stop else None
    if now:
        fresh_until(request, now.turns_at.timestamp())
    # After sunset the Hijri date has moved on, and the civil one has not.
    marked_day = now.daytime if now and is_hijri else today
    since_sunset = now.hijri if now and now.after_sunset and not is_hijri else None
    eves = outlooks(choices, [month.first_day - 1 for month in months])
    events = occurrences(months, events_of(choices.method))
    ramadan = next((month for month in months if month.month == RAMADAN), months[0])
    route, month_route = ("hijri-year", "hijri-month") if is_hijri else ("gregorian-year", "gregorian-month")
    if is_hijri:
        this_year = calendar_for(choices).month_of(marked_day).year
        has_previous, has_next = year.number > choices.method.first_year, year.number < LAST_YEAR_AT_A_PLACE
    else:
        this_year = days.to_gregorian(today).year
        has_previous, has_next = year.span.start > FIRST_DAY, year.span.stop <= days.LAST_CIVIL_DAY
    context = {
        "year": year,
        "title": year.title,
        "subtitle": year.other_names,
        "now": now,
        "forecast_note": forecast_note(months, today),
        "months": [
            (
                each,
                url(month_route, year.number, each.number),
                grid(
                    choices,
                    each.span,
                    each.months,
                    eves,
                    marked_day,
                    is_hijri,
                    with_phases=False,
                    since_sunset=since_sunset,
                ),
                [occurrence for occurrence in events if occurrence.day in each.span],
            )
            for each in year.own_months
        ],
        "previous": has_previous and url(route, year.number - 1),
        "next": has_next and url(route, year.number + 1),
        "today_path": url(route, this_year),
        "view": "year",
        "preview_month": ramadan,
        "summary": lead_sentence(choices, ramadan),
        "jump": jump_form("hijri" if is_hijri else "calendar", year.number, 1),
        "notices": caveats(choices, year.span, months[0].lunation),
        **other_views(
            months, today if today in year.span else max(year.span[0], months[0].first_day), is_hijri
        ),
    }
    return show(request, choices, "year.html", context)
