"""Inputs on which a calendar gives a wrong day in silence, or contradicts itself."""

import zoneinfo
from datetime import UTC, datetime
from importlib.resources import files

import pytest

from calendar_app.announcements.models import Announcement, Authority
from hijrical.engine.time_zones import zone_named
from tests.pages import JAKARTA, LONDON, api, link, soup, text, texts

pytestmark = pytest.mark.django_db

KIRKENES, APIA, TROMSO = 779303, 4035413, 3133895


def announce(method, month, day, source="", year=1448):
    return Announcement.objects.create(
        method=method, hijri_year=year, hijri_month=month, first_day=day, source=source
    )


def start_of(client, month, year=1448, **params):
    return api(client, "months", year=year, **params)["months"][month - 1]


@pytest.fixture
def host_with_wrong_zones(tmp_path):
    for name in ("Africa/Casablanca", "America/Vancouver"):
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_bytes(files("tzdata").joinpath("zoneinfo/Asia/Tokyo").read_bytes())
    zoneinfo.reset_tzpath([str(tmp_path)])
    zoneinfo.ZoneInfo.clear_cache()
    zone_named.cache_clear()
    yield
    zoneinfo.reset_tzpath()
    zoneinfo.ZoneInfo.clear_cache()


@pytest.mark.parametrize(
    ("city", "date", "minutes", "offset"),
    [(2553604, "2026-12-21", "17:26", "+00:00"), (6173331, "2027-02-08", "18:20", "-07:00")],
)
def test_zone_rules_are_never_the_hosts(client, host_with_wrong_zones, city, date, minutes, offset):
    sunset = api(client, "evening", city=city, date=date)["sunset"]
    assert (sunset[11:16], sunset[19:]) == (minutes, offset)


def test_a_sunset_before_noon_on_the_clock_turns_the_date(client):
    assert api(client, "evening", city=KIRKENES, date="2026-11-23")["sunset"][:15] in (
        "2026-11-23T11:4",
        "2026-11-23T11:5",
    )
    before, after = (api(client, "today", city=KIRKENES, at=f"2026-11-23T{at}") for at in ("11:30", "12:10"))
    assert (after["day"] - before["day"], after["after_sunset"]) == (1, True)


@pytest.mark.parametrize("zone", ["UTC", "Pacific/Kiritimati", "Pacific/Pago_Pago"])
def test_tz_changes_how_times_are_shown_and_no_date(client, zone):
    asked = {"city": JAKARTA, "method": "yallop"}
    assert start_of(client, 9, 1447, tz=zone, **asked)["first_day"] == "2026-02-19"
    own, other = (api(client, "evening", date="2026-02-18", **asked, **tz) for tz in ({}, {"tz": zone}))
    assert own["sunset"] != other["sunset"]
    assert datetime.fromisoformat(own["sunset"]) == datetime.fromisoformat(other["sunset"])


def test_a_mosque_follows_its_bases_announcements_until_it_makes_its_own(client):
    Authority.objects.create(id="noor", name="Noor", base_method="saudi-sighting")
    announce("saudi-sighting", 9, "2027-02-09", "Supreme Court")
    followed = start_of(client, 9, method="noor")
    assert (followed["first_day"], followed["announced_by"]) == ("2027-02-09", "Supreme Court")
    announce("noor", 9, "2027-02-08", "Imam")
    own = start_of(client, 9, method="noor")
    assert (own["first_day"], own["announced_by"]) == ("2027-02-08", "Imam")


def test_this_years_events_hold_a_feast_until_its_day_is_over(client, time_machine):
    time_machine.move_to(datetime(2027, 5, 16, 9, tzinfo=UTC), tick=False)
    page = soup(client.get("/events/?method=umm-al-qura"))
    assert text(page.select_one("#view-hijri")) == "1448 AH"
    assert "Eid al-Adha Sunday 16 May 2027" in text(page.select_one(".next"))


def test_own_changes_do_not_follow_the_reader_to_another_method(client):
    page = soup(client.get("/methods/umm-al-qura-rule/?method=civil&adjust=-1"))
    assert "adjust" not in page.find("a", string="Use this method")["href"]
    assert "adjust" not in page.select_one("#use-yallop")["href"]


