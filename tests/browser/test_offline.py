"""The server is stopped, the browser's clock moves on, and the date is still right."""

import csv
import json
import re
from datetime import datetime, timedelta
from urllib.parse import quote

import pytest
import time_machine
from playwright.sync_api import expect

from tests.browser.chromium import wait_until_kept
from tests.pages import CAIRO, DHAKA
from tests.server import environment, serving, with_cities

OWN = f"city={DHAKA}&method=local&lang=en"
NOW = datetime.fromisoformat("2026-12-24T06:00Z")
NOTICE = "You are offline. Announcements were last checked on"


@pytest.fixture
def now():
    return NOW


@pytest.fixture
def server(tmp_path, now):
    with time_machine.travel(now), serving(environment(with_cities(tmp_path))) as running:
        yield running


@pytest.fixture
def context(browser, server, now):
    opened = browser.new_context(base_url=server.url, viewport={"width": 360, "height": 740})
    opened.clock.install(time=now)
    faults = []
    opened.on("weberror", lambda error: faults.append(error.error))
    yield opened
    opened.close()
    assert not faults


def moments(server, days):
    """Return the moments just before and after a sunset so many days on, with the server's dates."""

    def today(moment):
        return json.loads(server.get(f"/api/v1/today?{OWN}&at={quote(moment.isoformat())}")[1])

    sunset = datetime.fromisoformat(today(NOW + timedelta(days))["turns_at"])
    return [(each, today(each)["text"]) for each in (sunset + timedelta(minutes=step) for step in (-1, 1))]


def test_after_one_visit_the_calendar_opens_and_turns_with_no_server(server, context):
    page, asked = context.new_page(), []
    context.on("request", lambda request: asked.append(request.url))
    page.goto(f"/?{OWN}")
    wait_until_kept(page, "'own'")
    assert len([url for url in asked if not re.search(r"/static/|/sw\.js|/remember|/manifest", url)]) == 2
    tonight, far = moments(server, 0), moments(server, 45)  # the second is past a month's end
    for other in (f"/?city={CAIRO}&method=egypt&lang=en", "/country/ma/"):
        page.goto(other)
        wait_until_kept(page, "offlineStore.pageName(location.href)")
    page.goto("/announce/login/")
    server.kill()

    for moment, date in (*tonight, *far):
        context.clock.set_system_time(moment)
        page.goto("/")
        expect(page.locator(".headline")).to_have_text(date)
        expect(page.locator("#offline")).to_contain_text(NOTICE)
    expect(page.locator(".doubt")).to_contain_text("Expected")
    title = page.locator("#title").text_content()
    page.click("#next")
    expect(page.locator("#title")).not_to_have_text(title)
    page.click("#nav-events")
    expect(page.locator("#offline-list")).to_contain_text("Eid al-Adha (expected)")

    page.goto(f"/?city={CAIRO}&method=egypt&lang=en")
    expect(page.locator("#place-name")).to_have_text("Cairo")
    assert page.locator("#now, .today").count() == 0, "an old copy shows no today"
    page.goto("/country/ma/")
    expect(page.get_by_role("heading", name="Ramadan and the Eids in Morocco")).to_be_visible()
    page.goto("/announce/login/")
    expect(page.locator("#not-saved")).to_be_visible()


def weeks_of(page):
    """Return each cell's two numbers and its marks, week by week."""
    return page.evaluate(
        """[...document.querySelectorAll(".grid tr:has(td)")].map((week) => [...week.cells].map((cell) => [
          [".first", ".second"].map((part) => cell.querySelector(part)?.textContent.match(/\\d+/)[0]),
          ["friday", "today", "day-one", "has-event"].filter((mark) => cell.classList.contains(mark)),
          Boolean(cell.querySelector(".maybe")),
        ]))"""
    )


@pytest.mark.sweep
def test_the_grid_that_the_browser_draws_is_the_servers(server, context, browser):
    paths = ["/calendar/2026/12/", "/calendar/2027/02/", "/hijri/1448/09/", "/hijri/1449/01/"]
    served = {}
    with browser.new_context(base_url=server.url, java_script_enabled=False) as plain:  # it keeps no copies
        page = plain.new_page()
        for path in paths:
            page.goto(f"{path}?{OWN}")
            served[path] = weeks_of(page)
    page = context.new_page()
    page.goto(f"/?{OWN}")
    wait_until_kept(page, "'own'")
    server.kill()
    for path in paths:
        page.goto(path)
        expect(page.locator("#offline-month")).to_be_visible()
        assert len(served[path]) >= 4
        assert weeks_of(page) == served[path], path


@pytest.mark.sweep
def test_a_page_left_open_turns_at_sunset_with_no_server(server, context):
    page = context.new_page()
    page.goto(f"/?{OWN}")
    wait_until_kept(page, "'own'")
    moment, date = moments(server, 0)[1]
    server.kill()
    context.clock.set_system_time(moment)
    context.clock.run_for(21_000)
    expect(page.locator(".headline")).to_have_text(date)
    expect(page.locator("#offline")).to_contain_text(NOTICE)


