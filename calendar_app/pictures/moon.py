"""Draw the Moon's lit part as an SVG path, on a disc of radius 10 about the origin."""

import math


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
