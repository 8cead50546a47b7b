import pytest

from tests.pages import soup, text, texts

pytestmark = pytest.mark.django_db


def test_methods_are_grouped_by_start_with_their_length_and_reason(client):
    page = soup(client.get("/compare/1447/09/?methods=yallop,umm-al-qura,civil"))
    assert texts(page, ".group h2") == [
        "Starts Wednesday 18 February 2026",
        "Starts Thursday 19 February 2026",
    ]
    umm_al_qura = next(row for row in texts(page, ".answers li") if "Umm al-Qura" in row)
    assert "30 days" in umm_al_qura
    assert "at Makkah the time from sunset to moonset is 3." in umm_al_qura
    assert "enough for this rule" in umm_al_qura


def test_the_strip_aligns_each_methods_days(client):
    rows = soup(client.get("/compare/1447/09/?methods=civil,yallop")).select(".strip tbody tr")
    assert [text(row.td) for row in rows] == ["1", ""]
    assert len({sum(int(cell.get("colspan", 1)) for cell in row.select("td")) for row in rows}) == 1


def test_a_year_compares_twelve_months(client):
    page = soup(client.get("/compare/1447/?methods=civil&methods=tbla"))
    assert len(page.select(".year-comparison > details")) == 12
    assert [texts(row, "td")[8] for row in page.select(".starts-table tbody tr")] == ["18 Feb30", "17 Feb30"]


def test_an_unknown_method_is_refused(client):
    assert "nope" in text(soup(client.get("/compare/1447/09/?methods=civil,nope"), 400).select_one(".error"))
