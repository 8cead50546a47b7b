"""Finding and starting Chromium, for tests and benchmarks."""

import shutil
import subprocess
import sys
import warnings
from pathlib import Path

import pytest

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


def launch(playwright):
    return playwright.chromium.launch(executable_path=_chromium(playwright), args=_NO_TRAFFIC_OF_ITS_OWN)


def wait_until_kept(page, note):
    """Wait until the service worker runs, and the note that a JavaScript expression names is stored."""
    kept = f"async () => Boolean(navigator.serviceWorker.controller && await offlineStore.read({note}))"
    for _ in range(200):
        if page.evaluate(kept):
            return
        page.wait_for_timeout(100)
    raise AssertionError("nothing was kept")
