"""Schaefer's R: the log of the Moon's brightness over the least that the eye can detect.

Rebuilt from his program for the faintest visible star, since his crescent program is unpublished.
"""

import math

import numpy as np

from hijrical.engine.criteria.checks import Quantity, above
from hijrical.engine.criteria.criterion import Criterion, Zone
from hijrical.engine.criteria.physical import scan
from hijrical.engine.criteria.physical.air import Atmosphere, Extinction
from hijrical.engine.criteria.physical.figures import BEST_MINUTE, EXTINCTION, PROBABILITY
from hijrical.engine.criteria.physical.scene import Scene
from hijrical.engine.sky.arrays import Floats
from hijrical.engine.sky.evenings import Evenings
from hijrical.engine.sky.local import refracted_deg
from hijrical.engine.text import N_

R = Quantity("r", N_("Schaefer’s score R is %(value)s"), decimals=2)
DR = Quantity("dr", N_("the uncertainty of R is %(value)s"), decimals=2)
R_OVER_DR = Quantity("r_over_dr", N_("R is %(value)s times its uncertainty"))
SOURCE = "B. E. Schaefer, QJRAS 29, 511 (1988) and 37, 759 (1996); Sky & Telescope (May 1998)"

EASY = Zone("easy", N_("Easily seen with the naked eye"), 2)
MODERATE = Zone("moderate", N_("Seen with the naked eye"), 1)
DIFFICULT = Zone("difficult", N_("Difficult to see with the naked eye"), 0)
NOT_VISIBLE = Zone("not-visible", N_("Not visible to the naked eye"))

# Tuned to Schaefer's printed values of R: a long thin arc is harder to see than a star as bright.
CALIBRATION = 0.87
DEEPEST_SUN_DEG = 18
ATMOSPHERE = Atmosphere(
    water=0.031 * 0.94,
    usual_aerosol=0.08,
    climate_aerosol=0.10,
    humidity_exponent=1.33,
    ozone_mirrors_at_equator=False,
)


def moon_magnitude(scene: Scene) -> Floats:
    """Return the Moon's magnitude above the atmosphere, by Allen's law."""
    fading = 0.026 * scene.phase_deg + 4e-9 * (scene.phase_deg**2) ** 2  # squaring is quicker than a power
    return -12.73 + fading + 5 * np.log10(scene.distance_km / 384_400)


def sky_nanolamberts(scene: Scene, altitude_deg: Floats, extinction: Floats) -> Floats:
    """Return the brightness of the sky behind a Moon at this apparent altitude."""
    depression_deg, elongation_deg = scene.depression_deg, scene.elongation_deg
    sin_altitude = np.sin(np.radians(altitude_deg))
    air_mass = 1 / (sin_altitude + 0.025 * np.exp(-11 * sin_altitude))  # Rozenberg
    transmitted = _ten_to(-0.4 * extinction * air_mass)

    twilight_mag = 16.81 + depression_deg - (90 - altitude_deg) / (360 * extinction)
    twilight = _ten_to(-0.4 * twilight_mag) * (100 / elongation_deg) * (1 - transmitted)

    scattering = (
        6.2e7 / elongation_deg**2
        + _ten_to(6.15 - elongation_deg / 40)
        + 10**5.36 * (1.06 + np.cos(np.radians(elongation_deg)) ** 2)
    )
    sunlight = _ten_to(-0.4 * extinction * 40)  # through the air masses of the horizon
    scattered = scattering * sunlight + 440_000 * (1 - sunlight)
    daylight = 10 ** (-0.4 * 27.58) * scattered * (1 - transmitted)

    night = 1e-13 * (0.4 + 0.6 / np.sqrt(1 - 0.96 * (1 - sin_altitude**2))) * transmitted
    return (night + np.minimum(twilight, daylight)) / 1.11e-15


def limiting_magnitude(nanolamberts: Floats) -> Floats:
    """Return the magnitude of the faintest point that can be seen against a sky of this brightness.

    It uses Hecht's thresholds for day and night vision.
    """
    by_day = nanolamberts > 1500
    c1, c2 = np.where(by_day, 10**-8.35, 10**-9.8), np.where(by_day, 10**-5.9, 10**-1.9)
    foot_candles = c1 * (1 + np.sqrt(c2 * nanolamberts)) ** 2
    return -16.57 - 2.5 * np.log10(foot_candles)


def r_at(scene: Scene, extinction: Extinction, calibration: float = CALIBRATION) -> Floats:
    altitude_deg = scan.above_horizon(refracted_deg(scene.altitude_deg))
    magnitude = moon_magnitude(scene) + extinction.loss_mag(np.sin(np.radians(altitude_deg)))
    limit = limiting_magnitude(sky_nanolamberts(scene, altitude_deg, extinction.total))
    return 0.4 * (limit - magnitude) - calibration


def best(evenings: Evenings, extinction: Extinction) -> scan.Best:
    return scan.best_of(evenings, r_at, extinction, DEEPEST_SUN_DEG)


def _best_in_each_air(evenings: Evenings) -> list[scan.Best]:
    """Return the best in the expected air, and in a hazier one."""
    expected = evenings.once(ATMOSPHERE.over)
    # These two constants, and the one in `extras`, are tuned to Schaefer's printed values of DR.
    hazier = expected.with_aerosol(1.4 * expected.aerosol + 0.02)
    return scan.best_in_each(evenings, r_at, [expected, hazier], DEEPEST_SUN_DEG)


def _expected_best(evenings: Evenings) -> scan.Best:
    if len(evenings) == 1:  # its extras are asked for next, and one scan serves both
        return evenings.once(_best_in_each_air)[0]
    return best(evenings, evenings.once(ATMOSPHERE.over))


def r(evenings: Evenings) -> Floats:
    return evenings.once(_expected_best).score


def extras(evenings: Evenings) -> dict[Quantity, Floats]:
    expected, hazier = evenings.once(_best_in_each_air)
    dr = np.hypot(0.10, expected.score - hazier.score)
    return {
        DR: dr,
        R_OVER_DR: expected.score / dr,
        # He found real reports to scatter 1.4 times as widely as DR.
        PROBABILITY: _normal_distribution(expected.score / (1.4 * dr)),
        BEST_MINUTE: expected.minute,
        EXTINCTION: evenings.once(ATMOSPHERE.over).total,
    }


def _ten_to(exponent: Floats) -> Floats:
    """Return `10 ** exponent`, several times faster than the operator does."""
    return np.exp(math.log(10) * exponent)


def _normal_distribution(deviations: Floats) -> Floats:
    return np.array([math.erfc(-deviation / math.sqrt(2)) / 2 for deviation in deviations.tolist()])


SCHAEFER = Criterion(
    id="schaefer",
    name=N_("Schaefer (reconstruction, calibrated)"),
    description=N_(
        "Compares the Moon’s light, dimmed by the air, with the faintest light that the naked eye can pick "
        "out of the twilight, giving a score R at the best minute of the evening. It is a reconstruction "
        "from Bradley Schaefer’s published equations, calibrated against his printed results, so the "
        "numbers are not his own. A month starts when R is above 0, an even chance in a cloudless sky."
    ),
    source=SOURCE,
    checks=lambda evenings: [above(R, r(evenings), DIFFICULT.floor)],
    zones=(EASY, MODERATE, DIFFICULT, NOT_VISIBLE),
    extras=extras,
)
