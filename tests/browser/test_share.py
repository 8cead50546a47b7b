"""The Share button. Headless Chromium has no share sheet, so a stand-in notes what it is handed."""

import pytest
from playwright.sync_api import expect

from tests.pages import LAGOS

EID = f"/hijri/1448/10/?city={LAGOS}&method=local&lang=en"
SHEET = """
window.handed = [];
navigator.canShare = () => true;
navigator.share = async ({ text, url, files = [] }) => {
  const isActive = navigator.userActivation.isActive;
  handed.push({ text, url, isActive, files: files.map((file) => [file.name, file.type, file.size > 9999]) });
  await new Promise((_, reject) => { window.shut = (name) => reject(new DOMException("", name)); });
};
"""


@pytest.fixture
def phone(open_page):
    with open_page() as page:
        page.add_init_script(SHEET)
        page.goto(EID)
        yield page


def button(page):
    return page.locator(".share > summary").first


def handed(page, count=1):
    expect(button(page)).to_have_attribute("aria-busy", "true")
    page.wait_for_function("(count) => handed.length >= count", arg=count)
    return page.evaluate("handed")


def test_a_double_tap_on_a_swapped_in_page_opens_one_sheet_with_all_three(phone, site):
    phone.goto(EID.replace("/10/", "/09/"))
    phone.locator(".stepper a").last.click()
    expect(phone.locator("h1")).to_contain_text("Shawwal")
    phone.evaluate("pictureToShare(document.querySelector('.share [download]')).then(Boolean)")
    button(phone).dblclick()
    (message,) = handed(phone)
    assert message["text"].startswith("Eid al-Fitr 2027 in Nigeria")
    assert message["url"] == site + EID
    assert message["files"] == [["preview-1448-10.png", "image/png", True]]


@pytest.mark.parametrize(
    "network", [lambda route: None, lambda route: route.abort()], ids=["slow", "offline"]
)
@pytest.mark.sweep
def test_a_picture_that_does_not_come_does_not_lose_the_share(phone, network):
    phone.route("**/preview/**", network)
    button(phone).click()
    (message,) = handed(phone)
    assert message["files"] == []
    assert message["isActive"]


def test_a_closed_sheet_says_nothing_and_a_refused_one_offers_the_link(phone):
    button(phone).click()
    handed(phone)
    phone.evaluate("shut('AbortError')")
    expect(button(phone)).not_to_have_attribute("aria-busy", "true")
    expect(phone.locator(".share[open]")).to_have_count(0)
    button(phone).click()
    handed(phone, 2)
    phone.evaluate("shut('NotAllowedError')")
    expect(phone.get_by_role("link", name="Save the picture")).to_be_visible()


def test_without_a_sheet_the_link_is_copied(open_page, site):
    with open_page(permissions=["clipboard-read"]) as page:
        page.goto(EID)
        button(page).dblclick()
        expect(page.locator(".share[open]")).to_contain_text("The link is copied.")
        assert page.evaluate("navigator.clipboard.readText()") == site + EID
        expect(button(page)).to_be_focused()
        page.keyboard.press("Escape")
        expect(page.locator(".share[open]")).to_have_count(0)


def test_the_picture_can_be_saved(page):
    page.goto(EID)
    button(page).click()
    with page.expect_download() as saved:
        page.get_by_role("link", name="Save the picture").click()
    assert saved.value.suggested_filename == "preview-1448-10.png"
    assert saved.value.path().read_bytes().startswith(b"\x89PNG")


def test_a_volunteers_message_goes_the_same_way(open_page):
    message = '<p id="message">Eid<br>link</p><button data-share="message" data-text="Copied">Send</button>'
    with open_page(permissions=["clipboard-read"]) as page:
        page.goto(EID)
        page.locator("main").evaluate("(main, message) => { main.innerHTML = message }", message)
        page.get_by_role("button", name="Send").click()
        expect(page.get_by_role("button", name="Copied")).to_be_visible()
        assert page.evaluate("navigator.clipboard.readText()") == "Eid\nlink"
        page.evaluate(f"() => {{ {SHEET} }}")
        page.get_by_role("button", name="Copied").dblclick()
        assert [each["text"] for each in page.evaluate("handed")] == ["Eid\nlink"]
