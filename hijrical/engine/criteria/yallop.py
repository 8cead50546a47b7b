"""Yallop's q test."""

import numpy as np

from hijrical.engine.criteria.checks import Quantity, above
from hijrical.engine.criteria.criterion import Criterion, Zone
from hijrical.engine.sky.arrays import Floats
from hijrical.engine.sky.evenings import Evenings
from hijrical.engine.text import N_

Q = Quantity("q", N_("Yallop’s score q is %(value)s"), decimals=3)
SOURCE = "B. D. Yallop, NAO Technical Note 69 (1997)"

A = Zone("A", N_("Easily seen with the naked eye"), 0.216)
B = Zone("B", N_("Seen with the naked eye in perfect air"), -0.014)
C = Zone("C", N_("Binoculars may be needed to find it"), -0.160)
D = Zone("D", N_("Binoculars or a telescope only"), -0.232)
E = Zone("E", N_("Too faint even for a telescope"), -0.293)
F = Zone("F", N_("Not visible"))
ZONES = (A, B, C, D, E, F)


def width_term_deg(width_arcmin: Floats) -> Floats:
    """Return how much lower a crescent of this width may stand than a vanishingly thin one."""
    return width_arcmin * (6.3226 + width_arcmin * (-0.7319 + 0.1018 * width_arcmin))


def q(evenings: Evenings) -> Floats:
    """Return Yallop's q at the best time to look.

    It uses the geocentric ARCV (the Moon's height above the Sun) and ARCL (its elongation), and the
    topocentric semidiameter.
    """
    geo, topo = evenings.at_best_time.geo, evenings.at_best_time.topo
    width_arcmin = topo.semidiameter_arcmin * (1 - np.cos(np.radians(geo.arcl_deg)))
    return (geo.arcv_deg - 11.8371 + width_term_deg(width_arcmin)) / 10


YALLOP = Criterion(
    id="yallop",
    name=N_("Yallop, naked eye"),
    description=N_(
        "The test of Britain’s Nautical Almanac Office. At the best time to look, four ninths of the way "
        "from sunset to moonset, it weighs the Moon’s geocentric height above the Sun against the "
        "crescent’s width, giving a score q. A month starts when q is above −0.014 (zones A and B)."
    ),
    source=SOURCE,
    checks=lambda evenings: [above(Q, evenings.once(q), B.floor)],
    zones=ZONES,
)
YALLOP_AIDED = Criterion(
    id="yallop-aided",
    name=N_("Yallop, with binoculars"),
    description=N_(
        "Yallop’s test for those who accept a sighting through binoculars or a telescope. A month starts "
        "when q is above −0.232 (zones A to D)."
    ),
    source=SOURCE,
    checks=lambda evenings: [above(Q, evenings.once(q), D.floor)],
    zones=ZONES,
    allows_optical_aid=True,
)
