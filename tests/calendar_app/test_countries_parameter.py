from itertools import product
from string import ascii_uppercase

import pytest
from django.http import QueryDict

from calendar_app.places import cities
from calendar_app.reader.countries import MOST_COUNTRIES, CountriesQuery, written
from calendar_app.reader.parameters import BadField


@pytest.mark.parametrize(
    ("query", "codes"),
    [
        ("", []),
        ("countries=", []),
        ("countries=sa,AE,pk", ["SA", "AE", "PK"]),
        ("countries=pk&countries=sa,PK&countries=Ae", ["PK", "SA", "AE"]),
        ("countries=sa,+ae،pk,", ["SA", "AE", "PK"]),
    ],
)
def test_codes_keep_their_order_and_come_once(query, codes):
    assert CountriesQuery(QueryDict(query)).countries == codes


@pytest.mark.parametrize(("text", "named"), [("sa,zz", "“zz”"), ("saudi", "“saudi”"), ("sa," * 400, "1200")])
def test_a_bad_list_is_refused_by_name(text, named):
    with pytest.raises(BadField, match=named) as refusal:
        CountriesQuery(QueryDict(f"countries={text}"))
    assert refusal.value.name == "countries"


def test_every_country_fits_in_one_list():
    every = [code for code in map("".join, product(ascii_uppercase, repeat=2)) if cities.largest_in(code)]
    assert 200 < len(every) <= MOST_COUNTRIES
    assert CountriesQuery(QueryDict(f"countries={written(every)}")).countries == every
