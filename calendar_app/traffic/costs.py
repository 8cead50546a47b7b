"""How a route says what it costs. `lanes` then runs the request again, in the lane that it asks for."""

from collections.abc import Callable
from contextvars import ContextVar
from enum import Enum, auto
from typing import TypeVar

from django.urls import Resolver404, resolve

View = TypeVar("View", bound=Callable[..., object])


class Lane(Enum):
    PAGES = auto()
    FEEDS = auto()  # so that a crowd of new readers and a crowd of calendar apps do not queue together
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


def runs_in(lane: Lane) -> Callable[[View], View]:
    """For a route whose requests all belong there. They then never wait among the pages first."""

    def mark(view: View) -> View:
        view.lane = lane  # type: ignore[attr-defined]
        return view

    return mark


heavy = runs_in(Lane.HEAVY)


def lane_of_route(path: str) -> Lane:
    try:
        return getattr(resolve(path).func, "lane", Lane.PAGES)
    except Resolver404:
        return Lane.PAGES
