"""Fixing some month starts, and moving the others as little as keeps months at 29 or 30 days."""

from bisect import bisect_left
from collections.abc import Mapping
from itertools import pairwise


class Pins:
    """The fixed first day of some lunations."""

    def __init__(self, first_days: Mapping[int, int]) -> None:
        self.first_days = first_days
        self._lunations = sorted(first_days)

    def __contains__(self, lunation: int) -> bool:
        return lunation in self.first_days

    def nearest_allowed(self, lunation: int, start: int) -> int:
        """The day nearest to `start` that the pins on either side can reach.

        The unpinned starts and both limits all advance by 29 or 30 days a month, so the result does.
        """
        if lunation in self.first_days:
            return self.first_days[lunation]
        following = bisect_left(self._lunations, lunation)
        for pinned in self._lunations[max(following - 1, 0) : following + 1]:
            earliest, latest = self._reach(pinned, lunation)
            start = max(earliest, min(start, latest))
        return start

    def clashes(self) -> list[tuple[int, int]]:
        """Pairs of pinned lunations that no run of 29- and 30-day months can join."""
        return [
            (earlier, later)
            for earlier, later in pairwise(self._lunations)
            if not self._reach(earlier, later)[0] <= self.first_days[later] <= self._reach(earlier, later)[1]
        ]

    def _reach(self, pinned: int, lunation: int) -> list[int]:
        return sorted(self.first_days[pinned] + length * (lunation - pinned) for length in (29, 30))
