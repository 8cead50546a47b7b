"""Odeh's V criterion."""

from hijrical.engine.criteria.checks import Quantity, at_least
from hijrical.engine.criteria.criterion import Criterion, Zone
from hijrical.engine.criteria.yallop import width_term_deg
from hijrical.engine.sky.arrays import Floats
from hijrical.engine.sky.evenings import Evenings
from hijrical.engine.text import N_

V = Quantity("v", N_("Odeh’s score V is %(value)s"), decimals=2)
SOURCE = "M. Sh. Odeh, Experimental Astronomy 18, 39 (2004)"

A = Zone("A", N_("Seen with the naked eye"), 5.65)
B = Zone("B", N_("Seen with binoculars, perhaps with the naked eye"), 2)
C = Zone("C", N_("Binoculars or a telescope only"), -0.96)
D = Zone("D", N_("Not visible"))
ZONES = (A, B, C, D)


def v(evenings: Evenings) -> Floats:
    """Return Odeh's V at the best time to look, from topocentric figures only."""
    topo = evenings.at_best_time.topo
    return topo.arcv_deg - 7.1651 + width_term_deg(topo.width_arcmin)


ODEH = Criterion(
    id="odeh",
    name=N_("Odeh, naked eye"),
    description=N_(
        "The criterion of the Islamic Crescents’ Observation Project, drawn from 737 reports. At the best "
        "time to look it weighs the Moon’s topocentric height above the Sun against the crescent’s width, "
        "giving a score V. A month starts when V is at least 2 (zones A and B)."
    ),
    source=SOURCE,
    checks=lambda evenings: [at_least(V, evenings.once(v), B.floor)],
    zones=ZONES,
)
ODEH_AIDED = Criterion(
    id="odeh-aided",
    name=N_("Odeh, with binoculars"),
    description=N_(
        "Odeh’s criterion for those who accept a sighting through binoculars or a telescope. A month starts "
        "when V is at least −0.96 (zones A to C)."
    ),
    source=SOURCE,
    checks=lambda evenings: [at_least(V, evenings.once(v), C.floor)],
    zones=ZONES,
    allows_optical_aid=True,
)
