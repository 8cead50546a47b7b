"""These names were released, and are kept so that imports still work. The engine no longer uses them."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from math import inf


class OverBudget(Exception):
    """Nothing raises this any more."""


@dataclass
class Meter:
    budget_ms: float
    spent_ms: float = 0.0


@contextmanager
def metered(budget_ms: float = inf) -> Iterator[Meter]:
    yield Meter(budget_ms)


def spend(milliseconds: float) -> None:
    """Do nothing. Use `time.thread_time` to learn what a calculation costs."""
