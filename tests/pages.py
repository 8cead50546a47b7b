"""Reading the site's replies, for tests."""

from bs4 import BeautifulSoup

LONDON, CAIRO, JAKARTA, NEW_YORK = 2643743, 360630, 1642911, 5128581


def soup(response, status=200):
    assert response.status_code == status, response.content[:2000]
    return BeautifulSoup(response.content, "html.parser")


def text(element):
    return " ".join(element.get_text().split())


def texts(page, selector):
    return [text(element) for element in page.select(selector)]


def api(client, route, status=200, **params):
    response = client.get(f"/api/v1/{route}", params)
    assert response.status_code == status, response.content
    return response.json()
