"""Segura's margin M: by how many magnitudes the middle of the crescent outshines the eye's threshold."""

import numpy as np
from numpy.polynomial import Polynomial

from hijrical.engine.criteria.checks import Quantity, above
from hijrical.engine.criteria.criterion import Criterion, Zone
from hijrical.engine.criteria.physical import helwan, scan
from hijrical.engine.criteria.physical.air import Atmosphere, Extinction
from hijrical.engine.criteria.physical.figures import BEST_MINUTE, EXTINCTION, PROBABILITY
from hijrical.engine.criteria.physical.scene import Scene
from hijrical.engine.sky.arrays import Bools, Floats, clamped
from hijrical.engine.sky.evenings import Evenings
from hijrical.engine.sky.local import refracted_deg
from hijrical.engine.text import N_, PERCENT

M = Quantity("m", N_("Segura’s score M is %(value)s"), decimals=2)
PROBABILITY_CLEAR = Quantity(
    "probability_clear", N_("the chance in air with no haze is %(value)s"), PERCENT, 0, scale=100
)
PROBABILITY_HAZY = Quantity(
    "probability_hazy", N_("the chance in hazy air is %(value)s"), PERCENT, 0, scale=100
)
SOURCE = "W. Segura González, Academia Letters 2878 (2021) and Crescent Moon Visibility (2024)"

VERY_LIKELY = Zone("very-likely", N_("Very likely to be seen with the naked eye"), 2)
LIKELY = Zone("likely", N_("Likely to be seen with the naked eye"), 1)
DIFFICULT = Zone("difficult", N_("Difficult to see with the naked eye"), 0.5)
VERY_DIFFICULT = Zone("very-difficult", N_("Very difficult to see with the naked eye"), 0)
NOT_VISIBLE = Zone("not-visible", N_("Not visible to the naked eye"))

# Tuned so that M = 0 follows the Indian boundary of sightings at an extinction of 0.25.
CALIBRATION_MAG = 1.4
DEEPEST_SUN_DEG = helwan.DEPRESSIONS_DEG[-1]
HAZY_AEROSOL = 0.25
ATMOSPHERE = Atmosphere(
    water=0,
    usual_aerosol=0.11,
    climate_aerosol=0.12,
    humidity_exponent=4 / 3,
    ozone_mirrors_at_equator=True,
)

PHASES_DEG = (150, 155, 160, 165, 170, 175)
MAGNITUDES = (-3.580, -3.099, -2.519, -1.759, -0.689, 1.161)
_MAGNITUDE_OF_PHASE = Polynomial.fit(PHASES_DEG, MAGNITUDES, deg=len(PHASES_DEG) - 1)

# Blackwell's curve: the light, in thresholds, that is seen in a given percentage of trials.
BLACKWELL = Polynomial([0, 140951 / 3e6, -9729 / 8e6, 42557 / 1.92e9, -139 / 6.4e8, 3487 / 3.84e12])
_SHARES_SEEN = np.linspace(0, 1, 1001)
_LIGHT_NEEDED = BLACKWELL(100 * _SHARES_SEEN)


def middle_of_crescent(scene: Scene) -> tuple[Floats, Floats]:
    """Return the apparent altitude of the crescent's middle, and its azimuth from the Sun.

    The middle lies one lunar radius from the Moon's centre, towards the Sun.
    """
    radius_deg = np.degrees(1738 / scene.distance_km)
    share = np.minimum(radius_deg / scene.elongation_deg, 1)
    altitude_deg = scene.altitude_deg - share * (scene.altitude_deg + scene.depression_deg)
    return refracted_deg(altitude_deg), np.abs(scene.daz_deg) * (1 - share)


def crescent_magnitude(scene: Scene) -> Floats:
    """Return the magnitude of the crescent's middle, above the atmosphere.

    A crescent wider than any in the table counts as the table's widest.
    """
    phase_deg = scene.phase_deg
    tabulated = _MAGNITUDE_OF_PHASE(clamped(phase_deg, PHASES_DEG[0], PHASES_DEG[-1]))
    # A thinner one goes on fading by the power law of the table's last interval.
    fading = 6.15 * np.log10(np.maximum((180 - PHASES_DEG[-1]) / (180 - phase_deg), 1))
    return tabulated + fading + 2.5 * np.log10(scene.distance_km / 385_000)


