"""The costs that a route can declare. A cost chooses the request's queue before any work is done."""

import re
import time
from dataclasses import dataclass
from enum import Enum, auto


class Queue(Enum):
    PAGES = auto()
    MODERATE = auto()
    REPEATS = auto()  # from a client that is already waiting for the same route
    SLOW = auto()
    HEAVY = auto()
    FEEDS = auto()
    SCREENS = auto()
    WAITING = auto()  # for the address server
    UPLOADS = auto()
    ADMIN = auto()
    VOLUNTEERS = auto()


@dataclass(frozen=True)
class Cost:
    queue: Queue
    is_counted: bool = False  # every request counts against its client's allowance
    grows_with_choices: bool = False  # a slow method, or many own starts, make it `SLOW`

    def if_near(self, *, hijri: int = 0, gregorian: int = 0, typed: str = "", years: int = 100) -> "Cost":
        """Return this cost for a year or a typed date near today. No cache holds a far one, so it is slow."""
        this_gregorian = time.gmtime().tm_year
        this_hijri = round((this_gregorian - 621) * 1.0307)
        if hijri or gregorian:
            distance = abs(hijri - this_hijri) if hijri else abs(gregorian - this_gregorian)
        else:
            numbers = map(int, re.findall(r"\d{3,4}", typed))
            distances = (abs(each - now) for each in numbers for now in (this_gregorian, this_hijri))
            distance = min(distances, default=0)
        return self if distance <= years else SLOW


TRIVIAL = Cost(Queue.PAGES)  # it computes no dates
QUICK = Cost(Queue.PAGES, grows_with_choices=True)  # what a crowd opens, at about a month page's cost
MODERATE = Cost(Queue.MODERATE, grows_with_choices=True)  # up to about a tenth of a second
SLOW = Cost(Queue.SLOW, is_counted=True)  # and any route that declares no cost
HEAVY = Cost(Queue.HEAVY, is_counted=True)  # pictures, and work that can take seconds
FEED = Cost(Queue.FEEDS, is_counted=True)
SCREENS_AHEAD = Cost(Queue.SCREENS)
WAITING = Cost(Queue.WAITING)
POSTED_DATE = Cost(Queue.WAITING, is_counted=True)  # its year is not known until its body is read
UPLOAD = Cost(Queue.UPLOADS, is_counted=True)
ADMIN = Cost(Queue.ADMIN)
VOLUNTEER = Cost(Queue.VOLUNTEERS)
