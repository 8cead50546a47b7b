"""Words that must be whole on a small screen, and what is typed that must stay."""

import pytest
from playwright.sync_api import expect

from tests.pages import BIRMINGHAM

IS_INSIDE_THE_BAR = """(name) => {
    const [range, bar] = [new Range(), name.closest("summary").getBoundingClientRect()];
    range.selectNodeContents(name);
    const box = range.getBoundingClientRect();
    return box.left >= bar.left && box.right <= bar.right && box.top >= bar.top && box.bottom <= bar.bottom;
}"""


@pytest.mark.parametrize("language", ["en", "ar", "ha"])
def test_the_top_bar_shows_a_methods_whole_name(open_page, language):
    with open_page() as page:
        for method in ("uk-new-crescent", "uk-wifaq", "egypt"):
            page.goto(f"/methods/?city={BIRMINGHAM}&method={method}&lang={language}")
            assert page.locator("#method-name").evaluate(IS_INSIDE_THE_BAR)
        assert page.locator("#picker").bounding_box()["height"] == 44


def test_ticking_a_box_on_subscribe_keeps_the_anniversary_that_is_being_typed(open_page):
    with open_page() as page:
        page.goto("/subscribe/")
        page.click("#anniversaries")
        page.fill("#name", "Our wed")
        page.select_option("#anniversary-month", "10")
        held = []
        page.route("**/subscribe/?*daily=1*", lambda route: held.append(route), times=1)
        with page.expect_request("**/subscribe/?*daily=1*"):
            page.check("#daily")
        page.click("#name")
        page.keyboard.press("End")
        page.keyboard.type("di")
        held[0].continue_()
        page.wait_for_selector("#feed-url[value*='daily=1']")
        page.keyboard.type("ng")
        expect(page.locator("#name")).to_have_value("Our wedding")

        page.click("#add")
        expect(page.locator("main tr")).to_contain_text("1 Shawwal")
        expect(page.locator("#daily")).to_be_checked()
        expect(page.locator("#name")).to_have_value("")
