"""The docs' links, the files that they name, and the table of queues."""

import re
from pathlib import Path

import pytest

from calendar_app.traffic.queues import _SIZES

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
SOURCE = ("benchmarks", "calendar_app", "hijrical", "static", "templates", "tests", "tools")

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)


def links(page):
    return re.findall(r"\]\((?!\w+:)([^)\s]+)\)", prose(page))


def anchors(page):
    """The ids that GitHub gives the page's headings."""
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def resolves(link, page):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


@pytest.fixture(scope="module")
def source_files():
    found = [*ROOT.glob("*.py"), *(each for folder in SOURCE for each in (ROOT / folder).rglob("*.*"))]
    return [each.as_posix() for each in found]


@each_page
def test_every_relative_link_and_anchor_resolves(page):
    assert [link for link in links(page) if not resolves(link, page)] == []


@each_page
def test_every_source_file_that_is_named_exists(page, source_files):
    named = re.findall(r"`(\w[\w/]*\.(?:py|js|html))`", prose(page))
    assert [name for name in named if not any(each.endswith(f"/{name}") for each in source_files)] == []


def test_the_readme_lists_every_page():
    listed = {ROOT / link for link in links(ROOT / "README.md")}
    assert set(PAGES) - listed == {ROOT / "README.md"}


def test_the_table_of_queues_has_their_threads_and_places():
    page = prose(ROOT / "docs" / "deployment.md")
    rows = re.findall(r"^\| (\w+) \|.*\| (\d+) \| (\d+) \|$", page, re.MULTILINE)
    documented = {name.upper(): (int(threads), int(places)) for name, threads, places in rows}
    assert documented == {queue.name: size for queue, size in _SIZES.items()}
