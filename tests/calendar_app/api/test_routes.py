import json
from datetime import datetime

import pytest
from pydantic import ValidationError

from calendar_app.api import operations
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.methods import METHODS
from tests.pages import LONDON, api

pytestmark = pytest.mark.django_db


def test_methods_lists_the_registry(client):
    listed = {method["id"]: method for method in api(client, "methods")["methods"]}
    assert listed.keys() == {*METHODS, "local"}
    assert (listed["yallop"]["needs_place"], listed["civil"]["needs_place"]) == (True, False)


@pytest.mark.parametrize(
    ("method", "gregorian", "hijri", "source"),
    [
        ("umm-al-qura", "2024-12-02", (1446, 6, 1), "published"),
        ("civil", "0622-07-19", (1, 1, 1), "arithmetic"),
        ("tbla", "0622-07-19", (1, 1, 2), "arithmetic"),
        ("umm-al-qura", "2020-10-17", (1442, 2, 30), "published"),
        ("civil", "1595-10-15", (1004, 2, 10), "arithmetic"),
        ("yallop", "2026-02-19", (1447, 9, 1), "computed"),
    ],
)
def test_dates_convert_both_ways(client, method, gregorian, hijri, source):
    found = api(client, "to-hijri", date=gregorian, method=method)
    assert (found["year"], found["month"], found["day"], found["source"]) == (*hijri, source)
    typed = "{:04d}-{:02d}-{:02d}".format(*hijri)
    assert api(client, "to-gregorian", date=typed, method=method)["date"] == gregorian


def test_the_epoch_has_its_julian_date_and_day_number(client):
    found = api(client, "to-gregorian", date="0001-01-01")
    assert (found["julian"], found["jdn"]) == ("0622-07-16", 1948440)


@pytest.mark.parametrize(
    "typed", ["١٤٤٧/٩/١", "1 Ramadhan 1447", "1 ramazan 1447 AH", "١ رمضان ١٤٤٧ هـ", "1 RAMADAN 1447 H"]
)
def test_a_date_is_read_as_people_type_it(client, typed):
    assert api(client, "to-gregorian", date=typed)["date"] == "2026-02-18"


@pytest.mark.parametrize(
    ("route", "params", "words"),
    [
        ("to-gregorian", {"date": "1433-12-30", "method": "umm-al-qura"}, ["29 days", "other method"]),
        ("to-gregorian", {"date": "1400-01-1000"}, ["1000", "30"]),
        ("to-gregorian", {"date": "1447-13-01"}, ["13", "1 to 12"]),
        ("to-hijri", {"date": "0600-01-01"}, ["0600-01-01", "0622-07-19"]),
        ("to-hijri", {"date": "03/04/2026"}, ["2026-04-03", "2026-03-04"]),
        ("to-hijri", {}, ["date", "missing"]),
        ("evening", {"date": "2026-02-18", "lat": "91", "lon": "0"}, ["91", "-90 to 90"]),
        ("months", {"year": "1447", "years": "101"}, ["101", "1 to 100"]),
        ("months", {"year": "10000", "method": "yallop"}, ["10000", "9666"]),
    ],
)
def test_a_refusal_names_the_value_and_what_is_allowed(client, route, params, words):
    detail = api(client, route, 400, **params)["detail"]
    assert all(word in detail for word in words), detail


def test_a_hundred_years_of_months_join_up(client):
    months = api(client, "months", year=1400, years=100, method="umm-al-qura")["months"]
    assert len(months) == 1200
    assert [month["jdn"] + month["length"] for month in months[:-1]] == [m["jdn"] for m in months[1:]]


def test_an_evening_has_local_times_an_estimate_and_every_verdict(client):
    found = api(client, "evening", date="2026-02-18")
    late_by = datetime.fromisoformat(found["sunset"]) - datetime.fromisoformat("2026-02-18T18:19:55+03:00")
    assert abs(late_by.total_seconds()) <= 5
    assert found["sunset"].endswith("+03:00")
    assert (found["state"], found["timezone"]) == ("crescent", "Asia/Riyadh")
    assert (found["estimate"]["level"], found["estimate"]["model"]) == ("high", "chance")
    assert found["criteria"].keys() == CRITERIA.keys()
    assert found["criteria"]["yallop"]["value"] == pytest.approx(0.529, abs=0.002)
    assert (found["criteria"]["odeh"]["zone"], found["criteria"]["odeh"]["visible"]) == ("A", True)


def test_what_does_not_happen_is_null(client):
    found = api(client, "evening", date="2020-06-21", lat=66.722, lon=17.719)
    assert (found["state"], found["sunset"], found["lag_minutes"]) == ("no-sunset", None, None)
    assert {verdict["value"] for verdict in found["criteria"].values()} == {None}


def test_places_reads_names_and_coordinates(client):
    assert api(client, "places", q="مكة")["places"][0]["id"] == 104515
    (position,) = api(client, "places", q="21,42; 39,83")["places"]
    assert (position["lat"], position["lon"], position["timezone"]) == (21.42, 39.83, "Asia/Riyadh")


def test_the_cookie_never_changes_an_answer(client):
    client.get(f"/?city={LONDON}&method=tbla")
    assert api(client, "to-hijri", date="2026-02-18")["day"] == 1


def test_openapi_describes_the_routes(client):
    assert {"/api/v1/months", "/api/v1/evening"} <= api(client, "openapi.json")["paths"].keys()


def test_the_description_has_true_types_and_requires_what_a_route_does(client):
    document = client.get("/api/v1/openapi.json").json()
    for path, verbs in document["paths"].items():
        needed = [each["name"] for each in verbs["get"]["parameters"] if each["required"]]
        reply = client.get(path)
        assert reply.status_code == (400 if needed else 200), path
        assert not needed or f"“{needed[0]}”" in reply.json()["detail"]
    months = {
        each["name"]: each["schema"] for each in document["paths"]["/api/v1/months"]["get"]["parameters"]
    }
    assert months["years"] == {"type": "integer", "minimum": 1, "maximum": 100, "default": 1}
    assert (months["lat"]["type"], months["start"]["type"]) == ("number", "array")
    assert "ar" in months["lang"]["enum"]
    assert '"additionalProperties": false' not in json.dumps(document)


def test_a_field_that_the_schema_lacks_is_an_error(client, monkeypatch):
    usual = operations._method
    monkeypatch.setattr(operations, "_method", lambda method: usual(method) | {"colour": "green"})
    with pytest.raises(ValidationError, match="colour"):
        client.get("/api/v1/methods")
