import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.pages import api, soup, text, texts

pytestmark = pytest.mark.django_db


def post(client, query="", **fields):
    return client.post(
        f"/convert/file/?{query}", {"file": SimpleUploadedFile("a.csv", b"born\n1405/03/17\n"), **fields}
    )


@pytest.mark.parametrize(
    ("query", "preset"), [("", "umm-al-qura"), ("method=civil", "civil"), ("method=oman", "oman")]
)
def test_the_upload_is_preset_to_umm_al_qura_unless_a_method_was_chosen(client, query, preset):
    assert (
        soup(client.get(f"/convert/?{query}")).select_one("select[name=method] [selected]")["value"] == preset
    )


def test_a_post_that_names_no_method_means_civil_and_its_report_says_so(client):
    assert b"1984-12-11" in post(client).content
    assert b"1984-12-09" in post(client, "method=civil", method="umm-al-qura").content
    assert "umm-al-qura" in text(soup(post(client, preview="1")).select_one("#sheet-report"))
    assert "There is no method" in text(soup(post(client, method="nothing"), 400).select_one(".error"))


@pytest.mark.parametrize(
    ("query", "is_shown"),
    [("date=1405/03/17", True), ("date=1405/03/17&method=civil", False), ("date=1446-09-01", False)],
)
def test_umm_al_quras_answer_is_shown_if_it_differs_from_a_method_that_nobody_chose(client, query, is_shown):
    found = soup(client.get(f"/convert/?{query}")).select_one("#in-most-documents")
    assert bool(found) is is_shown
    assert not found or "9 December 1984" in text(found)


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("1448-10-01", ["Eid al-Fitr"]),
        ("2027-05-07", ["Eid al-Adha: Sunday 16 May. That puts the Day of Arafah on Saturday 15 May."]),
        ("1448-10-02", []),
        ("1448-09-01", []),
    ],
)
def test_the_first_day_of_an_eids_month_names_the_eid(client, typed, said):
    assert texts(soup(client.get("/convert/", {"date": typed, "method": "umm-al-qura"})), "#eid") == said


@pytest.mark.parametrize("typed", ["1448-10-01", "1448-12-01", "1448-12-10"])
def test_a_forecast_gives_the_eid_once_and_the_odds_of_the_day_asked_for(client, typed):
    answer = soup(client.get("/convert/", {"date": typed, "method": "nigeria"})).select_one("#answer")
    day = text(answer.select_one(".headline")).rpartition(" ")[0]
    assert text(answer).count("Eid al-") == 1
    assert text(answer).count(" in 10)") == 1
    assert f"on {day} under “Nigeria (sighting)” (" in text(answer)


def test_the_notes_name_the_eid_only_for_its_own_days(client):
    def subject(day):
        (note,) = api(client, "convert", date=f"1448-12-{day:02}", method="nigeria")["notes"]
        return note.partition(" will most likely")[0]

    assert list(map(subject, (1, 8, 11))) == ["Dhu al-Hijjah"] * 3
    assert list(map(subject, (9, 10))) == ["Eid al-Adha"] * 2
