"""A page that HTMX swaps in lives in the document of another, and old televisions run the embeds' scripts."""

from pathlib import Path

import esprima
import pytest
from bs4 import BeautifulSoup
from django.contrib.staticfiles import finders

from tests.pages import EVERY_PAGE, soup
from tests.sweeps import swept

pytestmark = pytest.mark.django_db


def frame_of(reply):
    head = BeautifulSoup(reply.content.partition(b"</head>")[0], "html.parser")
    return reply["Content-Security-Policy"], list(map(str, head.select("script, style, [rel=stylesheet]")))


@pytest.mark.parametrize(
    "path", ["/embed/", *swept(*(each for each in EVERY_PAGE if "/announce/" not in each))]
)
def test_every_page_that_can_be_swapped_in_has_the_same_policy_scripts_and_styles(client, path):
    assert frame_of(client.get(path)) == frame_of(client.get("/"))


def test_an_embeds_scripts_and_its_worker_are_es2017(client):
    names = [each["src"].split("/", 3)[3] for each in soup(client.get("/embed/today/")).select("script")]
    assert len(names) == 3
    for name in (*names, "js/worker.js"):
        esprima.parseScript(Path(finders.find(name)).read_text())  # it knows nothing later
    with pytest.raises(esprima.Error):
        esprima.parseScript("page?.title")
