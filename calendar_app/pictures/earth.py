"""Draw the world map's layer of zones, its legend and its coastlines."""

import re
from dataclasses import dataclass
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

import numpy as np
from django.contrib.staticfiles import finders
from django.utils.translation import gettext
from PIL import Image

from hijrical.engine.criteria.criterion import Criterion
from hijrical.engine.earth.outlines import land_rings
from hijrical.engine.maps import FIRST_STATE_CODE, HEIGHT, WIDTH, Codes, states_shown
from hijrical.engine.sky.evenings import STATES, State
from hijrical.engine.text import N_


class Colour(NamedTuple):
    """A colour has a shade for light pages and a shade for dark ones."""

    light: str
    dark: str


# Any two colours of a map can be told apart under each kind of colour blindness; a test checks that.
_GREEN = Colour("#1f9d8b", "#12756a")
_MINT = Colour("#8fd9c4", "#4f9c85")
_YELLOW = Colour("#f7e463", "#9c9030")
_ORANGE = Colour("#eba23f", "#94601c")
_RUST = Colour("#c2622d", "#66301a")
_NOT_SEEN = Colour("#fdfcf7", "#101615")
_COLOURS_BY_ZONE_COUNT = {
    2: (_GREEN,),
    3: (_GREEN, _YELLOW),
    4: (_GREEN, _YELLOW, _ORANGE),
    5: (_GREEN, _MINT, _YELLOW, _ORANGE),
    6: (_GREEN, _MINT, _YELLOW, _ORANGE, _RUST),
}
_STATES = {
    State.NO_SUNSET: ("#", Colour("#565c66", "#34373b"), N_("No sunset: polar day or night")),
    State.BEFORE_CONJUNCTION: ("×", Colour("#8d86d6", "#54449c"), N_("The Moon is not yet new")),
    State.NOT_A_YOUNG_MOON: ("+", Colour("#a9c4f5", "#24466e"), N_("The Moon is over a week old")),
    State.NO_MOONSET: ("=", Colour("#6a6fa8", "#7577b4"), N_("The Moon does not set")),
    State.MOON_SETS_FIRST: ("▼", Colour("#cfd3f2", "#25244a"), N_("The Moon sets before the Sun")),
}
_LABEL_GAP_PIXELS = 30  # the least distance between two marks
_SMALLEST_ISLAND_PIXELS = 1.5


@dataclass(frozen=True)
class Key:
    """A key is a line of the legend. Its mark is written on the map too, so colour is not the only sign."""

    mark: str
    colour: Colour
    meaning: str
    spot: tuple[int, int] | None


def colours(criterion: Criterion) -> dict[int, Colour]:
    zones = dict(enumerate((*_COLOURS_BY_ZONE_COUNT[len(criterion.zones)], _NOT_SEEN)))
    states = {FIRST_STATE_CODE + STATES.index(state): colour for state, (_, colour, _) in _STATES.items()}
    return zones | states


def png(codes: Codes, criterion: Criterion, *, is_dark: bool = False) -> bytes:
    by_code = {code: each.dark if is_dark else each.light for code, each in colours(criterion).items()}
    image = Image.fromarray(codes)
    image.putpalette(bytes.fromhex("".join(by_code.get(code, "#000000")[1:] for code in range(16))))
    file = BytesIO()
    image.save(file, "png", compress_level=3)
    return file.getvalue()


def legend(codes: Codes, criterion: Criterion) -> list[Key]:
    lines = {
        code: (zone.id if len(zone.id) == 1 else str(code + 1), zone.meaning)
        for code, zone in enumerate(criterion.zones)
    }
    for code in states_shown(codes):
        mark, _, meaning = _STATES[STATES[code - FIRST_STATE_CODE]]
        lines[code] = mark, meaning
    by_code, keys = colours(criterion), list[Key]()
    for code, (mark, meaning) in lines.items():
        spot = _label_position(codes == code, [key.spot for key in keys if key.spot])
        keys.append(Key(mark, by_code[code], gettext(meaning), spot))
    return keys


def pixel_of(lat: float, lon: float) -> tuple[int, int]:
    return round((lon + 180) / 360 * WIDTH), round((90 - lat) / 180 * HEIGHT)


def marker(kind: int, x: int, y: int, radius: int = 4) -> str:
    """Return the SVG path of a disc, square, triangle or diamond, so that colour is not the only sign."""
    r, across = radius, 2 * radius
    return (
        f"M{x - r} {y}a{r} {r} 0 1 0 {across} 0a{r} {r} 0 1 0 -{across} 0",
        f"M{x - r} {y - r}h{across}v{across}h-{across}z",
        f"M{x} {y - r - 1}l{r + 1} {across + 1}h-{across + 2}z",
        f"M{x} {y - r - 1}l{r + 1} {r + 1}l-{r + 1} {r + 1}l-{r + 1} -{r + 1}z",
    )[kind % 4]


@cache
def outlined_countries() -> frozenset[str]:
    """Return the codes of the countries that static/countries.svg can shade. The rest are too small."""
    outlines = Path(str(finders.find("countries.svg"))).read_text()
    return frozenset(re.findall(r'<path id="(\w+)"', outlines))


@cache
def coastlines() -> str:
    """Return the coastlines as an SVG document whose unit is a third of a map pixel."""
    paths = []
    for ring in land_rings():
        points = np.rint((ring * (1, -1) + (180, 90)) * 3 * WIDTH / 360).astype(int)
        if np.ptp(points, axis=0).max() < 3 * _SMALLEST_ISLAND_PIXELS:
            continue
        # Keep one point per pixel, since more would not show.
        moved = np.diff(points // 3, axis=0, prepend=[[-9, -9]]).any(axis=1)
        moved[-1] = True
        points = points[moved]
        if abs(points[-1, 0] - points[0, 0]) > WIDTH:  # Antarctica's shore goes right round
            points = np.vstack([points, [[points[end, 0], 4 * HEIGHT] for end in (-1, 0)]])
        steps = " ".join(map(str, np.diff(points, axis=0).ravel())).replace(" -", "-")
        for shift in (-3 * WIDTH, 0, 3 * WIDTH):
            if points[:, 0].max() + shift > 0 and points[:, 0].min() + shift < 3 * WIDTH:
                paths.append(f"M{points[0, 0] + shift} {points[0, 1]}l{steps}z")
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {3 * WIDTH} {3 * HEIGHT}">'
        '<path fill="#10201c" fill-opacity=".12" stroke="#10201c" stroke-opacity=".8" stroke-width="1.5" '
        f'stroke-linejoin="round" d="{"".join(paths)}"/></svg>'
    )


def _label_position(inside: np.ndarray, taken: list[tuple[int, int]]) -> tuple[int, int] | None:
    """Return where to write a zone's mark, or None if there is no space for it.

    The position is the middle of a long horizontal run of the zone's pixels, clear of the map's edges and
    of other marks.
    """
    rows = np.arange(12, HEIGHT - 11, 4)
    row, edge = np.nonzero(np.diff(inside[rows], axis=1, prepend=False, append=False))
    y, x, length = rows[row[::2]], (edge[::2] + edge[1::2]) // 2, edge[1::2] - edge[::2]
    free = (x > 12) & (x < WIDTH - 12)
    for other_x, other_y in taken:
        free &= np.hypot(x - other_x, y - other_y) > _LABEL_GAP_PIXELS
    if not free.any():
        return None
    # Among the runs that are long enough, take the one nearest the middle of the zone's rows.
    best = np.where(free, np.minimum(length, 40) - np.abs(y - np.median(y)) / 4, -np.inf).argmax()
    return int(x[best]), int(y[best])