@pytest.mark.parametrize("now", [datetime.fromisoformat("2027-01-12T06:00Z")])
@pytest.mark.sweep
def test_the_timetable_and_the_next_time_need_only_a_visit_to_the_home_page(server, context):
    def times(query, date):
        rows = csv.DictReader(server.get(f"/ramadan/1448.csv?{query}")[1].lstrip("\ufeff").splitlines())
        return next(row for row in rows if row["Gregorian"] == date)

    def go(path, moment, minutes=0):
        context.clock.set_system_time(datetime.fromisoformat(f"{moment}+06:00") + timedelta(minutes=minutes))
        page.goto(path)
        expect(page.locator("#offline")).to_contain_text(NOTICE)

    page = context.new_page()
    page.goto(f"/?{OWN}")
    wait_until_kept(page, "'own'")
    saturday, sunday = times(OWN, "2027-02-20"), times(OWN, "2027-02-21")
    server.kill()
    awaited, today = page.locator("#awaited"), page.locator(".fasts .today th")

    go("/ramadan/1448/?title=<b>Noor", "2027-01-20T12:00")
    expect(page.locator("#own-title")).to_have_text("<b>Noor")
    expect(page.locator("#eid")).to_contain_text("Eid al-Fitr 2027: Wednesday 10 March")
    assert awaited.count() == today.count() == 0

    go("/", f"2027-02-20T{saturday['Maghrib']}", minutes=-1)
    expect(awaited).to_have_text(re.compile(rf"Fast 12 ·\s+Maghrib 6:{saturday['Maghrib'][3:]}\sPM"))
    awaited.click()
    expect(today).to_have_text("Sat 20 Feb")
    context.clock.run_for(75_000)
    dawn = rf"Fast 13 ·\s+Dawn {sunday['Dawn'][1:]}\sAM"
    expect(awaited).to_have_text(re.compile(f"{dawn} tomorrow$"))
    expect(today).to_have_text("Sat 20 Feb")
    go("/ramadan/", "2027-02-20T23:59")
    context.clock.run_for(75_000)
    expect(today).to_have_text("Sun 21 Feb")
    expect(awaited).to_have_text(re.compile(f"{dawn}$"))

    for other in ("/ramadan/1449/", f"/ramadan/?{OWN}&dawn_minutes=-5", f"/ramadan/?city={CAIRO}"):
        go(other, "2027-02-21T12:00")
        expect(page.locator("#not-saved")).to_be_visible()
    go("/", "2027-03-11T12:00")
    assert awaited.count() == 0


@pytest.mark.parametrize("now", [datetime.fromisoformat("2027-02-20T10:00Z")])
@pytest.mark.sweep
def test_a_copy_of_another_towns_timetable_keeps_that_towns_day_and_no_passed_time(server, context):
    page, cairo = context.new_page(), f"/ramadan/?city={CAIRO}&method=egypt&lang=en"
    page.goto(f"/?{OWN}")
    wait_until_kept(page, "'own'")
    page.goto(cairo)
    wait_until_kept(page, "offlineStore.pageName(location.href)")
    server.kill()
    page.goto(cairo)
    expect(page.locator("#offline")).to_contain_text(NOTICE)
    expect(page.locator("#awaited")).to_contain_text("Maghrib")
    for in_cairo, row in (("20T18:30", "Sat 20 Feb"), ("20T23:58", "Sat 20 Feb"), ("21T00:01", "Sun 21 Feb")):
        context.clock.set_system_time(datetime.fromisoformat(f"2027-02-{in_cairo}+02:00"))
        context.clock.run_for(11_000)
        expect(page.locator(".fasts .today[aria-current=date] th")).to_have_text(row)
        expect(page.locator("#awaited")).to_have_count(0)
    expect(page.locator("#start .tenseless")).to_be_visible()


@pytest.mark.sweep
def test_a_halls_screen_lasts_a_week_and_a_restart(server, context):
    page = context.new_page()
    page.goto(f"/embed/today/?{OWN}")
    wait_until_kept(page, "NOTE")
    (before, old), (after, new) = moments(server, 7)
    server.kill()
    context.clock.set_system_time(before)
    context.clock.run_for(21_000)
    expect(page.locator(".headline")).to_have_text(old)
    page.close()

    context.clock.set_system_time(after)
    page = context.new_page()
    page.goto(f"/embed/today/?{OWN}")
    expect(page.locator(".headline")).to_have_text(new)
    expect(page.locator(".offline")).to_contain_text(NOTICE)


def test_a_new_release_drops_what_an_older_one_stored(site, browser):
    page = browser.new_page(base_url=site)
    page.goto("/healthz")
    page.evaluate("caches.open('hijrical /static/older/')")
    page.goto("/")
    wait_until_kept(page, "'own'")
    assert [name for name in page.evaluate("caches.keys()") if "older" in name] == []
    page.close()


def test_back_returns_to_where_the_reader_had_scrolled(open_page):
    with open_page() as page:
        page.goto(f"/hijri/1448/09/?{OWN}")
        link = page.get_by_role("link", name="Who starts when").first
        link.scroll_into_view_if_needed()
        scrolled = page.evaluate("scrollY")
        link.click()
        expect(page.locator(".starts-map")).to_be_visible()
        page.go_back()
        expect(page.locator(".crescent-card")).to_be_visible()
        assert scrolled > 300
        assert page.evaluate("scrollY") == pytest.approx(scrolled, abs=2)
