import pytest
import time_machine

from tests.pages import api, soup, text, texts

pytestmark = pytest.mark.django_db

REYKJAVIK, LAPLAND = {"lat": 64.15, "lon": -21.94}, {"lat": 66.722, "lon": 17.719}


def hijri(reply):
    return reply["year"], reply["month"], reply["day"]


@pytest.mark.parametrize(
    ("at", "date"),
    [
        ("2026-02-17T18:10:00+03:00", (1447, 8, 29)),
        ("2026-02-17T18:30:00+03:00", (1447, 9, 1)),
        ("2026-02-17T18:30:00 03:00", (1447, 9, 1)),  # an unescaped +
        ("2026-02-17T15:30:00Z", (1447, 9, 1)),
        ("2026-02-17 18:10", (1447, 8, 29)),
        ("2026-02-18T00:30:00+03:00", (1447, 9, 1)),
    ],
)
def test_the_date_turns_at_makkahs_sunset(client, at, date):
    assert hijri(api(client, "today", at=at)) == date


def test_a_sunset_after_midnight_still_ends_the_day_before(client):
    """Skyfield puts it at 00:03:08 on 26 June."""
    before, after = (
        api(client, "today", at=f"2023-06-26T00:0{minute}:00Z", **REYKJAVIK) for minute in (2, 4)
    )
    assert hijri(before) == hijri(api(client, "to-hijri", date="2023-06-25"))
    assert hijri(after) == hijri(api(client, "to-hijri", date="2023-06-26"))


def test_under_the_midnight_sun_it_turns_at_midnight_and_says_so(client):
    before, after = (
        api(client, "today", at=at, **LAPLAND) for at in ("2020-06-21T23:59", "2020-06-22T00:00")
    )
    assert (before["turns_by"], before["turns_at"]) == ("midnight", "2020-06-22T00:00:00+02:00")
    assert hijri(after) == hijri(api(client, "to-hijri", date="2020-06-22")) != hijri(before)
    with time_machine.travel("2020-06-21T12:00Z", tick=False):
        assert "turns at midnight" in text(soup(client.get("/", LAPLAND)).select_one("#now"))


@pytest.mark.parametrize(
    ("at", "event", "days_left"),
    [
        ("2026-02-10T12:00", "ramadan", 8),
        ("2026-02-18T12:00", "ramadan", 0),
        ("2026-02-18T20:00", "laylat-al-qadr", 25),
        ("2026-03-15T22:00", "laylat-al-qadr", 0),
        ("2026-03-16T12:00", "eid-al-fitr", 4),
        ("2026-06-01T12:00", "new-year", 16),
    ],
)
def test_the_countdown(client, at, event, days_left):
    coming = api(client, "today", at=at)["next_event"]
    assert (coming["id"], coming["days_left"]) == (event, days_left)


def test_the_home_page_turns_at_sunset_too(client):
    for time, date in (("18:10", "29 Sha'ban 1447"), ("18:30", "1 Ramadan 1447")):
        with time_machine.travel(f"2026-02-17T{time}+03:00", tick=False):
            page = soup(client.get("/"))
        assert text(page.select_one(".headline")) == date
        assert texts(page, "#countdown b, #countdown .pill") == [
            "Tomorrow",
            "Ramadan",
            "Wednesday 18 February",
        ]


@pytest.mark.parametrize("at", ["soon", "0001-01-01T00:00+14:00", "9999-12-31T23:59-12:00"])
def test_a_bad_moment_is_refused(client, at):
    assert at[:4] in api(client, "today", 400, at=at)["detail"]
