import pytest
from django.conf import settings
from playwright.sync_api import expect

from tests.pages import DHAKA
from tests.sweeps import swept

# A first visit, a committee with odds, a country's calendar on offer, and a long name.
VISITS = ["", f"city={DHAKA}&method=local", f"city={DHAKA}&method=civil", "lat=43.9&lon=18.4&method=schaefer"]
_SMALL_TARGETS = """[...document.querySelectorAll(".masthead :is(a, summary), .bar a, #countdown")]
    .filter(each => each.checkVisibility())
    .filter(each => Math.min(each.offsetWidth, each.offsetHeight) < 44)
    .map(each => each.id || each.className)"""


@pytest.mark.parametrize(
    "language", ["en", "fa", *swept(*sorted(dict(settings.LANGUAGES).keys() - {"en", "fa"}))]
)
def test_a_phone_opens_on_today_what_comes_next_and_the_grid(open_page, language):
    with open_page() as page:
        for query in VISITS:
            page.goto(f"/?{query}&lang={language}")
            assert page.locator(".grid").bounding_box()["y"] <= 400, query
            assert (
                page.locator("#countdown").bounding_box()["y"] > page.locator("#now").bounding_box()["y"] > 0
            )
            assert page.evaluate("document.documentElement.scrollWidth") == 360
            assert (
                page.evaluate("(nav => nav.scrollWidth - nav.clientWidth)(document.querySelector('nav'))")
                == 0
            )
            assert page.evaluate(_SMALL_TARGETS) == []


def test_the_grid_stays_where_it_is_from_month_to_month(open_page):
    with open_page() as page:
        page.goto(f"/calendar/2027/01/?city={DHAKA}&method=local")
        tops = {page.locator(".grid").bounding_box()["y"]}
        for title in ("February 2027", "March 2027"):
            page.click("#next")
            expect(page.locator("h1")).to_have_text(title)
            tops.add(page.locator(".grid").bounding_box()["y"])
        assert len(tops) == 1


def test_a_month_page_and_its_assets_stay_under_100_kb(open_page):
    with open_page() as page:
        requests = []
        page.on("requestfinished", lambda request: requests.append(request))
        page.goto(f"/?city={DHAKA}&method=local&lang=bn", wait_until="networkidle")
        assert 20_000 < sum(request.sizes()["responseBodySize"] for request in requests) < 100_000
