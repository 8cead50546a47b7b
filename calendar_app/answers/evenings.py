"""Rate and describe the crescent on an evening at the reader's place: its badge, and each verdict."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext, gettext_lazy

from calendar_app.language.dates import clock_time
from calendar_app.language.names import compass_point, zone_name
from calendar_app.language.phrases import figure, percent, say, sentence
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.criteria import chance
from hijrical.engine.criteria.criterion import MET_OR_NOT, Criterion
from hijrical.engine.criteria.estimate import Estimate, Level, Model, estimates
from hijrical.engine.methods.rules import duration
from hijrical.engine.place import Place
from hijrical.engine.sky.evenings import Evening, Evenings, State
from hijrical.engine.storage.results import stored_evenings
from hijrical.engine.text import HOURS, N_, Phrase, Refusal

FIRST_DAY = days.from_gregorian(622, 7, 1)


@dataclass(frozen=True)
class Outlook:
    evening: Evening
    estimate: Estimate
    place: Place

    @property
    def level(self) -> str:
        return self.estimate.level or "none"

    @property
    def label(self) -> str:
        return str(LEVELS[self.estimate.level])

    @property
    def share(self) -> str:
        return "" if self.estimate.value is None else percent(self.estimate.value)

    @property
    def reason(self) -> str:
        """Return `facts`, led by where to look if that is worth doing."""
        is_worth_a_look = self.estimate.level is not Level.LOW and self.evening.state is State.CRESCENT
        return f"{self.where_to_look} {self.facts}" if is_worth_a_look else self.facts

    @cached_property
    def where_to_look(self) -> str:
        return _where_to_look(self.evening)

    @cached_property
    def facts(self) -> str:
        return _facts(self.evening, self.estimate)


def outlooks(choices: Choices, wanted: Iterable[int]) -> dict[int, Outlook]:
    """Return the outlook of each wanted day's evening, by its Julian Day Number."""
    wanted = sorted(set(wanted))
    return _rated(choices, stored_evenings(choices.place, wanted)) if wanted else {}


def _rated(choices: Choices, evenings: Evenings) -> dict[int, Outlook]:
    before = evenings
    if choices.estimate is Model.HEURISTIC:
        before = stored_evenings(choices.place, (evenings.day - 1).tolist())
    local = evenings.in_local_time(choices.place, choices.clock)
    pairs = zip(local, estimates(choices.estimate, evenings, before), strict=True)
    return {evening.day: Outlook(evening, estimate, choices.place) for evening, estimate in pairs}


def one_evening(choices: Choices, day: int) -> tuple[Outlook, Evenings]:
    """Return a day's outlook, and its evening as the arrays that criteria take."""
    check_day(day)
    evenings = stored_evenings(choices.place, [day])
    return _rated(choices, evenings)[day], evenings


def check_day(day: int, last: int = days.LAST_CIVIL_DAY) -> None:
    if not FIRST_DAY <= day <= last:
        raise Refusal(
            N_("%(date)s is out of range: dates run from %(first)s to %(last)s."),
            date=days.iso(day),
            first=days.iso(FIRST_DAY),
            last=days.iso(last),
        )


LEVELS = {
    Level.LOW: gettext_lazy("Low"),
    Level.MEDIUM: gettext_lazy("Medium"),
    Level.HIGH: gettext_lazy("High"),
    None: gettext_lazy("Not rated"),
}
_LOW_IN_THE_SKY_DEG = 15


def badge_meaning(model: Model) -> str:
    """Say what Low, Medium and High mean, and what they do not."""
    levels = gettext("Low is %(low)s or less, High is %(high)s or more, and Medium lies between.")
    said = [
        levels % {"low": percent(chance.MEDIUM.floor), "high": percent(chance.HIGH.floor)},
        gettext("It rates the sky at this place, not the odds of a country’s announcement."),
    ]
    if model is Model.CHANCE:
        said.insert(0, gettext("This is how often such a crescent is seen by eye, unless it is overcast."))
    return " ".join(said)


def age(hours: float) -> str:
    """Return the Moon's age in hours, or in days from three days on."""
    if hours < 72:
        return figure(hours, 1 if hours < 10 else 0, HOURS)
    return figure(hours / 24, 1, N_("%(number)s days"))


def _facts(evening: Evening, estimate: Estimate) -> str:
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
    return facts


def _where_to_look(evening: Evening) -> str:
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


@dataclass(frozen=True)
class Verdict:
    criterion: Criterion
    is_met: bool
    zone: str  # empty where it would only repeat `is_met`
    figures: str
    further: str


def verdict(criterion: Criterion, evening: Evenings) -> Verdict:
    """Return a criterion's verdict on a single evening, which must have a crescent."""
    checks, zone_index, is_met = criterion.judge_one(evening)
    extras = tuple(
        Phrase(quantity.clause, value=quantity.figure(value))
        for quantity, value in criterion.extras_of_one(evening).items()
    )
    further = [sentence(say(extras))] if extras else []
    # The best zone gets no warning: an obvious crescent is outside the data too, but nobody doubts it.
    if extras and zone_index > 0 and criterion.caveat and criterion.caveat(evening)[0]:
        further.append(gettext("This evening lies outside the measurements behind the model."))
    if criterion.note:
        further.append(gettext(criterion.note))
    return Verdict(
        criterion,
        is_met,
        "" if criterion.zones is MET_OR_NOT else sentence(zone_name(criterion.zones[zone_index])),
        sentence(say(tuple(check.phrase(0) for check in checks))),
        " ".join(further),
    )
