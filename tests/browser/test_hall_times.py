"""Dawn and Maghrib on a hall's screen."""

import pytest
import time_machine
from django.utils import timezone
from playwright.sync_api import expect

from tests.pages import DHAKA, JAKARTA
from tests.server import environment, serving, with_cities

FITS = "() => { const page = document.documentElement; return [page.scrollWidth, page.scrollHeight] }"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """Serve the site on the first eve of Ramadan, when a screen has the most to say."""
    data_dir = with_cities(tmp_path_factory.mktemp("hall"))
    with time_machine.travel("2027-02-07T14:00Z"), serving(environment(data_dir)) as server:
        yield server.url


@pytest.mark.parametrize("language", ["en", "ar", "bn"])
@pytest.mark.sweep
def test_the_times_fit_from_a_sidebar_to_a_hall(open_page, language):
    with open_page() as page:
        for width, height in ((240, 300), (600, 300), (1080, 1920), (1920, 1080)):
            page.set_viewport_size({"width": width, "height": height})
            page.goto(f"/embed/today/?city={JAKARTA}&method=local&times=1&lang={language}")
            assert page.evaluate(FITS) == [width, height]
        assert page.locator("dd").first.bounding_box()["height"] > 130


def test_a_screen_goes_on_with_the_times_for_two_weeks_without_the_network(open_page):
    with open_page() as page:
        page.clock.install(time=timezone.now())
        with page.expect_response("**/*ahead=1*"):
            page.goto(f"/embed/today/?city={DHAKA}&method=umm-al-qura&times=1")
        page.wait_for_function("() => ahead && ahead.checked")
        page.route("**/embed/today/*", lambda route: route.abort())
        for hours, fast, time in ((14 * 24, "Fast 15 · tomorrow", "Dawn"), (12, "Fast 15", "Maghrib")):
            page.clock.fast_forward(hours * 3600_000)
            page.clock.run_for(21_000)
            expect(page.locator(".fast p")).to_have_text(fast)
            expect(page.locator(".awaited dt")).to_have_text(time)
