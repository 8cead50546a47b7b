"""One day and its evening."""

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for, months_with_evenings
from calendar_app.answers.caveats import caveats, sky_caveats
from calendar_app.answers.certainty import doubt_about, status_label
from calendar_app.answers.evenings import FIRST_DAY, check_day, one_evening, outlooks, verdict, where_to_look
from calendar_app.language.dates import hijri_date
from calendar_app.language.names import method_name
from calendar_app.language.phrases import figure, percent, sentence
from calendar_app.pages import paths
from calendar_app.pages.frame import show
from calendar_app.pages.own_starts import other_starts
from calendar_app.pictures.dusk import horizon, lit_share, phase_path
from calendar_app.reader.choices import Choices
from calendar_app.routes import page
from calendar_app.traffic.costs import QUICK
from hijrical.engine import days, events
from hijrical.engine.calendar import Month
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.sky.evenings import Evening, State
from hijrical.engine.sky.looks import dusk, phases_deg
from hijrical.engine.text import ARCMINUTES, DEGREES
from hijrical.typed_dates.without_calendar import read_civil_day


@page(lambda date: QUICK.if_near(typed=date))
def day(request: HttpRequest, choices: Choices, date: str) -> HttpResponse:
    jdn = read_civil_day(date)
    check_day(jdn)
    span = range(jdn, jdn + 1)
    months = months_with_evenings(choices, choices.method, span, span)
    outlook, evenings = one_evening(choices, jdn)
    state, (phase_deg,) = outlook.evening.state, phases_deg(choices.place, [jdn])
    context = {
        "horizon": None if state in (State.NO_SUNSET, State.NOT_A_YOUNG_MOON) else horizon(dusk(evenings)),
        "phase": phase_path(phase_deg, choices.place.lat),
        "lit": percent(lit_share(phase_deg)),
        "where_to_look": where_to_look(outlook.evening) if outlook.level == "low" else "",
        "verdicts": [verdict(each, evenings) for each in CRITERIA.values() if state is State.CRESCENT],
        "day": jdn,
        "hijri": months[0].date_of(jdn) if months else None,
        "doubt": doubt_about(choices, jdn) if months else None,
        "month": months[0].as_of(jdn) if months else None,
        "events": events.by_day(months, choices.events).get(jdn, ()),
        "eve": outlooks(choices, [jdn - 1])[jdn - 1] if months and months[0].first_day == jdn else None,
        "start_if_seen": _own_start(choices, jdn + 1) if state is State.CRESCENT else None,
        "start_today": _own_start(choices, jdn),
        "preview_month": months[0] if months else None,
        "summary": " ".join([*(_dated(choices, month.as_of(jdn), jdn) for month in months), outlook.reason]),
        "outlook": outlook,
        "evening": outlook.evening,
        "figures": _figures(outlook.evening),
        "previous": jdn > FIRST_DAY and paths.day(jdn - 1),
        "next": jdn < days.LAST_CIVIL_DAY and paths.day(jdn + 1),
        "month_path": paths.gregorian_month_of(jdn),
        "notices": caveats(choices, span, months[0].lunation) if months else sky_caveats(span),
    }
    return show(request, choices, "day.html", context)


def _dated(choices: Choices, month: Month, day: int) -> str:
    parts = hijri_date(month.date_of(day)), method_name(choices.method), status_label(month, choices.today)
    return sentence(" · ".join(parts))


def _own_start(choices: Choices, day: int) -> tuple[Month, str] | None:
    """Return the month that the reader might have started on this day, and the query that says so."""
    for month in calendar_for(choices).months_touching(range(day, day + 3)):
        is_theirs_already = choices.own_starts.first_days.get(month.lunation) == day
        if not is_theirs_already and (query := dict(other_starts(choices, month)).get(day)):
            return month, query
    return None


def _figures(evening: Evening) -> list[tuple[str, list[str]]]:
    """Return rows of topocentric and geocentric figures, at sunset and then at best time."""
    moments = [moment for moment in (evening.at_sunset, evening.at_best_time) if moment]
    views = [view for moment in moments for view in (moment.topo, moment.geo)]
    rows = (
        (gettext("Moon’s altitude"), "moon_altitude_deg", DEGREES),
        (gettext("Moon’s azimuth"), "moon_azimuth_deg", DEGREES),
        (gettext("Sun’s altitude"), "sun_altitude_deg", DEGREES),
        (gettext("Sun’s azimuth"), "sun_azimuth_deg", DEGREES),
        (gettext("Distance from the Sun (ARCL)"), "arcl_deg", DEGREES),
        (gettext("Height above the Sun (ARCV)"), "arcv_deg", DEGREES),
        (gettext("Sideways from the Sun (DAZ)"), "daz_deg", DEGREES),
        (gettext("Width of the crescent (W)"), "width_arcmin", ARCMINUTES),
    )
    return [
        (label, [figure(getattr(view, name), 2, unit) for view in views])
        for label, name, unit in rows
        if views
    ]
