"""Describe an evening's Moon in plain words."""

from django.utils.translation import gettext, gettext_lazy

from calendar_app.wording.dates import clock_time
from calendar_app.wording.phrases import figure, say
from hijrical.engine.criteria.estimate import Estimate, Level
from hijrical.engine.methods.rules import duration
from hijrical.engine.sky.evenings import Evening, State
from hijrical.engine.text import HOURS, N_

LEVELS = {
    Level.LOW: gettext_lazy("Low"),
    Level.MEDIUM: gettext_lazy("Medium"),
    Level.HIGH: gettext_lazy("High"),
    None: gettext_lazy("Not rated"),
}
_COMPASS = (
    gettext_lazy("north"),
    gettext_lazy("north-north-east"),
    gettext_lazy("north-east"),
    gettext_lazy("east-north-east"),
    gettext_lazy("east"),
    gettext_lazy("east-south-east"),
    gettext_lazy("south-east"),
    gettext_lazy("south-south-east"),
    gettext_lazy("south"),
    gettext_lazy("south-south-west"),
    gettext_lazy("south-west"),
    gettext_lazy("west-south-west"),
    gettext_lazy("west"),
    gettext_lazy("west-north-west"),
    gettext_lazy("north-west"),
    gettext_lazy("north-north-west"),
)
_LOW_IN_THE_SKY_DEG = 15


def compass_point(azimuth_deg: float) -> str:
    return str(_COMPASS[round(azimuth_deg / 22.5) % 16])


def age(hours: float) -> str:
    """Return the Moon's age in hours, or in days from three days on."""
    if hours < 72:
        return figure(hours, 1 if hours < 10 else 0, HOURS)
    return figure(hours / 24, 1, N_("%(number)s days"))


def reason(evening: Evening, estimate: Estimate) -> str:
    """Return the sentences that explain why the crescent will or will not be seen."""
    if evening.at_sunset is None or evening.age_hours is None:
        return gettext("There is no sunset here on this day, and the sighting criteria do not cover that.")
    if evening.state is State.BEFORE_CONJUNCTION:
        return gettext("The Moon is not yet new: that comes %(time)s after sunset.") % {
            "time": say(duration(-60 * evening.age_hours))
        }
    if evening.state is State.NOT_A_YOUNG_MOON:
        return gettext("The Moon’s age is %(age)s, so there is no new crescent to look for.") % {
            "age": age(evening.age_hours)
        }
    if evening.lag_minutes is None:
        if evening.at_sunset.topo.moon_altitude_deg < 0:
            return gettext("The Moon stays below the horizon all evening.")
        return gettext("The Moon does not set tonight, and the sighting criteria do not cover that.")
    if evening.state is State.MOON_SETS_FIRST:
        return gettext("The Moon sets %(time)s before the Sun, so it cannot be seen.") % {
            "time": say(duration(-evening.lag_minutes))
        }

    facts = gettext("The Moon is %(age)s old and sets %(time)s after the Sun.") % {
        "age": age(evening.age_hours),
        "time": say(duration(evening.lag_minutes)),
    }
    if estimate.already_seen:
        return f"{facts} {gettext('A month starts only once, and the evening before already qualified.')}"
    return facts if estimate.level is Level.LOW else f"{where_to_look(evening)} {facts}"


def where_to_look(evening: Evening) -> str:
    if evening.at_best_time is None or evening.best_time is None:
        return ""
    moon = evening.at_best_time.topo
    sentence = (
        gettext("Look low in the %(direction)s at about %(time)s.")
        if moon.moon_altitude_deg < _LOW_IN_THE_SKY_DEG
        else gettext("Look to the %(direction)s at about %(time)s.")
    )
    return sentence % {
        "direction": compass_point(moon.moon_azimuth_deg),
        "time": clock_time(evening.best_time, evening.day),
    }
