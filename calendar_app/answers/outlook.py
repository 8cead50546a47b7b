"""Rate the crescent on evenings at the reader's place, for the Low, Medium and High badges."""

from collections.abc import Iterable
from dataclasses import dataclass

from calendar_app.reader.choices import Choices
from calendar_app.wording import evenings as words
from calendar_app.wording.phrases import percent
from hijrical.engine import days
from hijrical.engine.criteria.estimate import Estimate, Model, estimates
from hijrical.engine.place import Place
from hijrical.engine.sky.evenings import Evening, Evenings
from hijrical.engine.storage.results import stored_evenings
from hijrical.engine.text import N_, Refusal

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
        return str(words.LEVELS[self.estimate.level])

    @property
    def share(self) -> str:
        return "" if self.estimate.value is None else percent(self.estimate.value)

    @property
    def reason(self) -> str:
        return words.reason(self.evening, self.estimate)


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
