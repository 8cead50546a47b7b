import random

import numpy as np
import pytest

from hijrical.engine import days, maps
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.place import USUAL_AIR, Place
from hijrical.engine.sky import mean_moon

_seeded = random.Random(4)
SEEDED = [
    (int(mean_moon.instant_of(_seeded.randrange(17000, 18000))) + _seeded.choice([0, 1, 1, 2]), criterion)
    for criterion in CRITERIA
]
WITH_A_POLAR_SLIVER = (2462542, "odeh")


@pytest.mark.parametrize(("day", "criterion"), [*SEEDED, WITH_A_POLAR_SLIVER])
@pytest.mark.sweep
def test_a_map_has_the_directly_computed_zone_at_999_pixels_in_1000(day, criterion):
    rows, columns = np.indices((maps.HEIGHT, maps.WIDTH)).reshape(2, -1)
    direct = maps.codes_at(day, CRITERIA[criterion], USUAL_AIR, rows, columns)
    assert (maps.zone_map(day, criterion).ravel() == direct).mean() >= 0.999


@pytest.mark.parametrize(
    ("date", "lat", "lon", "zone"), [((2025, 2, 28), 21.42, 39.83, "D"), ((2026, 2, 18), 34.05, -118.24, "A")]
)
def test_north_is_up_and_west_is_left(date, lat, lon, zone):
    """Skyfield gives q = -0.220 at Makkah and 1.300 at Los Angeles."""
    code = maps.zone_map(days.from_gregorian(*date), "yallop")[int((90 - lat) * 2), int((lon + 180) * 2)]
    assert CRITERIA["yallop"].zones[code].id == zone


def test_a_zone_across_the_date_line_is_a_day_behind_on_the_map():
    assert Place(-13.83, -171.77, "Pacific/Apia").mean_day(2461090) == 2461089
    assert Place(21.31, -157.86, "Pacific/Honolulu").mean_day(2461090) == 2461090
    assert Place(51.9, 177.5, "America/Adak").mean_day(2461090) == 2461091
