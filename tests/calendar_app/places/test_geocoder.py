import logging
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from email.utils import format_datetime

import pytest
from django.db import OperationalError, connection
from django.db.models.functions import Now
from django.utils import timezone

from calendar_app.places import geocoder, geocoder_store
from calendar_app.places.geocoder import GeocoderUnavailable, search_addresses
from calendar_app.places.geocoder_store import AddressSearch, GeocoderTurn, GeocoderUse
from calendar_app.places.location import Location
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
    GeocoderTurn.objects.create(pk=1, taken_at=Now() + timedelta(days=1))
    assert len(search_addresses("Park Road")) == 1


def test_nothing_is_sent_without_a_working_database(stub):
    def fail(*arguments):
        raise OperationalError("database is locked")

    with connection.execute_wrapper(fail):
        assert problem() == geocoder.BUSY
    assert stub.requests == []


@pytest.mark.parametrize("mode", ["hang", "drip", "drip-headers"])
def test_a_slow_server_is_given_up_on(stub, mode, monkeypatch):
    monkeypatch.setattr(geocoder, "REPLY_SECONDS", 0.5)
    stub.mode = mode
    assert problem() == geocoder.SLOW


def test_a_slow_database_takes_none_of_the_servers_time(stub, monkeypatch):
    def slowly(execute, *arguments):
        time.sleep(0.03)
        return execute(*arguments)

    monkeypatch.setattr(geocoder, "REPLY_SECONDS", 0.1)
    stub.mode = "hang"
    with connection.execute_wrapper(slowly):
        assert problem() == geocoder.SLOW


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


def pause_left():
    use = GeocoderUse.objects.annotate(now=Now()).get()  # pauses keep the database's clock
    return (use.paused_until - use.now).total_seconds()


def end_the_pause():
    GeocoderUse.objects.update(paused_until=Now() - timedelta(seconds=1))


@pytest.mark.usefixtures("no_waiting")
@pytest.mark.parametrize("status", [403, 429, 500, 503])
def test_after_a_refusal_only_known_searches_are_answered_until_the_pause_ends(stub, status):
    known = search_addresses("known")
    stub.mode, stub.status = "refuse", status
    assert problem() == geocoder.REFUSING
    stub.mode = "ok"
    assert problem("another") == geocoder.PAUSED
    assert (search_addresses("known"), len(stub.requests)) == (known, 2)
    end_the_pause()
    assert search_addresses("another") == known


@pytest.mark.usefixtures("no_waiting")
@pytest.mark.parametrize("status", [400, 404, 414])
def test_one_bad_search_does_not_stop_other_readers(stub, status):
    stub.mode, stub.status = "refuse", status
    assert [problem(), problem()] == [geocoder.REFUSING] * 2


@pytest.mark.usefixtures("no_waiting")
def test_pauses_double_up_to_a_limit_and_start_afresh_after_an_answer(stub):
    def minutes_of_next_pause():
        stub.mode = "refuse"
        problem()
        minutes = round(pause_left() / 60)
        end_the_pause()
        return minutes

    assert [minutes_of_next_pause() for _ in range(8)] == [1, 2, 4, 8, 16, 32, 64, 64]
    stub.mode = "ok"
    search_addresses("answered")
    assert minutes_of_next_pause() == 1


@pytest.mark.parametrize(
    ("retry_after", "seconds"),
    [
        ("7200", 7200),
        ("30", 30),
        (timedelta(hours=3), 3 * 3600),
        ("9" * 400, 7 * 86400),
        *((unusable, 60) for unusable in ("0", "-5", "soon", "", timedelta(hours=-3))),
        ("Fri, 31 Dec 99999999999999 23:59:59 GMT", 60),
    ],
    ids=lambda value: str(value)[:20],
)
def test_retry_after_sets_the_pause(stub, retry_after, seconds):
    if isinstance(retry_after, timedelta):
        retry_after = format_datetime(timezone.now() + retry_after, usegmt=True)
    stub.mode, stub.headers = "refuse", {"Retry-After": retry_after}
    assert problem() == geocoder.REFUSING
    assert pause_left() == pytest.approx(seconds, abs=14)


def test_a_refusal_stops_a_worker_that_was_waiting_and_a_later_one_does_not_shorten_it(stub, monkeypatch):
    search_addresses("one")
    server = GeocoderUse.objects.get().pk

    def wait_while_others_are_refused():
        geocoder_store.pause(server, 7200)
        geocoder_store.pause(server, 5)
        return True

    monkeypatch.setattr(geocoder_store, "take_turn", wait_while_others_are_refused)
    assert (problem(), len(stub.requests)) == (geocoder.PAUSED, 1)
    assert pause_left() > 7000


@pytest.mark.usefixtures("no_waiting")
def test_a_pause_does_not_follow_the_operator_to_another_server(stub, settings):
    stub.mode = "refuse"
    problem()
    with GeocoderStub() as own_server:
        settings.GEOCODER_URL = own_server.url
        assert len(search_addresses("Park Road")) == 1


@pytest.mark.usefixtures("no_waiting")
def test_a_server_with_a_ceiling_is_asked_no_more_until_the_next_day(stub, monkeypatch):
    monkeypatch.setitem(geocoder.DAILY_CEILINGS, "127.0.0.1", 2)
    for text in ("one", "one", "two", "one"):
        search_addresses(text)
    assert (problem("three"), len(stub.requests)) == (geocoder.USED_UP, 2)
    GeocoderUse.objects.update(day=timezone.now().date() - timedelta(days=1))
    assert len(search_addresses("three")) == 1


@pytest.mark.parametrize(
    ("contact", "ending"),
    [
        ("", "calendar)"),
        ("admin@example.org", "; admin@example.org)"),
        ("https://example.org/é\x7f", "; https://example.org/%C3%A9%7F)"),
    ],
)
def test_the_operators_contact_is_sent(stub, settings, contact, ending):
    settings.GEOCODER_CONTACT = contact
    search_addresses("Park Road")
    assert stub.requests[0].headers["User-Agent"].endswith(ending)
