import pytest

from tests.pages import api, soup, text

pytestmark = pytest.mark.django_db


def starts(client, **params):
    return {
        m["month"]: (m["first_day"], m["source"])
        for m in api(client, "months", year=1447, **params)["months"]
    }


def test_a_start_moves_only_the_months_that_it_must(client):
    plain, own = starts(client), starts(client, start="1447-09:2026-02-19")
    assert {month: own[month] for month in own if own[month] != plain[month]} == {
        9: ("2026-02-19", "adjusted")
    }
    own = starts(client, start="1447-09:2026-02-17")  # Sha'ban had 29 days, and Ramadan 30
    assert [month for month in own if own[month] != plain[month]] == [8, 9, 10]


def test_adjust_adds_days_to_the_hijri_date(client):
    assert api(client, "to-hijri", date="2026-02-18", adjust="1")["day"] == 2
    assert api(client, "to-gregorian", date="1447-09-01", adjust="-2")["date"] == "2026-02-20"


@pytest.mark.parametrize(
    ("params", "says"),
    [
        ({"adjust": "3"}, "from -2 to 2"),
        ({"start": "1447-09"}, "such as 1447-09:2026-02-19"),
        ({"start": "1447-09:2026-03-01"}, "must start between 2026-02-15 and 2026-02-21"),
        ({"start": ["1447-09:2026-02-18", "1447-09:2026-02-19"]}, "on both"),
        ({"start": ["1447-09:2026-02-20", "1447-10:2026-03-20"]}, "28 days apart"),
    ],
)
def test_an_impossible_request_is_refused_with_the_reason(client, params, says):
    assert says in api(client, "months", 400, year=1447, **params)["detail"]
    assert says in text(soup(client.get("/hijri/1447/09/", params), 400).select_one(".error"))


def test_it_follows_into_links_the_feed_and_the_next_visit_until_undone(client):
    page = soup(client.get("/calendar/2026/02/?start=1447-09:2026-02-19&keep=1"))
    assert "start=1447-09:2026-02-19" in page.select_one("#next")["href"]
    assert "start=1447-09:2026-02-19" in soup(client.get("/subscribe/")).select_one("#feed-url")["value"]
    client.get(page.select_one("#own-changes a")["href"])
    assert not soup(client.get("/")).select("#own-changes")


def test_other_methods_are_compared_as_they_are(client):
    page = soup(client.get("/compare/1447/09/?adjust=2&methods=civil,tbla"))
    own, other = map(text, page.select(".group"))
    assert "16 February" in own
    assert "Your own changes set this date" in own
    assert "17 February" in other
