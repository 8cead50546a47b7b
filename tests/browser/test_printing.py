"""The calendars for paper, in Chromium's own PDF."""

import json
import re
from contextlib import contextmanager
from io import BytesIO
from urllib.parse import urlencode

import pytest
from django.conf import settings
from playwright.sync_api import expect
from pypdf import PdfReader

from calendar_app.reader.anniversaries import MOST_ANNIVERSARIES
from tests.pages import PUBLIC_HOST

TITLE = "The Islamic Cultural Centre and Mosque of the Muslim Welfare Association, Eastham"[:80]
LONG_NAME = "The yearly gathering in memory of our grandfather Hajji Muhammad Abdurrahman"
# Six on one day, which is a feast too, and all in May 2027, which has six weeks.
CROWDED = [(12, 10)] * 6 + [(12, day) for day in range(8, 22)]
# As many as the days of a month show in full: two on a feast, and two in other weeks.
SPREAD = [(month, day) for month in (1, 7, 9, 10, 12) for day in (10, 10, 1, 19)]
POINTS = {"A4": (595, 842), "Letter": (612, 792), "A3": (842, 1191)}

# Each text that leaves its day, its month or its sheet's margins, or that runs into the next block.
SPILLS = """() => {
  const spills = [], box = (each) => each.getBoundingClientRect();
  for (const sheet of document.querySelectorAll(".sheet")) {
    const em = parseFloat(getComputedStyle(sheet).fontSize);
    if (box(sheet.lastElementChild).bottom > box(sheet).bottom - 2.5 * em) spills.push(sheet.innerText);
    for (const part of sheet.querySelectorAll("table, th, td, li, .twelve > div")) {
      const excess = Math.max(part.scrollHeight - part.clientHeight, part.scrollWidth - part.clientWidth);
      if (excess > 0.45 * em) spills.push(part.innerText);
    }
  }
  return spills;
}"""
WHOLE_NAMES = """() => [...document.querySelectorAll(".sheet .own-date")]
  .filter((each) => each.checkVisibility() && each.scrollWidth <= each.clientWidth)
  .map((each) => each.querySelector(".own-name").textContent)"""


@contextmanager
def public_page(open_page, own_days=(), **options):
    """A tab on a site with a public address, so that its sheets have their QR code."""
    dates = [
        {"name": f"{number:02} {LONG_NAME}", "month": month, "day": day, "year": 1400}
        for number, (month, day) in enumerate(own_days)
    ]
    with open_page(**options) as page:
        held = json.dumps(json.dumps({"version": 1, "dates": dates}))
        page.add_init_script(f"localStorage.setItem('own-dates', {held})")
        page.route(
            "**/print/**",
            lambda route: route.fulfill(
                response=route.fetch(headers=route.request.headers | {"host": PUBLIC_HOST})
            ),
        )
        yield page, {date["name"] for date in dates}


def pages_of(page, **options):
    return PdfReader(BytesIO(page.pdf(**options))).pages


