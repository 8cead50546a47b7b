"""Draw the Moon's phase, and the western horizon at dusk, as SVG geometry."""

import math
from dataclasses import dataclass

from django.utils.translation import gettext

from calendar_app.language.names import compass_point
from calendar_app.language.phrases import degrees
from hijrical.engine.sky.looks import Dusk, Spot


def lit_path(phase_deg: float, to_the_right: bool = True) -> str:
    cosine = math.cos(math.radians(phase_deg))
    # These are the sweep flags of the two SVG arcs, which say to which side each one bulges.
    edge, terminator = int(to_the_right), int((cosine < 0) == to_the_right)
    return f"M0-10A10 10 0 0 {edge} 0 10A{10 * abs(cosine):.1f} 10 0 0 {terminator} 0-10"


def phase_path(phase_deg: float, lat: float) -> str:
    """Return the SVG path of the Moon's lit part as it is seen from a latitude.

    A waxing Moon is lit on the right north of the equator, and on the left south of it.
    """
    return lit_path(phase_deg, (phase_deg < 180) == (lat >= 0))


def lit_share(phase_deg: float) -> float:
    return (1 - math.cos(math.radians(phase_deg))) / 2


# These fit the viewBox of parts/horizon.html.
_WIDTH, _HORIZON_Y = 360, 190
_MAX_SPAN_ACROSS, _MAX_SPAN_ABOVE, _MAX_SPAN_BELOW = 210, 150, 34
_LARGEST_SCALE = 14  # viewBox units per degree
_THINNEST_DRAWN_DEG = 38  # of elongation; drawn to scale, a day-old crescent is under a pixel wide

_LINE_HEIGHT = 13

Point = tuple[int, int]


@dataclass(frozen=True)
class PlanetMark:
    name: str
    at: Point
    label_y: int
    label_goes_right: bool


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
    planets: list[PlanetMark]


def horizon(dusk: Dusk) -> Horizon:
    spots = [*dusk.track, dusk.moon, Spot(dusk.sun_azimuth_deg, 0), *(each.spot for each in dusk.lookalikes)]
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
    labels_go_right = not track or track[-1][0] >= track[0][0]
    planets = [(point(each.spot), gettext(each.name)) for each in dusk.lookalikes]
    return Horizon(
        sun_x=x(dusk.sun_azimuth_deg),
        track=" ".join(f"{across},{down}" for across, down in track),
        start=track[0] if track else None,
        end_x=track[-1][0] if track else None,
        moon=point(dusk.moon),
        crescent=lit_path(max(dusk.elongation_deg, _THINNEST_DRAWN_DEG)) if track else "",
        turn_deg=round(dusk.tilt_deg - 90),
        labels_go_right=labels_go_right,
        heights=[
            (round(_HORIZON_Y - height * scale), degrees(height, 0))
            for height in range(step, min(int((_HORIZON_Y - 14) / scale), 90) + 1, step)
        ],
        bearings=[(x(bearing), degrees(bearing % 360, 0)) for bearing in bearings],
        direction=compass_point(dusk.moon.azimuth_deg),
        planets=_marks(planets, point(dusk.moon), labels_go_right),
    )


def _marks(planets: list[tuple[Point, str]], moon: Point, time_goes_right: bool) -> list[PlanetMark]:
    """Place each planet's name clear of the Moon, of the time beside the Moon, and of the other names."""
    moon_x, moon_y = moon
    marks: list[PlanetMark] = []
    for (x, y), name in sorted(planets, key=lambda planet: -planet[0][1]):  # from the horizon up
        goes_right = x > moon_x if abs(x - moon_x) > 4 else not time_goes_right
        label_y = min(y + 4, _HORIZON_Y - 3, *(mark.label_y - _LINE_HEIGHT for mark in marks))
        time_y = moon_y - 10
        if goes_right == time_goes_right and abs(x - moon_x) < 70 and abs(label_y - time_y) < _LINE_HEIGHT:
            label_y = time_y + _LINE_HEIGHT if label_y > time_y and not marks else time_y - _LINE_HEIGHT
        marks.append(PlanetMark(name, (x, y), label_y, goes_right))
    return marks
