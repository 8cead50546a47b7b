"""Dawn and Maghrib on a hall's screen."""

from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from tests.pages import DHAKA, JAKARTA, api, soup, text, texts

pytestmark = pytest.mark.django_db

QUERY = {"city": DHAKA, "method": "umm-al-qura", "maghrib_minutes": 10}
SECOND, HOUR = timedelta(seconds=1), timedelta(hours=1)


def screens_at(client, moment, **more):
    with time_machine.travel(moment.astimezone(UTC), tick=False):
        return soup(client.get("/embed/today/", QUERY | {"times": 1} | more)).select("main")


def said(screen):
    return [*texts(screen, ".fast p"), *texts(screen, ".awaited")]


def fasts(client):
    days = api(client, "fasting", year=1448, **QUERY)["days"]
    return [[datetime.fromisoformat(day[name]) for name in ("dawn", "maghrib")] for day in days]


@pytest.mark.parametrize("turns", ["sunset", "midnight"])
def test_the_screen_is_right_from_the_first_eve_to_the_last_maghrib(client, turns):
    (dawn, maghrib), (next_dawn, _), *_, (_, last) = fasts(client)
    at_maghrib, midnight = ["Fast 1", f"Maghrib {maghrib:%-I:%M}"], next_dawn.replace(hour=0, minute=0)
    for moment, expected in [
        (maghrib - 25 * HOUR, []),
        (maghrib - 24 * HOUR, ["Fast 1 · tomorrow", f"Dawn {dawn:%-I:%M}"]),
        (dawn - SECOND, ["Fast 1", f"Dawn {dawn:%-I:%M}"]),
        (dawn + SECOND, at_maghrib),
        (maghrib - SECOND, at_maghrib),  # the Sun has set
        (maghrib + SECOND, ["Fast 2 · tomorrow", f"Dawn {next_dawn:%-I:%M}"]),
        (midnight + SECOND, ["Fast 2", f"Dawn {next_dawn:%-I:%M}"]),
        (last - SECOND, ["Fast 29", f"Maghrib {last:%-I:%M}"]),
        (last + SECOND, []),
    ]:
        assert said(*screens_at(client, moment, turns=turns)) == expected, moment


@pytest.mark.parametrize("turns", ["sunset", "midnight"])
def test_the_screens_kept_for_offline_last_two_weeks_and_end_at_each_time(client, turns):
    times = [moment for fast in fasts(client) for moment in fast]
    start = times[0] - 15 * HOUR
    ahead = screens_at(client, start, ahead=1, turns=turns)
    ends = [int(each["data-until"]) for each in ahead]
    assert ends[-1] > (start + timedelta(days=14)).timestamp()
    assert {each.timestamp() + 1 for each in times[:26]} <= set(ends)
    for screen, end in zip(ahead[:6], ends, strict=False):
        assert [screen] == screens_at(client, datetime.fromtimestamp(end - 2, UTC), turns=turns)


def test_no_cache_keeps_a_screen_past_maghrib(client):
    with time_machine.travel((fasts(client)[3][1] - 10 * SECOND).astimezone(UTC), tick=False):
        reply = client.get("/embed/today/", QUERY | {"times": 1, "lang": "en"})
    assert reply["Cache-Control"].endswith("stale-if-error=0, s-maxage=9")


def test_a_day_in_doubt_says_so_and_imsak_shows_where_it_is_printed(client):
    eve = datetime(2027, 2, 7, 14, tzinfo=UTC)
    assert (
        said(*screens_at(client, eve, method="local"))[0]
        == "Possible fast · tomorrow · Only if Ramadan has begun"
    )
    assert texts(*screens_at(client, eve, city=JAKARTA), "dt") == ["Imsak", "Dawn", "Maghrib"]


def test_the_times_show_only_when_asked_for_and_in_ramadan(client):
    assert said(*screens_at(client, datetime(2027, 2, 20, tzinfo=UTC), times=0)) == []
    outside = datetime(2027, 1, 5, tzinfo=UTC)
    assert screens_at(client, outside) == screens_at(client, outside, times=0)


def test_the_builder_passes_on_the_readers_minutes_with_the_times(client):
    for show, has_times in (("today", True), ("month", False)):
        snippet = text(soup(client.get("/embed/", QUERY | {"times": 1, "show": show})).select_one("#snippet"))
        assert ("times=1" in snippet, "maghrib_minutes=10" in snippet) == (has_times, has_times)
