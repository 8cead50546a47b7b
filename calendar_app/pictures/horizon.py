"""Lay out the western horizon at dusk, at the same scale horizontally and vertically."""

import math
from dataclasses import dataclass

from calendar_app.pictures.moon import lit_path
from calendar_app.wording.evenings import compass_point
from calendar_app.wording.phrases import degrees
from hijrical.engine.sky.looks import Dusk, Spot

# These fit the viewBox of parts/horizon.html.
_WIDTH, _HORIZON_Y = 360, 190
_MAX_SPAN_ACROSS, _MAX_SPAN_ABOVE, _MAX_SPAN_BELOW = 210, 150, 34
_LARGEST_SCALE = 14  # viewBox units per degree
_THINNEST_DRAWN_DEG = 38  # of elongation; drawn to scale, a day-old crescent is under a pixel wide

Point = tuple[int, int]


@dataclass(frozen=True)
class Horizon:
    sun_x: int
    track: str
    start: Point | None
    end_x: int | None
    moon: Point
    crescent: str  # empty when there is none to see
    turn_deg: int
    labels_go_right: bool
    heights: list[tuple[int, str]]
    bearings: list[tuple[int, str]]
    direction: str


def horizon(dusk: Dusk) -> Horizon:
    spots = [*dusk.track, dusk.moon, Spot(dusk.sun_azimuth_deg, 0)]
    azimuths = [spot.azimuth_deg for spot in spots]
    left, right = min(azimuths), max(azimuths)
    highest = max(spot.altitude_deg for spot in spots)
    scale = min(
        _LARGEST_SCALE,
        _MAX_SPAN_ACROSS / max(right - left, 1),
        _MAX_SPAN_ABOVE / max(highest, 1),
    )
    middle = (left + right) / 2

    def x(azimuth_deg: float) -> int:
        return round(_WIDTH / 2 + (azimuth_deg - middle) * scale)

    def point(spot: Spot) -> Point:
        # A Moon far below the horizon is held at the foot of the picture.
        return x(spot.azimuth_deg), round(_HORIZON_Y - max(spot.altitude_deg * scale, -_MAX_SPAN_BELOW))

    step = next(step for step in (5, 10, 15, 30, 45) if step * scale >= 45 or step == 45)
    reach = (_WIDTH / 2 - 20) / scale
    bearings = range(math.ceil((middle - reach) / step) * step, int(middle + reach) + 1, step)
    track = [point(spot) for spot in dusk.track]
    return Horizon(
        sun_x=x(dusk.sun_azimuth_deg),
        track=" ".join(f"{across},{down}" for across, down in track),
        start=track[0] if track else None,
        end_x=track[-1][0] if track else None,
        moon=point(dusk.moon),
        crescent=lit_path(max(dusk.elongation_deg, _THINNEST_DRAWN_DEG)) if track else "",
        turn_deg=round(dusk.tilt_deg - 90),
        labels_go_right=not track or track[-1][0] >= track[0][0],
        heights=[
            (round(_HORIZON_Y - height * scale), degrees(height, 0))
            for height in range(step, min(int((_HORIZON_Y - 14) / scale), 90) + 1, step)
        ],
        bearings=[(x(bearing), degrees(bearing % 360, 0)) for bearing in bearings],
        direction=compass_point(dusk.moon.azimuth_deg),
    )
