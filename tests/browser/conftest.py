"""Chromium, against a real server."""

import shutil
import subprocess
import sys
import warnings
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.geocoder_stub import GeocoderStub
from tests.server import environment, serving, with_cities

_NO_TRAFFIC_OF_ITS_OWN = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


def _chromium(playwright):
    for name in ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"):
        if found := shutil.which(name):
            return found
    own = Path(playwright.chromium.executable_path)
    if not own.exists():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], capture_output=True)
    if not own.exists():
        message = "THE BROWSER TESTS DID NOT RUN: no Chromium is on PATH, and none could be installed."
        warnings.warn(message, stacklevel=1)
        pytest.skip(message)
    return own


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=_chromium(playwright), args=_NO_TRAFFIC_OF_ITS_OWN)


@pytest.fixture(scope="package")
def site(tmp_path_factory):
    with GeocoderStub() as geocoder:
        data_dir = with_cities(tmp_path_factory.mktemp("site"))
        with serving(environment(data_dir, HIJRICAL_GEOCODER_URL=geocoder.url)) as server:
            yield server.url


@pytest.fixture
def open_page(browser, site):
    """Opens a phone-sized tab, and fails on a script error, a blocked resource or another host."""

    @contextmanager
    def opened(**options):
        context = browser.new_context(base_url=site, **{"viewport": {"width": 360, "height": 740}} | options)
        page, faults = context.new_page(), []
        page.set_default_timeout(20_000)
        page.on("pageerror", faults.append)
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        page.on("request", lambda request: request.url.startswith(site) or faults.append(request.url))
        yield page
        context.close()
        assert not faults

    return opened


@pytest.fixture(params=[True, False], ids=["script", "no-script"])
def script(request):
    return request.param


@pytest.fixture
def page(open_page, script):
    with open_page(java_script_enabled=script) as opened:
        yield opened
