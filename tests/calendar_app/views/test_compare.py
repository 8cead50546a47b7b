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


def test_a_typed_country_joins_the_methods_and_stays_with_them(client):
    page = soup(client.get("/compare/1448/10/?methods=civil&find=UAE"))
    both = {"United Arab Emirates (local practice)", "Civil (arithmetic)"}
    assert set(texts(page, ".answers strong")) == both
    assert {box["value"] for box in page.select("[name=methods][checked]")} == {"country-ae", "civil"}
    assert set(texts(soup(client.get(page.select_one("#next")["href"])), ".answers strong")) == both


def test_a_country_whose_practice_is_unknown_says_so(client):
    page = soup(client.get("/compare/1448/?methods=civil&find=peru"))
    assert any(each.startswith("Peru: We do not know") for each in texts(page, ".notice"))


def test_eid_al_adha_is_compared_by_its_own_date(client):
    page = soup(client.get("/compare/1447/12/?methods=umm-al-qura"))
    assert text(page.title).startswith("Eid al-Adha 2026 · Wed 27 May")
    assert texts(page, "h1, .group h2, .arafah") == [
        "Eid al-Adha 2026",
        "Eid al-Adha: Wednesday 27 May 2026",
        "Day of Arafah: Tue 26 May",
    ]


def test_figures_are_a_fold_deeper_than_the_methods(client):
    fold = soup(client.get("/compare/1447/09/?methods=yallop")).select_one(".answers details:not([open])")
    assert "Yallop" in text(fold.summary)
    assert "score q" in text(fold.p)
