import pytest
from axe_playwright_python.sync_playwright import Axe
from django.conf import settings
from playwright.sync_api import expect

from tests.pages import EVERY_PAGE, LONDON, with_query

_OPEN_FOLDS = "document.querySelectorAll('.fold').forEach(fold => fold.open = true)"
# Paper has the same markup twelve times, and axe is slow on so many small numbers.
_DROP_REPEATS = "document.querySelectorAll('.paper + .paper, .twelve > * + *').forEach(each => each.remove())"
_WCAG_22 = {"rules": {"target-size": {"enabled": True}}}
_COLOURS = {"runOnly": ["color-contrast", "link-in-text-block"]}
# Handing back axe's whole report would take longer than making it.
_RUN_AXE = """async ([within, options]) => {
    const report = await axe.run(within ?? document, {...options, resultTypes: ["violations"]});
    return report.violations.map(found => `${found.id}: ${found.nodes[0].target}`);
}"""


def violations(page, within=None):
    page.evaluate(Axe().axe_script)
    page.emulate_media(color_scheme="light")
    light = page.evaluate(_RUN_AXE, [within, _WCAG_22])
    page.emulate_media(color_scheme="dark")  # only colours differ
    return light + page.evaluate(_RUN_AXE, [within, _COLOURS])


@pytest.mark.sweep
@pytest.mark.parametrize("language", dict(settings.LANGUAGES))
def test_every_page_fits_a_phone_and_passes_axe(open_page, language):
    found = []
    with open_page() as page:
        for path in [*EVERY_PAGE, "/embed/today/", "/embed/month/", "/api/v1/docs"]:
            page.goto(with_query(path, f"lang={language}"))
            page.evaluate(_OPEN_FOLDS)
            if page.evaluate("document.documentElement.scrollWidth") > 360:
                found.append((path, "too wide"))
            page.evaluate(_DROP_REPEATS)
            found += [(path, violation) for violation in violations(page)]
    assert found == []


@pytest.mark.sweep
def test_axe_passes_the_open_menus_and_can_fail(open_page):
    with open_page(viewport={"width": 1280, "height": 800}) as page:
        page.goto("/calendar/2026/03/?lang=ar")
        assert violations(page) == []
        for menu in ("#picker", "#language", "#options", "#jump"):
            page.click(menu)
            assert violations(page, ".menu[open]") == []
            page.keyboard.press("Escape")
        page.evaluate("document.querySelector('.brand img').removeAttribute('alt')")
        assert "image-alt" in violations(page, ".brand")[0]


def test_switching_to_arabic_mirrors_the_grid_but_not_the_map(page):
    def left(selector):
        return page.locator(selector).bounding_box()["x"]

    page.goto(f"/calendar/2026/02/?city={LONDON}")
    page.click("#language")
    page.get_by_role("link", name="العربية").click()
    expect(page.locator("html")).to_have_attribute("dir", "rtl")
    assert left("#day-2026-02-18") < left("#day-2026-02-17")
    assert left("#next") < left("#previous")
    page.click("#language")
    page.click("#digits-arab")
    expect(page.locator("h1")).to_contain_text("٢٠٢٦")
    page.goto("/map/2026-02-18/?lat=0&lon=-120")
    assert left(".world .you") < left(".world") + page.locator(".world").bounding_box()["width"] / 4


@pytest.mark.parametrize("digits", ["latn", "arab", "arabext"])
def test_coordinates_keep_their_order_in_arabic(open_page, digits):
    lefts = """element => [...element.firstChild.data].flatMap((character, index) => {
        const range = new Range();
        range.setStart(element.firstChild, index);
        range.setEnd(element.firstChild, index + 1);
        return /[\\p{Nd}.٫-]/u.test(character) ? [range.getBoundingClientRect().left] : [];
    })"""
    with open_page(viewport={"width": 1280, "height": 800}) as page:
        page.goto(f"/day/2026-02-18/?lat=-33.92&lon=-120.5&lang=ar&digits={digits}")
        found = page.locator(".outlook h2").evaluate(lefts)
        assert len(found) == len("-33.92-120.50")
        assert found == sorted(found)


@pytest.mark.parametrize(("language", "onward"), [("en", "ArrowRight"), ("ar", "ArrowLeft")])
def test_the_grid_by_keyboard_and_focus_after_a_swap(open_page, language, onward):
    with open_page() as page:
        page.goto(f"/calendar/2026/01/?lang={language}")
        page.press("#next", "Enter")
        expect(page.locator("#day-2026-02-10")).to_be_visible()
        expect(page.locator("#next")).to_be_focused()
        expect(page.locator("#announcer")).to_contain_text("2026")
        page.press("#day-2026-02-10", "ArrowDown")
        page.keyboard.press(onward)
        expect(page.locator("#day-2026-02-18")).to_be_focused()
        page.keyboard.press("Enter")
        expect(page.locator(".horizon")).to_be_visible()
        expect(page.locator("#content")).to_be_focused()


def test_a_screen_reader_hears_both_dates_and_the_badge(open_page):
    with open_page() as page:
        page.goto("/calendar/2026/02/")
        expect(page.locator("#day-2026-02-18")).to_have_accessible_name(
            "Wednesday 18 February 2026, 1 Ramadan 1447, crescent on the evening before: Low, Ramadan begins"
        )


def test_a_slow_request_shows_progress_and_a_failed_one_leaves_the_page_usable(open_page):
    with open_page() as page:
        page.goto("/calendar/2026/01/")
        held = []
        page.route("**/calendar/2026/02/**", lambda route: held.append(route), times=1)
        page.click("#next")
        expect(page.locator("#progress")).to_have_text("Loading…")
        held[0].abort()
        expect(page.locator("#failure")).to_contain_text("did not load")
        expect(page.locator("h1")).to_have_text("January 2026")
        page.click("#next")
        expect(page.locator("h1")).to_have_text("February 2026")
        expect(page.locator("#failure")).to_be_empty()


def test_when_is_ramadan_where_i_live_takes_two_actions(open_page):
    with open_page() as page:
        page.goto("/")
        page.get_by_label("Where do you live?").press_sequentially("Leeds")
        page.get_by_role("link", name="Leeds England, United Kingdom").first.click()
        expect(page.locator("#place-name")).to_contain_text("Leeds")
        expect(page.locator("#countdown")).to_be_in_viewport()
