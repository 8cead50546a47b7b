"""World maps of a criterion's zone at every half degree, on the evening of one date.

The date is that of local mean time, so it changes at 180°. Zones are large and their edges smooth, so only a
coarse grid is computed in full. Its spacing is then halved again and again, and a new point is computed only
where the points around it disagree.
"""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.criterion import Criterion
from hijrical.engine.place import USUAL_AIR, Air
from hijrical.engine.sky.arrays import Bools, Ints
from hijrical.engine.sky.evenings import STATES, State, evenings_over

WIDTH, HEIGHT = 720, 360
# A pixel holds the position of a zone in `Criterion.zones`, or where there is no crescent, this
# number plus the position of its state in `STATES`.
FIRST_STATE_CODE = 8

Codes = NDArray[np.uint8]

_COARSEST = 8  # pixels; it divides both sides
_PROBE_EVERY = 24
_CHUNK = 10_000  # places at once, which bounds the memory


@lru_cache(maxsize=32)  # 8 MB
def zone_map(day: int, criterion_id: str, air: Air = USUAL_AIR) -> Codes:
    """Return a code for each pixel, in rows from north to south and columns from west to east."""
    criterion, step = CRITERIA[criterion_id], _COARSEST
    rows, columns = np.indices((HEIGHT // step + 1, WIDTH // step + 1)) * step
    codes = codes_at(day, criterion, air, rows.ravel(), columns.ravel()).reshape(rows.shape)
    while step > 1:
        step //= 2
        codes = _halved(codes, step, partial(codes_at, day, criterion, air))
    codes = codes[:HEIGHT, :WIDTH].copy()
    _fill_in_polar_bands(codes, partial(codes_at, day, criterion, air))
    codes.flags.writeable = False
    return codes


def finer_map(day: int, criterion_id: str, air: Air, scale: int) -> Codes:
    """Return the zone map with `scale` (1, 2 or 4) times as many pixels in each direction."""
    codes = zone_map(day, criterion_id, air)
    if scale == 1:
        return codes
    codes, step = np.pad(codes, (0, 1), "edge"), 1.0
    while step * scale > 1:
        step /= 2
        codes = _halved(codes, step, partial(codes_at, day, CRITERIA[criterion_id], air))
    # The grid starts at the centre of the first coarse pixel.
    return np.pad(codes, (scale // 2, 0), "edge")[: HEIGHT * scale, : WIDTH * scale].copy()


def _halved(codes: Codes, step: float, compute: Callable[[Any, Any], Codes]) -> Codes:
    """Return a grid twice as fine as `codes`, whose points are `step` pixels apart."""
    doubtful = _points_to_compute(codes, step > 1)
    rows, columns = np.divmod(np.flatnonzero(doubtful), doubtful.shape[1])  # far quicker than `np.nonzero`
    codes = codes.repeat(2, axis=0).repeat(2, axis=1)[:-1, :-1]
    codes[rows, columns] = compute(rows * step, columns * step)
    return codes


def codes_at(day: int, criterion: Criterion, air: Air, rows: Ints, columns: Ints) -> Codes:
    """Compute the code at the centre of each given pixel directly, without interpolation."""
    lat = 90 - (np.minimum(rows, HEIGHT - 1) + 0.5) * 180 / HEIGHT
    lon = (np.minimum(columns, WIDTH - 1) + 0.5) * 360 / WIDTH - 180
    codes = np.empty(len(lat), dtype=np.uint8)
    for start in range(0, len(lat), _CHUNK):
        part = slice(start, start + _CHUNK)
        evenings = evenings_over(day, lat[part], lon[part], air=air)
        codes[part] = FIRST_STATE_CODE + evenings.state_index
        if (crescents := np.flatnonzero(evenings.is_crescent)).size:
            codes[part][crescents] = criterion.judge(evenings[crescents]).zone_index
    return codes


def states_shown(codes: Codes) -> list[int]:
    """Return the codes on a map that stand for a state with no crescent."""
    counts = np.bincount(codes.ravel(), minlength=FIRST_STATE_CODE + len(STATES))
    return [code for code in np.flatnonzero(counts).tolist() if code >= FIRST_STATE_CODE]


def _fill_in_polar_bands(codes: Codes, compute: Callable[[Ints, Ints], Codes]) -> None:
    """Recompute, in place, the polar rows where the coarse grid missed a thin band.

    Where the Moon grazes the horizon, a band one pixel tall can lie between the grid's rows.
    """
    no_moonset = FIRST_STATE_CODE + STATES.index(State.NO_MOONSET)
    rows, columns = np.nonzero(codes[:, ::_PROBE_EVERY] == no_moonset)
    for row in np.unique(rows[compute(rows, columns * _PROBE_EVERY) != no_moonset]):
        codes[row] = compute(np.full(WIDTH, row), np.arange(WIDTH))


def _points_to_compute(codes: Codes, may_bulge: bool) -> Bools:
    """Return a mask of the points to compute on a grid twice as fine: those in cells whose corners differ.

    In a small cell a border is almost straight, so a side whose ends agree is skipped unless `may_bulge`.
    """
    corner = codes[:-1, :-1]
    mixed = (corner != codes[1:, :-1]) | (corner != codes[:-1, 1:]) | (corner != codes[1:, 1:])
    doubtful = np.zeros((2 * len(codes) - 1, 2 * codes.shape[1] - 1), dtype=bool)
    doubtful[1::2, 1::2] = mixed
    doubtful[::2, 1::2] = codes[:, :-1] != codes[:, 1:]
    doubtful[1::2, ::2] = codes[:-1] != codes[1:]
    for side in (slice(None, -1, 2), slice(2, None, 2)) if may_bulge else ():
        doubtful[side, 1::2] |= mixed
        doubtful[1::2, side] |= mixed
    return doubtful