def test_a_changed_date_loses_its_label_and_a_forecast_stays_one(client):
    asked = {"method": "umm-al-qura", "start": "1445-09:2024-03-12"}
    added = api(client, "to-hijri", date="2024-03-11", **asked)
    assert (added["month"], added["day"], added["source"]) == (8, 30, "adjusted")
    assert api(client, "to-hijri", date="2024-03-10", **asked)["source"] == "published"

    shifted = {"method": "saudi-sighting", "adjust": 1}
    assert start_of(client, 9, **shifted)["forecast"]
    assert all(event["forecast"] for event in api(client, "events", year=1448, **shifted)["events"])


def test_a_weekday_does_not_hide_that_the_method_lacks_the_day(client):
    (note,) = api(client, "convert", date="30 Safar 1447", weekday="mon")["notes"]
    assert "has no 30 Safar 1447" in note


def test_across_the_date_line_the_next_map_is_of_the_cards_evening(client, time_machine):
    time_machine.move_to(datetime(2027, 1, 3, tzinfo=UTC), tick=False)
    query = f"city={APIA}&method=yallop"
    of_the_card = link(soup(client.get(f"/hijri/1448/08/?{query}")), "World map")
    under_more = link(soup(client.get(f"/more/?{query}")), "Where the crescent can be seen")
    first, second = (text(soup(client.get(each)).select_one(".titles")) for each in (of_the_card, under_more))
    assert first == second
    assert "January 2027" in first


@pytest.mark.parametrize("path", ["/methods/yallop/?", "/subscribe/?", "/convert/?date=1448-09-01&"])
def test_beyond_60_degrees_a_page_says_whose_figures_it_shows(client, path):
    assert "follow latitude 60°" in text(soup(client.get(f"{path}city={TROMSO}&method=yallop")).main)


@pytest.mark.parametrize(
    ("method", "first_year"), [("khgt", 1447), ("diyanet", 1437), ("istanbul-1978", 1400)]
)
def test_a_rule_used_before_its_time_says_so(client, method, first_year):
    (note,) = api(client, "to-gregorian", date=f"{first_year - 1}-10-01", method=method)["notes"]
    assert str(first_year) in note
    assert not api(client, "to-gregorian", date=f"{first_year}-10-01", method=method)["notes"]


def test_when_a_remembered_authority_is_deleted_the_place_is_kept(client):
    mosque = Authority.objects.create(id="noor", name="Noor", base_method="civil")
    client.get(f"/?city={LONDON}&method=noor&keep=1")
    mosque.delete()
    page = soup(client.get("/"))
    assert "London" in text(page.select_one("#place-name"))
    assert "“noor”, is no longer offered" in text(page.select_one(".forgotten"))
    assert not soup(client.get("/")).select(".forgotten")


def test_an_authority_with_an_unknown_base_is_refused_alone(client):
    Authority.objects.create(id="noor", name="Noor", base_method="gone")
    assert client.get("/compare/1448/09/?methods=civil,tbla").status_code == 200
    assert (
        "“Noor” follows the method “gone”" in api(client, "months", 400, year=1448, method="noor")["detail"]
    )
    assert client.get("/methods/noor/").status_code == 400


def test_other_digits_leave_peoples_own_words_alone(client):
    source = "https://example.org/2026?id=5"
    Authority.objects.create(id="m786", name="Masjid 786", base_method="civil")
    announce("m786", 9, "2027-02-08", source)
    page = text(soup(client.get("/hijri/1448/09/?method=m786&digits=arab")).main)
    feed = client.get("/feed.ics?method=m786&digits=arab").text.replace("\r\n ", "")
    for shown in (page, feed):
        assert source in shown
        assert "Masjid 786" in shown
        assert "١٤٤٨" in shown


@pytest.mark.parametrize(("position", "country"), [("21.03, 105.85", "VN"), ("20.86, 106.68", "VN")])
def test_a_position_has_its_nearest_citys_country(client, position, country):
    assert api(client, "places", q=position)["places"][0]["country"] == country


def test_the_reason_after_a_moved_month_fits_its_new_length(client):
    announce("saudi-sighting", 8, "2027-01-10")
    length = start_of(client, 8, method="saudi-sighting")["length"]
    (reason,) = texts(soup(client.get("/compare/1448/09/?methods=saudi-sighting")), ".answers p")
    assert f"so it has {length} days" in reason
