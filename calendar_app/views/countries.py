"""Ramadan and the Eids in several countries at once, as a page on which readers keep their own list."""

import zlib
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import get_language_bidi, gettext, gettext_lazy

from calendar_app.answers.evenings import FIRST_DAY
from calendar_app.answers.feast_table import (
    MOST_COUNTRY_YEARS,
    MOST_YEARS,
    YearTable,
    days_of_worship,
    table_caveats,
    usual_countries,
)
from calendar_app.answers.world import feasts_to_come
from calendar_app.exports.countries_feed import FEED_YEARS
from calendar_app.language.digits import in_digits
from calendar_app.language.phrases import country_name, listed
from calendar_app.pages.feast_years import FeastYearsQuery, cost_of_feasts, is_small, tables_for
from calendar_app.pages.frame import show
from calendar_app.pages.paths import url
from calendar_app.pages.sharing import Share
from calendar_app.places.country_search import find_countries
from calendar_app.reader import country_list
from calendar_app.reader.acts import KEEP, Act
from calendar_app.reader.choices import Choices, Pairs, encoded
from calendar_app.reader.choices_query import read_country
from calendar_app.reader.countries import written
from calendar_app.reader.own_calendar import is_for_everyone, names_the_calendar, says_everything
from calendar_app.reader.parameters import optional
from calendar_app.routes import page
from hijrical.engine import days

_MOST_NAMED = 8  # in a message to a friend


class CountriesPageQuery(FeastYearsQuery):
    find = optional(str, "", label=gettext_lazy("Country"))
    add = optional(read_country, label=gettext_lazy("Country"))


@page(cost_of_feasts)
def coming(request: HttpRequest, choices: Choices, asked: CountriesPageQuery) -> HttpResponse:
    return _countries(request, choices, asked, days.to_gregorian(feasts_to_come(choices)[0].day).year)


@page(cost_of_feasts)
def of_year(request: HttpRequest, choices: Choices, asked: CountriesPageQuery, year: int) -> HttpResponse:
    return _countries(request, choices, asked, year)


def _countries(request: HttpRequest, choices: Choices, asked: CountriesPageQuery, year: int) -> HttpResponse:
    is_shared = bool(asked.countries) and is_for_everyone(request)
    own = [] if is_shared else country_list.own_list(request)
    found = [asked.add.country] if asked.add else find_countries(asked.find)
    if len(found) == 1:
        # Someone who starts a list from the world page has not asked for the large countries.
        before = asked.countries or own or list(filter(None, [choices.location.country]))
        return _redirect_to(request, list(dict.fromkeys([*before, *found])))
    if own and not asked.countries and not is_small(len(own), asked.years):
        return _redirect_to(request, own)  # a request's queue is chosen from its URL alone

    tables = tables_for(
        request, choices, asked.countries or own or usual_countries(choices), year, asked.years
    )
    shown = [start.country for start in tables[0].feasts[0].starts]
    # A search that has added no country has changed nothing.
    is_kept = bool(asked.countries) and not asked.find and country_list.is_to_be_kept(request, own)
    context = _context(request, choices, tables, shown) | {
        "typed": asked.find,
        "is_found": bool(found),
        "found": found,
        "is_own_list": is_kept or shown == own,
        "may_have_another_list": is_shared or bool(own),
    }
    response = show(request, choices, "countries.html", context)
    if is_kept:
        country_list.remember(response, shown)
    return response


def _redirect_to(request: HttpRequest, countries: list[str]) -> HttpResponse:
    """Go to the same page with a list in its URL. `keep` goes along, and is judged when it arrives."""
    replaced = ("countries", "find", "add")
    pairs = [(name, each) for name, values in request.GET.lists() if name not in replaced for each in values]
    return redirect(f"{request.path}?{encoded([*pairs, ('countries', written(countries))])}")


def _context(
    request: HttpRequest, choices: Choices, tables: list[YearTable], shown: list[str]
) -> dict[str, Any]:
    year, years = tables[0].year, len(tables)
    personal = [("lang", choices.language), *(pair for pair in choices.pairs if pair[0] == "digits")]
    # A shared link names no calendar, so the links on its page must leave that to the friend's own cookie.
    has_no_calendar = says_everything(request) and not names_the_calendar(request.GET)
    calendar = personal if has_no_calendar else [*choices.pairs_without("lang"), personal[0]]
    how_long = [("years", str(years))] if years > 1 else []
    named, change = ("countries", written(shown)), country_list.changing(shown)
    for_anyone = encoded([named, *how_long, *personal])
    title = str(year) if years == 1 else f"{year}–{tables[-1].year}"
    share = _share(choices, tables, title, shown, for_anyone)
    feed = request.build_absolute_uri(f"{url('feed')}?{encoded([named, *personal])}")

    def address(*pairs: tuple[str, str]) -> str:
        return f"{request.path}?{encoded([*calendar, *how_long, *pairs])}"

    context = {
        "title": title,
        "tables": tables,
        "notices": table_caveats(tables),
        "days_of_worship": days_of_worship(),
        "previous": days.from_gregorian(year - years, 1, 1) >= FIRST_DAY
        and url("countries-year", year - years),
        "next": days.from_gregorian(year + 2 * years, 1, 1) - 1 <= days.LAST_CIVIL_DAY
        and url("countries-year", year + years),
        "step_query": encoded([*calendar, named, *how_long]),
        "calendar_pairs": calendar,
        "named": named,
        "kept_pairs": [named, *how_long, change],
        "year_counts": range(1, min(MOST_YEARS, MOST_COUNTRY_YEARS // len(shown)) + 1),
        "shown": shown,
        "link_to_add": lambda code: address(("countries", written(dict.fromkeys([*shown, code]))), change),
        "link_to_remove": lambda code: address(("countries", written(_without(shown, code))), change),
        "link_to_keep": address(named, (KEEP, Act.COUNTRIES)),
        "link_to_own": address(),
        "country_query": encoded(personal),
        "csv": f"{url('countries-csv', year)}?{for_anyone}",
        "feed": len(shown) * FEED_YEARS <= MOST_COUNTRY_YEARS and feed,
        "share": share,
        "summary": share.text,
        "own_preview": (f"{gettext('Who has Eid when')} · {title}", share.picture),
        "has_no_calendar": has_no_calendar,
        "own_query": f"&{encoded([named, *how_long])}",  # so that a copied address shows the same list
        "shows_many_calendars": True,
        "own_changes": (),  # this page shows each country's dates as they are
        "ignores_own_changes": choices.adjust or choices.own_starts.first_days,
    }
    return context | (_as_nobodys(personal) if has_no_calendar else {})


def _as_nobodys(personal: Pairs) -> dict[str, Any]:
    return {"query": encoded(personal), "reader": None, "asks_whose": False}


def _without(countries: list[str], code: str) -> list[str]:
    return [each for each in countries if each != code]


def _share(choices: Choices, tables: list[YearTable], title: str, shown: list[str], query: str) -> Share:
    """Return the message for a friend. Its picture's address changes with what the first year's cells say."""
    names = [country_name(code) for code in shown[:_MOST_NAMED]]
    countries = listed(names) if len(shown) <= _MOST_NAMED else f"{gettext(', ').join(names)}…"
    sentence = gettext("Ramadan and the Eids, %(years)s: %(countries)s") % {
        "years": title,
        "countries": countries,
    }
    year, version = tables[0].year, zlib.crc32(repr(tables[0].rows).encode())
    return Share(
        in_digits(sentence, choices.digits, get_language_bidi()),
        f"{url('countries-year', year)}?{query}",
        f"{url('countries-picture', year)}?{query}&v={version:08x}",
    )
