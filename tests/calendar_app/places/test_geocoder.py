import logging
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import OperationalError, connection
from django.utils import timezone

from calendar_app.places import geocoder, geocoder_store
from calendar_app.places.geocoder import GeocoderUnavailable, search_addresses
from calendar_app.places.location import Location
from calendar_app.places.models import AddressSearch, GeocoderTurn
from tests.geocoder_stub import REGENTS_PARK_MOSQUE, GeocoderStub

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def stub(settings):
    with GeocoderStub() as stub:
        settings.GEOCODER_URL = stub.url
        yield stub


@pytest.fixture
def no_waiting(monkeypatch):
    monkeypatch.setattr(geocoder_store, "TURN_LENGTH", timedelta(seconds=-1))


def problem(text="146 Park Road"):
    with pytest.raises(GeocoderUnavailable, match=r"The built-in cities still work\.$") as raised:
        search_addresses(text)
    return str(raised.value)


def test_an_address_is_found_on_a_server_at_any_path(stub, settings):
    settings.GEOCODER_URL = f"{stub.url}/osm/"
    assert search_addresses(" 146\0Park  Road\ud800", "ar") == [
        Location(REGENTS_PARK_MOSQUE["display_name"], 51.5289, -0.165, "Europe/London", "GB")
    ]
    [request] = stub.requests
    assert request.path == "/osm/search"
    assert (request.query["q"], request.query["accept-language"]) == ("146 Park Road", "ar")
    assert request.headers["User-Agent"].startswith("Hijrical/")


def test_an_address_in_the_us_has_its_state(stub):
    address = {"country_code": "us", "ISO3166-2-lvl4": "US-MI"}
    stub.places = [{"lat": "42.33", "lon": "-83.23", "display_name": "Ford Road", "address": address}]
    assert search_addresses("Ford Road")[0].region == "MI"


def test_nothing_is_sent_for_blank_text_or_when_turned_off(stub, settings):
    assert search_addresses(" \n") == []
    settings.GEOCODER_URL = ""
    assert problem() == geocoder.OFF
    assert stub.requests == []


@pytest.mark.parametrize("places", [[REGENTS_PARK_MOSQUE], []])
def test_a_repeated_search_is_answered_from_the_database(stub, places):
    stub.places = places
    assert search_addresses("Park Road") == search_addresses("park  road")
    assert len(stub.requests) == 1


@pytest.mark.usefixtures("no_waiting")
def test_old_results_and_other_languages_are_asked_for_again(stub):
    search_addresses("Park Road")
    search_addresses("Park Road", "fr")
    AddressSearch.objects.update(fetched_at=timezone.now() - timedelta(days=31))
    search_addresses("Park Road")
    assert (len(stub.requests), AddressSearch.objects.count()) == (3, 1)


@pytest.mark.usefixtures("no_waiting")
def test_only_the_newest_results_are_kept(stub, monkeypatch):
    monkeypatch.setattr(geocoder_store, "MAX_SEARCHES", 2)
    for text in ("one", "two", "three", "two", "three"):
        search_addresses(text)
    assert (len(stub.requests), AddressSearch.objects.count()) == (3, 2)


def test_the_next_search_waits_for_a_second_to_pass(stub):
    search_addresses("one")
    first_turn = GeocoderTurn.objects.get().taken_at
    search_addresses("two")
    assert GeocoderTurn.objects.get().taken_at - first_turn >= timedelta(seconds=1)
    assert len(stub.requests) == 2


def test_of_workers_that_ask_at_once_only_one_gets_the_turn(stub, monkeypatch):
    monkeypatch.setattr(geocoder_store, "TURN_LENGTH", timedelta(seconds=30))
    monkeypatch.setattr(geocoder_store, "MAX_WAIT_SECONDS", 0.2)
    together = threading.Barrier(6)

    def search(text):
        together.wait()
        try:
            return len(search_addresses(text))
        except GeocoderUnavailable as refusal:
            return str(refusal)
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as pool:
        outcomes = list(pool.map(search, "abcdef"))
    assert (outcomes.count(1), outcomes.count(geocoder.BUSY), len(stub.requests)) == (1, 5, 1)


def test_a_clock_that_was_set_back_does_not_block_searches():
    GeocoderTurn.objects.create(pk=1, taken_at=timezone.now() + timedelta(days=1))
    assert len(search_addresses("Park Road")) == 1


def test_nothing_is_sent_without_a_working_database(stub):
    def fail(*arguments):
        raise OperationalError("database is locked")

    with connection.execute_wrapper(fail):
        assert problem() == geocoder.BUSY
    assert stub.requests == []


@pytest.mark.parametrize("mode", ["hang", "drip", "drip-headers"])
def test_a_slow_server_is_given_up_on(stub, mode, monkeypatch):
    monkeypatch.setattr(geocoder, "TOTAL_SECONDS", 0.5)
    stub.mode = mode
    assert problem() == geocoder.SLOW
    for thread in threading.enumerate():
        if thread.name == "bounded-http":
            thread.join(5)
            assert not thread.is_alive()


@pytest.mark.parametrize("mode", ["refuse", "redirect"])
def test_a_refusal_or_redirect_is_not_followed_up_or_remembered(stub, mode):
    stub.mode = mode
    assert problem() == geocoder.REFUSING
    assert (len(stub.requests), AddressSearch.objects.count()) == (1, 0)


@pytest.mark.parametrize(
    "body",
    [
        *(b"<html>", b"", b"\xff", b"{}", b"null", b"[1]", b"[{}]", b"[" * 100_000),
        b"[" + b" " * 300_000 + b"]",
        b'[{"lat": "1", "lon": "500", "display_name": "x"}]',
        b'[{"lat": "nan", "lon": "5", "display_name": "x"}]',
        b'[{"lat": "1", "lon": "5", "display_name": 7}]',
    ],
    ids=lambda body: repr(body[:30]),
)
def test_a_reply_that_is_not_a_short_list_of_places_is_nonsense(stub, body):
    stub.mode, stub.body = "nonsense", body
    assert problem() == geocoder.NONSENSE


def test_what_was_typed_is_never_logged(stub, caplog):
    caplog.set_level(logging.DEBUG)
    caplog.set_level(logging.DEBUG, "geopy")
    stub.mode = "refuse"
    problem("Privet Drive")
    assert "Address search failed" in caplog.text
    assert "Privet" not in caplog.text
