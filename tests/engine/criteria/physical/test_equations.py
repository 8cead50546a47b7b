"""Check values worked out from the published equations by a separate program, not the authors' own."""

import numpy as np
import pytest

from hijrical.engine.criteria.physical import helwan, schaefer, segura
from hijrical.engine.criteria.physical.scene import Scene
from hijrical.engine.place import Air
from hijrical.engine.sky.local import View, refracted_deg

# Depression, altitude, azimuth from the Sun, distance, extinction.
INSTANTS = {1: (5, 4.5, 0, 384400, 0.25), 2: (4, 3, 20, 370000, 0.15), 3: (8, 6, 10, 400000, 0.35)}


def scene_of(*geometry):
    depression, altitude, daz, distance_km = np.broadcast_arrays(*np.atleast_1d(*geometry))
    d, h, z = np.radians([depression, altitude, daz])
    elongation = np.degrees(np.arccos(np.cos(d) * np.cos(h) * np.cos(z) - np.sin(d) * np.sin(h)))
    return Scene.of(View(-depression, daz, altitude, 0 * daz, elongation, distance_km))


def extinction_of(model, air, lat=30, elevation_m=0, sun_ra_deg=0):
    return model.ATMOSPHERE.extinction(air, *np.array([[lat], [elevation_m], [sun_ra_deg]], dtype=float))


def instant(model, number):
    *geometry, k = INSTANTS[number]
    return scene_of(*geometry), extinction_of(model, Air(extinction=k))


@pytest.mark.parametrize(
    ("number", "angles"), [(1, (9.500, 170.476)), (2, (21.177, 158.772)), (3, (17.189, 162.766))]
)
def test_elongation_and_phase_angle(number, angles):
    scene = scene_of(*INSTANTS[number][:4])
    assert np.ravel([scene.elongation_deg, scene.phase_deg]) == pytest.approx(angles, abs=0.002)


@pytest.mark.parametrize(
    ("number", "nanolamberts", "expected"),
    [
        (1, 3.939e7, (0.0786, 4.674, 2.714, -4.919, -0.222, -0.077)),
        (2, 7.640e7, (0, 3.228, 1.977, -6.143, -0.864, 0.451)),
        (3, 1.083e6, (0.1786, 6.140, 3.095, -5.604, 2.625, 1.184)),
    ],
)
def test_each_step_of_schaefer(number, nanolamberts, expected):
    scene, extinction = instant(schaefer, number)
    altitude = refracted_deg(scene.altitude_deg)
    sky = schaefer.sky_nanolamberts(scene, altitude, extinction.total)
    steps = [
        extinction.aerosol,
        altitude,
        extinction.loss_mag(np.sin(np.radians(altitude))),
        schaefer.moon_magnitude(scene),
        schaefer.limiting_magnitude(sky),
        schaefer.r_at(scene, extinction),
    ]
    assert sky == pytest.approx(nanolamberts, rel=0.002)
    assert np.ravel(steps) == pytest.approx(expected, abs=0.002)


@pytest.mark.parametrize(
    ("number", "percent", "expected"),
    [
        (1, 44.1, (0.1102, 4.423, 0, 2.883, -0.560, 1.804, 0.854, -0.070)),
        (2, 100, (0.0102, 3.143, 19.746, 2.025, -2.720, 2.163, 0.196, 2.290)),
        (3, 100, (0.2102, 5.941, 9.855, 3.210, -2.083, 0.323, 3.168, 3.441)),
    ],
)
def test_each_step_of_segura(number, percent, expected):
    scene, extinction = instant(segura, number)
    altitude, azimuth = segura.middle_of_crescent(scene)
    sky = helwan.log_luminance(scene.depression_deg, altitude, azimuth)
    margin = segura.margin_at(scene, extinction)
    steps = [
        extinction.aerosol,
        altitude,
        azimuth,
        extinction.loss_mag(np.sin(np.radians(altitude))),
        segura.crescent_magnitude(scene),
        sky,
        segura.threshold_magnitude(sky),
        margin,
    ]
    assert np.ravel(steps) == pytest.approx(expected, abs=0.002)
    assert 100 * segura.probability(margin) == pytest.approx(percent, abs=0.05)


