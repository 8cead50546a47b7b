"""Stored results, against the same results computed afresh."""

from dataclasses import replace
from unittest.mock import Mock

import numpy as np
import pytest

from hijrical.engine.calendar import Calendar
from hijrical.engine.methods import METHODS
from hijrical.engine.place import MAKKAH, Air, Place
from hijrical.engine.sky.evenings import State, evenings_at
from hijrical.engine.storage import results
from hijrical.engine.storage.models import StoredEvening, StoredYear
from hijrical.engine.storage.results import EVENINGS, YEARS, stored_evenings, stored_years

pytestmark = pytest.mark.django_db

LONDON = Place(51.5074, -0.1278, "Europe/London")
DAYS = [2461088, 2461089, 2461090]  # 16 to 18 February 2026


@pytest.fixture
def computed_years(monkeypatch):
    monkeypatch.setattr(results, "computed_years", Mock(wraps=results.computed_years))
    return results.computed_years


@pytest.fixture
def computed_evenings(monkeypatch):
    monkeypatch.setattr(results, "recent_instants", Mock(wraps=results.recent_instants))
    return results.recent_instants


def stored_months(method="yallop", place=LONDON, year=1447, count=1):
    return Calendar(METHODS[method], place, stored_years).years(year, count)


def test_months_are_read_back_after_a_restart_without_recomputing(computed_years):
    first = stored_months()
    YEARS.forget()
    again = stored_months()
    assert first == again == Calendar(METHODS["yallop"], LONDON).years(1447)
    assert {type(month.first_day) for month in again} == {int}
    assert computed_years.call_count == 1


def test_evenings_are_read_back_after_a_restart_without_recomputing(computed_evenings):
    stored_evenings(LONDON, DAYS)
    EVENINGS.forget()
    fresh = evenings_at(LONDON.rounded(), DAYS)
    assert stored_evenings(LONDON, DAYS).in_local_time(LONDON) == fresh.in_local_time(LONDON)
    assert computed_evenings.call_count == 1


def test_an_evening_with_no_sunset_is_stored_too(computed_evenings):
    svalbard, midsummer = Place(78.22, 15.63, "Arctic/Longyearbyen"), [2461213]
    stored_evenings(svalbard, midsummer)
    EVENINGS.forget()
    [evening] = stored_evenings(svalbard, midsummer).in_local_time(svalbard)
    assert (evening.state, evening.sunset) == (State.NO_SUNSET, None)
    assert computed_evenings.call_count == 1


def test_only_missing_evenings_are_computed_and_all_come_back_in_the_order_asked(computed_evenings):
    stored_evenings(LONDON, DAYS[1:2])
    asked = [DAYS[2], DAYS[1], DAYS[0], DAYS[2]]
    evenings = stored_evenings(LONDON, asked)
    assert computed_evenings.call_args.args[1] == [DAYS[0], DAYS[2]]
    assert evenings.day.tolist() == asked
    np.testing.assert_allclose(
        evenings.sunset, evenings_at(LONDON.rounded(), asked).sunset, rtol=0, atol=1e-8
    )


def test_years_stored_piecemeal_equal_years_computed_at_once():
    for year in (1448, 1444):
        stored_months(year=year)
    YEARS.forget()
    assert stored_months(year=1443, count=8) == Calendar(METHODS["yallop"], LONDON).years(1443, 8)


def test_a_new_engine_version_reads_no_old_rows(computed_years, computed_evenings, monkeypatch):
    for version in (1, 2):
        monkeypatch.setattr(results, "ENGINE_VERSION", version)
        stored_months()
        stored_evenings(LONDON, DAYS)
        assert computed_years.call_count == computed_evenings.call_count == version


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (LONDON, replace(LONDON, lat=51.5149, lon=-0.1251)),
        (Place(0.001, 0.001, "UTC"), Place(-0.001, -0.001, "UTC")),
    ],
)
def test_positions_that_round_alike_share_their_results(one, other, computed_years, computed_evenings):
    for place in (one, other):
        stored_months(place=place)
        stored_evenings(place, DAYS)
    assert computed_years.call_count == computed_evenings.call_count == 1


@pytest.mark.parametrize(
    "change", [{"lat": 51.52}, {"lon": 0.13}, {"elevation_m": 800}, {"timezone": "Pacific/Apia"}], ids=str
)
def test_another_place_gets_its_own_results(change, computed_years, computed_evenings):
    for place in (LONDON, replace(LONDON, **change)):
        stored_months(place=place)
        stored_evenings(place, DAYS)
    assert computed_years.call_count == computed_evenings.call_count == 2


def test_other_air_gets_its_own_months_but_shares_the_evenings(computed_years, computed_evenings):
    for air in (Air(), Air(humidity_percent=1), Air(extinction=1)):
        stored_months(place=replace(LONDON, air=air))
        assert stored_evenings(replace(LONDON, air=air), DAYS).air == air
    assert (computed_years.call_count, computed_evenings.call_count) == (3, 1)


def test_another_method_gets_its_own_months():
    assert stored_months("yallop") != stored_months("heuristic")


def test_a_method_that_needs_no_place_is_stored_once_for_everyone(computed_years):
    assert stored_months("umm-al-qura-rule", LONDON) == stored_months("umm-al-qura-rule", MAKKAH)
    assert computed_years.call_count == 1


def test_arithmetic_is_not_stored():
    assert stored_months("civil") == Calendar(METHODS["civil"]).years(1447)
    assert not StoredYear.objects.exists()


def test_dropped_rows_are_rebuilt():
    first = stored_evenings(LONDON, DAYS).in_local_time(LONDON)
    StoredEvening.objects.all().delete()
    EVENINGS.forget()
    assert stored_evenings(LONDON, DAYS).in_local_time(LONDON) == first
    assert StoredEvening.objects.count() == len(DAYS)
