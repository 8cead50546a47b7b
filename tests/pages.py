"""Reading the site's replies, for tests."""

from functools import cache
from pathlib import Path

from babel.messages.pofile import read_po
from bs4 import BeautifulSoup

from hijrical.engine import days
from hijrical.engine.dates import iso_month, lunation_of
from hijrical.engine.sky import mean_moon

LONDON, CAIRO, JAKARTA, NEW_YORK, DHAKA = 2643743, 360630, 1642911, 5128581, 1185241
LAGOS, KANO, KARACHI, BIRMINGHAM = 2332459, 2335204, 1174872, 2655603
PUBLIC_HOST = "calendar.example.org"  # only ever sent as a Host header, to our own server


def soup(response, status=200):
    assert response.status_code == status, response.content[:2000]
    return BeautifulSoup(response.content, "html.parser")


def text(element):
    return " ".join(element.get_text().split())


def texts(page, selector):
    return [text(element) for element in page.select(selector)]


def link(element, words):
    """The address of the one link in an element that has exactly these words."""
    (found,) = {each["href"] for each in element.select("a") if text(each) == words}
    return found


def api(client, route, status=200, **params):
    response = client.get(f"/api/v1/{route}", params)
    assert response.status_code == status, response.content
    return response.json()


# One of every kind of public page.
EVERY_PAGE = [
    f"/?city={LONDON}",
    "/calendar/2026/03/?start=1447-09:2026-02-19&method=saudi-sighting",
    "/hijri/1447/06/?lat=-33.92&lon=-70.5&method=tabular-b7-friday",
    "/hijri/1447/",
    "/calendar/2027/?method=bangladesh",
    "/compare/1447/09/",
    "/compare/1447/",
    "/compare/1448/12/?find=peru",
    "/world/1448/12/?find=guinea+b",
    "/day/2025-02-28/",
    "/day/2026-03-08/",
    "/map/2026-02-17/?criterion=yallop",
    "/convert/?date=1447-09-01",
    "/convert/?date=03/04/2026",
    "/events/1447/",
    "/subscribe/?anniversary=09-30:1998",
    "/place/?q=london",
    "/methods/",
    "/methods/yallop/",
    "/methods/diyanet/",
    "/methods/studies/cycles/",
    "/methods/studies/drift/",
    "/methods/studies/linear/",
    "/calendar/2026/02/?lat=91&lon=0",
    "/nowhere/",
    f"/?city={DHAKA}&method=local",
    f"/hijri/1448/09/?city={DHAKA}&method=civil",
    f"/world/1448/09/?city={DHAKA}",
    "/country/bd/",
    "/countries/2033/?countries=sa,pk,pe&find=united",
    "/events/1448/?method=iran",
    "/methods/bangladesh/",
    "/convert/?date=3+Rajab+1400&method=pakistan",
    "/embed/",
    "/more/",
    "/my-dates/",
    "/print/",
    "/print/year/2027/?method=pakistan&badges=1",
    "/ramadan/",
    "/ramadan/1448/?city=1642911&method=local&dawn_minutes=-2",
    "/convert/?from=1405-03-17&to=2027-02-08",
    "/announce/login/",
]


def with_query(path, query):
    return f"{path}{'&' if '?' in path else '?'}{query}"


def late_starts():
    """The dearest `start`s allowed: 48, a decade apart, each too late to pass unless its year is computed."""
    lunations = (lunation_of(year, 9) for year in range(1200, 1680, 10))
    return "&".join(
        f"start={iso_month(each)}:{days.iso(round(mean_moon.instant_of(each)) + 4)}" for each in lunations
    )


@cache
def wording(words):
    """The same words, if the site says them anywhere. A test of their absence needs that."""
    assert words in _messages(), f"the site no longer says {words!r}"
    return words


@cache
def _messages():
    with (Path(__file__).parents[1] / "calendar_app/locale/fr/LC_MESSAGES/django.po").open("rb") as file:
        return "\n".join(str(message.id) for message in read_po(file))