def test_blackwells_curve():
    percent = 100 * segura.probability(np.array([-2, -1, -0.5, 0, 0.5, 0.8]))
    assert percent == pytest.approx([3.7, 11.1, 21.8, 49.5, 87.8, 100], abs=0.05)


def test_the_helwan_polynomial_passes_through_its_table():
    for azimuth, block in zip(helwan.AZIMUTHS_DEG, helwan.LOG_LUMINANCE, strict=True):
        for altitude, row in zip(helwan.ALTITUDES_DEG, block, strict=True):
            point = np.broadcast_arrays(helwan.DEPRESSIONS_DEG[: len(row)], altitude, azimuth)
            assert helwan.log_luminance(*point) == pytest.approx(row, abs=1e-9)


@pytest.mark.parametrize(
    ("model", "expected"),
    [(schaefer, (0.0944 + 0.0280, 0.0329, 0.0639, 0.2191)), (segura, (0.0944, 0.0329, 0.0767, 0.2039))],
)
def test_extinction_from_humidity_and_elevation(model, expected):
    k = extinction_of(model, Air(humidity_percent=40), elevation_m=1000, sun_ra_deg=330)
    assert np.ravel([k.gas, k.ozone, k.aerosol, k.total]) == pytest.approx(expected, abs=0.0001)


def test_summer_is_hazier_in_both_hemispheres():
    def haze(lat, sun_ra_deg):
        return extinction_of(schaefer, Air(humidity_percent=50), lat, sun_ra_deg=sun_ra_deg).aerosol

    assert haze(30, 90) == pytest.approx(haze(-30, 270))
    assert haze(30, 90) > haze(30, 270)


@pytest.mark.parametrize("model", [schaefer, segura])
@pytest.mark.parametrize("k", [0.05, 0.25, 2])
def test_a_given_extinction_outranks_humidity_and_elevation(model, k):
    extinction = extinction_of(model, Air(90, k), elevation_m=2000)
    assert extinction.total == pytest.approx(k)
    assert extinction.aerosol >= 0


def threshold_arcv(score, extinction, deepest_deg, daz):
    """The geocentric ARCV at which the best score of an idealised evening is zero."""
    depression = np.arange(0.85, deepest_deg + 0.01, 0.05)
    low, high = 2, 16
    for _ in range(14):
        arcv = (low + high) / 2
        geocentric = np.radians(arcv - depression)
        up, along = np.sin(geocentric) - 6378.14 / 384400, np.cos(geocentric)
        scene = scene_of(depression, np.degrees(np.arctan2(up, along)), daz, 384400 * np.hypot(up, along))
        low, high = (low, arcv) if (score(scene, extinction) > 0).any() else (arcv, high)
    return arcv


@pytest.mark.parametrize(
    ("model", "score", "k", "tuned", "untuned"),
    [
        (schaefer, schaefer.r_at, 0.15, (8.66, 7.64, 6.10), (6.73, 5.44, 3.82)),
        (schaefer, schaefer.r_at, 0.25, (10.31, 9.46, 8.03), (8.28, 7.24, 5.74)),
        (schaefer, schaefer.r_at, 0.35, (11.63, 10.88, 9.52), (9.50, 8.61, 7.19)),
        (segura, segura.margin_at, 0.15, (8.59, 6.86, 3.59), (9.90, 8.55, 6.47)),
        (segura, segura.margin_at, 0.25, (10.45, 9.18, 6.42), (11.85, 10.82, 9.06)),
        (segura, segura.margin_at, 0.35, (11.77, 10.73, 8.45), (13.22, 12.34, 10.76)),
    ],
)
def test_thresholds_at_daz_0_10_and_20(model, score, k, tuned, untuned):
    def thresholds(score):
        extinction = extinction_of(model, Air(extinction=k))
        return [threshold_arcv(score, extinction, model.DEEPEST_SUN_DEG, daz) for daz in (0, 10, 20)]

    assert thresholds(score) == pytest.approx(tuned, abs=0.01)
    assert thresholds(lambda scene, air: score(scene, air, calibration=0)) == pytest.approx(untuned, abs=0.01)
