import random
from unittest.mock import Mock

import numpy as np
import pytest

from hijrical.engine.place import Place
from hijrical.engine.sky import recent
from hijrical.engine.sky.evenings import evenings_at

FEBRUARY_2026 = range(2461073, 2461101)


@pytest.mark.parametrize("seed", range(8))
def test_evenings_are_the_same_whatever_was_asked_before(seed):
    seeded = random.Random(seed)
    place = Place(seeded.uniform(-80, 80), seeded.uniform(-30, 30), "UTC")
    for _ in range(12):
        recent.expect(place, seeded.sample(FEBRUARY_2026, 3))
        days = np.array(seeded.choices(FEBRUARY_2026, k=seeded.choice((1, 3, 30))))
        found, fresh = recent.recent_evenings(place, days), evenings_at(place, days)
        assert found.day.tolist() == days.tolist()
        np.testing.assert_allclose(found.moonset, fresh.moonset, rtol=0, atol=1e-7)
        for moment in ("at_sunset", "at_best_time"):
            ours, theirs = (getattr(each, moment).topo.moon_altitude_deg for each in (found, fresh))
            np.testing.assert_allclose(ours, theirs, rtol=0, atol=1e-4)


def test_expected_days_join_the_next_computation(monkeypatch):
    monkeypatch.setattr(recent, "evenings_at", computed := Mock(wraps=evenings_at))
    place, expected = Place(12.34, 5.67, "UTC"), FEBRUARY_2026[-3:]
    recent.expect(place, expected)
    recent.recent_evenings(place, np.array(FEBRUARY_2026[:5]))
    assert list(recent.recent_instants(place, expected)) == list(expected)
    assert computed.call_count == 1
