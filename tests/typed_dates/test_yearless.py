import pytest

from hijrical.engine.text import Refusal
from hijrical.typed_dates import read_month, read_month_and_day


@pytest.mark.parametrize("text", ["9", "09", "٩", " ramadan ", "شهر رمضان"])
def test_a_month_is_a_name_or_a_number(text):
    assert read_month(text) == 9


@pytest.mark.parametrize("text", ["", "0", "13", "-9", "²", "March", "1 Ramadan", "Ramadan Shawwal"])
def test_anything_else_is_no_month(text):
    assert read_month(text) is None


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("09-27", (9, 27)),
        ("3/4", (3, 4)),
        ("27 Ramadan", (9, 27)),
        ("Ramadan 27th", (9, 27)),
        ("٢٧ رمضان", (9, 27)),
        ("12 Rabi 1", (3, 12)),
    ],
)
def test_a_day_of_the_year(text, expected):
    assert read_month_and_day(text) == expected


@pytest.mark.parametrize("text", ["27-09", "09-31", "Rabi 2", "27 March", "27 Ramadan 1447", "3/4 CE", "?"])
def test_anything_else_is_refused_with_the_form_to_use(text):
    with pytest.raises(Refusal, match="09-27 or 27 Ramadan"):
        read_month_and_day(text)
