"""The timetable fills one sheet, whatever it has to say."""

import re
from urllib.parse import quote

import pytest
from django.conf import settings

from calendar_app.reader.titles import LONGEST_TITLE
from tests.pages import DHAKA, JAKARTA

TITLE = quote(("Шейх Мухаммад " * 6)[:LONGEST_TITLE])
MATCHED = "convention=id&dawn_angle=19&dawn_minutes=-5&maghrib_minutes=4"
CROWDED = {
    "extra days": f"1448/?city={DHAKA}&method=local&{MATCHED}",
    "estimates": f"1451/?lat=78.2&lon=15.6&method=yallop&{MATCHED}&start=1451-09:2030-01-06",
    "caveats": f"2200/?lat=69.65&lon=18.96&method=pakistan&{MATCHED}",
}
QUICK = [("extra days", "bn", "A4"), ("estimates", "ru", "Letter")]
SHEETS = [
    pytest.param(*case, marks=() if case in QUICK else pytest.mark.sweep)
    for case in (
        (kind, language, paper)
        for kind in CROWDED
        for language, _ in settings.LANGUAGES
        for paper in ("A4", "Letter")
    )
]
INSIDE_THE_MARGINS = {"A4": {"width": 718, "height": 1046}, "Letter": {"width": 740, "height": 980}}


@pytest.mark.parametrize(("kind", "language", "paper"), SHEETS)
@pytest.mark.sweep
def test_a_crowded_timetable_fills_one_page(open_page, kind, language, paper):
    with open_page(viewport=INSIDE_THE_MARGINS[paper]) as page:
        assert page.goto(f"/ramadan/{CROWDED[kind]}&lang={language}&title={TITLE}").ok
        assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) == 1
        page.emulate_media(media="print")
        table, notes = (page.locator(part).bounding_box() for part in (".fasts", ".small-print"))
        assert table["y"] + table["height"] <= notes["y"], "the rows run into the notes"
        assert table["width"] <= INSIDE_THE_MARGINS[paper]["width"]
        assert table["height"] > 0.55 * INSIDE_THE_MARGINS[paper]["height"]


def test_paper_names_the_town_and_has_no_today(open_page):
    with open_page() as page:
        page.goto(f"/ramadan/1448/?city={JAKARTA}&town=guessed&method=local")
        rows = page.locator(".fasts tbody tr")
        rows.nth(2).evaluate("row => row.classList.add('today')")
        page.emulate_media(media="print")
        looks = """row => [row, row.querySelector(".number")].map((part) => getComputedStyle(part))
            .map((style) => [style.backgroundColor, style.color, style.outlineStyle, style.fontWeight])"""
        assert rows.nth(2).evaluate(looks) == rows.nth(1).evaluate(looks)
        words = page.inner_text("body")
        assert "Jakarta" in words
        assert "Start of Ramadan 2027: " in words
        assert "Which town" not in words
