"""Fixing some month starts, and moving the others as little as keeps months at 29 or 30 days."""

from collections.abc import Mapping


def reach(pinned_lunation: int, pinned_day: int, lunation: int) -> tuple[int, int]:
    """The earliest and latest day on which a month can start, given the start of another."""
    months = lunation - pinned_lunation
    earliest, latest = sorted((pinned_day + 29 * months, pinned_day + 30 * months))
    return earliest, latest


def within_reach(lunation: int, start: int, pins: Mapping[int, int]) -> int:
    """The day nearest to `start` that every pin can reach.

    The unpinned starts and both limits all advance by 29 or 30 days a month, so the result does.
    """
    if lunation in pins:
        return pins[lunation]
    for pinned_lunation, pinned_day in pins.items():
        earliest, latest = reach(pinned_lunation, pinned_day, lunation)
        start = max(earliest, min(start, latest))
    return start
