"""Calendars for paper: twelve pages for the wall, or a year on one, under the form that chooses them."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.years import Year
from calendar_app.language import dates as words
from calendar_app.pages.frame import origin_of, show
from calendar_app.pages.paper import PaperYear
from calendar_app.pages.paths import url
from calendar_app.pages.sharing import link_to_share
from calendar_app.pictures.qr_code import public_host, qr_code
from calendar_app.reader.choices import Choices, encoded
from calendar_app.reader.print_query import PAPERS, ChooserQuery, Kind, SheetQuery, WhichYear
from calendar_app.reader.titles import LONGEST_TITLE
from calendar_app.routes import page
from calendar_app.traffic.costs import MODERATE, Cost
from hijrical.engine import days
from hijrical.engine.dates import RAMADAN

_NEXT_YEAR_FROM_MONTH = 10  # by October, people are printing the coming year
_YEARS_OFFERED = 3


def _cost_of_choosing(asked: ChooserQuery) -> Cost:
    return _cost(asked.year.number, asked.year.is_hijri) if asked.year else MODERATE


def _cost(year: int, is_hijri: bool, **others: Any) -> Cost:
    return MODERATE.if_near(hijri=year) if is_hijri else MODERATE.if_near(gregorian=year)


@page(_cost_of_choosing)
def chooser(request: HttpRequest, choices: Choices, asked: ChooserQuery) -> HttpResponse:
    """Lead to the sheets that the form asks for. With nothing asked, show a wall calendar to begin from."""
    today = days.to_gregorian(choices.today)
    which = asked.year or WhichYear(today.year + (today.month >= _NEXT_YEAR_FROM_MONTH), is_hijri=False)
    if asked.kind is None:
        return _show(request, choices, asked, Kind.WALL, which)
    if asked.kind is Kind.RAMADAN:
        months = _year(choices, which).months
        ramadan = next((month for month in months[1:] if month.month == RAMADAN), months[0])
        path, pairs = url("ramadan-year", ramadan.year), [("title", asked.title)] if asked.title else []
    else:
        path = url(f"print-{asked.kind}-hijri" if which.is_hijri else f"print-{asked.kind}", which.number)
        pairs = asked.pairs
    return redirect(f"{path}?{choices.query}&{encoded(pairs)}".removesuffix("&"))


@page(_cost)
def sheets(
    request: HttpRequest, choices: Choices, asked: SheetQuery, kind: Kind, year: int, is_hijri: bool
) -> HttpResponse:
    return _show(request, choices, asked, kind, WhichYear(year, is_hijri))


def _year(choices: Choices, which: WhichYear) -> Year:
    return (Year.hijri if which.is_hijri else Year.gregorian)(choices, which.number)


def _show(
    request: HttpRequest, choices: Choices, asked: SheetQuery, kind: Kind, which: WhichYear
) -> HttpResponse:
    year, origin = _year(choices, which), origin_of(request)
    host = public_host(origin)
    context = {
        "kind": kind,
        "which": which,
        "year": year,
        "printed": PaperYear(choices, year, asked.badges),
        "own_title": asked.title,
        "longest_title": LONGEST_TITLE,
        "paper": asked.paper_in(choices.location.country),
        "papers": PAPERS,
        "years": _years_to_offer(choices, which),
        "host": host,
        "qr_code": host and qr_code(origin + link_to_share(choices, url("home"))),
        "solar_hijri_span": words.solar_hijri_span,
        "weekday_heading": words.weekday_heading,
    }
    response = show(request, choices, f"print/{kind}.html", context)
    response["X-Robots-Tag"] = "noindex"  # anyone can make such a link say anything
    return response


def _years_to_offer(choices: Choices, chosen: WhichYear) -> dict[str, list[WhichYear]]:
    """Return this year and the next few under each calendar's name, with the chosen one among them."""
    this_gregorian = WhichYear(days.to_gregorian(choices.today).year, is_hijri=False)
    this_hijri = WhichYear(calendar_for(choices).month_of(choices.today).year, is_hijri=True)
    offered = {}
    for name, first in ((gettext("Gregorian"), this_gregorian), (gettext("Hijri"), this_hijri)):
        years = {WhichYear(first.number + ahead, first.is_hijri) for ahead in range(_YEARS_OFFERED)}
        offered[name] = sorted(years | {chosen} if chosen.is_hijri == first.is_hijri else years)
    return offered
