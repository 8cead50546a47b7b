"""Counting the engine's work before it is done, so that a caller can stop a dear question early.

What a question costs depends on the method, the latitude, the years and what is cached, so it cannot
be told from the question. The unit is a rough millisecond: an estimate, never a timing.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from math import inf


class OverBudget(BaseException):
    """Like a cancellation, this must pass every `except Exception` on its way to the budget's owner."""


@dataclass
class Meter:
    budget_ms: float
    spent_ms: float = 0.0


_meter: ContextVar[Meter | None] = ContextVar("meter", default=None)


@contextmanager
def metered(budget_ms: float = inf) -> Iterator[Meter]:
    meter = Meter(budget_ms)
    token = _meter.set(meter)
    try:
        yield meter
    finally:
        _meter.reset(token)


def spend(milliseconds: float) -> None:
    if meter := _meter.get():
        meter.spent_ms += milliseconds
        if meter.spent_ms > meter.budget_ms:
            raise OverBudget
