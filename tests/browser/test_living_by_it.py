import re

import pytest
import vobject
from playwright.sync_api import expect

from tests.server import fetch
from tests.sweeps import swept


def test_converting(page):
    page.goto("/")
    page.click("#nav-convert")
    page.fill("#date", "03/04/2026")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="4 March 2026").click()
    expect(page.locator(".headline")).to_have_text("15 Ramadan 1447")
    page.get_by_label("After sunset").check()
    page.click("#convert")
    expect(page.locator(".headline")).to_have_text("16 Ramadan 1447")
    page.fill("#date", "١ شوال ١٤٤٧")
    page.click("#convert")
    expect(page.locator(".headline")).to_have_text("Thursday 19 March 2026, evening")


def test_subscribing_with_an_anniversary_and_no_script(open_page):
    with open_page(java_script_enabled=False) as page:
        page.goto("/events/?method=umm-al-qura")
        page.click("#subscribe")
        page.get_by_text("My Hijri anniversaries").click()
        page.fill("#name", "Our wedding")
        page.select_option("[name=day]", "27")
        page.select_option("[name=month]", label="Rajab")
        page.click("#add")
        expect(page.locator(".data")).to_contain_text("27 Rajab")
        expect(page.locator("#webcal")).to_have_attribute(
            "href", re.compile(r"^webcal://.*method=umm-al-qura")
        )
        events = vobject.readOne(fetch(page.input_value("#feed-url"))).vevent_list
        assert sum(event.summary.value == "Our wedding" for event in events) == 5


def test_setting_my_own_start_and_undoing_it(page):
    page.goto("/calendar/2026/02/")
    page.get_by_text("My community started on another day").click()
    page.locator("#own-start").get_by_role("link", name="Thu 19 Feb").click()
    expect(page.locator("#day-2026-02-19 .badge")).to_be_visible()
    page.click("#day-2026-02-17")
    page.get_by_role("link", name="Set Tue 17 Feb as my first day of Ramadan").click()
    expect(page.locator("#day-2026-02-17 .badge")).to_be_visible()
    page.goto("/events/1447/")
    expect(page.locator(".events > li", has_text="Ramadan begins")).to_contain_text("Tuesday 17 February")
    page.get_by_role("link", name="Undo").click()
    expect(page.locator(".events > li", has_text="Ramadan begins")).to_contain_text("Wednesday 18 February")


@pytest.mark.parametrize("paper", ["Letter", *swept("A4")])
@pytest.mark.parametrize(
    "path", ["/hijri/1447/?method=morocco&white_days=1", "/hijri/1447/09/", "/calendar/2025/03/?white_days=1"]
)
def test_a_year_or_a_month_prints_on_one_page(open_page, path, paper):
    with open_page() as page:
        page.goto(path)
        assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) == 1
