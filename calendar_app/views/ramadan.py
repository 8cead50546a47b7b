"""The Ramadan timetable, and matching it to a mosque's."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from calendar_app.answers.fasting import Ramadan
from calendar_app.answers.starts import lead_sentence
from calendar_app.answers.timetable import Timetable
from calendar_app.answers.today import today_at
from calendar_app.language.phrases import say
from calendar_app.pages.cards import awaited_time
from calendar_app.pages.frame import show
from calendar_app.pages.paths import url
from calendar_app.pages.sharing import timetable_query, timetable_share
from calendar_app.places.name_keys import fold
from calendar_app.reader.acts import Act
from calendar_app.reader.choices import TIMES, Choices, encoded
from calendar_app.reader.mosque_times import MosqueTimesQuery, minutes_to_match
from calendar_app.reader.titles import LONGEST_TITLE, TitleQuery
from calendar_app.routes import page
from calendar_app.traffic.costs import QUICK
from hijrical.engine import days
from hijrical.engine.fasting.conventions import CONVENTIONS
from hijrical.engine.methods.method import LAST_YEAR_AT_A_PLACE


@page(QUICK)
def current(request: HttpRequest, choices: Choices, asked: TitleQuery) -> HttpResponse:
    return _timetable(request, choices, asked, Ramadan.current(choices))


@page(lambda year, asked: QUICK.if_near(hijri=year))
def timetable(request: HttpRequest, choices: Choices, asked: TitleQuery, year: int) -> HttpResponse:
    return _timetable(request, choices, asked, Ramadan.of(choices, year))


@page(lambda year, asked: QUICK.if_near(hijri=year))
def match(request: HttpRequest, choices: Choices, asked: MosqueTimesQuery, year: int) -> HttpResponse:
    """Lead back to the timetable, with the minutes that make it agree with the typed times."""
    title = [("title", asked.title)] if asked.title else []
    pairs = [*choices.pairs_without(*TIMES), *minutes_to_match(choices, asked), *title]
    # Only a tap on our own page is remembered, and a browser says so for the whole chain of redirects.
    return redirect(f"{url('ramadan-year', year)}?{encoded([*pairs, choices.keep(Act.TIMES)])}")


def _timetable(request: HttpRequest, choices: Choices, asked: TitleQuery, ramadan: Ramadan) -> HttpResponse:
    sheet = Timetable(choices, ramadan, asked.title)
    month, fasts = ramadan.month, sheet.fasts
    is_near = fasts[0].day - 1 <= choices.today <= fasts[-1].day + 1
    now = today_at(choices, timezone.now()) if is_near else None
    is_evening = now is not None and now.after_sunset
    start = lead_sentence(choices, month, is_evening)
    context = {
        "ramadan": ramadan,
        "own_title": asked.title,
        "sheet": sheet,
        "share": timetable_share(sheet),
        "csv": f"{url('ramadan-csv', month.year)}?{timetable_query(sheet)}",
        "start": start,
        "eid": lead_sentence(choices, ramadan.eid.month, is_evening),
        "now": now,
        "awaited": now and awaited_time(request, choices, now),
        "conventions": _conventions(),
        "days_to_match": [(days.iso(fast.day), fast.day) for fast in fasts],
        "longest_title": LONGEST_TITLE,
        "previous": month.year > choices.method.first_year and url("ramadan-year", month.year - 1),
        "next": month.year < LAST_YEAR_AT_A_PLACE and url("ramadan-year", month.year + 1),
        "step_query": choices.query_with(title=asked.title) if asked.title else None,
        "preview_month": month,
        "summary": start,
    }
    response = show(request, choices, "ramadan/timetable.html", context)
    if asked.title:  # anyone can make such a link say anything
        response["X-Robots-Tag"] = "noindex"
    return response


def _conventions() -> list[tuple[str, str]]:
    """Return the id and name of each convention, with those that are no country's first."""
    general = [(each.id, say(each.title)) for each in CONVENTIONS.values() if each.name]
    countries = [(each.id, say(each.title)) for each in CONVENTIONS.values() if not each.name]
    return [*general, *sorted(countries, key=lambda each: fold(each[1]))]
