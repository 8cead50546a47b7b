"""Work out a mosque's minutes from one day's two times, as typed from its timetable."""

import re
from dataclasses import replace
from datetime import datetime

from django.utils.translation import gettext_lazy

from calendar_app.reader.choices import Choices, Pairs
from calendar_app.reader.parameters import blaming, optional, required
from calendar_app.reader.titles import TitleQuery
from hijrical.engine.fasting.conventions import MOST_DAWN_MINUTES, MOST_MAGHRIB_MINUTES
from hijrical.engine.fasting.times import fasting_days
from hijrical.engine.text import N_, Refusal
from hijrical.typed_dates.vocabulary import fold
from hijrical.typed_dates.without_calendar import read_civil_day

# As in 5:12, 05.12, 17h53, 512 and 5:53 pm. Which half of the day it is in goes without saying.
_TIME = re.compile(r"\D{0,8}([01]?\d|2[0-4]) ?[:.h,٫ ]? ?([0-5]\d)(?::00)?\D{0,8}")
_HALF_A_DAY = 720  # minutes


def _read_time(text: str) -> int:
    if not (found := _TIME.fullmatch(fold(text))):
        raise Refusal(N_("“%(value)s” is not a time, such as 5:12."), value=text)
    return 60 * int(found[1]) + int(found[2])


class MosqueTimesQuery(TitleQuery):
    on = required(read_civil_day, "2027-02-09", label=gettext_lazy("Day"))
    dawn = optional(_read_time, label=gettext_lazy("Dawn"))
    maghrib = optional(_read_time, label=gettext_lazy("Maghrib"))


def minutes_to_match(choices: Choices, asked: MosqueTimesQuery) -> Pairs:
    """Return the parameters under which our times are the typed ones. A time left blank stays as it is."""
    convention = choices.convention
    plain = replace(convention, own_dawn_minutes=0, own_maghrib_minutes=0)
    with blaming("on"):
        (ours,) = fasting_days(choices.place, [asked.on], plain, choices.clock)
    dawn, maghrib = convention.own_dawn_minutes, convention.own_maghrib_minutes
    if asked.dawn is not None:
        with blaming("dawn"):
            dawn = _difference(asked.dawn, ours.dawn, MOST_DAWN_MINUTES)
    if asked.maghrib is not None:
        with blaming("maghrib"):
            maghrib = _difference(asked.maghrib, ours.maghrib, MOST_MAGHRIB_MINUTES)
    angle = [("dawn_angle", f"{convention.own_dawn_deg:g}")] if convention.own_dawn_deg else []
    minutes = [
        (name, str(each)) for name, each in (("dawn_minutes", dawn), ("maghrib_minutes", maghrib)) if each
    ]
    return [("convention", convention.id), *angle, *minutes]


def _difference(typed: int, ours: datetime, most: int) -> int:
    minutes = (typed - 60 * ours.hour - ours.minute + _HALF_A_DAY // 2) % _HALF_A_DAY - _HALF_A_DAY // 2
    if abs(minutes) > most:
        raise Refusal(
            N_("That is over %(most)s minutes from our %(time)s. Check the time, the day and the town."),
            most=most,
            time=f"{ours:%H:%M}",
        )
    return minutes
