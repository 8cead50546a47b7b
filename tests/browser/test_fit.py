"""Words that must be whole on a small screen, and what is typed that must stay."""

import pytest
import time_machine
from django.conf import settings
from playwright.sync_api import expect

from tests.pages import BIRMINGHAM, LAGOS
from tests.server import environment, serving, with_cities
from tests.sweeps import swept

TEHRAN = 112931
SCREENS = [(1280, 720), (1920, 1080), (1080, 1920)]

IS_INSIDE_THE_BAR = """(name) => {
    const [range, bar] = [new Range(), name.closest("summary").getBoundingClientRect()];
    range.selectNodeContents(name);
    const box = range.getBoundingClientRect();
    return box.left >= bar.left && box.right <= bar.right && box.top >= bar.top && box.bottom <= bar.bottom;
}"""


@pytest.mark.parametrize("language", ["en", "ar", "ha"])
@pytest.mark.sweep
def test_the_top_bar_shows_a_methods_whole_name(open_page, language):
    with open_page() as page:
        for method in ("uk-new-crescent", "uk-wifaq", "egypt"):
            page.goto(f"/methods/?city={BIRMINGHAM}&method={method}&lang={language}")
            assert page.locator("#method-name").evaluate(IS_INSIDE_THE_BAR)
        assert page.locator("#picker").bounding_box()["height"] == 44


@pytest.fixture(scope="module")
def deciding_evening(tmp_path_factory):
    """A site on the evening that decides Eid al-Adha, when an embed has most to say."""
    with time_machine.travel("2027-05-06T19:30Z"):
        env = environment(with_cities(tmp_path_factory.mktemp("evening")))
    with serving(env) as server:
        yield server.url


@pytest.mark.parametrize(
    "language", ["en", "fa", *swept(*(code for code, _ in settings.LANGUAGES if code not in ("en", "fa")))]
)
@pytest.mark.sweep
def test_an_embed_shows_all_of_itself_from_a_sidebar_to_a_halls_screen(browser, deciding_evening, language):
    page = browser.new_page(service_workers="block")
    for kind, city, height in [("today", LAGOS, 200), ("month", TEHRAN, 460)]:
        page.goto(f"{deciding_evening}/embed/{kind}/?city={city}&method=local&lang={language}")
        for size in [(240, height), (360, height), (700, height), *SCREENS]:
            page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
            expect(page.locator(".credit")).to_be_in_viewport(ratio=1)
            assert page.evaluate("document.documentElement.scrollWidth") == size[0]
    page.close()


def test_a_screen_shrinks_when_a_longer_text_arrives(open_page):
    with open_page(viewport={"width": 240, "height": 200}) as page:
        page.goto("/embed/today/")
        page.locator(".coming").evaluate("(line) => line.append(' A long name for a source.'.repeat(12))")
        expect(page.locator(".credit")).to_be_in_viewport(ratio=1)
