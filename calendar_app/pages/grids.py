"""A run of days laid out in weeks, each with both of its dates."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from django.template.loader import render_to_string
from django.utils.translation import get_language, gettext
from markupsafe import Markup

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.evenings import Outlook
from calendar_app.language import dates as words
from calendar_app.language.names import event_label
from calendar_app.pages import paths
from calendar_app.pictures.dusk import phase_path
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import other_day
from hijrical.engine.dates import HijriDate
from hijrical.engine.events import Event, by_day
from hijrical.engine.place import Place
from hijrical.engine.sky.looks import phases_deg


@dataclass(frozen=True)
class Label:
    number: str
    month: str = ""  # on a month's first day
    short_month: str = ""


class Badge(NamedTuple):
    level: str
    label: str


class _Day(NamedTuple):
    """This holds all that a cell depends on, so that one drawn cell can serve many places."""

    number: int
    hijri: HijriDate | None
    badge: Badge | None  # on Hijri day 1
    events: tuple[Event, ...]
    opens_grid: bool
    is_today: bool
    may_start: int | None  # the Hijri month whose day 1 this may turn out to be
    since_sunset: HijriDate | None  # on today's cell in the evening, when the headline has this date


@dataclass(frozen=True)
class Cell:
    iso: str
    path: str
    spoken: str
    spoken_evening: str  # apart, since it is about the next Hijri date
    face: Markup
    classes: str
    is_today: bool


@dataclass(frozen=True)
class Grid:
    weekdays: list[tuple[str, ...]]  # in full, short, and as a letter
    weeks: list[list[tuple[Cell | None, str]]]  # each with its Moon, as an SVG path
    shows_julian: bool
    marks_other_starts: bool


def grid(
    choices: Choices,
    span: range,
    months: Sequence[Month],
    outlooks: Mapping[int, Outlook],
    today: int,
    hijri_first: bool,
    other_starts: Mapping[int, int] | None = None,
    with_phases: bool = True,
    since_sunset: HijriDate | None = None,
) -> Grid:
    dates = {day: month.date_of(day) for month in months for day in month.days if day in span}
    events, phases = by_day(months, choices.events), _phases(choices.place, span) if with_phases else {}
    language, other_starts = get_language(), other_starts or {}
    cells: list[tuple[Cell | None, str]] = [(None, "")] * ((days.weekday(span[0]) - choices.week_start) % 7)
    for day in span:
        eve = outlooks[day - 1] if day in dates and dates[day].day == 1 else None
        badge = Badge(eve.level, eve.label) if eve else None
        occasions = tuple(each.event for each in events.get(day, ()))
        is_today, may_start = day == today, other_starts.get(day)
        evening = since_sunset if is_today else None
        facts = _Day(day, dates.get(day), badge, occasions, day == span[0], is_today, may_start, evening)
        cells.append((_cell(facts, hijri_first, language, choices.digits), phases.get(day, "")))
    cells += [(None, "")] * (-len(cells) % 7)
    weekdays = [(choices.week_start + offset) % 7 for offset in range(7)]
    return Grid(
        [
            (
                words.weekday_name(day),
                *(words.weekday_heading(day, width) for width in ("abbreviated", "narrow")),
            )
            for day in weekdays
        ],
        [cells[start : start + 7] for start in range(0, len(cells), 7)],
        shows_julian=span[0] < days.GREGORIAN_REFORM,
        marks_other_starts=bool(other_starts),
    )


def other_first_days(choices: Choices, span: range) -> dict[int, int]:
    """Return the days that are a month's second likeliest start, each with that month's number."""
    if not choices.method.is_forecast:
        return {}
    months = calendar_for(choices).months_touching(range(span.start - 2, span.stop + 2))
    others = {other_day(month.first_day, month.candidates): month.month for month in months}
    return {day: month for day, month in others.items() if day is not None and day in span}


def _phases(place: Place, span: range) -> dict[int, str]:
    return {
        day: phase_path(phase, place.lat) for day, phase in zip(span, phases_deg(place, span), strict=True)
    }


def _solar_hijri(day: int, opens_grid: bool) -> str:
    if not words.shows_solar_hijri(day):
        return ""
    label = words.solar_hijri_date(day, with_year=False)
    return label if opens_grid or label.startswith("1 ") else label.partition(" ")[0]


@lru_cache(maxsize=3000)  # about 3 MB
def _cell(facts: _Day, hijri_first: bool, language: str, digits: str) -> Cell:
    day, hijri_date, badge, events, opens_grid, is_today, may_start, since_sunset = facts
    occasions, date = list(map(event_label, events)), days.to_gregorian(day)
    solar, hijri, spoken = Label(str(date.day)), Label(""), [words.long_date(day)]
    if hijri_first and (date.day == 1 or opens_grid):
        month_name = words.gregorian_month_name(date.month, "abbreviated")
        solar = Label(solar.number, month_name, month_name)
    if hijri_date:
        hijri = Label(str(hijri_date.day))
        spoken.append(words.hijri_date(hijri_date))
        if may_start:
            spoken.append(
                gettext("possibly day 1 of %(month)s") % {"month": words.hijri_month_name(may_start)}
            )
        if badge:
            spoken.append(gettext("crescent on the evening before: %(level)s") % {"level": badge.label})
        if not hijri_first and (badge or opens_grid):
            month = hijri_date.month
            hijri = Label(
                hijri.number, words.hijri_month_name(month), words.hijri_month_name(month, short=True)
            )
    face = {
        "first": hijri if hijri_first else solar,
        "second": solar if hijri_first else hijri,
        "julian": words.day_and_month(days.to_julian(day)) if day < days.GREGORIAN_REFORM else "",
        "solar_hijri": _solar_hijri(day, opens_grid),
        "badge": badge,
        "since_sunset": since_sunset and since_sunset.day,
        "may_start": may_start,
        "events": occasions,
    }
    marks = {
        "friday": days.weekday(day) == days.FRIDAY,
        "today": is_today,
        "day-one": badge,
        "other-start": may_start,
        "has-event": events,
    }
    return Cell(
        iso=date.isoformat(),
        path=paths.day(day) if day <= days.LAST_CIVIL_DAY else "",
        spoken=gettext(", ").join(spoken + occasions),
        spoken_evening=f"{gettext('Since sunset')}: {words.hijri_date(since_sunset)}" if since_sunset else "",
        face=Markup(render_to_string("parts/day_face.html", face)),
        classes=" ".join(name for name, applies in marks.items() if applies),
        is_today=is_today,
    )
