from calendar_app.language.names import place_label
from calendar_app.places import at, cities

BANGLADESH_BESIDE_INDIA = (24.82, 92.16)


def test_a_town_across_the_border_gives_neither_the_country_nor_the_label():
    foreign = cities.nearest(*BANGLADESH_BESIDE_INDIA)
    own = cities.nearest(*BANGLADESH_BESIDE_INDIA, "BD")
    location = at(*BANGLADESH_BESIDE_INDIA)
    assert (foreign.country, own.country, location.country) == ("IN", "BD", "BD")
    assert own.name in place_label(location)
    assert foreign.name not in place_label(location)


def test_no_town_is_near_if_all_are_foreign():
    assert cities.nearest(*BANGLADESH_BESIDE_INDIA, "NP") is None


def test_cities_and_positions_know_their_territory():
    kozhikode, mangaluru, bengaluru = map(cities.by_id, (1265873, 1263780, 1277333))
    assert (kozhikode.territory, mangaluru.territory, bengaluru.territory) == ("IN-KL", "IN-KA", "IN")
    assert (at(11.3, 75.9).territory, at(*BANGLADESH_BESIDE_INDIA).territory) == ("IN-KL", "BD")
