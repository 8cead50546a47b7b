"""The twilight sky as Samaha, Asaad and Mikhail measured it at Helwan (1969), in Segura's fit."""

import numpy as np

from hijrical.engine.sky.arrays import Floats, clamped

DEPRESSIONS_DEG = (1, 3, 6, 9, 12, 13)
ALTITUDES_DEG = (0, 10, 20, 25)
AZIMUTHS_DEG = (0, 10, 20, 30)  # from the Sun

# Log of cd/m²: a block per azimuth, a row per altitude, a column per depression.
LOG_LUMINANCE = (
    (
        (3.045, 2.657, 1.562, 0.144, -1.000),
        (2.910, 2.354, 1.175, -0.283, -1.321),
        (2.735, 2.134, 0.846, -0.627, -1.653),
        (2.602, 2.005, 0.661, -0.809, -1.796),
    ),
    (
        (3.025, 2.623, 1.540, 0.169, -1.056, -1.297),
        (2.866, 2.345, 1.130, -0.327, -1.384, -1.604),
        (2.760, 2.123, 0.748, -0.685, -1.683, -1.846),
        (2.717, 1.990, 0.554, -0.862, -1.817, -1.959),
    ),
    (
        (2.978, 2.572, 1.458, 0.005, -1.076, -1.376),
        (2.797, 2.286, 1.056, -0.357, -1.455, -1.704),
        (2.679, 2.066, 0.664, -0.741, -1.728, -1.907),
        (2.602, 1.947, 0.500, -0.928, -1.851, -2.009),
    ),
    (
        (2.870, 2.416, 1.315, 0.166, -1.040, -1.339),
        (2.746, 2.200, 0.955, -0.327, -1.573, -1.798),
        (2.589, 1.995, 0.586, -0.685, -1.817, -1.974),
        (2.500, 1.897, 0.434, -0.862, -1.926, -2.008),
    ),
)


def _coefficients() -> Floats:
    """Return the coefficients of the polynomial that passes through the whole table.

    They are indexed by the powers of azimuth, altitude and depression.
    """
    by_depression = np.zeros((len(AZIMUTHS_DEG), len(ALTITUDES_DEG), len(DEPRESSIONS_DEG)))
    for index, block in enumerate(LOG_LUMINANCE):
        nodes = DEPRESSIONS_DEG[: len(block[0])]
        by_depression[index, :, : len(nodes)] = np.array(block) @ _to_powers(nodes).T
    return np.einsum("iz,ja,zak->ijk", _to_powers(AZIMUTHS_DEG), _to_powers(ALTITUDES_DEG), by_depression)


def _to_powers(nodes: tuple[int, ...]) -> Floats:
    """Return the matrix that turns values at these nodes into their Lagrange polynomial's coefficients."""
    return np.linalg.inv(np.vander(nodes, increasing=True)).astype(np.float64)


_COEFFICIENTS = _coefficients()


def log_luminance(depression_deg: Floats, altitude_deg: Floats, azimuth_deg: Floats) -> Floats:
    """Return the log of the twilight sky's luminance in cd/m².

    The arguments are clamped to the table's range, because the polynomial diverges outside it.
    """
    depression_deg = clamped(depression_deg, 0, DEPRESSIONS_DEG[-1])
    altitude_deg = clamped(altitude_deg, 0, ALTITUDES_DEG[-1])
    azimuth_deg = clamped(azimuth_deg, 0, AZIMUTHS_DEG[-1])
    powers = np.vander(depression_deg.ravel(), len(DEPRESSIONS_DEG), increasing=True)
    by_azimuth_and_altitude = (_COEFFICIENTS @ powers.T).reshape(
        *_COEFFICIENTS.shape[:2], *depression_deg.shape
    )
    return _polynomial(_polynomial(by_azimuth_and_altitude, azimuth_deg), altitude_deg)


def _polynomial(coefficients: Floats, at: Floats) -> Floats:
    """Return a polynomial's value by Horner's rule. The first axis runs from the lowest power up."""
    value: Floats = coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        value = value * at + coefficient
    return value
