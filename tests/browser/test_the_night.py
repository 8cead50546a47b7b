"""On the eve of Eid: from a volunteer's taps to a hall's screen, open pages and a feed."""

import subprocess
from datetime import datetime

import pytest
import time_machine
from playwright.sync_api import expect

from tests.browser.chromium import wait_until_kept
from tests.server import COMMAND, environment, serving, with_cities

EVE_OF_EID = datetime.fromisoformat("2027-03-09T19:00Z")
POLL = 15_000
# The guard against a second tap is an animation, which a slow machine could let run out between the taps.
_HOLD_AT_ARRIVAL = """document.querySelectorAll("main :is(a, button)").forEach(control => {
    control.style.animation = "none";
    control.getAnimations();
    control.style.animation = "";
    control.getAnimations().forEach(each => each.pause());
})"""


@pytest.fixture(scope="module")
def mosque(tmp_path_factory):
    """The server, its environment and a volunteer's password. These are the steps of docs/mosque.md."""
    with time_machine.travel(EVE_OF_EID):
        env = environment(with_cities(tmp_path_factory.mktemp("mosque")))
    arguments = ["volunteer", "team", "east-street", "--name", "East Street", "--base", "morocco"]
    password = subprocess.check_output([*COMMAND, *arguments], env=env, text=True).split()[-1]
    site = {"HIJRICAL_DEFAULT_CITY": "2643743", "HIJRICAL_DEFAULT_METHOD": "east-street"}
    with serving(env | site) as server:
        yield server, password


@pytest.fixture
def open_tab(browser, mosque):
    opened, faults = [], []

    def open_at(path):
        page = browser.new_context(base_url=mosque[0].url, viewport={"width": 360, "height": 740}).new_page()
        opened.append(page)
        page.on("pageerror", faults.append)
        page.clock.install(time=EVE_OF_EID)
        page.goto(path)
        return page

    yield open_at
    for page in opened:
        page.context.close()
    assert not faults


@pytest.mark.sweep
def test_an_announcement_a_correction_and_a_withdrawal_reach_all_that_is_open(mosque, open_tab):
    server, password = mosque
    phone, hall, home = open_tab("/"), open_tab("/embed/today/"), open_tab("/")
    compare, convert = open_tab("/compare/"), open_tab("/convert/?date=1448-10-01")
    assert home.locator("[data-offer]").count() == 0
    home.get_by_text("My community started on another day").click()
    convert.fill("#date", "half a da")

    def after_a_poll(check):
        hall.clock.fast_forward(21_000)
        for page in (home, compare, convert):
            page.clock.fast_forward(POLL)
        for page in (hall, home, compare, convert):
            check(expect(page.locator("main")))

    def record(choice, source):
        phone.get_by_role("link", name=choice).click()
        phone.fill("[name=source]", source)
        phone.get_by_role("button", name="Confirm").click()
        expect(phone.locator("#recorded")).to_contain_text(f"Announced: {source}")
        after_a_poll(lambda main: main.to_contain_text(f"Announced: {source}"))

    phone.get_by_role("link", name="Announce", exact=True).click()
    phone.fill("[name=username]", "team")
    phone.fill("[name=password]", password)
    phone.get_by_role("button", name="Log in").click()
    record("Not seen", "The imam")
    second_tab = phone.context.new_page()
    second_tab.goto(phone.url)
    assert "The imam" in server.get("/feed.ics")[1].replace("\r\n ", "")
    record("Seen:", "Our team")
    double_tap(phone, phone.get_by_role("button", name="Undo"))
    expect(phone.locator("#recorded")).to_contain_text("Announced: The imam")
    double_tap(phone, phone.get_by_role("link", name="Withdraw it"))
    phone.get_by_role("button", name="Withdraw it").click()
    expect(phone.locator("#withdrawn")).to_be_visible()
    after_a_poll(lambda main: main.not_to_contain_text("Announced:"))

    second_tab.clock.fast_forward(POLL)
    expect(second_tab.locator("#withdrawn")).to_be_visible()
    assert second_tab.locator("#message").count() == 0, "it would pass on a day that was withdrawn"

    expect(home.locator("#own-start")).to_have_attribute("open", "")
    expect(convert.locator("#date")).to_have_value("half a da")
    expect(convert.locator("#date")).to_be_focused()


def double_tap(phone, control):
    """The second tap comes as soon as the next page is there, in the same spot."""
    control.hover()
    with phone.expect_navigation():
        control.click()
    address = phone.url
    phone.evaluate(_HOLD_AT_ARRIVAL)
    phone.mouse.down()
    phone.mouse.up()
    phone.wait_for_load_state()
    assert phone.url == address
    phone.evaluate("document.getAnimations().forEach(each => each.finish())")


def test_a_page_polls_with_one_small_request_and_only_while_it_is_in_view(open_tab):
    page, asked = open_tab("/"), []
    wait_until_kept(page, "'own'")  # the last thing that a first visit fetches
    page.on("request", lambda request: asked.append(request.url))
    with page.expect_response("**/news.txt*") as reply:
        page.clock.fast_forward(POLL)
    assert len(reply.value.body()) < 20
    page.evaluate("Object.defineProperty(document, 'hidden', {value: true})")
    page.clock.run_for(4 * POLL)
    page.evaluate("fetch('/healthz')")
    assert [url.split("/")[3].partition("?")[0] for url in asked] == ["news.txt", "healthz"]
