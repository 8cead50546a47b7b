"""First visits, friends' links, second tabs and double taps."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.chromium import wait_until_kept
from tests.pages import BIRMINGHAM, CAIRO, DHAKA, LAGOS

RAMADAN = f"/hijri/1448/09/?city={LAGOS}&method=local&lang=en"


def set_tuesday(page):
    page.get_by_text("My community started on another day").click()
    page.locator("#own-start").get_by_role("link", name="Tue 9 Feb").click()
    expect(page.locator("#own-changes")).to_contain_text("Your change")


def test_a_friends_link_is_not_home_and_the_phones_country_is_one_tap_away(open_page):
    with open_page(timezone_id="Asia/Dhaka") as page:
        page.goto(f"/?city={BIRMINGHAM}&method=local&lang=en")
        expect(page.locator("#visiting a:visible")).to_have_text(["Make this my calendar"])
        page.goto("/")
        expect(page.locator("#offer")).to_be_visible()
        assert page.url.endswith("/"), "a crawler would take a new address for a redirect"
        page.click("#next")
        expect(page).to_have_url(re.compile("/calendar/"))
        page.get_by_role("link", name="Show the dates for Bangladesh").click()
        expect(page.locator("#method-name")).to_have_text("Bangladesh (sighting)")
        assert "keep" not in page.url
        page.goto(f"/?city={CAIRO}&method=local&lang=en")
        page.get_by_role("link", name="Back to my calendar").click()
        expect(page.locator("#place-name")).to_have_text("Dhaka")
        assert f"city={DHAKA}" in page.url


def test_the_offer_can_be_dismissed_for_good(open_page):
    with open_page(timezone_id="Asia/Dhaka") as page:
        page.goto("/")
        page.get_by_role("button", name="No, and do not ask again").click()
        page.goto("/", wait_until="networkidle")
        expect(page.locator(".finder input[name=q]")).to_be_visible()
        assert page.locator("#offer").count() == 0


@pytest.mark.parametrize("way_back", ["told by the other tab", "reloaded"])
@pytest.mark.sweep
def test_an_older_tab_follows_a_start_and_leaves_the_offline_calendar_with_it(open_page, way_back):
    with open_page(service_workers="allow") as old:
        if way_back == "reloaded":  # as a phone does with a tab that it has unloaded
            old.add_init_script("delete window.BroadcastChannel")
        old.goto(f"{RAMADAN}&keep=1")
        wait_until_kept(old, "'own'")
        new = old.context.new_page()
        new.goto(RAMADAN)
        set_tuesday(new)
        if way_back == "reloaded":
            old.reload()
        expect(old.locator(".answer").first).to_have_text(
            "Ramadan starts on Tuesday 9 February, by your own date."
        )
        expect(old.locator("#visiting")).to_be_hidden()
        wait_until_kept(old, "(await offlineStore.read('own')).url.includes('start=') && 'own'")

        friends = old.context.new_page()
        friends.goto(RAMADAN, wait_until="networkidle")
        expect(friends.locator("#visiting")).to_be_visible()
        assert friends.locator("#own-changes").count() == 0, "a friend's link shows what the friend saw"
        assert "start=" in friends.evaluate("offlineStore.read('own')")["url"]


def test_a_double_tap_on_undo_does_not_put_the_start_back(open_page):
    with open_page() as page:
        page.goto(f"{RAMADAN}&start=1448-09:2027-02-09&keep=1")
        page.goto("/hijri/1448/09/")
        page.get_by_role("link", name="Undo").click()
        page.get_by_role("link", name="Put it back").dispatch_event("click", {"detail": 2})
        page.wait_for_load_state("networkidle")
        page.goto("/hijri/1448/09/")
        assert page.locator("#own-changes").count() == 0


def test_a_second_tap_on_a_slow_link_leaves_the_way_back(open_page):
    with open_page() as page:
        page.goto(f"{RAMADAN}&keep=1")
        page.goto(f"/?city={CAIRO}&method=local&lang=en")
        held = []
        page.route(re.compile("keep=1"), lambda route: held.append(route))
        adopt = page.get_by_role("link", name="Make this my calendar")
        with page.expect_request(re.compile("keep=1")):
            adopt.click()
        adopt.click()
        page.evaluate("fetch('/healthz')")
        (request,) = held
        request.continue_()
        expect(page.locator("#replaced")).to_contain_text("in place of Lagos")


def test_a_tab_calls_a_calendar_the_readers_only_until_another_tab_replaces_it(open_page):
    with open_page() as old:
        old.goto(f"{RAMADAN}&start=1448-09:2027-02-09&keep=1")
        old.evaluate("catchUp()")  # as on a return to the tab
        expect(old.locator("#replaced")).to_contain_text("This is now your calendar")
        new = old.context.new_page()
        new.goto(f"/?city={CAIRO}&method=local&lang=en")
        new.get_by_role("link", name="Make this my calendar").click()
        expect(old.locator("#own-changes")).to_contain_text("Changed in this link")
        expect(old.locator("#replaced")).to_have_count(0)
        new.evaluate("catchUp()")
        new.locator("#replaced a").click()
        expect(old.locator("#own-changes")).to_contain_text("Your change")


def test_the_head_follows_a_swap_and_back(open_page):
    with open_page() as page:
        canonical, shared = page.locator("link[rel=canonical]"), page.locator("[property='og:url']")
        page.goto("/country/bd/?lang=en")
        page.click("#nav-events")
        expect(shared).to_have_attribute("content", re.compile(f"/events/.city={DHAKA}&method=local"))
        assert canonical.count() == page.locator("link[rel=alternate]").count() == 0
        page.go_back()
        expect(canonical).to_have_attribute("href", re.compile(r"/country/bd/\?lang=en$"))


def test_the_embeds_preview_shows_when_its_page_is_swapped_in(open_page):
    with open_page() as page:
        page.goto("/")
        page.get_by_role("link", name="Put it on your site").click()
        expect(page.frame_locator(".preview").locator(".headline")).to_be_visible()
