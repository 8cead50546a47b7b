from datetime import date

import pytest
import time_machine

from calendar_app.announcements.models import Announcement
from tests.pages import DHAKA, LONDON, soup, text, texts

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("path", ["/embed/today/", "/embed/month/", "/embed/today/?lat=91&lon=0"])
def test_an_embed_can_be_framed_and_neither_reads_nor_sets_a_cookie(client, path):
    client.cookies["choices"] = f"city={LONDON}&lang=ar"
    reply = client.get(path)
    assert "X-Frame-Options" not in reply
    assert "frame-ancestors" not in reply["Content-Security-Policy"]
    assert not reply.cookies
    assert 'lang="en"' in reply.text
    assert "London" not in reply.text


def test_the_page_that_gives_the_snippet_still_refuses_framing(client):
    reply = client.get(f"/embed/?city={DHAKA}&method=local&show=month&theme=dark")
    assert reply["X-Frame-Options"] == "DENY"
    assert f"/embed/month/?city={DHAKA}&amp;method=local&amp;lang=en&amp;theme=dark" in text(
        soup(reply).select_one("#snippet")
    )


@pytest.mark.parametrize("path", ["methods", "to-hijri?date=soon", "nothing", "openapi.json"])
def test_the_api_answers_any_origin_without_credentials(client, path):
    reply = client.get(f"/api/v1/{path}", headers={"Origin": "http://127.0.0.1:1"})
    assert reply["Access-Control-Allow-Origin"] == "*"
    assert "Access-Control-Allow-Credentials" not in reply


def test_the_apis_docs_name_every_route_and_their_examples_work(client):
    page = soup(client.get("/api/v1/docs"))
    assert {text(each) for each in page.select("main h2")} >= client.get("/api/v1/openapi.json").json()[
        "paths"
    ].keys()
    assert {client.get(link["href"]).status_code for link in page.select("main a[href^='/api/']")} == {200}


def test_an_announced_start_is_named_by_its_eid_on_a_screen(client):
    Announcement.objects.create(
        method="saudi-sighting", hijri_year=1448, hijri_month=12, first_day=date(2027, 5, 7)
    )
    with time_machine.travel("2027-05-08T09:00Z"):
        before = text(soup(client.get("/embed/today/?method=saudi-sighting")).main)
    assert before.count("Eid al-Adha") == 1
    assert "That puts the Day of Arafah on Saturday 15 May." in before
    with time_machine.travel("2027-05-18T09:00Z"):
        after = texts(soup(client.get("/embed/today/?method=saudi-sighting")), ".status")
    assert after[0].startswith("Eid al-Adha: Sun 16 May · Announced")


@time_machine.travel("2028-04-20T09:00Z")
def test_the_month_embed_dates_an_eid_that_falls_in_the_month_after(client):
    (status,) = texts(soup(client.get("/embed/month/?method=saudi-sighting")), ".status")
    assert status.startswith("Eid al-Adha: Fri 5 May")


@pytest.mark.parametrize(("turns", "cell"), [("sunset", "9›10"), ("midnight", "9")])
@time_machine.travel("2027-05-16T20:00+06:00")
def test_the_month_embed_turns_at_sunset_and_names_an_unconfirmed_eid_once(client, turns, cell):
    page = soup(client.get("/embed/month/", {"city": DHAKA, "method": "local", "turns": turns}))
    assert texts(page, ".today .second") == [cell]
    assert [each for each in texts(page, "li, .status") if "Eid al-Adha" in each] == [
        "Mon 17 May Eid al-Adha (expected; not confirmed here)"
    ]
