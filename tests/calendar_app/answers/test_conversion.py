import json
from io import StringIO

import pytest
import time_machine
from django.core.management import CommandError, call_command

from tests.pages import api, soup, text

pytestmark = pytest.mark.django_db


def answer(client, **params):
    return text(soup(client.get("/convert/", params)).select_one("#answer"))


@pytest.mark.parametrize(
    ("typed", "method", "expected"),
    [
        ("2024-12-02", "umm-al-qura", "1 Jumada al-Akhirah 1446"),
        ("0622-07-19 CE", "civil", "1 Muharram 1 "),
        ("0622-07-19 CE", "tbla", "2 Muharram 1 "),
        ("1442-02-30", "umm-al-qura", "17 October 2020"),
        ("1004-02-10", "civil", "15 October 1595"),
        ("11000-01-01 AH", "linear", "12 January 11294"),
        ("١٤٤٧/٩/١", "civil", "Wednesday 18 February 2026"),
        ("1 Ramadhan 1447", "civil", "18 February 2026"),
        ("1 ramazan 1447 AH", "civil", "18 February 2026"),
        ("\u200f١ رمضان ١٤٤٧ هـ", "civil", "18 February 2026"),
        ("1 Syawal 1447 H", "civil", "20 March 2026"),
        ("18 février 2026", "civil", "1 Ramadan 1447"),
    ],
)
def test_one_box_converts_both_ways(client, typed, method, expected):
    assert expected in answer(client, date=typed, method=method)


def test_day_and_month_in_doubt_are_both_offered(client):
    links = soup(client.get("/convert/", {"date": "03/04/2026"})).select("#answer a")
    assert [text(link) for link in links] == ["Friday 3 April 2026", "Wednesday 4 March 2026"]
    assert text(soup(client.get(links[1]["href"])).select_one(".headline")) == "15 Ramadan 1447"


def test_an_early_bare_year_is_hijri_but_the_other_reading_is_offered(client):
    assert "Or did you mean: Sunday 15 October 1595" in answer(client, date="1595-10-15")


@pytest.mark.parametrize(
    ("typed", "says"),
    [
        ("1433-12-30", "that month has 29 days"),
        ("1447-13-01", "from 1 to 12"),
        ("0600-01-01 CE", "is out of range: “Saudi Arabia (Umm al-Qura)” runs from 0622-07"),
        ("<b>soon", "“<b>soon” could not be read"),
    ],
)
def test_a_refusal_stands_beside_what_was_typed(client, typed, says):
    page = soup(client.get("/convert/", {"date": typed, "method": "umm-al-qura"}), 400)
    assert says in text(page.select_one("#date-help"))
    assert page.select_one("#date")["value"] == typed


@pytest.mark.parametrize(
    "params", [{"date": "1235-03-01", "weekday": "sun"}, {"date": "Sunday 1 Rabi I 1235"}]
)
def test_a_known_weekday_picks_the_day_as_in_seguras_example_9(client, params):
    reply = api(client, "to-gregorian", **params)
    assert (reply["date"], reply["moved_days"]) == ("1819-12-19", 1)
    assert "The method gives Saturday 18 December 1819" in answer(client, **params)


def test_a_weekday_three_days_off_is_refused(client):
    assert "not a Tuesday" in api(client, "convert", 400, date="1235-03-01", weekday="tue")["detail"]


def test_the_day_and_lunation_numbers_of_seguras_example_10(client):
    reply = api(client, "convert", date="15 Ramadhan 1420 H")
    assert (reply["jdn"], reply["islamic_day_number"], reply["lunation"]) == (2451536, 503096, 17037)


def test_after_sunset_belongs_to_the_next_hijri_day(client):
    assert api(client, "to-hijri", date="2026-02-17", after_sunset=1)["month"] == 9
    assert api(client, "to-gregorian", date="1447-09-01", after_sunset=1)["date"] == "2026-02-17"


def test_dates_before_11_ah_are_marked(client):
    assert "proleptic" in answer(client, date="0010-12-09")
    assert "proleptic" not in answer(client, date="0011-01-01")


def test_a_missing_day_30_links_to_methods_that_have_it(client):
    link = soup(client.get("/convert/", {"date": "1447-08-30"}), 400).select_one("#elsewhere a")
    assert text(link) == "Türkiye (Diyanet)"
    assert text(soup(client.get(link["href"])).select_one(".headline")) == "Wednesday 18 February 2026"


def test_the_other_main_methods_are_listed(client):
    others = api(client, "convert", date="2026-02-18")["others"]
    assert (others["umm-al-qura"], others["diyanet"]) == ("1447-09-01", "1447-08-30")


def test_the_command():
    out = StringIO()
    call_command("convert", "1", "Ramadan", "1447", "--method", "diyanet", stdout=out)
    assert "2026-02-19  Thursday 19 February 2026" in out.getvalue()
    out = StringIO()
    call_command("convert", "2026-02-17", "--after-sunset", "--json", stdout=out)
    assert json.loads(out.getvalue())["day"] == 1
    with pytest.raises(CommandError, match="could mean 2026-04-03 or 2026-03-04"):
        call_command("convert", "03/04/2026")


def test_a_gregorian_year_beside_a_hijri_month_is_spelled_out_and_the_other_reading_offered(client):
    reply = api(client, "convert", date="1 Ramadan 2027")
    assert reply["reading"] == "Read as 1 Ramadan 1448, which falls in 2027."
    assert [each["date"] for each in reply["other_readings"]] == ["2588-11-11"]


def test_an_age_is_counted_in_both_calendars(client):
    with time_machine.travel("2026-02-18T06:00Z", tick=False):
        age = api(client, "convert", date="15 Ramadan 1400", method="umm-al-qura")["age"]  # 27 July 1980
        assert api(client, "convert", date="2026-02-19")["age"] is None
    assert age["hijri"] == {"years": 46, "months": 11, "days": 15, "next_anniversary": "2026-03-04"}
    assert age["gregorian"] == {"years": 45, "months": 6, "days": 22, "next_anniversary": "2026-07-27"}


def test_a_year_alone_is_a_span_on_the_page_in_the_api_and_in_the_command(client):
    asked = {"date": "1363 AH", "method": "umm-al-qura"}
    output = StringIO()
    call_command("convert", "1363 AH", "--method=umm-al-qura", "--json", stdout=output)
    for reply in (client.get("/api/v1/convert", asked).json(), json.loads(output.getvalue())):
        assert (reply["date"], reply["last_date"], reply["age"]) == ("1943-12-27", "1944-12-15", None)
    assert "a span: from Monday 27 December 1943 to Friday 15 December 1944" in answer(client, **asked)


def test_a_timestamp_offers_the_date_at_the_readers_place(client):
    reply = client.get("/api/v1/convert", {"date": "2026-02-18T21:30:00Z", "city": "108410"}).json()
    assert (reply["date"], reply["last_date"]) == ("2026-02-18", None)
    assert [other["date"] for other in reply["other_readings"]] == ["2026-02-19"]


def test_the_command_prints_both_ends_of_a_year():
    call_command("convert", "1363 AH", "--method", "umm-al-qura", stdout=(out := StringIO()))
    (line,) = (line for line in out.getvalue().splitlines() if line.startswith("Gregorian"))
    assert line.endswith("1943-12-27  Monday 27 December 1943 – 1944-12-15  Friday 15 December 1944")
