"""Long runs of a method's month starts at Makkah."""

import numpy as np

from hijrical.engine.dates import lunation_of
from hijrical.engine.methods.method import Method
from hijrical.engine.place import MAKKAH
from hijrical.engine.sky.arrays import Ints
from hijrical.studies.report import Progress

_YEARS_AT_ONCE = 100


def month_starts(method: Method, years: range, progress: Progress) -> Ints:
    starts = []
    for first in progress(years[::_YEARS_AT_ONCE], f"{method.id}, by century"):
        last = min(first + _YEARS_AT_ONCE, years.stop)
        starts += method.starts(range(lunation_of(first, 1), lunation_of(last, 1)), MAKKAH)
    return np.array(starts)


def packed(starts: Ints) -> tuple[int, str]:
    """Return the first start, and a hex string with one bit for each month, set if it has 30 days."""
    return int(starts[0]), np.packbits(np.diff(starts) == 30).tobytes().hex()


def unpacked(first: int, bits: str, count: int) -> Ints:
    lengths = 29 + np.unpackbits(np.frombuffer(bytes.fromhex(bits), np.uint8), count=count - 1).astype(int)
    return first + np.concatenate([[0], np.cumsum(lengths)])
