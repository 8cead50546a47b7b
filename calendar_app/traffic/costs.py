"""How a route says what it costs. `lanes` then runs the request again, in the lane that it asks for."""

from collections.abc import Callable
from contextvars import ContextVar
from enum import Enum, auto
from functools import wraps
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")


class Lane(Enum):
    PAGES = auto()
    HEAVY = auto()  # counted against the client's allowance
    WAITING = auto()  # on the address server, or on an upload


class WrongLane(BaseException):
    """Like a cancellation, this must pass Django's handlers on its way back to `lanes`."""

    def __init__(self, lane: Lane) -> None:
        self.lane = lane


IS_CONDITIONAL = "hijrical.is_conditional"  # a key of the environ: the client holds an earlier reply


class TooOften(BaseException):
    """The client has used up its allowance. This too passes Django's handlers."""


current_allowance: ContextVar[Callable[[], bool]] = ContextVar("allowance", default=lambda: True)
current_lane: ContextVar[Lane | None] = ContextVar("lane", default=None)


def move_to(lane: Lane) -> None:
    """Call this before the work, and before anything that must not happen twice."""
    if current_lane.get() is Lane.PAGES:
        raise WrongLane(lane)


def count_as_heavy() -> None:
    """Against the client's allowance, without queueing behind maps."""
    if not current_allowance.get()():
        raise TooOften


def heavy(view: Callable[P, T]) -> Callable[P, T]:
    @wraps(view)
    def wrapper(*arguments: P.args, **named: P.kwargs) -> T:
        move_to(Lane.HEAVY)
        return view(*arguments, **named)

    return wrapper
