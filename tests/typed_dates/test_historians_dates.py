"""Ottoman month letters, the thirds of a month, and years before the Hijra."""

import pytest

from hijrical.engine import days
from hijrical.engine.text import Refusal
from hijrical.typed_dates.interpreting import possible_readings
from tests.converting import read

LETTERS = ["M", "S", "Ra", "R", "Ca", "C", "B", "Ş", "N", "L", "Za", "Z"]
MALAYSIAN_CODES = ["Muh", "Saf", "Raw", "Rak", "Jaw", "Jak", "Rej", "Syb", "Ram", "Syw", "Zkh", "Zhj"]


@pytest.mark.parametrize("form", ["8 {} 1290", "H-08-{}-1290", "fi 8 {} sene 1290"])
def test_a_month_letter_is_read_and_never_in_silence(form):
    readings = [possible_readings(form.format(letter))[0] for letter in LETTERS]
    assert [(each.year, each.month, each.day) for each in readings] == [(1290, n, 8) for n in range(1, 13)]
    assert all(each.notes for each in readings)


def test_a_letters_ordinary_reading_is_offered_and_wins_outside_ottoman_years():
    assert [(each.system, each.is_likely) for each in possible_readings("8 M 1290")] == [
        ("hijri", True),
        ("gregorian", False),
    ]
    assert [each.system for each in possible_readings("8 M 2024")] == ["gregorian"]


def test_malaysias_codes_name_the_twelve_months():
    assert [possible_readings(f"05-{code}-1444")[0].month for code in MALAYSIAN_CODES] == list(range(1, 13))


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("text", "first", "last"),
    [
        ("Evâil-i Receb 1150", "1737-10-25", "1737-11-03"),
        ("أواسط رجب 1150", "1737-11-04", "1737-11-13"),
        ("دهه آخر شعبان ۱۱۵۰", "1737-12-14", "1737-12-22"),
    ],
)
def test_a_third_of_a_month_is_a_span(client, text, first, last):
    reply = client.get("/api/v1/convert", {"date": text, "method": "civil"}).json()
    assert (reply["date"], reply["last_date"]) == (first, last)
    assert client.get("/convert/", {"date": text}).status_code == 200
    assert client.get("/api/v1/add", {"date": text, "days": 1}).status_code == 400


@pytest.mark.parametrize("text", ["5 شعبان 12 ق.هـ", "20 صفر 30 ق هـ", "12 B.H.", "53 قبل الهجرة"])
def test_a_year_before_the_hijra_is_refused_with_that_cause(text):
    with pytest.raises(Refusal, match="before the Hijra, which"):
        possible_readings(text)


@pytest.mark.parametrize(
    ("written", "civil"),
    [("31 Mart 1325 rumi", (1909, 4, 13)), ("23 Nisan 1336 rumi", (1920, 4, 23))],
    ids=["the 31 March Incident", "the opening of the Grand National Assembly"],
)
@pytest.mark.django_db
def test_a_rumi_date_is_julian_until_1917(written, civil):
    assert read(written).day == days.from_gregorian(*civil)
