import re
from pathlib import Path

import jinja2
import pytest
import time_machine

from tests.pages import api, soup, text

pytestmark = pytest.mark.django_db

SAUDI = {"method": "umm-al-qura"}


def test_a_day_that_the_month_lacks_falls_on_its_last_and_the_reply_says_so(client):
    reply = api(client, "add", date="30 Ramadan 1445", years=1, **SAUDI)
    assert (reply["year"], reply["month"], reply["day"], reply["date"]) == (1446, 9, 29, "2025-03-29")
    assert reply["was_shortened"]
    assert "no day 30" in reply["notes"][0]
    assert reply.keys() >= api(client, "convert", date="1446-09-29").keys()


def test_a_gregorian_date_is_added_to_in_hijri_months(client):
    reply = api(client, "add", date="1 March 2025", months=-1, days=2, **SAUDI)
    assert (reply["month"], reply["day"], reply["read_as"], reply["was_shortened"]) == (
        8,
        3,
        "gregorian",
        False,
    )


def test_a_difference_reads_either_calendar_and_has_a_sign(client):
    reply = api(client, "difference", **{"from": "1 Ramadan 1445", "to": "2025-03-03"}, **SAUDI)
    assert (reply["days"], reply["from"]["date"]) == (357, "2024-03-11")
    assert reply["hijri"] == {"years": 1, "months": 0, "days": 2}
    assert reply["gregorian"] == {"years": 0, "months": 11, "days": 20}
    assert api(client, "difference", **{"from": "2025-03-03", "to": "2024-03-11"})["days"] == -357


@pytest.mark.parametrize(
    ("route", "query", "says"),
    [
        ("difference", {"from": "2025-03-03"}, "“to” is missing"),
        ("difference", {"from": "1363 AH", "to": "today"}, "whole year"),
        ("add", {"date": "1446-09-01", "years": "1.5"}, "whole number"),
        ("add", {"date": "1446-09-01", "years": "-2000"}, "-554"),
        ("today", {"turns": "noon"}, "midnight"),
    ],
)
def test_bad_input_names_its_cause(client, route, query, says):
    assert says in api(client, route, 400, **query)["detail"]


def test_the_converters_page_has_the_sums_folded_away(client):
    assert not soup(client.get("/convert/")).select_one("#sums").has_attr("open")
    page = soup(client.get("/convert/", {"add_to": "30 Ramadan 1445", "years": 1, **SAUDI}))
    assert "29 Ramadan 1446 · Saturday 29 March 2025" in text(page.select_one("#sum"))
    page = soup(client.get("/convert/", {"from": "nonsense", "to": "today"}), 400)
    assert page.select_one("[name=from]")["value"] == "nonsense"


def test_the_date_can_turn_at_midnight(client):
    with time_machine.travel("2027-02-07T18:00Z", tick=False):
        assert api(client, "today", lang="ar", **SAUDI)["text"] == "1 رمضان 1448"
        reply = api(client, "today", turns="midnight", **SAUDI)
        embed = soup(client.get("/embed/today/", {"turns": "midnight", **SAUDI}))
    assert (reply["day"], reply["month_name"], reply["is_ramadan"]) == (30, "Sha'ban", False)
    assert reply["turns_at"] == embed.main["data-turns-at"] == "2027-02-08T00:00:00+03:00"
    assert text(embed.select_one(".headline")) == reply["text"]


def test_the_recipe_for_home_assistant_reads_the_reply(client):
    recipe = (Path(__file__).parents[3] / "docs" / "routes.md").read_text("utf-8").split("```yaml")[1]
    path = re.search(r"resource: https://[^/]+(\S+)", recipe)[1]
    reply = client.get(f"{path}&at=2027-02-20T12:00").json()
    templates = re.findall(r'value_template: "(.*)"', recipe)
    assert [jinja2.Template(each).render(value_json=reply) for each in templates] == [
        "13 Ramadan 1448",
        "True",
    ]


@pytest.mark.parametrize(
    ("query", "answers"),
    [
        ("add_to=03/04/1990&days=1", ["4 April 1990", "5 March 1990"]),
        ("from=1990-03-01&to=03/04/1990", ["33", "3"]),
    ],
)
def test_the_page_of_sums_offers_both_readings_of_a_date(client, query, answers):
    offers = soup(client.get(f"/convert/?{query}")).select("#sum .results a")
    found = [text(soup(client.get(offer["href"])).select_one("#sum .answer")) for offer in offers]
    assert [
        each.rstrip("\u2069").endswith(f" {answer}") for each, answer in zip(found, answers, strict=True)
    ] == [True] * 2
