"""From a volunteer's two taps to a hall's screen, an open page and a feed; and a first visit."""

import subprocess

import pytest
from playwright.sync_api import expect

from tests.pages import CAIRO, DHAKA
from tests.server import COMMAND, environment, serving, with_cities


@pytest.fixture(scope="module")
def mosque(tmp_path_factory):
    """The server, and a volunteer's password. These are the steps of docs/mosque.md."""
    env = environment(with_cities(tmp_path_factory.mktemp("mosque")))
    arguments = ["volunteer", "team", "east-street", "--name", "East Street", "--base", "morocco"]
    password = subprocess.check_output([*COMMAND, *arguments], env=env, text=True).split()[-1]
    with serving(
        env | {"HIJRICAL_DEFAULT_CITY": "2643743", "HIJRICAL_DEFAULT_METHOD": "east-street"}
    ) as server:
        yield server, password


def test_two_taps_reach_the_hall_an_open_page_and_the_feed(browser, mosque):
    server, password = mosque
    phone, hall, reader = (
        browser.new_page(base_url=server.url, viewport={"width": 360, "height": 740}) for _ in range(3)
    )
    hall.clock.install()
    hall.goto("/embed/today/")
    reader.goto("/")
    assert reader.locator("[data-offer]").count() == 0
    phone.goto("/")
    phone.get_by_role("link", name="Announce", exact=True).click()
    phone.fill("[name=username]", "team")
    phone.fill("[name=password]", password)
    phone.get_by_role("button", name="Log in").click()

    phone.get_by_role("link", name="Not seen").click()
    phone.fill("[name=source]", "The imam")
    phone.get_by_role("button", name="Confirm").click()
    expect(phone.locator("#recorded")).to_contain_text("Announced: The imam")

    hall.clock.fast_forward(21_000)
    expect(hall.locator("main")).to_contain_text("Announced: The imam")
    reader.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    expect(reader.locator(".crescent-card").first).to_contain_text("Announced: The imam")
    assert "The imam" in server.get("/feed.ics")[1].replace("\r\n ", "")
    for page in (phone, hall, reader):
        page.close()


def test_a_first_visit_is_one_tap_from_the_countrys_dates(open_page):
    with open_page(timezone_id="Asia/Dhaka") as page:
        page.goto("/")
        page.get_by_role("link", name="Show Bangladesh’s dates").click()
        expect(page.locator("#method-name")).to_have_text("Bangladesh (sighting)")
        assert "keep" not in page.url
        page.goto(f"/?city={CAIRO}&method=local&lang=en")
        page.get_by_role("link", name="Back to my calendar").click()
        expect(page.locator("#place-name")).to_have_text("Dhaka, BD")
        assert f"city={DHAKA}" in page.url


def test_the_offer_can_be_dismissed_for_good(open_page):
    with open_page(timezone_id="Asia/Dhaka") as page:
        page.goto("/")
        page.get_by_role("button", name="No, and do not ask again").click()
        page.goto("/", wait_until="networkidle")
        expect(page.locator(".finder input[name=q]")).to_be_visible()
        assert page.locator("#offer").count() == 0
