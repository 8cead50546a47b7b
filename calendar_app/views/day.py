"""One day and its evening."""

from django.http import HttpRequest, HttpResponse
from django.utils.translation import get_language, gettext

from calendar_app.answers import looking
from calendar_app.answers.calendars import calendar_for, months_with_evenings
from calendar_app.answers.caveats import caveats, sky_caveats
from calendar_app.answers.certainty import doubt_about, status_label, with_status
from calendar_app.answers.evenings import FIRST_DAY, badge_meaning, check_day, one_evening, outlooks, verdict
from calendar_app.answers.fasting import times_of
from calendar_app.answers.feasts import Occasion
from calendar_app.language.dates import hijri_date, long_date, spoken_date
from calendar_app.language.names import event_name, method_name
from calendar_app.language.phrases import figure, percent, sentence
from calendar_app.pages import paths
from calendar_app.pages.frame import show
from calendar_app.pages.own_starts import query_to_start
from calendar_app.pictures.dusk import horizon, lit_share, phase_path
from calendar_app.reader.choices import Choices
from calendar_app.routes import page
from calendar_app.traffic.costs import QUICK
from hijrical.engine import days, events
from hijrical.engine.calendar import Month
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.fasting.times import LAST_DAY
from hijrical.engine.place import Place
from hijrical.engine.sky.evenings import Evening, State
from hijrical.engine.sky.looks import dusk, phases_deg
from hijrical.engine.text import ARCMINUTES, DEGREES
from hijrical.typed_dates.without_calendar import read_civil_day

# These are of interest to historians and students, more than to someone who goes out to look.
_OLDER_CRITERIA = ("bruin", "indian", "maunder", "fotheringham", "babylonian", "danjon", "heuristic")


@page(lambda date: QUICK.if_near(typed=date))
def day(request: HttpRequest, choices: Choices, date: str) -> HttpResponse:
    jdn = read_civil_day(date)
    check_day(jdn)
    span = range(jdn, jdn + 1)
    months = months_with_evenings(choices, choices.method, span, span)
    outlook, evenings = one_evening(choices, jdn)
    state = outlook.evening.state
    sky = None if state in (State.NO_SUNSET, State.NOT_A_YOUNG_MOON) else dusk(evenings)
    is_crescent = state is State.CRESCENT
    verdicts = [verdict(each, evenings) for each in CRITERIA.values() if is_crescent]
    eid = _eid_decided_or_kept(months[0], jdn) if months else None
    summary = [_dated(choices, month.as_of(jdn), jdn, eid) for month in months]
    context = {
        "page_title": with_status(eid.title_with_day, eid.month, choices.today)
        if eid and eid.day == jdn
        else long_date(jdn),
        "eid": eid,
        "arafah": _arafah(eid.arafah) if eid and eid.arafah else "",
        "horizon": horizon(sky) if sky else None,
        "phase": None if sky else _phase(choices.place, jdn),
        "position": looking.position(sky) if sky and is_crescent else "",
        "binoculars": looking.binoculars(evenings) if is_crescent else "",
        "lookalikes": looking.lookalikes(sky) if sky else "",
        "badge_meaning": badge_meaning(choices.estimate),
        "verdicts": [each for each in verdicts if each.criterion.id not in _OLDER_CRITERIA],
        "older_verdicts": [each for each in verdicts if each.criterion.id in _OLDER_CRITERIA],
        "day": jdn,
        "months": months,
        "fast": times_of(choices, [jdn])[0] if jdn <= LAST_DAY else None,
        "hijri": months[0].date_of(jdn) if months else None,
        "doubt": doubt_about(choices, jdn) if months else None,
        "month": months[0].as_of(jdn) if months else None,
        "events": events.by_day(months, choices.events).get(jdn, ()),
        "eve": outlooks(choices, [jdn - 1])[jdn - 1] if months and months[0].first_day == jdn else None,
        "start_if_seen": _own_start(choices, jdn + 1) if is_crescent else None,
        "start_today": _own_start(choices, jdn),
        "preview_month": months[0] if months else None,
        "summary": " ".join([*summary, outlook.reason]),
        "outlook": outlook,
        "evening": outlook.evening,
        "figures": _figures(outlook.evening),
        "previous": jdn > FIRST_DAY and paths.day(jdn - 1),
        "next": jdn < days.LAST_CIVIL_DAY and paths.day(jdn + 1),
        "month_path": paths.gregorian_month_of(jdn),
        "notices": caveats(choices, span, months[0].lunation) if months else sky_caveats(span),
    }
    return show(request, choices, "day.html", context)


def _phase(place: Place, day: int) -> tuple[str, str]:
    """Return the SVG path of the Moon's lit part, and how much of the Moon that is."""
    (phase_deg,) = phases_deg(place, [day])
    return phase_path(phase_deg, place.lat), percent(lit_share(phase_deg))


def _eid_decided_or_kept(month: Month, day: int) -> Occasion | None:
    """Return the Eid that falls on a day, or that hangs on it as the first of its month."""
    occasion = Occasion(month)
    return occasion if occasion.is_eid and day in (occasion.day, month.first_day) else None


def _arafah(day: int) -> str:
    name = event_name(events.EVERY_EVENT["arafah"])
    return gettext("%(title)s: %(day)s") % {"title": name, "day": spoken_date(day)}


def _dated(choices: Choices, month: Month, day: int, eid: Occasion | None) -> str:
    parts = hijri_date(month.date_of(day)), method_name(choices.method), status_label(month, choices.today)
    return sentence(" · ".join([eid.title_with_day, *parts] if eid else parts))


def _own_start(choices: Choices, day: int) -> tuple[Occasion, int, str] | None:
    """Return what the reader might have started on this day, its own day then, and the query that says so."""
    for month in calendar_for(choices).months_touching(range(day, day + 3)):
        is_theirs_already = choices.own_starts.first_days.get(month.lunation) == day
        if not is_theirs_already and (query := query_to_start(choices, month, day)):
            occasion = Occasion(month)
            return occasion, day + occasion.days_after_start, query
    return None


def _figures(evening: Evening) -> list[tuple[str, list[str]]]:
    """Return rows of topocentric and geocentric figures, at sunset and then at best time."""
    moments = [moment for moment in (evening.at_sunset, evening.at_best_time) if moment]
    views = [view for moment in moments for view in (moment.topo, moment.geo)]
    language = get_language()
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
        (label, [figure(getattr(view, name), 2, unit, language) for view in views])
        for label, name, unit in rows
        if views
    ]
