from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from calendar_app.places import cities
from calendar_app.places.location import MAKKAH
from calendar_app.places.search import search


def label(city):
    return " ".join(filter(None, [city.name, city.country == "US" and city.region, city.country]))


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("mecca", "Makkah SA"),
        ("mec", "Makkah SA"),
        ("مكة", "Makkah SA"),
        ("\u200fمَكَّة المكرمة", "Makkah SA"),
        ("medina", "Madinah SA"),
        ("رياض", "Riyadh SA"),
        ("istanbul", "Istanbul TR"),
        ("İSTANBUL", "Istanbul TR"),
        ("sao paulo", "São Paulo BR"),
        ("北京", "Beijing CN"),
        ("london", "London GB"),
        ("lond", "London GB"),
        ("london,", "London GB"),
        ("saint louis", "St. Louis MO US"),
        ("san fr", "San Francisco CA US"),
        ("Birmingham", "Birmingham GB"),
        ("Birmingham, US", "Birmingham AL US"),
        ("Birmingham, AL", "Birmingham AL US"),
        ("Birmingham, MI, US", "Birmingham MI US"),
        ("Birmingham UK", "Birmingham GB"),
        ("Paris, Texas", "Paris TX US"),
        ("Paris, Tex", "Paris TX US"),
        ("Paris Texas USA", "Paris TX US"),
        ("London, Canada", "London CA"),
        ("London (Ontario)", "London CA"),
        ("Londres, Royaume-Uni", "London GB"),
        ("Lyon, Rhône, France", "Lyon FR"),
        ("Lahore, Pa", "Lahore PK"),
        ("Hyderabad", "Hyderabad IN"),
        ("Hyderabad Pakistan", "Hyderabad PK"),
        ("القاهرة، مصر", "Cairo EG"),
        ("Kahire, Mısır", "Cairo EG"),
    ],
)
def test_the_city_that_was_meant_comes_first(text, first):
    best = search(text)[0]
    assert (label(best.location), best.is_near) == (first, False)


@pytest.mark.parametrize("name", ["Dili", "Sakata", "New Delhi", "Islamabad", "York"])
def test_a_citys_own_name_beats_an_alternate_name_of_a_larger_one(name):
    assert search(name)[0].location.name == name


@pytest.mark.parametrize("text", ["", " , ", "%", "_", "\0", "\ud800", "'\"", "qqqzzz", "Karachi, Iceland"])
def test_text_that_names_no_city_finds_none(text):
    assert search(text) == []


@pytest.mark.parametrize("text", ["s", "م", "yo", "b, US"])
def test_a_shorter_list_is_the_start_of_a_longer_one(text):
    assert search(text, 5) == search(text, 300)[:5]
    assert len(search(text)) == 8


@given(st.text(st.characters() | st.sampled_from("sa ,")), st.integers(-1, 8))
@example("a, " * 5000, 8)
@example("a " * 5000, 8)
def test_any_text_gives_distinct_cities_within_the_limit(text, limit):
    found = search(text, limit)
    assert len(set(found)) == len(found) <= max(limit, 0)


def test_threads_get_the_same_answers():
    texts = ["london", "cairo", "s", "Paris, Texas"] * 10
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(search, texts)) == list(map(search, texts))


def test_makkah_needs_no_index(settings, tmp_path):
    settings.DATA_DIR = tmp_path
    assert cities.by_id(104515) is MAKKAH
    assert list(tmp_path.iterdir()) == []


def test_a_city_is_found_by_its_id():
    london = cities.by_id(2643743)
    assert (label(london), london.timezone) == ("London GB", "Europe/London")


@pytest.mark.parametrize("city_id", [0, -1, 1, 2**63, 10**400, -(10**400)], ids=range(6))
def test_an_unknown_id_finds_nothing(city_id):
    assert cities.by_id(city_id) is None


def test_the_nearest_city_is_within_about_fifty_kilometres():
    assert cities.nearest(21.42, 39.83) is MAKKAH
    assert cities.nearest(-15.6, -5.72).name == "Jamestown"  # 36 km north of St Helena
    assert cities.nearest(-15.4, -5.72) is None
    assert cities.nearest(90, 180) is None


def test_the_nearest_city_may_be_across_the_date_line():
    assert cities.nearest(66.32, 180) == cities.nearest(66.32, -180)
    assert cities.nearest(66.32, 179.99).name == "Egvekinot"


def test_a_wider_area_does_not_override_a_narrower_one():
    assert search("Birmingham, Hawaii, USA") == []