def assert_prints_whole(open_page, path, language, own_days, *papers):
    # Iran's calendar has the most feasts, and the longest names for them.
    query = {"method": "iran", "lang": language, "title": TITLE, "badges": 1, "white_days": 1, "week": "sun"}
    count = 12 if "wall" in path else 1
    with public_page(open_page, own_days) as (page, names):
        page.emulate_media(media="print")
        page.goto(f"{path}?{urlencode(query)}")
        assert page.locator(".qr").count() == count
        for paper in papers:
            width, height = (points * 4 // 3 for points in POINTS[paper])
            page.set_viewport_size({"width": width, "height": height})
            # This class is all that `paper` changes, and setting it spares loading the page again.
            page.evaluate(f"document.querySelector('.papers').className = 'papers {paper.lower()}'")
            assert set(page.evaluate(WHOLE_NAMES)) == names
            assert page.evaluate(SPILLS) == []
            pages = pages_of(page, prefer_css_page_size=True)
            assert len(pages) == count
            assert tuple(pages[0].mediabox[2:]) == pytest.approx(POINTS[paper], abs=1.5)


@pytest.mark.parametrize(
    ("path", "language", "paper"),
    [("/print/wall/2027/", "en", "Letter"), ("/print/year/hijri/1448/", "fa", "A4")],
)
@pytest.mark.sweep
def test_twenty_long_names_fit_the_sheets(open_page, path, language, paper):
    assert_prints_whole(open_page, path, language, CROWDED, paper)


@pytest.mark.sweep
@pytest.mark.parametrize("kind", ["wall", "year"])
@pytest.mark.parametrize("language", [code for code, _ in settings.LANGUAGES])
def test_they_fit_in_every_language(open_page, language, kind):
    assert_prints_whole(open_page, f"/print/{kind}/2027/", language, CROWDED, "A4", "Letter")


@pytest.mark.sweep
@pytest.mark.parametrize(("year", "language"), [("2027", "fa"), ("hijri/1448", "ru")])
def test_days_grow_to_hold_a_few_long_names(open_page, year, language):
    assert_prints_whole(open_page, f"/print/wall/{year}/", language, SPREAD, "Letter")


@pytest.mark.sweep
@pytest.mark.parametrize("kind", ["wall", "year"])
def test_the_most_dates_that_a_reader_may_keep_fit_too(open_page, kind):
    assert_prints_whole(
        open_page, f"/print/{kind}/2027/", "en", [(12, 10)] * MOST_ANNIVERSARIES, "Letter", "A3"
    )


@pytest.mark.sweep
@pytest.mark.parametrize(("chosen", "in_the_printer"), [("a4", "Letter"), ("letter", "A4")])
@pytest.mark.parametrize(("kind", "count"), [("wall", 12), ("year", 1)])
def test_the_count_holds_on_other_paper_than_was_chosen(open_page, kind, count, chosen, in_the_printer):
    margins = dict.fromkeys(("top", "bottom", "left", "right"), "12mm")
    with public_page(open_page, CROWDED) as (page, _):
        page.goto(f"/print/{kind}/2027/?paper={chosen}")
        assert len(pages_of(page, format=in_the_printer, margin=margins)) == count


@pytest.mark.sweep
def test_a_secretary_goes_from_the_year_to_a_titled_sheet(page):
    page.goto("/calendar/2027/?method=pakistan")
    page.get_by_role("link", name="Print").click()
    page.get_by_label("Title").fill("Masjid <b>Noor</b>")
    page.get_by_label("Title").press("Enter")
    expect(page.locator(".whose-title")).to_have_text("Masjid <b>Noor</b>")
    expect(page.locator(".paper")).to_have_css("container-type", "size")
    assert "/print/year/2027/" in page.url
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    (sheet,) = pages_of(page)
    printed = " ".join(sheet.extract_text().split())
    assert "Masjid <b>Noor</b>" in printed
    assert "Paper" not in printed


def test_print_waits_for_a_title_that_was_just_typed(open_page):
    with open_page() as page:
        page.add_init_script("print = () => document.documentElement.dataset.printed = content.innerText")
        page.goto("/print/year/2027/")
        held = []
        page.route("**/print/?*", lambda route: held.append(route))
        page.get_by_label("Title").fill("Noor")
        with page.expect_request("**/print/?*"):
            page.get_by_role("button", name="Print").click()
        assert page.locator("html").get_attribute("data-printed") is None
        held[0].continue_()
        expect(page.locator("html")).to_have_attribute("data-printed", re.compile("Noor"))


def test_an_ordinary_month_prints_without_badges_or_our_record(open_page):
    with open_page() as page:
        page.goto("/calendar/2027/02/?method=pakistan")
        badge, record = page.locator(".grid .badge"), page.get_by_text("Our forecast was right")
        expect(badge).to_be_visible()
        expect(record).to_be_visible()
        page.emulate_media(media="print")
        expect(badge).to_be_hidden()
        expect(record).to_be_hidden()
        assert len(pages_of(page)) == 1
