"""What search engines and link previews can reach."""

import re
from xml.etree import ElementTree

import pytest
from django.conf import settings
from protego import Protego

from tests.pages import DHAKA, soup

pytestmark = pytest.mark.django_db

SITE = "http://testserver"
LANGUAGES = [code for code, _ in settings.LANGUAGES]


@pytest.fixture
def robots(client):
    return Protego.parse(client.get("/robots.txt").text)


@pytest.fixture
def listed(client, robots):
    (sitemap,) = robots.sitemaps
    assert robots.can_fetch(sitemap, "Googlebot")
    return {each.text for each in ElementTree.fromstring(client.get(sitemap).content).findall(".//{*}loc")}


def test_a_crawl_finds_the_countries_and_never_leaves_the_sitemap(client, robots, listed):
    """Pages of one kind have the same links, so it opens two of each and checks where those lead."""
    waiting, seen, found, opened = [f"{SITE}/world/?lang=en", f"{SITE}/"], set(), set(), []
    while waiting:
        address = waiting.pop(0)
        kind = re.split("[/?]", address)[3]
        if opened.count(kind) == 2:
            continue
        opened.append(kind)
        for link in soup(client.get(address)).select("a[href^='/'], link[hreflang], link[rel=canonical]"):
            target = SITE + link["href"].removeprefix(SITE)
            if target not in seen and robots.can_fetch(target, "Googlebot"):
                found.add(target)
                waiting.append(target)
            seen.add(target)
    assert found - {f"{SITE}/"} <= listed
    assert len([each for each in found if "/country/" in each]) > 100


def test_robots_allows_the_sitemaps_pages_the_feed_and_static_files(client, robots, listed):
    named = re.findall(r"^Allow: (.*)\$$", client.get("/robots.txt").text, re.MULTILINE)
    others = {"/", "/sitemap.xml", "/map/coastlines.svg"}
    assert {SITE + path for path in named if path not in others} == listed
    for path in ("/events/", "/country/pe/?lang=ha", "/feed.ics?city=1", "/static/css/base.css", *others):
        assert robots.can_fetch(SITE + path, "Googlebot"), path


def test_robots_shuts_every_endless_set(robots):
    paths = """/?city=1 /calendar/2026/02/ /map/2026-02-18.png /events/1449/ /events/gregorian/2030/
    /world/1448/09/ /world/?lang=en&city=1 /events/?city=1&lang=en /country/bd/?lang=enx /country/xx/
    /country/bd/?next=/country/bd/ /preview/1448/9.png /api/v1/today /admin/ /announce/ /offline/"""
    assert [path for path in paths.split() if robots.can_fetch(SITE + path, "Googlebot")] == []


@pytest.mark.parametrize("bot", ["facebookexternalhit", "Twitterbot", "WhatsApp"])
def test_link_previews_reach_any_public_page(robots, bot):
    paths = "/hijri/1448/09/?city=1", "/preview/1448/9.png?city=1", "/admin/", "/announce/", "/offline/"
    assert [robots.can_fetch(SITE + path, bot) for path in paths] == [True, True, False, False, False]


@pytest.mark.parametrize("path", ["/country/bd/", "/world/", "/events/"])
def test_a_listed_page_names_itself_and_each_language(client, listed, path):
    expected = {"x-default": SITE + path, **{code: f"{SITE}{path}?lang={code}" for code in LANGUAGES}}
    assert set(expected.values()) <= listed
    for name in ("x-default", "ar"):
        page = soup(client.get(expected[name]))
        assert page.select_one("link[rel=canonical]")["href"] == expected[name]
        assert {link["hreflang"]: link["href"] for link in page.select("link[hreflang]")} == expected


def test_a_preview_keeps_the_links_calendar_and_only_listed_pages_have_alternates(client):
    address = f"{SITE}/hijri/1448/09/?city={DHAKA}&method=local&lang=fr"
    page = soup(client.get(address))
    assert page.select_one("[property='og:url']")["content"] == address
    assert not page.select("link[hreflang], link[rel=canonical]")


@pytest.mark.parametrize("language", LANGUAGES)
def test_even_an_error_has_an_address_and_a_locale_with_a_territory(client, language):
    page = soup(client.get(f"/nowhere/?lang={language}"), 404)
    assert page.select_one("[property='og:url']")["content"].startswith(f"{SITE}/nowhere/")
    assert re.fullmatch(f"{language}_[A-Z]{{2}}", page.select_one("[property='og:locale']")["content"])


@pytest.mark.parametrize(
    ("address", "cookie", "canonical"),
    [
        ("/events/", "", "/events/"),
        ("/events/?lang=ar", "lang=fr", "/events/?lang=ar"),
        ("/country/bd/?lang=bn", "city=2643743&method=local", "/country/bd/?lang=bn"),
        ("/events/?city=1185241&method=local&lang=en", "", None),
        ("/world/?country=PK", "", None),
        ("/events/", "city=1185241&method=local", None),
        ("/events/1448/", "", None),
    ],
)
def test_only_the_sitemaps_own_addresses_are_canonical(client, address, cookie, canonical):
    client.cookies["choices"] = cookie
    for headers in ({}, {"HX-Request": "true"}):
        found = soup(client.get(address, headers=headers)).select_one("head link[rel=canonical]")
        assert (found and found["href"].removeprefix("http://testserver")) == canonical


def test_a_countrys_page_in_a_named_language_is_the_same_for_everyone(client):
    anyones = client.get("/country/bd/?lang=bn")
    client.cookies["choices"] = "city=2643743&method=local&digits=latn"
    assert client.get("/country/bd/?lang=bn").content == anyones.content
    assert anyones["Cache-Control"].startswith("public")


def test_a_crawler_can_walk_from_the_home_page_to_a_countrys(client):
    rules = Protego.parse(client.get("/robots.txt").text)

    def allowed_from(path):
        links = (each["href"] for each in soup(client.get(path)).select("a[href]"))
        return [each for each in links if each.startswith("/") and rules.can_fetch(each, "Googlebot")]

    assert "/world/?lang=en" in allowed_from("/")
    assert "/country/bd/?lang=en" in allowed_from("/world/?lang=en")
