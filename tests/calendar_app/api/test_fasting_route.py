from datetime import date, datetime, timedelta

import pytest

import hijrical
from calendar_app.announcements.models import Announcement
from tests.pages import DHAKA, JAKARTA, LONDON, api, soup

pytestmark = pytest.mark.django_db

TIMES = {"convention", "dawn_angle", "dawn_minutes", "maghrib_minutes"}


def between(client, first, last, status=200, **params):
    return api(client, "fasting", status, **{"from": first, "to": last}, **params)


def test_a_year_gives_its_ramadan_on_whole_minutes_with_the_places_offset(client):
    reply = api(client, "fasting", year=1448, city=JAKARTA, method="umm-al-qura")
    assert (reply["convention"], reply["convention_checked"], reply["forecast"]) == ("id", True, False)
    assert [each["number"] for each in reply["days"]] == list(range(1, 30))
    first = reply["days"][0]
    assert first["date"] == "2027-02-08"
    assert {first[name][16:] for name in ("imsak", "dawn", "maghrib")} == {":00+07:00"}
    assert datetime.fromisoformat(first["dawn"]) - datetime.fromisoformat(first["imsak"]) == timedelta(
        minutes=10
    )
    assert api(client, "fasting", city=JAKARTA, method="umm-al-qura") == reply


def test_an_announcement_renumbers_the_days_and_moves_no_time(client):
    before = api(client, "fasting", year=1448, city=DHAKA, method="local")
    assert [(each["date"], each["number"], each["is_in_doubt"]) for each in before["days"][:2]] == [
        ("2027-02-08", None, True),
        ("2027-02-09", 1, False),
    ]
    assert (before["forecast"], before["convention_checked"], before["days"][0]["imsak"]) == (
        True,
        False,
        None,
    )
    Announcement.objects.create(
        method="bangladesh", hijri_year=1448, hijri_month=9, first_day=date(2027, 2, 8)
    )
    after = api(client, "fasting", year=1448, city=DHAKA, method="local")
    assert after["days"][0] == before["days"][0] | {"number": 1, "is_in_doubt": False}


def test_a_span_has_up_to_400_days_and_follows_the_clocks(client):
    found = between(client, "2027-01-01", "2028-02-04", city=LONDON)["days"]
    assert len(found) == 400
    assert {each["maghrib"][-6:] for each in found} == {"+00:00", "+01:00"}
    assert {each["date"][5:7] for each in found if each["is_estimated"]} == {"05", "06", "07"}


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ({"from": "2027-01-01", "to": "2028-02-05"}, "2028-02-04"),
        ({"from": "2027-01-02", "to": "2027-01-01"}, "“to” is 2027-01-01"),
        ({"from": "2027-01-01"}, "“to” is missing"),
        ({"to": "2027-01-01"}, "“from” is missing"),
        ({"year": 1448, "to": "2027-01-01"}, "not both"),
        ({"from": "9999-12-31", "to": "9999-12-31"}, "out of range"),
        ({"year": 11000}, "out of range"),
        ({"convention": "mine"}, "moonsighting-committee"),
        ({"dawn_angle": "nan"}, "nan"),
    ],
)
def test_bad_input_is_named(client, query, said):
    assert said in api(client, "fasting", 400, **query)["detail"]


def test_a_countrys_main_city_is_not_passed_off_as_the_readers(client):
    assert "Dhaka" in api(client, "fasting", country="BD")["notes"][0]
    assert "another town" not in " ".join(api(client, "fasting", city=LONDON)["notes"])


def test_only_this_route_describes_the_parameters_that_match_a_mosque(client):
    described = {
        path: [each["name"] for each in verbs["get"]["parameters"] if each["name"] in TIMES]
        for path, verbs in api(client, "openapi.json")["paths"].items()
    }
    assert sorted(described.pop("/api/v1/fasting")) == sorted(TIMES)
    assert not any(described.values())
    assert "dawn_angle" not in soup(client.get("/api/v1/docs")).select_one(".api > details").text


@pytest.mark.parametrize("method", ["local", "sistani"])
@pytest.mark.parametrize(
    "own", [{}, {"convention": "15-degrees"}, {"dawn_angle": 16.5, "dawn_minutes": -3, "maghrib_minutes": 2}]
)
def test_python_gives_the_same_fields(client, method, own):
    where = {"lat": -6.92, "lon": 107.61, "elevation": 750}
    reply = between(client, "2027-02-07", "2027-02-10", method=method, **where, **own)
    calendar = hijrical.calendar(method, **where)
    for day in reply["days"]:
        found = vars(calendar.fasting_times(date.fromisoformat(day["date"]), **own))
        written = {name: each.isoformat() if isinstance(each, date) else each for name, each in found.items()}
        assert written == day | {"convention": reply["convention"]}
