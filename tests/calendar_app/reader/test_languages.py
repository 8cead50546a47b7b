import re

import pytest
import vobject
from django.utils import translation

from calendar_app.language import dates
from calendar_app.language.digits import html_in_digits, in_digits
from hijrical.engine.dates import HijriDate
from hijrical.typed_dates import read_date, read_month
from tests.pages import EVERY_PAGE, api, soup, text, with_query, wording

pytestmark = pytest.mark.django_db

LANGUAGES = ["en", "ar", "id", "tr", "ur", "fr"]


def test_the_url_wins_then_the_cookie_then_the_browser(client):
    def language(path):
        return soup(client.get(path, headers={"Accept-Language": "tr-TR,en;q=0.5"})).html["lang"]

    assert [language(path) for path in ("/", "/?lang=ur&keep=settings", "/methods/", "/?lang=fr")] == [
        "tr",
        "ur",
        "ur",
        "fr",
    ]
    assert client.get("/?lang=xx").status_code == 400


@pytest.mark.parametrize("language", LANGUAGES)
def test_twelve_different_month_names_that_the_converter_reads_back(language):
    with translation.override(language):
        assert [read_month(dates.hijri_month_name(month)) for month in range(1, 13)] == list(range(1, 13))
        assert len({dates.hijri_month_name(month, short=True) for month in range(1, 13)}) == 12
        assert read_date(dates.hijri_date(HijriDate(1447, 5, 3)), None).hijri == HijriDate(1447, 5, 3)
        for day in range(2461042, 2461407, 30):
            assert read_date(dates.long_date(day), None).jdn == day


def test_arabic_names_and_plurals():
    with translation.override("ar"):
        assert dates.hijri_month_name(5) == "جمادى الأولى"
        assert "يومين" in dates.countdown(2, False)
        assert "أيام" in dates.countdown(5, False)
        assert "أيام" not in dates.countdown(15, False)


@pytest.mark.parametrize("path", [*EVERY_PAGE, "/compare/1447/09/?methods=all"])
def test_no_english_is_left_in_arabic(client, path):
    page = soup(reply := client.get(with_query(path, "lang=ar")), reply.status_code)
    assert page.html["dir"] == "rtl"
    for foreign in page.select("code, [translate=no], .languages"):
        foreign.decompose()
    spoken = [tag[name] for name in ("aria-label", "alt", "title") for tag in page.select(f"[{name}]")]
    assert not re.findall(
        r"(?i)\b(?:the|and|of|is|to|day|month|moon|year)\b", " ".join([text(page), *spoken])
    )


@pytest.mark.parametrize("language", LANGUAGES[1:])
def test_errors_and_feeds_are_translated_and_uids_are_not(client, language):
    assert wording("out of range") not in api(client, "today", 400, lat=91, lon=0, lang=language)["detail"]
    english, other = (
        {
            e.uid.value: e.summary.value
            for e in vobject.readOne(client.get("/feed.ics", {"lang": lang}).text).vevent_list
        }
        for lang in ("en", language)
    )
    assert english.keys() == other.keys()
    assert wording("Ramadan begins") not in other.values()


def test_the_digits_change_in_text_and_not_in_links_or_fields(client):
    page = soup(client.get("/hijri/1447/09/?lang=ar&digits=arab"))
    assert text(page.h1) == "رمضان ١٤٤٧"
    assert page.select_one("#next")["href"].startswith("/hijri/1447/10/")
    assert page.select_one("[name=year]")["value"] == "1447"
    assert "۱۴۴۷" in text(soup(client.get("/hijri/1447/09/?digits=arabext")).h1)


def test_names_entities_and_the_readers_own_words_keep_their_digits():
    html = '<a href="/1/">2 tabular-b7-friday &#x27;3</a><code>4</code><bdi translate="no">5</bdi>'
    assert html_in_digits(html, "arabext", False) == html.replace("2 t", "۲ t").replace(";3", ";۳")


def test_an_iso_date_keeps_its_order_in_arabic_digits():
    assert (
        in_digits("\u20662026-02-18\u2069 17:05", "arab", True) == "\u2066٢٠٢٦\u200e-٠٢\u200e-١٨\u2069 ١٧:٠٥"
    )
