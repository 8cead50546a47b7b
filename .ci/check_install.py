"""Install a wheel (or the given requirement) outside the checkout, and check that it serves the calendar."""

import os
import re
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

PROJECT = Path(__file__).resolve().parent.parent
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]


def install(folder: Path, requirement: str | None) -> Path:
    if requirement is None:
        subprocess.run([*PIP, "wheel", "--no-deps", "--wheel-dir", folder, PROJECT], check=True)
        requirement = str(next(folder.glob("*.whl")))
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", folder / "venv"], check=True)
    pip_install(folder / "venv/bin/python", requirement)
    return folder / "venv/bin/hijrical"


def pip_install(python: Path, *requirements: str) -> None:
    options = ["--no-compile", "--constraint", str(PROJECT / "constraints.txt")]
    subprocess.run([*PIP, "--python", python, "install", *options, *requirements], check=True)


def fetch(url: str) -> str:
    with build_opener(ProxyHandler({})).open(url, timeout=30) as response:
        return str(response.read().decode(errors="replace"))


def check(site: str) -> None:
    page = fetch(f"{site}/calendar/2026/02/?city=2643743&method=yallop")
    assert "Ramadan" in page, "the month page does not name its month"
    assets = re.findall(r'(?:src|href)="(/static/[^"]+)"', page)
    assert any(".grid" in body for body in [fetch(site + path) for path in assets]), "no style sheet"
    for path in (
        "/world/1448/09/?lang=bn",
        "/embed/month/",
        "/api/v1/docs",
        "/api/v1/places?q=Texas",
        "/preview/1448/9.png?lang=bn",
    ):
        assert fetch(site + path), path


def check_library(python: Path, folder: str) -> None:
    """Run the manual's examples, some of which need pandas and Polars."""
    pip_install(python, "pandas", "polars")
    examples = PROJECT / "docs" / "python.md"
    subprocess.run([python, "-m", "doctest", "-o", "ELLIPSIS", examples], cwd=folder, check=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, socket.socket() as probe:
        command = install(Path(scratch), sys.argv[1] if len(sys.argv) > 1 else None)
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
        probe.close()
        settings = {"HIJRICAL_DATA_DIR": scratch, "HIJRICAL_GEOCODER_URL": "", "DATABASE_URL": ""}
        server = subprocess.Popen(
            [command, "serve", "--port", str(port), "--workers", "1"], cwd=scratch, env=os.environ | settings
        )
        try:
            deadline = time.monotonic() + 120
            while True:
                try:
                    fetch(f"http://127.0.0.1:{port}/healthz")
                    break
                except OSError:
                    if server.poll() is not None or time.monotonic() > deadline:
                        raise
                    time.sleep(0.2)
            check(f"http://127.0.0.1:{port}")
        finally:
            server.terminate()
            server.wait()
        # This comes last, so that the site is checked with only its own dependencies.
        check_library(command.with_name("python"), scratch)
    print("The installed package serves the styled calendar, and works as a library.")


main()
