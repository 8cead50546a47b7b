"""A day that follows an evening with no Moon at Makkah, as plain Skyfield finds it."""

from datetime import timedelta
from functools import cache

import pytest

import hijrical
from hijrical.engine.countries import PRACTICES
from tests.skyfield_oracle import Observer
from tests.sweeps import swept

MAKKAH = Observer(21.4225, 39.8262, "Asia/Riyadh")
FOLLOWERS = [
    f"country-{territory.lower()}"
    for territory, practice in PRACTICES.items()
    if practice.follows == "saudi-sighting" and practice.habit != "quick"
]


@cache
def is_moonless(day):
    evening = MAKKAH.evening(day)
    return min(evening.sunset - evening.conjunction, evening.moonset - evening.sunset) < 0


def moonless_odds(method, year):
    return [
        sum(share for day, share in month.candidates if is_moonless(day - timedelta(1)))
        for month in hijrical.calendar(method).months(year)
    ]


@pytest.mark.parametrize("year", [1448, *swept(*range(1449, 1461))])
def test_saudi_arabia_and_its_followers_hardly_ever_start_after_one(year):
    assert max(moonless_odds("saudi-sighting", year)) <= 0.03
    assert {"country-ae", "country-gb"} <= set(FOLLOWERS)
    for method in [*FOLLOWERS, "country-zz"]:
        assert max(moonless_odds(method, year)) <= 0.05, method


@pytest.mark.parametrize("method", ["country-ml", "country-ne", "country-ci"])
def test_west_africa_keeps_its_habit(method):
    assert moonless_odds(method, 1448)[8] > 0.2


def test_a_country_that_keeps_to_a_worldwide_rule_keeps_its_days():
    follower = next(each for each, practice in PRACTICES.items() if practice.follows == "diyanet")
    rule, country = hijrical.calendar("diyanet"), hijrical.calendar(f"country-{follower.lower()}")
    month = next(
        month
        for year in range(1448, 1453)
        for month, table in zip(rule.months(year), hijrical.calendar("umm-al-qura").months(year), strict=True)
        if month.first_day < table.first_day
    )
    assert is_moonless(month.first_day - timedelta(1))
    assert country.month(month.year, month.month).first_day == month.first_day
