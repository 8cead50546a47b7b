"""What the calendars for paper say. tests/browser/test_printing.py holds that they fit."""

import re
from datetime import date
from io import BytesIO
from urllib.parse import parse_qs, urlsplit

import pytest
import resvg_py
import time_machine
import zxingcpp
from hijridate import Gregorian
from PIL import Image, ImageOps

from tests.pages import KARACHI, LONDON, NEW_YORK, PUBLIC_HOST, late_starts, soup, text, texts, wording

pytestmark = pytest.mark.django_db
PATHS = ["/print/wall/2027/", "/print/year/2027/", "/print/wall/hijri/1448/", "/print/year/hijri/1448/"]


def cell_of(marked):
    return marked if marked.name == "td" else marked.parent


@pytest.mark.parametrize("path", PATHS)
def test_each_day_has_hijridates_date_under_its_own_weekday(client, path):
    page = soup(client.get(f"{path}?method=umm-al-qura&week=mon"))
    days = page.select("[data-own-day]")
    assert len({each["data-own-day"] for each in days}) == len(days) == (355 if "hijri" in path else 365)
    for marked in days:
        day, shown = date.fromisoformat(marked["data-own-day"]), cell_of(marked)
        numbers = [day.day, Gregorian.fromdate(day).to_hijri().day]
        found = [int(text(shown.select_one(part)).split()[0]) for part in ("b", ".other-day")]
        assert found == (numbers[::-1] if "hijri" in path else numbers)
        assert len(shown.find_previous_siblings("td")) == day.weekday()


def test_persian_has_the_solar_hijri_date(client):
    page = soup(client.get("/print/wall/2027/?lang=fa"))
    nowruz = cell_of(page.select_one('[data-own-day="2027-03-21"]'))
    assert text(nowruz.select_one(".solar-day")) == "۱ فروردین"


@pytest.mark.parametrize("path", PATHS)
def test_a_forecast_feast_names_its_other_day_once(client, path):
    feasts = texts(soup(client.get(f"{path}?city={KARACHI}&method=pakistan")), ".feast")
    assert feasts.count("Ramadan begins expected, or Mon 8 Feb") == 1
    assert all("expected" in feast for feast in feasts)


def test_a_fixed_calendar_has_no_hedge(client):
    sheet = text(soup(client.get("/print/year/2027/?method=civil")).select_one(".sheet"))
    assert "Eid al-Fitr" in sheet
    assert wording("expected") not in sheet
    assert wording("forecasts") not in sheet


def test_a_sheet_is_the_same_on_any_day(client):
    sheets = set()
    for moment in ("2026-11-01T12:00Z", "2027-02-08T19:00Z", "2028-01-01T12:00Z"):
        with time_machine.travel(moment):
            sheets.add(str(soup(client.get("/print/wall/2027/?method=pakistan")).select_one(".papers")))
    assert len(sheets) == 1


@pytest.mark.parametrize("path", PATHS[:2])
def test_badges_and_our_record_are_printed_only_when_asked_for(client, path):
    plain, full = (
        soup(client.get(f"{path}?method=pakistan{more}")).select_one(".papers") for more in ("", "&badges=1")
    )
    assert not plain.select(".badge")
    assert wording("Our forecast was right") not in text(plain)
    assert len(full.select(".badge")) == 13  # from Sha'ban 1448 to Sha'ban 1449
    assert "Our forecast was right" in text(full)
    assert len(full.select(".badge-key")) == len(full.select(".sheet"))


@pytest.mark.parametrize("path", ["/print/", *PATHS])
def test_a_title_is_plain_text_on_each_sheet_and_kept_from_search_engines(client, path):
    response = client.get(path, {"title": "<i>Noor</i> 2", "lang": "fa"})
    assert texts(soup(response), ".whose-title") == ["<i>Noor</i> 2"] * (1 if "year" in path else 12)
    assert response["X-Robots-Tag"] == "noindex"


