"""A run of days laid out in weeks, each with both of its dates."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext

from calendar_app.answers.outlook import Outlook
from calendar_app.pictures.moon import phase_path
from calendar_app.reader.choices import Choices
from calendar_app.views import paths
from calendar_app.wording import dates as words
from calendar_app.wording.events import event_label
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.events import Occurrence, by_day
from hijrical.engine.place import Place
from hijrical.engine.sky.looks import phases_deg


@dataclass(frozen=True)
class Label:
    number: str
    month: str = ""  # on a month's first day
    short_month: str = ""


@dataclass(frozen=True)
class Cell:
    iso: str
    path: str
    first: Label
    second: Label
    julian: str
    solar_hijri: str
    phase: str  # an SVG path
    events: list[str]
    spoken: str
    classes: str
    is_today: bool
    eve: Outlook | None  # on Hijri day 1


@dataclass(frozen=True)
class Grid:
    weekdays: list[tuple[str, str, str]]  # in full, short, and as a letter
    weeks: list[list[Cell | None]]
    shows_julian: bool


@dataclass(frozen=True)
class _Days:
    """What is known of the days of a grid, by day number."""

    span: range
    months: Mapping[int, Month]
    outlooks: Mapping[int, Outlook]
    events: Mapping[int, list[Occurrence]]
    phases: Mapping[int, str]
    today: int


def grid(
    choices: Choices,
    span: range,
    months: Sequence[Month],
    outlooks: Mapping[int, Outlook],
    today: int,
    hijri_first: bool,
    with_phases: bool = True,
) -> Grid:
    days_shown = _Days(
        span,
        {day: month for month in months for day in month.days},
        outlooks,
        by_day(months, choices.events),
        _phases(choices.place, span) if with_phases else {},
        today,
    )
    cells: list[Cell | None] = [None] * ((days.weekday(span[0]) - choices.week_start) % 7)
    cells += [_cell(day, days_shown, hijri_first) for day in span]
    cells += [None] * (-len(cells) % 7)
    weekdays = [(choices.week_start + offset) % 7 for offset in range(7)]
    return Grid(
        [
            (
                words.weekday_name(day),
                words.weekday_name(day, "abbreviated"),
                words.weekday_name(day, "narrow"),
            )
            for day in weekdays
        ],
        [cells[start : start + 7] for start in range(0, len(cells), 7)],
        shows_julian=span[0] < days.GREGORIAN_REFORM,
    )


def _phases(place: Place, span: range) -> dict[int, str]:
    return {
        day: phase_path(phase, place.lat) for day, phase in zip(span, phases_deg(place, span), strict=True)
    }


def _solar_hijri(day: int, opens_grid: bool) -> str:
    if not words.shows_solar_hijri(day):
        return ""
    label = words.solar_hijri_date(day, with_year=False)
    return label if opens_grid or label.startswith("1 ") else label.partition(" ")[0]


def _cell(day: int, shown: _Days, hijri_first: bool) -> Cell:
    month, opens_grid, is_today = shown.months.get(day), day == shown.span[0], day == shown.today
    occasions = [event_label(occurrence.event) for occurrence in shown.events.get(day, ())]
    date = days.to_gregorian(day)
    solar, hijri, spoken = Label(str(date.day)), Label(""), [words.long_date(day)]
    if hijri_first and (date.day == 1 or opens_grid):
        solar = Label(solar.number, *(words.gregorian_month_name(date.month, "abbreviated"),) * 2)
    eve = None
    if month:
        hijri = Label(str(day - month.first_day + 1))
        spoken.append(words.hijri_date(month.date_of(day)))
        if day == month.first_day:
            eve = shown.outlooks[day - 1]
            spoken.append(gettext("crescent on the evening before: %(level)s") % {"level": eve.label})
        if not hijri_first and (eve or opens_grid):
            names = words.hijri_month_name(month.month), words.hijri_month_name(month.month, short=True)
            hijri = Label(hijri.number, *names)
    marks = {
        "friday": days.weekday(day) == days.FRIDAY,
        "today": is_today,
        "day-one": eve,
        "has-event": occasions,
    }
    return Cell(
        iso=date.isoformat(),
        path=paths.day(day) if day <= days.LAST_CIVIL_DAY else "",
        first=hijri if hijri_first else solar,
        second=solar if hijri_first else hijri,
        julian=words.day_and_month(days.to_julian(day)) if day < days.GREGORIAN_REFORM else "",
        solar_hijri=_solar_hijri(day, opens_grid),
        phase=shown.phases.get(day, ""),
        events=occasions,
        spoken=gettext(", ").join(spoken + occasions),
        classes=" ".join(name for name, applies in marks.items() if applies),
        is_today=is_today,
        eve=eve,
    )