def threshold_magnitude(log_luminance: Floats) -> Floats:
    """Return the magnitude that is seen half of the time against a sky of this luminance."""
    return 2.8337 - 1.250504175 * log_luminance - 0.14656945 * log_luminance**2 + 2.5 * np.log10(2)


def margin_at(scene: Scene, extinction: Extinction, calibration: float = CALIBRATION_MAG) -> Floats:
    altitude_deg, azimuth_deg = middle_of_crescent(scene)
    altitude_deg = scan.above_horizon(altitude_deg)
    magnitude = crescent_magnitude(scene) + extinction.loss_mag(np.sin(np.radians(altitude_deg)))
    threshold = threshold_magnitude(helwan.log_luminance(scene.depression_deg, altitude_deg, azimuth_deg))
    return threshold - magnitude + calibration


def probability(margin_mag: Floats) -> Floats:
    """Return the chance of seeing a crescent with this margin, by inverting Blackwell's curve.

    It allows for the observer, but not for the weather.
    """
    return np.interp(10 ** (0.4 * margin_mag), _LIGHT_NEEDED, _SHARES_SEEN)


def best(evenings: Evenings, extinction: Extinction) -> scan.Best:
    return scan.best_of(evenings, margin_at, extinction, DEEPEST_SUN_DEG)


def _best_in_each_air(evenings: Evenings) -> list[scan.Best]:
    """Return the best in the expected air, in air with no haze, and in hazy air."""
    expected = evenings.once(ATMOSPHERE.over)
    airs = [expected, expected.with_aerosol(0), expected.with_aerosol(HAZY_AEROSOL)]
    return scan.best_in_each(evenings, margin_at, airs, DEEPEST_SUN_DEG)


def _expected_best(evenings: Evenings) -> scan.Best:
    if len(evenings) == 1:  # its extras are asked for next, and one scan serves both
        return evenings.once(_best_in_each_air)[0]
    return best(evenings, evenings.once(ATMOSPHERE.over))


def margin(evenings: Evenings) -> Floats:
    return evenings.once(_expected_best).score


def extras(evenings: Evenings) -> dict[Quantity, Floats]:
    expected, clear, hazy = evenings.once(_best_in_each_air)
    return {
        PROBABILITY: probability(expected.score),
        PROBABILITY_CLEAR: probability(clear.score),
        PROBABILITY_HAZY: probability(hazy.score),
        BEST_MINUTE: expected.minute,
        EXTINCTION: evenings.once(ATMOSPHERE.over).total,
    }


def is_extrapolated(evenings: Evenings) -> Bools:
    """Return whether the best minute is sunset itself, or has a phase or an azimuth outside the tables."""
    minute = evenings.once(_expected_best).minute
    scene = Scene.after(evenings.sky, evenings.sunset, minute)
    _, azimuth_deg = middle_of_crescent(scene)
    return (
        (minute == 0)
        | (scene.phase_deg < PHASES_DEG[0])
        | (scene.phase_deg > PHASES_DEG[-1])
        | (azimuth_deg > helwan.AZIMUTHS_DEG[-1])
    )


SEGURA = Criterion(
    id="segura",
    name=N_("Segura (2024 equations, calibrated)"),
    description=N_(
        "Compares the brightest part of the crescent, dimmed by the air, with the faintest light that the "
        "naked eye can pick out of a measured twilight sky, giving a score M at the best minute of the "
        "evening. It is a reconstruction of Wenceslao Segura González’s equations, calibrated against the "
        "record of sightings, so the numbers are not his own. A month starts when M is above 0, an even "
        "chance in a cloudless sky."
    ),
    source=SOURCE,
    checks=lambda evenings: [above(M, margin(evenings), VERY_DIFFICULT.floor)],
    zones=(VERY_LIKELY, LIKELY, DIFFICULT, VERY_DIFFICULT, NOT_VISIBLE),
    extras=extras,
    caveat=is_extrapolated,
)
