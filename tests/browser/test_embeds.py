"""Framed from another origin on loopback."""

from contextlib import contextmanager

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from tests.geocoder_stub import GeocoderStub
from tests.pages import DHAKA


@pytest.fixture
def framed(browser, site):
    @contextmanager
    def opened(path, width):
        with GeocoderStub("nonsense") as mosque:
            mosque.headers = {"Content-Type": "text/html"}
            mosque.body = f'<iframe src="{site}{path}" width="{width}" height="460"></iframe>'.encode()
            page = browser.new_page(service_workers="block")
            page.clock.install(time=timezone.now())
            page.goto(mosque.url)
            yield page
            assert page.context.cookies() == []
            page.close()

    return opened


@pytest.mark.parametrize("kind", ["today", "month"])
def test_an_embed_fits_a_narrow_frame_on_another_site(framed, kind):
    with framed(f"/embed/{kind}/?city={DHAKA}&method=local&lang=en", 240) as page:
        frame = page.frames[1]
        expect(frame.locator(".credit")).to_contain_text("Dhaka")
        assert frame.evaluate("document.documentElement.scrollWidth") <= 240


def test_any_other_page_refuses_the_frame(framed):
    with framed("/", 400) as page:
        assert page.frames[1].locator(".masthead").count() == 0


def test_a_screen_that_is_left_on_turns_the_date_by_itself(framed):
    with framed("/embed/today/", 400) as page:
        after_sunset = '<main data-until="32503680000"><p>The next date</p></main>'
        page.route(
            "**/embed/today/", lambda route: route.fulfill(body=after_sunset, content_type="text/html")
        )
        page.clock.fast_forward("24:00:00")
        expect(page.frames[1].locator("main")).to_have_text("The next date")


def test_a_screen_that_never_fetched_ahead_says_so_once_its_date_has_turned(framed):
    with framed("/embed/today/", 400) as page:
        page.route("**/embed/today/", lambda route: route.abort())
        expect(page.frames[1].locator(".stale")).to_be_hidden()
        page.clock.fast_forward("25:00:00")
        expect(page.frames[1].locator(".stale")).to_be_visible()