@pytest.mark.parametrize(
    ("kind", "year", "path"),
    [
        ("wall", "2027", "/print/wall/2027/"),
        ("year", "hijri-1448", "/print/year/hijri/1448/"),
        ("ramadan", "2027", "/ramadan/1448/"),
        ("ramadan", "2031", "/ramadan/1453/"),  # 1452's began in 2030
        ("ramadan", "hijri-1449", "/ramadan/1449/"),
    ],
)
def test_the_form_leads_to_what_it_asks_for(client, kind, year, path):
    asked = {"kind": kind, "year": year, "title": "A & B", "city": LONDON, "method": "morocco"}
    address = urlsplit(client.get("/print/", asked).url)
    query = parse_qs(address.query)
    assert address.path == path
    assert (query["title"], query["city"], query["method"]) == (["A & B"], [str(LONDON)], ["morocco"])


@pytest.mark.parametrize(
    ("query", "paper"), [(LONDON, "a4"), (NEW_YORK, "letter"), (f"{NEW_YORK}&paper=a4", "a4")]
)
def test_the_paper_is_the_countrys_own_unless_another_is_chosen(client, query, paper):
    assert soup(client.get(f"/print/year/2027/?city={query}")).select(f".papers.{paper}")


@pytest.mark.parametrize(
    ("address", "named"),
    [
        ("/print/?kind=poster", "poster"),
        ("/print/?year=soon", "soon"),
        ("/print/wall/2027/?paper=b5", "b5"),
        (f"/print/wall/2027/?title={'x' * 81}", "the most is 80"),
    ],
)
def test_bad_input_is_named(client, address, named):
    assert named in text(soup(client.get(address), 400).main)


@pytest.mark.parametrize("year", ["622", "9999", "hijri/1", "100", "999999", "hijri/0", "hijri/999999"])
def test_the_first_and_last_years_print_as_they_show(client, year):
    shown = client.get(f"/{year}/" if "hijri" in year else f"/calendar/{year}/").status_code
    assert client.get(f"/print/wall/{year}/?badges=1&lang=fa").status_code == shown < 500


def test_the_qr_code_leads_to_the_live_calendar_without_the_title(client, settings):
    settings.ALLOWED_HOSTS = [PUBLIC_HOST]
    response = client.get(
        f"/print/year/2027/?city={KARACHI}&method=local&lang=fa&title=Noor", headers={"host": PUBLIC_HOST}
    )
    drawn = re.search(r'<svg[^>]*class="qr".*?</svg>', response.text)[0]
    svg = drawn.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"')
    picture = Image.open(BytesIO(resvg_py.svg_to_bytes(svg_string=svg, width=200, background="white")))
    (code,) = zxingcpp.read_barcodes(ImageOps.expand(picture.convert("L"), 20, "white"))
    assert code.text == f"http://{PUBLIC_HOST}/?city={KARACHI}&method=local&lang=fa"


@pytest.mark.parametrize("host", ["localhost", "192.168.1.20:8000", "[::1]", "office", "mosque.local"])
def test_a_site_with_no_public_address_prints_none(client, settings, host):
    settings.ALLOWED_HOSTS = ["*"]
    assert not soup(client.get("/print/year/2027/", headers={"host": host})).select(".qr, .live-at")


def test_an_address_too_long_to_scan_gives_only_the_sites_name(client, settings):
    settings.ALLOWED_HOSTS = [PUBLIC_HOST]
    page = soup(client.get(f"/print/year/2027/?{late_starts()}", headers={"host": PUBLIC_HOST}))
    assert not page.select(".qr")
    assert PUBLIC_HOST in text(page.select_one(".live-at"))


@pytest.mark.parametrize(
    ("path", "sheets"),
    list(
        zip(("/calendar/2027/02/", "/calendar/2027/", "/hijri/1448/09/", "/hijri/1448/"), PATHS, strict=True)
    ),
)
def test_print_under_a_month_or_year_leads_to_its_sheets(client, path, sheets):
    assert urlsplit(soup(client.get(path)).select_one("a#print")["href"]).path == sheets
