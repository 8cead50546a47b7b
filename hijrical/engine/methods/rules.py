"""Rules that decide whether a month starts, ways to combine them, and the method that applies one."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from hijrical.engine.methods.chain import chained_starts
from hijrical.engine.methods.method import Method, Source
from hijrical.engine.place import Place
from hijrical.engine.sky import mean_moon
from hijrical.engine.sky.arrays import Bools, Ints
from hijrical.engine.text import HOURS, MINUTES, N_, Day, Figure, Phrase


class Rule(Protocol):
    def holds(self, days: Ints, place: Place) -> Bools:
        """Return, for the evening of each day, whether the next day is the first of a month."""

    def findings(self, days: Ints, place: Place) -> list[Phrase]:
        """Return, for the evening of each day, a clause that gives the deciding figures."""


@dataclass(frozen=True)
class Either:
    first: Rule
    second: Rule

    def holds(self, days: Ints, place: Place) -> Bools:
        met = self.first.holds(days, place)
        if not met.all():
            met[~met] = self.second.holds(days[~met], place)
        return met

    def findings(self, days: Ints, place: Place) -> list[Phrase]:
        """Return the second rule's finding where only that rule is met, and otherwise the first rule's."""
        findings = self.first.findings(days, place)
        for index in np.flatnonzero(self.holds(days, place) & ~self.first.holds(days, place)):
            (findings[index],) = self.second.findings(days[index : index + 1], place)
        return findings


@dataclass(frozen=True)
class Both:
    first: Rule
    second: Rule

    def holds(self, days: Ints, place: Place) -> Bools:
        met = self.first.holds(days, place)
        if met.any():
            met[met] = self.second.holds(days[met], place)
        return met

    def findings(self, days: Ints, place: Place) -> list[Phrase]:
        """Return the first rule's finding, followed by the second rule's where the first is met."""
        findings, met = self.first.findings(days, place), self.first.holds(days, place)
        if met.any():
            for index, later in zip(np.flatnonzero(met), self.second.findings(days[met], place), strict=True):
                findings[index] = Phrase(N_("%(first)s; %(second)s"), first=findings[index], second=later)
        return findings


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
    """A method that tests its rule on the 29th evening of each month to find the next month's start."""

    rule: Rule

    def starts(self, lunations: range, place: Place) -> list[int]:
        lon = place.lon if self.needs_place else None
        return chained_starts(lunations, lambda days: self.rule.holds(days, place), lon)

    def next_starts(self, starts: list[int], place: Place) -> list[int]:
        """Return the day on which the rule would start the month after each of some months."""
        days_29 = np.array(starts) + 28
        return (days_29 + np.where(self.rule.holds(days_29, place), 1, 2)).tolist()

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


def nearest_lunations(days: Ints) -> Ints:
    """Return the lunation that could begin on each day's evening: that of the nearest mean new Moon."""
    return np.rint(mean_moon.lunation_at(days)).astype(np.int64)


def duration(minutes: float) -> Figure:
    if minutes >= 120:
        return Figure(minutes / 60, 1, HOURS)
    return Figure(minutes, 1 if minutes < 10 else 0, MINUTES)
