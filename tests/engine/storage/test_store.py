"""The capped table behind stored results, on a real database that is sometimes made to fail."""

from unittest.mock import Mock

import pytest
from django.db import OperationalError, connection

from hijrical.engine.storage import store as store_module
from hijrical.engine.storage.models import StoredYear
from hijrical.engine.storage.store import Store


@pytest.fixture
def store(db):
    return Store(StoredYear)


def thirds(numbers):
    return {number: [number / 3] for number in numbers}


def stored_numbers():
    return sorted(StoredYear.objects.values_list("number", flat=True))


def failing(message):
    def refuse(*query):
        raise OperationalError(message)

    return Mock(side_effect=refuse)


def test_figures_are_read_back_to_the_last_bit(store):
    store.get("key", [1, 2461089], thirds)
    store.forget()
    compute = Mock()
    assert store.get("key", [1, 2461089], compute) == [[1 / 3], [2461089 / 3]]
    compute.assert_not_called()


def test_what_is_remembered_costs_no_query(store, django_assert_num_queries):
    store.get("key", [3, 6], thirds)
    with django_assert_num_queries(0):
        assert store.get("key", [6, 3], thirds) == [[2], [1]]


def test_two_workers_may_store_the_same_result(store, caplog):
    def overtaken(numbers):
        Store(StoredYear).get("key", numbers, thirds)
        return thirds(numbers)

    assert store.get("key", [3], overtaken) == [[1]]
    assert stored_numbers() == [3]
    assert not caplog.records


def test_the_oldest_rows_are_dropped_beyond_the_cap(store, settings):
    settings.MAX_STORED_RESULTS = 10
    for number in range(25):
        store.get("key", [number], thirds)
    assert stored_numbers() == list(range(15, 25))


def test_a_request_larger_than_the_cap_is_answered_in_full(store, settings):
    settings.MAX_STORED_RESULTS = 10
    assert store.get("key", range(25), thirds) == [[number / 3] for number in range(25)]
    assert len(stored_numbers()) == 10


def test_a_failing_database_is_left_alone_for_a_while_and_then_tried_again(store, monkeypatch):
    clock = Mock(**{"monotonic.return_value": 1000})
    monkeypatch.setattr(store_module, "time", clock)
    with connection.execute_wrapper(queries := failing("disk I/O error")):
        assert store.get("key", [3], thirds) + store.get("key", [6], thirds) == [[1], [2]]
    assert queries.call_count == 1

    clock.monotonic.return_value += 60
    store.get("key", [9], thirds)
    assert stored_numbers() == [9]


def test_a_failure_is_logged_without_the_readers_position(store, caplog):
    with connection.execute_wrapper(failing("could not write\nDETAIL: Key (key)=(51.51 -0.13)")):
        store.get("51.51 -0.13", [3], thirds)
    assert "could not write" in caplog.text
    assert "51.51" not in caplog.text
