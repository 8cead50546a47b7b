import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

TAU = 2 * np.pi


def wrapped(radians: Floats) -> Floats:
    """The same angle between -π and π."""
    return radians - TAU * np.rint(radians / TAU)
