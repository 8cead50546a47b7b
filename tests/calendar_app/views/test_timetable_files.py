"""The timetable as it is passed on: Share, the picture, the CSV and the offline page."""

import csv
from datetime import date
from io import BytesIO

import pytest
import time_machine
from django.conf import settings
from django.http import QueryDict
from django.utils import translation
from PIL import Image

from calendar_app.announcements.models import Announcement
from calendar_app.answers.fasting import Ramadan
from calendar_app.answers.timetable import Timetable
from calendar_app.pictures.lettering import has_glyph
from calendar_app.reader.choices_query import read_choices
from calendar_app.views.ramadan_files import wording_of
from tests.pages import DHAKA, JAKARTA, soup, text, texts

pytestmark = pytest.mark.django_db

BANGLADESH = f"city={DHAKA}&method=bangladesh"


def rows_of(client, address):
    return list(csv.DictReader(client.get(address).content.decode("utf-8-sig").splitlines()))


def wording(query, title=""):
    choices = read_choices(QueryDict(query))
    return wording_of(Timetable(choices, Ramadan.of(choices, 1448), title), "example.org")


def test_share_and_the_files_keep_the_mosques_minutes_and_name(client):
    page = soup(client.get(f"/ramadan/1448/?{BANGLADESH}&dawn_minutes=-6&title=Noor+%26+Co"))
    sentence = page.select_one("#take-away .share")["data-sentence"]
    assert sentence == "Ramadan 2027 in Dhaka: when each fast begins and ends."
    link, picture, table = (each["href"] for each in page.select("#take-away a"))
    for address in (link, picture, table):
        query = QueryDict(address.partition("?")[2])
        assert (query["dawn_minutes"], query["title"]) == ("-6", "Noor & Co")
    assert texts(soup(client.get(link)), ".fasts tr") == texts(page, ".fasts tr")
    image = Image.open(BytesIO(client.get(picture).content))
    assert image.width == 1080 < image.height


@pytest.mark.parametrize(("month", "day"), [(9, date(2027, 2, 9)), (10, date(2027, 3, 10))])
def test_the_pictures_address_changes_with_either_announcement(client, month, day):
    def address():
        return soup(client.get(f"/ramadan/1448/?{BANGLADESH}")).select_one(".share a[download]")["href"]

    before = address()
    Announcement.objects.create(
        method="bangladesh", hijri_year=1448, hijri_month=month, first_day=day, source="The committee"
    )
    assert address() != before


def test_the_picture_has_the_pages_rows_and_doubts(client):
    page, drawn = soup(client.get(f"/ramadan/1448/?{BANGLADESH}")), wording(BANGLADESH, "Noor")
    rows = [
        " ".join(f"{row.number} {row.date} {row.remark} {' '.join(row.times)}".split()) for row in drawn.rows
    ]
    assert rows == [" ".join(map(text, row.select("th, td"))) for row in page.select(".fasts tbody tr")]
    assert (drawn.own_title, drawn.town) == ("Noor", "Dhaka · Ramadan 1448")
    assert drawn.eid[0] == "Eid al-Fitr 2027: Wednesday 10 March"
    assert "Convention: As usual in Bangladesh (by repute)" in drawn.notes


@pytest.mark.parametrize("language", [code for code, _ in settings.LANGUAGES])
def test_our_fonts_have_every_character_of_the_picture(language):
    def characters(part):
        if isinstance(part, list | tuple):
            return {character for each in part for character in characters(each)}
        return set(part) if isinstance(part, str) else set()

    with translation.override(language):
        drawn = wording(f"city={JAKARTA}&method=local&dawn_minutes=-2&lang={language}")
    assert [each for each in characters(drawn) if not has_glyph(each)] == []


def test_the_csv_has_a_row_for_each_possible_fast(client):
    rows = rows_of(client, f"/ramadan/1448.csv?{BANGLADESH}&title==1%2B1")
    assert rows[1] == {
        "Fast": "1",
        "Gregorian": "2027-02-09",
        "Weekday": "Tuesday",
        "Dawn": "05:17",
        "Maghrib": "17:54",
        "Status": "Expected",
        "An estimate": "0",
        "Town": "Dhaka",
        "Convention": "As usual in Bangladesh (by repute)",
        "Title": "'=1+1",
    }
    assert [(row["Fast"], row["Status"]) for row in (rows[0], rows[-1])] == [
        ("", "Only if Ramadan has begun"),
        ("", "Only if it is not Eid"),
    ]


def test_the_csv_has_imsak_where_it_is_printed_and_marks_estimates(client):
    row = rows_of(client, f"/ramadan/1448.csv?city={JAKARTA}&method=local")[3]
    assert row["Imsak"] < row["Dawn"] < row["Maghrib"]
    polar = rows_of(client, "/ramadan/1451.csv?lat=69.65&lon=18.96&method=umm-al-qura")
    assert (polar[0]["An estimate"], polar[-1]["An estimate"]) == ("1", "0")


def test_the_csv_dates_a_maghrib_after_midnight(client):
    rows = rows_of(client, "/ramadan/1437.csv?lat=64.15&lon=-21.94&method=umm-al-qura")
    assert next(row for row in rows if row["Gregorian"] == "2016-06-21")["Maghrib"].startswith(
        "2016-06-22 00:"
    )


@pytest.mark.parametrize("suffix", ["csv", "png"])
@pytest.mark.parametrize("asked", ["1448.{}?title=" + "x" * 81, "99999.{}", "0.{}"])
def test_bad_input_is_refused(client, suffix, asked):
    assert client.get(f"/ramadan/{asked.format(suffix)}").status_code in (400, 404)


@pytest.mark.parametrize(
    ("day", "is_kept"),
    [("2026-12-24", False), ("2027-01-08", True), ("2027-03-09", True), ("2027-03-13", False)],
)
def test_the_offline_page_has_the_timetable_only_in_season(client, day, is_kept):
    with time_machine.travel(f"{day}T06:00Z"):
        page = soup(client.get(f"/offline/?{BANGLADESH}"))
    assert bool(page.select("#kept-timetable, #waits")) == is_kept
