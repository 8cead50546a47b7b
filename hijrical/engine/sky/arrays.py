import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

TAU = 2 * np.pi


def wrapped(radians: Floats) -> Floats:
    """Return the same angle in the range -π to π."""
    return radians - TAU * np.rint(radians / TAU)


def clamped(values: Floats, least: Floats | float, most: Floats | float) -> Floats:
    """Return what `np.clip` does, without its overhead, which on a few evenings outweighs the arithmetic."""
    return np.minimum(np.maximum(values, least), most)
