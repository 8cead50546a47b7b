import re

from playwright.sync_api import expect

from tests.pages import LONDON

expect.set_options(timeout=20_000)


def test_browsing_with_back_reload_and_a_shared_link(page, script, open_page):
    page.goto(f"/calendar/2026/01/?city={LONDON}")
    loads = []
    page.on("load", loads.append)
    page.get_by_label("Next").click()
    expect(page.locator("h1")).to_have_text("February 2026")
    expect(page.locator("#day-2026-02-18 .badge")).to_have_text("Low")

    page.click("#picker")
    page.click("#use-yallop")
    expect(page.locator("#day-2026-02-19 .badge")).to_have_text("High")
    assert bool(loads) is not script, "with JavaScript, only fragments are loaded"

    page.get_by_role("link", name="Hijri", exact=True).click()
    expect(page.locator("h1")).to_have_text("Ramadan 1447")
    page.go_back()
    expect(page.locator("h1")).to_have_text("February 2026")
    page.reload()
    expect(page.locator("#method-name")).to_contain_text("Yallop")
    with open_page() as friend:
        friend.goto(page.url)
        expect(friend.locator("#day-2026-02-19 .badge")).to_have_text("High")
        expect(friend.locator("#place-name")).to_contain_text("London")

    page.click("#day-2026-02-18")
    expect(page.locator(".facts")).to_contain_text("17:21")  # Skyfield: 17:20:57


def test_jumping_to_a_month_and_back_to_today(page):
    page.goto("/hijri/1447/01/")
    page.click("#jump")
    page.locator("[name=month]").select_option("12")
    page.get_by_label("Year").fill("1400")
    page.get_by_role("button", name="Go", exact=True).click()
    expect(page.locator("h1")).to_have_text("Dhu al-Hijjah 1400")
    expect(page).to_have_url(re.compile("/hijri/1400/12/"))
    page.click("#today")
    expect(page.locator(".grid [aria-current=date]")).to_have_count(1)


def test_choosing_a_city(page, script):
    page.goto("/hijri/1447/09/")
    page.click("#picker")
    page.click("#change-place")
    expect(page.locator("h1")).to_have_text("Choose a place")
    page.locator("#q").press_sequentially("لندن")
    if not script:
        page.keyboard.press("Enter")
    page.get_by_role("link", name="London England, United Kingdom").first.click()
    expect(page.locator("h1")).to_have_text("Ramadan 1447")
    expect(page.locator(".crescent-card h2")).to_contain_text("seen from London")
    page.wait_for_load_state("networkidle")  # a request of its own sets the cookie
    page.goto("/")
    expect(page.locator("#place-name")).to_contain_text("London")


def test_choosing_an_address(page):
    page.goto("/place/")
    page.fill("#q", "146 Park Road")
    page.get_by_role("button", name="Search addresses online").click()
    page.get_by_role("link", name="London Central Mosque").click()
    expect(page.locator("#place-name")).to_contain_text("51.53")


def test_using_my_location(open_page):
    position = {"latitude": -6.21462, "longitude": 106.84513}
    with open_page(geolocation=position, permissions=["geolocation"]) as page:
        page.goto("/place/")
        page.get_by_role("button", name="Use my location").click()
        expect(page).to_have_url(re.compile(r"lat=-6\.21&lon=106\.85"))
        expect(page.locator("#place-name")).to_contain_text("near")


def test_comparing_methods(page):
    page.goto(f"/calendar/2026/02/?city={LONDON}")
    page.get_by_role("link", name="Compare methods").click()
    expect(page.locator("h1")).to_have_text("Ramadan 1447")
    expect(page.locator(".group h2").first).to_contain_text("Wednesday 18 February")

    page.click("#pick")
    page.check("[name=methods][value=tbla]")
    page.get_by_role("button", name="Compare").click()
    expect(page.locator(".group h2").first).to_contain_text("Tuesday 17 February")

    page.click("#view-year")
    expect(page.locator("h1")).to_have_text("1447 AH")
    expect(page.locator(".starts-table")).to_contain_text("Astronomers")


def test_picking_a_place_on_the_map(page):
    page.goto(f"/calendar/2026/02/?city={LONDON}")
    page.get_by_role("link", name="World map").click()
    expect(page.locator("h1")).to_have_text("Tuesday 17 February 2026")
    page.click("#next")
    expect(page.locator("h1")).to_have_text("Wednesday 18 February 2026")
    world = page.get_by_alt_text("Pick a place on the map")
    per_degree = world.bounding_box()["width"] / 360
    world.click(position={"x": (180 - 47.9) * per_degree, "y": (90 + 15.8) * per_degree})  # Brasília
    expect(page.locator("#place-name")).to_contain_text(re.compile(r"-1[56]\.\d\d, -4[78]\.\d\d"))
    expect(page.locator("h1")).to_have_text("Wednesday 18 February 2026")


def test_going_back_shows_the_page_that_the_url_names_or_says_why_not(open_page):
    with open_page() as page:
        page.goto("/convert/")
        page.fill("#date", "31 Ramadan 1447")
        page.click("#convert")
        expect(page.locator("#date-help.error")).to_be_visible()
        page.click("#nav-events")
        expect(page.locator("h1")).to_contain_text("other events")
        page.go_back()
        expect(page.locator("#date")).to_have_value("31 Ramadan 1447")

        page.click("#nav-events")
        expect(page.locator("h1")).to_contain_text("other events")
        page.click("#nav-more")
        expect(page.locator("h1")).to_have_text("More")
        page.route("**/events/**", lambda route: route.abort())
        page.go_back()
        expect(page.locator("#failure")).to_contain_text("did not load")
