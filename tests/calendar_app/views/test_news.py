"""The small reply that open pages poll around a new Moon."""

import pytest
import time_machine

from calendar_app.announcements.importing import import_file
from calendar_app.announcements.models import Announcement
from tests.pages import DHAKA, soup

pytestmark = pytest.mark.django_db

SYLHET = 1185099
PAGES = [
    "/?",
    "/hijri/1448/?",
    "/day/2027-03-09/?",
    "/hijri/1448/10/?",
    "/map/2027-03-09/?",
    "/events/?",
    "/compare/1448/10/?",
    "/compare/1448/?",
    "/world/?",
    "/country/bd/?",
    "/convert/?date=1448-10-01&",
    "/methods/bangladesh/?",
]


@pytest.fixture(autouse=True)
def _the_eve_of_eid():
    with time_machine.travel("2027-03-09 13:00 +00:00", tick=False):
        yield


def content(client, path="/?", query=f"city={DHAKA}&method=local&lang=en"):
    return soup(client.get(path + query)).main


def announce(method, day):
    import_file(f"method,hijri_year,hijri_month,first_day\n{method},1448,10,{day}\n".encode())


def has_news(client, page):
    return int(client.get(page["data-news"]).text) > int(page["data-news-number"])


def test_every_page_of_dates_hears_of_an_announcement_a_correction_and_a_withdrawal(client):
    for change in (
        lambda: announce("bangladesh", "2027-03-10"),
        lambda: announce("bangladesh", "2027-03-11"),
        lambda: Announcement.objects.get().delete(),
    ):
        pages = [content(client, path) for path in PAGES]
        assert all(page.has_attr("data-live") and not has_news(client, page) for page in pages)
        change()
        assert all(has_news(client, page) for page in pages)


def test_a_country_shares_one_reply_and_hears_of_its_leader_but_not_of_others(client):
    dhaka, sylhet = content(client), content(client, query=f"city={SYLHET}&method=civil&lang=bn")
    dubai, world = content(client, query="country=AE"), content(client, "/world/?")
    assert dhaka["data-news"] == sylhet["data-news"]
    reply = client.get(dhaka["data-news"])
    assert reply["Cache-Control"].startswith("public")
    assert "Cookie" not in reply.get("Vary", "")
    announce("saudi-sighting", "2027-03-09")
    assert [has_news(client, page) for page in (dhaka, dubai, world)] == [False, True, True]


@pytest.mark.parametrize(("day", "is_watched"), [(1, False), (7, True), (11, True), (14, False), (23, False)])
def test_a_page_polls_only_around_the_new_moon(client, day, is_watched):
    with time_machine.travel(f"2027-03-{day:02} 06:00 +00:00"):
        assert content(client).has_attr("data-news") is is_watched
