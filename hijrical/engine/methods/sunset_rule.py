"""The usual rule: checks on the evening of day 29, at fixed sites or at the reader's place."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hijrical.engine.criteria.checks import Check, all_passed
from hijrical.engine.methods.rules import duration
from hijrical.engine.place import HIGHEST_LATITUDE, Place, place_followed
from hijrical.engine.sky.arrays import Bools, Ints
from hijrical.engine.sky.evenings import YOUNG_HOURS, Evenings, evenings_over
from hijrical.engine.sky.recent import recent_evenings
from hijrical.engine.text import N_, Phrase

__all__ = ["FULL_MOON_HOURS", "HIGHEST_LATITUDE", "AtSunset", "Site", "place_followed"]

FULL_MOON_HOURS = 15 * 24


@dataclass(frozen=True)
class Site:
    name: str
    lat: float
    lon: float


@dataclass(frozen=True)
class AtSunset:
    """A rule that is met if its checks pass at any of its sites, or at the reader's place if it has none."""

    checks: Callable[[Evenings], list[Check]]
    sites: tuple[Site, ...] = ()
    needs_conjunction: bool = True
    needs_moon_up: bool = True

    def holds(self, days: Ints, place: Place) -> Bools:
        evenings = self._evenings(days, place)
        return np.logical_or.reduce(self._met(evenings, self.checks(evenings)).reshape(len(days), -1), axis=1)

    def findings(self, days: Ints, place: Place) -> list[Phrase]:
        evenings = self._evenings(days, place)
        checks = self.checks(evenings)
        if not self.sites:
            return [self._finding(evenings, checks, index) for index in range(len(days))]
        # Describe a site where the rule is met, or else of the one nearest to passing the first check.
        margin = np.nan_to_num(checks[0].margin, nan=-np.inf)
        best = np.where(self._met(evenings, checks), np.inf, margin).reshape(len(days), -1).argmax(axis=1)
        return [
            Phrase(
                N_("at %(place)s %(finding)s"),
                place=Phrase(self.sites[site].name),
                finding=self._finding(evenings, checks, index * len(self.sites) + site),
            )
            for index, site in enumerate(best.tolist())
        ]

    def _evenings(self, days: Ints, place: Place) -> Evenings:
        if self.sites:
            return evenings_over(days[:, None], [s.lat for s in self.sites], [s.lon for s in self.sites])
        return recent_evenings(place_followed(place), days)

    def _met(self, evenings: Evenings, checks: list[Check]) -> Bools:
        met = all_passed(checks) & (evenings.age_hours <= YOUNG_HOURS)
        if self.needs_conjunction:
            met &= evenings.age_hours > 0
        if self.needs_moon_up:
            met &= evenings.lag_minutes > 0
        return met | _is_overdue(evenings)

    def _finding(self, evenings: Evenings, checks: list[Check], index: int) -> Phrase:
        age, lag = evenings.age_hours[index], evenings.lag_minutes[index]
        if YOUNG_HOURS < age < FULL_MOON_HOURS:
            return Phrase(N_("the Moon is more than a week old"))
        if self.needs_conjunction and age <= 0:
            return Phrase(N_("the Moon is not new until %(time)s after sunset"), time=duration(-age * 60))
        if self.needs_moon_up and lag <= 0:
            return Phrase(N_("the Moon sets %(time)s before the Sun"), time=duration(-lag))
        return Phrase("%(clauses)s", clauses=tuple(check.phrase(index) for check in checks))


def _is_overdue(evenings: Evenings) -> Bools:
    """Return whether the Moon is over a week old. It then counts as seen, so that late months catch up."""
    return (evenings.age_hours > YOUNG_HOURS) & (evenings.age_hours < FULL_MOON_HOURS)
