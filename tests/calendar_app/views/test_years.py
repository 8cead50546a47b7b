"""The Gregorian year, and both years' files."""

import csv
import io
from datetime import date, timedelta

import pytest
from hijridate import Gregorian

from calendar_app.announcements.models import Announcement, Authority
from tests.pages import DHAKA, soup, text, texts

pytestmark = pytest.mark.django_db


def table(response):
    return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


def test_the_page_and_the_file_give_each_day_of_the_year_as_hijridate_does(client):
    dates = [date(2028, 1, 1) + timedelta(number) for number in range(366)]
    theirs = [Gregorian.fromdate(each).to_hijri() for each in dates]
    page = soup(client.get("/calendar/2028/?method=umm-al-qura"))
    assert [cell["id"] for cell in page.select(".grid a")] == [f"day-{each}" for each in dates]
    assert [int(each.contents[0]) for each in page.select(".grid .second")] == [each.day for each in theirs]
    rows = table(client.get("/calendar/2028.csv?method=umm-al-qura"))
    found = [
        (row["Gregorian"], *(int(row[f"Hijri {part}"]) for part in ("year", "month", "day"))) for row in rows
    ]
    assert found == [(str(day), *each.datetuple()) for day, each in zip(dates, theirs, strict=True)]


def test_a_feast_that_falls_twice_is_listed_twice(client):
    events = texts(soup(client.get("/calendar/2033/?method=umm-al-qura")), ".month-events li")
    assert [each for each in events if "Fitr" in each] == ["Sun 2 Jan Eid al-Fitr", "Fri 23 Dec Eid al-Fitr"]


def test_an_announcement_is_marked_among_the_forecasts(client):
    Announcement.objects.create(method="bangladesh", hijri_year=1448, hijri_month=9, first_day="2027-02-08")
    page = soup(client.get(f"/calendar/2027/?city={DHAKA}&method=local"))
    assert texts(page, ".source") == ["Ramadan · Announced"]
    assert "Mon 8 Feb Ramadan begins" in texts(page, ".month-events li")
    assert "forecasts" in text(page.select_one("#forecasts"))


@pytest.mark.parametrize(
    ("month", "year"),
    [("/calendar/2027/02/", "/calendar/2027"), ("/hijri/1448/09/", "/hijri/1448"), ("/", "/calendar/2026")],
)
def test_the_year_button_and_the_file_keep_the_readers_calendar(client, month, year):
    for page in (soup(client.get(month)), soup(client.get(f"{year}/"))):
        assert page.select_one("#view-year")["href"].startswith(f"{year}/?")
        assert page.select_one("#csv")["href"].startswith(f"{year}.csv?")


@pytest.mark.parametrize(
    ("address", "name", "columns"),
    [
        (
            f"/hijri/1448.csv?city={DHAKA}&method=local",
            "hijri-1448-dhaka-bangladesh",
            ["Dhaka", "Bangladesh (sighting)"],
        ),
        (
            "/calendar/2027.csv?lat=-33.92&lon=18.4&method=noor",
            "calendar-2027-33.92s-18.40e-noor",
            ["'-33.92, 18.40", "'=Noor"],
        ),
    ],
)
def test_a_file_has_its_place_and_method_in_its_name_and_its_last_columns(client, address, name, columns):
    Authority.objects.create(id="noor", name="=Noor", base_method="civil")
    response = client.get(address)
    assert response["Content-Disposition"] == f'attachment; filename="{name}.csv"'
    assert list(table(response)[0].items())[-2:] == list(zip(["Place", "Method"], columns, strict=True))


@pytest.mark.parametrize(("year", "status"), [(621, 400), (622, 200), (9999, 200), (10000, 400)])
def test_the_ends_of_the_range(client, year, status):
    assert [client.get(f"/calendar/{year}{end}").status_code for end in ("/", ".csv")] == [status, status]
