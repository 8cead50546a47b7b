"""What a friend is sent: the sentence, the link, the picture and the link's preview."""

from datetime import date
from io import BytesIO

import pytest
import time_machine
from django.conf import settings
from django.http import QueryDict
from django.test import Client
from PIL import Image

from calendar_app.announcements.models import Announcement, Authority
from calendar_app.answers.calendars import calendar_for
from calendar_app.reader.choices_query import read_choices
from calendar_app.views.previews import wording_of
from tests.pages import DHAKA, LAGOS, LONDON, soup, text

pytestmark = pytest.mark.django_db

NIGERIA = f"city={LAGOS}&method=local"


def shared(client, address):
    button = soup(client.get(address)).select_one(".share")
    return button["data-sentence"], *(link["href"] for link in button.select("a"))


def tag(client, address, name):
    return soup(client.get(address)).select_one(f"[property='og:{name}']")["content"]


def wording(query, month):
    choices = read_choices(QueryDict(query))
    return wording_of(choices, calendar_for(choices).month(1448, month), "example.org")


def announce(method, source="The Sultan"):
    Announcement.objects.create(
        method=method, hijri_year=1448, hijri_month=10, first_day=date(2027, 3, 10), source=source
    )


@pytest.mark.parametrize(
    ("address", "sentence"),
    [
        (
            f"/hijri/1448/12/?{NIGERIA}",
            "Eid al-Adha 2027 in Nigeria: most likely Sunday 16 May, with Arafah on Saturday 15 May "
            "(about 7 in 10); otherwise Monday 17 May.",
        ),
        (
            f"/hijri/1448/09/?city={LONDON}&method=umm-al-qura",
            "Start of Ramadan 2027 under “Saudi Arabia (Umm al-Qura)”: Monday 8 February (published).",
        ),
        (
            f"/hijri/1448/10/?{NIGERIA}&start=1448-10:2027-03-10",
            "Eid al-Fitr 2027 in the sender’s own calendar: Wednesday 10 March (set by hand).",
        ),
    ],
)
def test_the_sentence_gives_the_feast_where_its_date_and_how_sure(client, address, sentence):
    assert shared(client, address)[0] == sentence


def test_the_sentence_and_picture_are_the_same_before_and_after_the_day(client):
    seen = set()
    for day in (6, 8, 9, 10):
        with time_machine.travel(date(2027, 3, day)):
            seen.add((shared(client, f"/hijri/1448/10/?{NIGERIA}")[0], wording(NIGERIA, 10)))
    assert len(seen) == 1


def test_the_link_shows_a_friend_the_same_whatever_their_cookie(client):
    client.get(f"/?{NIGERIA}&start=1448-10:2027-03-10&lang=fr&keep=1")
    sentence, link, _ = shared(client, "/hijri/1448/10/")
    friend = Client()
    friend.get(f"/?city={DHAKA}&method=yallop&adjust=1&lang=bn&digits=beng&keep=1")
    assert "10 mars" in sentence
    assert shared(friend, link)[0] == sentence
    assert "keep" not in link


def test_a_countrys_link_names_only_the_language(client):
    assert shared(client, "/country/ng/?lang=ha")[1] == "/country/ng/?lang=ha"


def test_the_sentence_is_in_the_readers_digits(client):
    sentence, link, _ = shared(client, f"/hijri/1448/10/?{NIGERIA}&lang=bn")
    assert "২০২৭" in sentence
    assert str(LAGOS) in link


def test_an_announcement_changes_the_previews_title_and_its_pictures_address(client):
    address = f"/hijri/1448/10/?{NIGERIA}"
    assert tag(client, address, "title") == "Eid al-Fitr 2027: Tuesday 9 March (expected) · Nigeria"
    before = tag(client, address, "image")
    announce("nigeria")
    assert tag(client, address, "title") == "Eid al-Fitr 2027: Wednesday 10 March · Nigeria"
    assert tag(client, address, "image") != before
    assert shared(client, address)[0].endswith("Wednesday 10 March (announced: The Sultan).")


def test_the_picture_of_eid_al_adha_has_its_own_date_and_arafahs():
    assert wording(NIGERIA, 12) == (
        "Eid al-Adha 2027",
        "Nigeria",
        "Sunday 16 May",
        "10 Dhu al-Hijjah 1448 · Day of Arafah: Saturday 15 May",
        "Expected (about 7 in 10); otherwise Monday 17 May",
        "Hijrical",
    )


def test_the_picture_does_not_give_an_own_date_as_the_countrys():
    own = wording(f"{NIGERIA}&start=1448-10:2027-03-10", 10)
    assert (own.whose, own.how_sure) == ("Lagos · The sender’s own calendar", "Set by hand")


@pytest.mark.parametrize(
    ("name", "whose", "how_sure"),
    [
        ("<b>مسجد</b> & Co", "<b>مسجد</b> & Co", "Announced: <b>مسجد</b> & Co"),
        ("牛街礼拜寺", "noor", "Announced"),
    ],
)
def test_a_mosques_name_stays_text(client, name, whose, how_sure):
    Authority.objects.create(id="noor", name=name, base_method="civil")
    announce("noor", name)
    page = soup(client.get("/hijri/1448/10/?method=noor"))
    assert name in page.select_one(".share")["data-sentence"]
    assert text(page.select_one(".share div")) == "Link Save the picture"
    lines = wording("method=noor", 10)
    assert (lines.whose, lines.how_sure) == (whose, how_sure)
    assert client.get(page.select_one(".share [download]")["href"]).status_code == 200


def test_every_language_has_a_picture_of_its_own(client):
    pictures = {
        client.get(f"/preview/1448/12.png?{NIGERIA}&lang={code}").content for code, _ in settings.LANGUAGES
    }
    assert len(pictures) == len(settings.LANGUAGES)
    assert {Image.open(BytesIO(each)).size for each in pictures} == {(1200, 630)}
    assert max(map(len, pictures)) < 100_000  # it must come within a tap's patience


def test_the_picture_names_a_position_only_where_the_date_hangs_on_it():
    assert wording("lat=51.5&lon=-0.12&method=civil", 9).whose == "Civil (arithmetic)"
    assert wording("lat=51.5&lon=-0.12&method=yallop", 9).whose.startswith("51.50, -0.12")
