"""Fix the starts of some months, and move the others just enough to keep months at 29 or 30 days."""

from bisect import bisect_left
from collections.abc import Mapping
from itertools import pairwise


class Pins:
    """A set of fixed starts ("pins"): the first days of some months, by lunation."""

    def __init__(self, first_days: Mapping[int, int]) -> None:
        self.first_days = first_days
        self._lunations = sorted(first_days)

    def __contains__(self, lunation: int) -> bool:
        return lunation in self.first_days

    def nearest_allowed(self, lunation: int, start: int) -> int:
        """Return the day nearest to `start` that is consistent with the fixed starts before and after it.

        The uncorrected starts and both limits all advance by 29 or 30 days a month, so the results do too.
        """
        if lunation in self.first_days:
            return self.first_days[lunation]
        following = bisect_left(self._lunations, lunation)
        for pinned in self._lunations[max(following - 1, 0) : following + 1]:
            earliest, latest = self._allowed_range(pinned, lunation)
            start = max(earliest, min(start, latest))
        return start

    def clashes(self) -> list[tuple[int, int]]:
        """Return the pairs of lunations whose fixed starts no run of 29- and 30-day months can join."""
        clashing = []
        for earlier, later in pairwise(self._lunations):
            earliest, latest = self._allowed_range(earlier, later)
            if not earliest <= self.first_days[later] <= latest:
                clashing.append((earlier, later))
        return clashing

    def _allowed_range(self, pinned: int, lunation: int) -> list[int]:
        """Return the earliest and the latest start of `lunation` that one fixed start allows."""
        return sorted(self.first_days[pinned] + length * (lunation - pinned) for length in (29, 30))
