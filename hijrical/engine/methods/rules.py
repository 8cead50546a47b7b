"""Rules that judge the evening of day 29, and the method that chains months from one."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from hijrical.engine.criteria.checks import Check, all_passed
from hijrical.engine.methods.chain import chained_starts
from hijrical.engine.methods.method import Method, Source
from hijrical.engine.place import Place
from hijrical.engine.sky import mean_moon
from hijrical.engine.sky.arrays import Bools, Ints
from hijrical.engine.sky.evenings import YOUNG_HOURS, Evenings, evenings_at, evenings_over
from hijrical.engine.text import HOURS, MINUTES, N_, Day, Figure, Phrase

HIGHEST_LATITUDE = 60
_FULL_MOON_HOURS = 15 * 24


class Rule(Protocol):
    def holds(self, days: Ints, place: Place) -> Bools:
        """Whether the next day is day 1, for the evening of each day."""

    def findings(self, days: Ints, place: Place) -> list[Phrase]:
        """A clause with the deciding figures, for the evening of each day."""


@dataclass(frozen=True)
class Site:
    name: str
    lat: float
    lon: float


@dataclass(frozen=True)
class AtSunset:
    """Checks on the evening at a fixed site, or with none, at the reader's place."""

    checks: Callable[[Evenings], list[Check]]
    site: Site | None = None
    needs_conjunction: bool = True
    needs_moon_up: bool = True

    def holds(self, days: Ints, place: Place) -> Bools:
        evenings = self._evenings(days, place)
        met = all_passed(self.checks(evenings))
        if self.needs_conjunction:
            met &= evenings.age_hours > 0
        if self.needs_moon_up:
            met &= evenings.lag_minutes > 0
        return (met & (evenings.age_hours <= YOUNG_HOURS)) | _is_overdue(evenings)

    def findings(self, days: Ints, place: Place) -> list[Phrase]:
        evenings = self._evenings(days, place)
        checks = self.checks(evenings)
        findings = [self._finding(evenings, checks, index) for index in range(len(days))]
        if self.site is None:
            return findings
        where = Phrase(self.site.name)
        return [Phrase(N_("at %(place)s %(finding)s"), place=where, finding=found) for found in findings]

    def _evenings(self, days: Ints, place: Place) -> Evenings:
        if self.site:
            return evenings_over(days, self.site.lat, self.site.lon)
        return evenings_at(place_followed(place), days)

    def _finding(self, evenings: Evenings, checks: list[Check], index: int) -> Phrase:
        age, lag = evenings.age_hours[index], evenings.lag_minutes[index]
        if _is_overdue(evenings)[index]:
            return Phrase(N_("the Moon is more than a week old"))
        if self.needs_conjunction and age <= 0:
            return Phrase(N_("the Moon is not new until %(time)s after sunset"), time=duration(-age * 60))
        if self.needs_moon_up and lag <= 0:
            return Phrase(N_("the Moon sets %(time)s before the Sun"), time=duration(-lag))
        return Phrase("%(clauses)s", clauses=tuple(check.phrase(index) for check in checks))


@dataclass(frozen=True)
class Changed:
    """A rule that was replaced: `after` decides the given month and all later ones."""

    before: Rule
    lunation: int
    after: Rule

    def holds(self, days: Ints, place: Place) -> Bools:
        return np.concatenate([rule.holds(part, place) for rule, part in self._eras(days)])

    def findings(self, days: Ints, place: Place) -> list[Phrase]:
        return [finding for rule, part in self._eras(days) for finding in rule.findings(part, place)]

    def _eras(self, ascending_days: Ints) -> list[tuple[Rule, Ints]]:
        is_later = nearest_lunations(ascending_days) >= self.lunation
        eras = (self.before, ascending_days[~is_later]), (self.after, ascending_days[is_later])
        return [(rule, part) for rule, part in eras if len(part)]


@dataclass(frozen=True, kw_only=True, eq=False)
class Chained(Method):
    rule: Rule

    def starts(self, lunations: range, place: Place) -> list[int]:
        return chained_starts(lunations, lambda days: self.rule.holds(days, place))

    def source(self, lunation: int) -> Source:
        return Source.COMPUTED

    def reasons(self, lunations: range, starts: list[int], place: Place) -> list[Phrase]:
        days_29 = [start + 28 for start in starts[:-1]]
        findings = self.rule.findings(np.array(days_29), place)
        return [
            Phrase(
                N_("On the evening of %(day)s, %(finding)s, which is enough for this rule.")
                if start == day_29 + 1
                else N_("On the evening of %(day)s, %(finding)s, so the old month completes 30 days."),
                day=Day(day_29),
                finding=finding,
            )
            for day_29, start, finding in zip(days_29, starts[1:], findings, strict=True)
        ]


def place_followed(place: Place) -> Place:
    """Where months are decided. Nearer the poles, the Sun or the Moon may not set for weeks."""
    return replace(place, lat=max(-HIGHEST_LATITUDE, min(place.lat, HIGHEST_LATITUDE)))


def nearest_lunations(days: Ints) -> Ints:
    """The month that each day's evening might open."""
    return np.rint(mean_moon.lunation_at(days)).astype(np.int64)


def duration(minutes: float) -> Figure:
    if minutes >= 120:
        return Figure(minutes / 60, 1, HOURS)
    return Figure(minutes, 1 if minutes < 10 else 0, MINUTES)


def _is_overdue(evenings: Evenings) -> Bools:
    """A Moon past its first week counts as seen, so that a chain can always catch up."""
    return (evenings.age_hours > YOUNG_HOURS) & (evenings.age_hours < _FULL_MOON_HOURS)
