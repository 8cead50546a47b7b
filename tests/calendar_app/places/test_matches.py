"""These inputs and their answers are model-labelled."""

import pytest

from calendar_app.places import find
from hijrical.engine.text import Refusal
from tests.pages import api


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("K.Maraş", "Kahramanmaraş"),
        ("D.I. Khan", "Dera Ismail Khan"),
        ("D.I. Khan, Pakistan", "Dera Ismail Khan"),
        ("DG Khan", "Dera Ghazi Khan"),
        ("Sg Petani", "Sungai Petani"),
        ("Sg Petani Kedah", "Sungai Petani"),
        ("Sta Cruz de Tenerife", "Santa Cruz de Tenerife"),
        ("B'ham", "Birmingham"),
        ("J’burg", "Johannesburg"),
        ("Н. Новгород", "Nizhniy Novgorod"),
        ("Jaksel", "Jakarta"),
        ("Sulsel", "Makassar"),
        ("M'sila", "M'Sila"),
    ],
)
def test_a_short_form_gives_its_city(typed, name):
    best = find(typed)[0]
    assert (best.location.name, best.is_near) == (name, False)


@pytest.mark.parametrize(
    ("typed", "town", "district"),
    [
        ("Noakhali", 1195434, "Noakhali"),
        ("Noakhali District, Bangladesh", 1195434, "Noakhali"),
        ("الأحساء", 109571, "الاحساء"),
        ("Al Ahsa", 109571, "Al Aḩsā’"),
        ("Swat", 1170395, "Swat"),
        ("Lahore", 1172451, ""),
    ],
)
def test_a_district_gives_its_chief_town(typed, town, district):
    best = find(typed)[0]
    assert (best.location.id, best.district, best.is_near) == (town, district, False)


@pytest.mark.parametrize(
    ("typed", "name"),
    [("Lahroe", "Lahore"), ("Johanesberg", "Johannesburg"), ("Bangladsh", "Dhaka"), ("KL", "Kuala Lumpur")],
)
def test_a_typo_or_bare_initials_are_found_as_a_near_match(typed, name):
    best = find(typed)[0]
    assert (best.location.name, best.is_near) == (name, True)


@pytest.mark.parametrize("typed", ["Narnia", "my house", "central mosque", "Green Lane Masjid", "Bham"])
def test_a_weak_match_is_never_an_answer(typed):
    assert [each for each in find(typed) if not each.is_near] == []


def test_a_short_plus_code_is_not_placed_by_a_guessed_town():
    with pytest.raises(Refusal, match="Add its town"):
        find("V86P+C8 Narnia")


@pytest.mark.django_db
def test_the_api_marks_near_matches_and_districts(client):
    near, town = (api(client, "places", q=typed)["places"][0] for typed in ("Lahroe", "Noakhali"))
    assert (near["name"], near["near_match"], near["district"]) == ("Lahore", True, None)
    assert (town["name"], town["near_match"], town["district"]) == ("Maijdi", False, "Noakhali")
