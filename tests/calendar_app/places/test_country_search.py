import pytest
from babel import Locale
from django.conf import settings

from calendar_app.places.country_search import MOST_FOUND, find_countries
from hijrical.engine.countries import PRACTICES


@pytest.mark.parametrize(
    ("typed", "code"),
    [
        ("UAE", "AE"),
        ("u.a.e.", "AE"),
        ("الامارات", "AE"),
        ("سعودية", "SA"),
        ("saudi", "SA"),
        ("Turkey", "TR"),
        ("England", "GB"),
        ("The Gambia", "GM"),
        ("ivory coast", "CI"),
        ("Najeriya", "NG"),
        ("Niger", "NE"),
        ("Oman", "OM"),
        ("zealand", "NZ"),
        ("Morroco", "MA"),
        ("Pakistaan", "PK"),
    ],
)
def test_a_country_is_found_as_people_write_it(typed, code):
    assert find_countries(typed) == [code]


@pytest.mark.parametrize("language", [code for code, _ in settings.LANGUAGES])
def test_every_country_is_found_by_its_name_in_cldr(language):
    names = Locale(language).territories
    assert [code for code in PRACTICES if code in names and code not in find_countries(names[code])] == []


def test_the_start_of_a_name_finds_a_few_and_nonsense_finds_none():
    assert {"AE", "GB", "US"} <= set(find_countries("united"))
    assert len(find_countries("s")) == MOST_FOUND
    assert find_countries("qqqq") == find_countries("?!") == find_countries("") == []
