import re

import pytest

from hijrical.engine.directory import Directory
from hijrical.engine.methods import METHODS
from tests.pages import JAKARTA, api, soup, text, texts

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("method", [*(each.id for each in Directory().offered), "tabular-b29-thursday"])
def test_every_method_has_a_page(client, method):
    main = soup(client.get(f"/methods/{method}/")).main
    page = text(main)
    assert METHODS[method].citation in page
    assert f"{METHODS[method].first_year} to {METHODS[method].last_year} AH" in page
    for fold in main.select("details:not([open])"):
        fold.clear()
    assert not re.search(r"\b(q|DAZ)\b", text(main))


def test_a_method_page_shows_its_scores(client):
    assert "74 / 75" in text(soup(client.get("/methods/diyanet/")).main)
    assert texts(soup(client.get("/methods/yallop/")), "tbody tr")[0].startswith("A · Easily seen")


def test_an_unknown_method_has_no_page(client):
    assert client.get("/methods/nope/").status_code == 404


def test_the_picker_is_short_and_leads_with_the_countrys_own(client):
    page = soup(client.get(f"/hijri/1447/09/?city={JAKARTA}"))
    offered = [link["id"].removeprefix("use-") for link in page.select(".picker .options a")]
    assert offered[:4] == ["local", "indonesia", "khgt", "nahdlatul-ulama"]
    assert len(offered) == len(set(offered)) < 10
    assert "method=local" in page.select_one("#suggestion")["href"]
    assert not soup(client.get(f"/hijri/1447/09/?city={JAKARTA}&method=khgt")).select("#suggestion")


def test_the_other_methods_are_searched_without_javascript(client):
    more = soup(client.get("/events/1448/")).select_one("#more-methods")["href"]
    found = [link["href"] for link in soup(client.get(f"{more}&find=nigeria")).select("main .options a")]
    assert found[0].startswith("/events/1448/?")
    assert "method=nigeria" in found[0]


def test_a_member_of_the_family_offers_the_others(client):
    page = soup(client.get("/hijri/1447/09/?method=tabular-b7-thursday"))
    assert len(page.select("#pattern option")) == 70
    assert {option["value"] for option in page.select("[name=method] [selected]")} == {"tabular-b7-thursday"}


def test_compare_opens_with_six_that_matter_here_and_all_gives_each_a_reason(client):
    main = texts(soup(client.get(f"/compare/1447/09/?city={JAKARTA}")), ".answers strong")
    assert len(main) == 6
    assert {"Indonesia (government)", "Muhammadiyah global (KHGT)"} < set(main)
    reasons = texts(soup(client.get("/compare/1447/09/?methods=all")), ".answers p")
    assert len(reasons) == len(Directory().offered)
    assert all(reason.endswith(".") for reason in reasons)


def test_a_committees_date_is_called_a_forecast(client):
    assert "most likely" in text(soup(client.get("/hijri/1447/09/?method=morocco")).select_one(".answer"))


def test_the_readers_air_reaches_the_physical_models(client):
    usual, hazy = (
        api(client, "evening", date="2026-02-18", **air)["criteria"] for air in ({}, {"extinction": "0,6"})
    )
    assert {"dr", "probability"} < usual["schaefer"]["extras"].keys()
    assert hazy["schaefer"]["value"] < 0 < usual["schaefer"]["value"]
    assert hazy["segura"]["value"] < usual["segura"]["value"]
    assert hazy["yallop"] == usual["yallop"]
    assert "0 to 100" in api(client, "evening", 400, date="2026-02-18", humidity=101)["detail"]


def test_yallops_score_is_one_fold_down(client):
    assert "q is above −0.014" in text(soup(client.get("/methods/yallop/")).select_one("#figures"))


def test_antique_criteria_are_one_fold_deeper_unless_searched_for(client):
    deeper = texts(soup(client.get("/methods/")), "main details details a")
    assert {"Babylonian", "Maunder", "Weighted score"} < set(deeper)
    assert "Yallop, naked eye" not in deeper
    assert texts(soup(client.get("/methods/?find=maunder")), "main details[open] > ul a") == ["Maunder"]


@pytest.mark.parametrize(
    ("path", "selector"),
    [("/", "#use-civil"), ("/methods/", "main a[href*='/civil/']"), ("/methods/civil/", "h1 + p")],
)
def test_civil_says_that_it_is_no_countrys_calendar(client, path, selector):
    assert text(soup(client.get(path)).select_one(selector)).endswith("No country’s calendar")


def test_the_weighted_score_is_folded_away_until_it_is_chosen(client):
    assert soup(client.get("/")).select(".menu .fold:not([open]) [value=heuristic]")
    assert soup(client.get("/?estimate=heuristic")).select(".menu .fold[open] [value=heuristic][selected]")


def test_the_two_kinds_of_eastern_digits_are_shown_by_those_that_differ(client):
    assert texts(soup(client.get("/")), "#digits-arab, #digits-arabext") == ["٤٥٦", "۴۵۶"]
