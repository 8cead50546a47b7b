"""The classical criteria, each of which reads the Moon's minimum height from a curve."""

from collections.abc import Callable

import numpy as np

from hijrical.engine.criteria.checks import ARCV, Check, Quantity, above
from hijrical.engine.criteria.criterion import Criterion, Zone
from hijrical.engine.sky.arrays import Floats
from hijrical.engine.sky.evenings import Evenings
from hijrical.engine.sky.local import refracted_deg
from hijrical.engine.text import DEGREES, N_

# The authors' tables end here, and beyond them the formulae fall steeply.
WIDEST_DAZ_DEG = 20
WIDEST_CRESCENT_ARCMIN = 3

LOWER_LIMB = Quantity("lower_limb_deg", N_("the altitude of the Moon’s lower edge is %(value)s"), DEGREES)


def maunder_arcv_deg(daz_deg: Floats) -> Floats:
    return 11 - daz_deg / 20 - daz_deg**2 / 100


def indian_arcv_deg(daz_deg: Floats) -> Floats:
    return 10.3743 - 0.0137 * daz_deg - 0.0097 * daz_deg**2


def fotheringham_arcv_deg(daz_deg: Floats) -> Floats:
    return 12 - 0.008 * daz_deg**2


def bruin_arcv_deg(width_arcmin: Floats) -> Floats:
    width = np.minimum(width_arcmin, WIDEST_CRESCENT_ARCMIN)
    return 12.4023 - 9.4878 * width + 3.9512 * width**2 - 0.5632 * width**3


def saao_probable_deg(daz_deg: Floats) -> Floats:
    return np.interp(daz_deg, (0, 5, 10, 15, 20), (8.2, 7.8, 6.8, 5.7, 4.5))


def _above_at_sunset(curve: Callable[[Floats], Floats]) -> Callable[[Evenings], list[Check]]:
    def checks(evenings: Evenings) -> list[Check]:
        geo = evenings.at_sunset.geo
        return [above(ARCV, geo.arcv_deg, curve(np.minimum(np.abs(geo.daz_deg), WIDEST_DAZ_DEG)))]

    return checks


def _bruin(evenings: Evenings) -> list[Check]:
    geo = evenings.at_best_time.geo
    width_arcmin = 15 * (1 - np.cos(np.radians(geo.arcl_deg)))  # he fixed the Moon's radius at 15′
    return [above(ARCV, geo.arcv_deg, bruin_arcv_deg(width_arcmin))]


def _saao(evenings: Evenings) -> list[Check]:
    topo = evenings.at_sunset.topo
    lower_limb_deg = refracted_deg(topo.moon_altitude_deg - topo.semidiameter_arcmin / 60)
    return [above(LOWER_LIMB, lower_limb_deg, saao_probable_deg(np.abs(topo.daz_deg)))]


MAUNDER = Criterion(
    id="maunder",
    name=N_("Maunder"),
    description=N_(
        "A curve of 1911, drawn mostly through sightings at Athens. At sunset, seen from the Earth’s centre, "
        "the Moon must stand more than 11 − DAZ/20 − DAZ²/100 degrees above the Sun, where DAZ is how far it "
        "is to the side, counted up to 20°."
    ),
    source="E. W. Maunder, Journal of the British Astronomical Association 21, 355 (1911)",
    checks=_above_at_sunset(maunder_arcv_deg),
)
INDIAN = Criterion(
    id="indian",
    name=N_("Indian Ephemeris"),
    description=N_(
        "Schoch’s curve, used by the Indian Astronomical Ephemeris. At sunset, seen from the Earth’s centre, "
        "the Moon must stand more than 10.3743 − 0.0137 DAZ − 0.0097 DAZ² degrees above the Sun, where DAZ "
        "is how far it is to the side, counted up to 20°."
    ),
    source="C. Schoch (1930), as fitted in NAO Technical Note 69",
    checks=_above_at_sunset(indian_arcv_deg),
)
FOTHERINGHAM = Criterion(
    id="fotheringham",
    name=N_("Fotheringham"),
    description=N_(
        "A cautious curve of 1910, used by historians to date ancient months. At sunset, seen from the "
        "Earth’s centre, the Moon must stand more than 12 − 0.008 DAZ² degrees above the Sun, where DAZ is "
        "how far it is to the side, counted up to 20°."
    ),
    source="J. K. Fotheringham (1910)",
    checks=_above_at_sunset(fotheringham_arcv_deg),
)
BRUIN = Criterion(
    id="bruin",
    name=N_("Bruin"),
    description=N_(
        "The curve of 1977 that brought in the crescent’s width W, in arcminutes and counted up to 3. At the "
        "best time to look, seen from the Earth’s centre, the Moon must stand more than 12.4023 − 9.4878 W + "
        "3.9512 W² − 0.5632 W³ degrees above the Sun."
    ),
    source="F. Bruin, Vistas in Astronomy 21, 331 (1977), as fitted in NAO Technical Note 69",
    checks=_bruin,
)
SAAO = Criterion(
    id="saao",
    name=N_("South African Observatory"),
    description=N_(
        "The South African Astronomical Observatory’s table. A sighting is probable, and a month starts, "
        "when at sunset the Moon’s lower edge appears more than 8.2° high, falling to 4.5° as the Moon moves "
        "20° to the side of the Sun. More than 1.9° below that line it is impossible."
    ),
    source="J. Caldwell and C. Laney, African Skies 5 (2001)",
    checks=_saao,
    zones=(
        Zone("probable", N_("Probable"), 0),
        Zone("improbable", N_("Improbable"), -1.9),
        Zone("impossible", N_("Impossible")),
    ),
    zones_follow_margin=True,
)
