import pytest
from babel import Locale

from calendar_app.reader.choices_query import week_start_in
from tests.pages import CAIRO, LONDON, NEW_YORK, soup, text, texts

pytestmark = pytest.mark.django_db


def test_a_gregorian_month_shows_both_dates_of_every_day(client):
    page = soup(client.get("/calendar/2026/02/"))
    assert len(page.select(".grid a")) == 28
    assert "Wednesday 18 February 2026, 1 Ramadan 1447" in text(page.select_one("#day-2026-02-18"))
    assert "Sha'ban – Ramadan 1447" in text(page.select_one(".titles"))


def test_a_hijri_month_runs_from_its_first_day_to_its_last(client):
    cells = soup(client.get("/hijri/1447/09/?method=umm-al-qura")).select(".grid a")
    assert (cells[0]["id"], cells[-1]["id"]) == ("day-2026-02-18", "day-2026-03-19")


def test_every_day_one_of_a_year_has_a_badge_and_no_other_day(client):
    page = soup(client.get("/hijri/1447/"))
    assert len(page.select(".day-one .badge")) == len(page.select(".grid .badge")) == 12


def test_the_badge_rates_the_eve_and_the_card_three_evenings(client):
    page = soup(client.get(f"/calendar/2026/02/?city={LONDON}"))
    assert texts(page, "#day-2026-02-18 .badge") == ["Low"]
    assert texts(page, ".evenings .badge") == ["Low", "Low", "High"]
    before, eve, after = texts(page, ".evenings li")
    assert "not yet new" in before
    assert eve.startswith("Tue 17 Feb")
    assert "west-south-west" in after


def test_the_heuristic_can_rate_the_evenings_instead(client):
    shares = [
        texts(soup(client.get(f"/calendar/2025/03/?estimate={model}")), ".evenings .rating")
        for model in ("chance", "heuristic")
    ]
    assert shares[0] != shares[1]


@pytest.mark.parametrize(
    ("query", "first"),
    [
        (f"city={LONDON}", "Monday"),
        (f"city={CAIRO}", "Saturday"),
        (f"city={NEW_YORK}", "Sunday"),
        (f"city={LONDON}&week=sat", "Saturday"),
    ],
)
def test_weeks_start_on_the_countrys_day_unless_the_reader_chooses(client, query, first):
    page = soup(client.get(f"/calendar/2026/02/?{query}"))
    assert texts(page, ".grid th .unseen")[0] == first
    column = texts(page, ".grid th .unseen").index("Wednesday")
    assert page.select_one(f".grid td:nth-child({column + 1}) #day-2026-02-18")


def test_week_starts_are_those_of_unicode_cldr():
    for country in ("EG", "SA", "GB", "US", "PK", "ID", "TR", "FR", "MA", "IR", "IN", "MY", "BD", "DZ", "QA"):
        assert week_start_in(country) == Locale.parse(f"und_{country}").first_week_day, country


def test_the_calendar_still_shows_under_the_midnight_sun(client):
    page = soup(client.get("/calendar/2020/06/?lat=66.722&lon=17.719&method=yallop"))
    assert len(page.select(".grid a")) == 30
    assert "follow latitude 60°" in text(page.select_one(".notice"))
    assert "There is no sunset" in text(page.select_one(".evenings"))


def test_days_before_the_gregorian_reform_show_their_julian_date(client):
    page = soup(client.get("/calendar/1582/10/"))
    assert texts(page, "#day-1582-10-14 .julian") == ["4 Oct"]
    assert not page.select_one("#day-1582-10-15").select(".julian")


@pytest.mark.parametrize("path", ["/calendar/622/07/", "/calendar/9999/12/", "/hijri/1/01/", "/hijri/9666/"])
@pytest.mark.parametrize("method", ["civil", "yallop"])
def test_the_ends_of_the_range_are_shown_as_less_certain(client, path, method):
    assert "less certain" in text(soup(client.get(path, {"method": method})).main)


def test_a_day_shows_its_evening_in_local_time(client):
    page = soup(client.get("/day/2023-06-25/?lat=64.15&lon=-21.94"))
    assert "00:03 on Mon 26 Jun" in text(page.select_one(".facts"))
    assert "Atlantic/Reykjavik" in text(page.main)


def test_the_jump_form_lands_on_the_month_with_the_same_choices(client):
    response = client.get(f"/go/?to=hijri&year=١٤٤٧&month=9&city={LONDON}&method=odeh")
    assert response["Location"] == f"/hijri/1447/09/?city={LONDON}&method=odeh&lang=en"


def test_htmx_gets_a_fragment_and_history_a_whole_page(client):
    fragment = client.get("/calendar/2026/02/", headers={"HX-Request": "true"})
    restored = client.get("/", headers={"HX-Request": "true", "HX-History-Restore-Request": "true"})
    assert not soup(fragment).html
    assert soup(restored).html
    assert "HX-Request" in fragment["Vary"]
