"""A proxy's errors, a new release, a lost network and an old television, through a proxy of our own."""

import re
from contextlib import closing
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from tests.browser.chromium import wait_until_kept
from tests.pages import LAGOS
from tests.sweeps import swept

OWN = f"city={LAGOS}&method=local&lang=en"
EMBED = f"/embed/today/?{OWN}"
NOTICE = "You are offline."


class Proxy(ThreadingHTTPServer):
    """Stands before the site, so that it can fail for the service worker too."""

    status = None  # what it answers in the site's place; 0 hangs up
    failing = ""  # the paths that it does so for
    headers = ()

    def rewrite(self, body):
        return body


class Forward(BaseHTTPRequestHandler):
    def do_GET(self):
        proxy = self.server
        if proxy.status is None or not self.path.startswith(proxy.failing):
            with closing(HTTPConnection(proxy.site)) as connection:
                path = re.sub(r"/static/next-", "/static/", self.path)
                connection.request(
                    "GET", path, headers=dict(self.headers) | {"Accept-Encoding": "", "If-None-Match": ""}
                )
                reply = connection.getresponse()
                self.answer(reply.status, reply.getheaders(), proxy.rewrite(reply.read()))
        elif proxy.status:
            self.answer(
                proxy.status, [("Content-Type", "text/html"), *proxy.headers], b"<h1>Unavailable</h1>"
            )

    def answer(self, status, headers, body):
        self.send_response_only(status)
        for name, value in headers:
            if name.lower() not in ("content-length", "transfer-encoding"):
                self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def proxy(site):
    with Proxy(("127.0.0.1", 0), Forward) as server:
        server.site = site.removeprefix("http://")
        Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def page(browser, proxy):
    context = browser.new_context(base_url=f"http://127.0.0.1:{proxy.server_port}")
    faults = []
    context.on("weberror", lambda error: faults.append(error.error))
    context.clock.install(time=timezone.now())
    yield context.new_page()
    context.close()
    assert not faults


def make_own(page, more=""):
    page.goto(f"/?{OWN}{more}&keep=1")
    wait_until_kept(page, "'own'")


@pytest.mark.parametrize("status", [503, *swept(500, 521, 522)])
@pytest.mark.sweep
def test_a_proxys_error_gives_way_to_the_stored_calendar_and_embed(page, proxy, status):
    page.goto(EMBED)
    wait_until_kept(page, "NOTE")
    make_own(page)
    proxy.status = status
    page.click("#next")
    expect(page.locator("#offline")).to_contain_text(NOTICE)
    expect(page.locator(".grid")).to_be_visible()
    page.goto(EMBED)
    expect(page.locator(".offline")).to_contain_text(NOTICE)

    proxy.headers = [("X-Hijrical", "1")]
    page.goto("/")
    expect(page.locator("h1")).to_have_text("Unavailable")  # our own says why, so it is shown


def test_a_screen_tries_its_worker_again_and_can_then_restart_offline(page, proxy):
    proxy.status, proxy.failing = 502, "/sw.js"
    page.goto(EMBED)
    for _ in range(200):
        if page.evaluate("offlineStore.read(NOTE)"):
            break
        page.wait_for_timeout(50)
    assert not page.evaluate("navigator.serviceWorker.controller")
    proxy.status = None
    page.clock.run_for(21_000)
    wait_until_kept(page, "await caches.match(location.href, {ignoreVary: true}) && NOTE")
    proxy.status, proxy.failing = 0, ""
    page.reload()
    expect(page.locator(".headline")).to_be_visible()


@pytest.mark.sweep
def test_a_tab_that_outlives_a_release_reloads_and_still_opens_offline(page, proxy):
    make_own(page)
    proxy.rewrite = lambda body: body.replace(b"/static/", b"/static/next-")
    assert page.evaluate("offlineStore.keepPage('/offline/', '/offline/')") is False
    page.click("#picker")
    page.fill("#picker-q", "Cairo")
    page.locator(".results a").first.click()
    expect(page.locator("html")).to_have_attribute("data-frame", re.compile("next-"))
    page.wait_for_load_state()
    wait_until_kept(page, "(await caches.keys()).every((name) => name.includes('next-')) && 'own'")
    proxy.status = 0
    page.goto(
        "/calendar/"
        + page.evaluate("new Date(Date.now() + 4e9).toISOString().slice(0, 7).replace('-', '/')")
        + "/"
    )
    expect(page.locator("#place-name")).to_have_text("Cairo")
    expect(page.locator(".grid td").last).to_be_visible()


def test_offline_back_shows_its_own_month_and_a_change_says_that_it_needs_the_network(page, proxy):
    make_own(page, "&adjust=1")
    first = page.locator("#title").text_content()
    page.click("#next")
    expect(page.locator("#title")).not_to_have_text(first)
    proxy.status = 0
    page.get_by_role("link", name="Undo").click()
    expect(page.locator("#failure")).to_contain_text("needs the network")
    page.go_back()
    expect(page.locator("#title")).to_have_text(first)

    page.clock.fast_forward(3 * 86_400_000)  # the copy is out of date, so the month is drawn
    expect(page.locator("#offline-month")).to_be_visible()
    expect(page.locator("#own-changes")).to_contain_text("Your change: Months start 1 day earlier.")
    page.get_by_role("link", name="Undo").click()
    expect(page.locator("#failure")).to_contain_text("needs the network")


def test_back_with_no_network_and_nothing_stored_leaves_no_wrong_month(open_page):
    with open_page() as page:
        page.goto(f"/calendar/2027/02/?{OWN}")
        page.click("#next")
        expect(page.locator("#title")).to_have_text("March 2027")
        page.context.set_offline(True)
        page.go_back()
        expect(page.locator("#failure")).to_contain_text("That did not load")
        assert page.locator(".grid").count() == 0


def test_a_television_that_cannot_run_the_script_reloads_when_the_page_has_changed(page, proxy):
    def too_new(body):
        return body.replace(b"const MINUTE", b"syntax error")

    proxy.rewrite = too_new
    page.add_init_script("addEventListener('error', (event) => event.preventDefault())")
    page.goto(EMBED)
    proxy.rewrite = lambda body: too_new(body).replace(b'class="headline">', b'class="headline">Next: ')
    page.clock.run_for(21_000)
    expect(page.locator(".headline")).to_contain_text("Next: ")
    page.wait_for_load_state()
    proxy.status = 0
    page.clock.fast_forward(86_400_000)
    expect(page.locator(".stale")).to_be_visible()
