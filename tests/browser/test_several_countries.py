from playwright.sync_api import expect


def test_a_list_is_built_by_typing_and_is_there_on_the_next_visit(page):
    names = page.locator("[data-country] th a:first-child")
    page.goto("/countries/2027/?countries=sa,ae&lang=en")
    page.fill("#find", "pakistan")
    page.press("#find", "Enter")
    expect(names).to_have_text(["Saudi Arabia", "United Arab Emirates", "Pakistan"])
    page.get_by_label("Remove: Saudi Arabia").click()
    expect(names).to_have_text(["United Arab Emirates", "Pakistan"])
    page.goto("/countries/2027/?countries=ng&lang=en")
    page.click("#to-own-list")
    expect(names).to_have_text(["United Arab Emirates", "Pakistan"])
    page.click("#next")
    expect(page.locator("h1")).to_have_text("2028")
    assert "countries=ae,pk" in page.url
