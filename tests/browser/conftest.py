"""Chromium, against a real server."""

from contextlib import contextmanager

import pytest
from django.utils import timezone
from playwright.sync_api import sync_playwright

from tests.browser.chromium import launch
from tests.geocoder_stub import GeocoderStub
from tests.pages import PUBLIC_HOST
from tests.server import environment, serving, with_cities
from tests.sweeps import swept


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="package")
def site(tmp_path_factory):
    with GeocoderStub() as geocoder:
        data_dir = with_cities(tmp_path_factory.mktemp("site"))
        settings = {"HIJRICAL_GEOCODER_URL": geocoder.url, "HIJRICAL_ALLOWED_HOSTS": PUBLIC_HOST}
        with serving(environment(data_dir, **settings)) as server:
            yield server.url


@pytest.fixture
def open_page(browser, site):
    """Opens a phone-sized tab, and fails on a script error, a blocked resource or another host."""

    @contextmanager
    def opened(**options):
        usual = {"base_url": site, "viewport": {"width": 360, "height": 740}, "service_workers": "block"}
        context = browser.new_context(**usual | options)
        context.clock.set_system_time(timezone.now())  # as the server has it
        page, faults = context.new_page(), []
        page.set_default_timeout(20_000)
        page.on("pageerror", faults.append)
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        page.on("request", lambda request: request.url.startswith(site) or faults.append(request.url))
        yield page
        context.close()
        assert not faults

    return opened


@pytest.fixture(params=[True, *swept(False)], ids=["script", "no-script"])
def script(request):
    return request.param


@pytest.fixture
def page(open_page, script):
    with open_page(java_script_enabled=script) as opened:
        yield opened
