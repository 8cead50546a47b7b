import os
import subprocess
import sys

import pytest

from hijrical.engine.storage import results
from tests.pages import CAIRO, LONDON, soup, text

pytestmark = pytest.mark.django_db


def chosen(response):
    page = soup(response)
    return text(page.select_one("#place-name")), page.select_one(".picker [aria-current]")["id"][
        len("use-") :
    ]


def test_the_default_is_the_civil_calendar_at_makkah(client):
    assert chosen(client.get("/")) == ("Makkah", "civil")


def test_the_cookie_remembers_and_the_url_wins(client):
    client.get(f"/?city={LONDON}&method=yallop&keep=1")
    assert chosen(client.get("/")) == ("London", "yallop")
    assert chosen(client.get(f"/?city={CAIRO}")) == ("Cairo", "yallop")
    assert chosen(client.get("/?method=odeh")) == ("London", "odeh")


def test_a_remembered_time_zone_does_not_follow_to_another_place(client):
    client.get("/?lat=51.5&lon=0&tz=Asia/Tokyo&keep=1")
    assert "Africa/Cairo" in text(soup(client.get(f"/day/2026-02-18/?city={CAIRO}")).main)


def test_a_damaged_cookie_locks_nobody_out(client):
    client.cookies["choices"] = "city=1&method=gone"
    assert chosen(client.get("/")) == ("Makkah", "civil")


@pytest.mark.parametrize(
    ("query", "field", "words"),
    [
        ("lat=91&lon=0", "lat", "from -90 to 90"),
        ("lat=nan&lon=0", "lat", "nan"),
        ("lat=0&lon=inf", "lon", "inf"),
        ("lat=10", "lon", "missing"),
        ("city=1", "city", "GeoNames"),
        (f"city={LONDON}&lat=1&lon=1", "city", "not both"),
        ("method=yalop", "method", "yallop"),
        ("tz=Mars/Olympus", "tz", "Mars/Olympus"),
        ("estimate=guess", "estimate", "heuristic"),
        ("elevation=99999", "elevation", "9000"),
        ("lang=xx", "lang", "en"),
    ],
)
def test_bad_input_is_refused_beside_its_field_and_kept(client, query, field, words):
    page = soup(client.get(f"/calendar/2026/02/?{query}"), 400)
    bad = page.select_one("[aria-invalid]")
    assert bad["name"] == field
    assert bad["value"] in query
    assert words in text(page.select_one(f"#{bad['aria-describedby']}"))


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("/calendar/2026/13/", "1 to 12"),
        ("/calendar/600/01/", "0622"),
        ("/hijri/1447/13/", "1 to 12"),
        ("/hijri/0/", "from 1"),
        ("/day/2026-02-30/", "1 to 28"),
        ("/compare/11001/", "11000"),
    ],
)
def test_an_impossible_date_is_refused_with_the_range(client, path, words):
    assert words in text(soup(client.get(path), 400).main)


def test_typed_text_stays_text(client):
    response = client.get("/", {"method": "<script>alert(1)</script>"})
    assert not soup(response, 400).main.script


def test_the_next_visit_reads_stored_results(client, monkeypatch):
    url = f"/calendar/2026/02/?city={LONDON}&method=yallop"
    first = text(soup(client.get(url)).main)
    results.YEARS.forget()
    results.EVENINGS.forget()
    monkeypatch.setattr(results, "recent_instants", None)
    monkeypatch.setattr("hijrical.engine.methods.rules.chained_starts", None)
    assert text(soup(client.get(url + "&week=mon")).main) == first


def test_an_unknown_path_gets_a_page_of_the_site(client):
    assert soup(client.get("/nowhere/"), 404).select_one(".masthead")


def test_healthz_answers(client):
    assert client.get("/healthz").json()["status"] == "ok"


def test_finding_a_weeks_start_leaves_babels_locales_whole():
    program = """
import django; django.setup()
from babel import Locale
from calendar_app.reader.choices_query import week_start_in
start, egypt = week_start_in("EG"), Locale("ar", "EG")
print(start, egypt.first_week_day, len(egypt.months["format"]["abbreviated"]))"""
    environment = os.environ | {"DJANGO_SETTINGS_MODULE": "tests.settings"}
    assert subprocess.check_output([sys.executable, "-c", program], env=environment, text=True) == "5 5 12\n"
