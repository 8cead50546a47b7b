import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calendar_app.places.coordinates import read_coordinates, read_number
from hijrical.engine.text import Refusal


@pytest.mark.parametrize(
    "text",
    [
        "21.42, 39.83",
        "21.42,39.83",
        "21.42 39.83",
        "21.42\u00a0/\t39.83",
        "21,42; 39,83",
        "21,42 39,83",
        "21,42, 39,83",
        "21,42,39,83",
        "\u200f٢١٫٤٢، ٣٩٫٨٣",
        "۲۱٫۴۲؛ ۳۹٫۸۳",
        "(21.42, 39.83)",
        "[+21.42, +39.83]",
        "21.42° N, 39.83° E",
        "21.42N39.83E",
        "N 21.42 E 39.83",
        "39.83 east, 21.42 north",
        "E39,83 N21,42",
    ],
)
def test_decimal_degrees_are_read_however_they_are_written(text):
    assert read_coordinates(text) == (21.42, 39.83)


@pytest.mark.parametrize(
    "text",
    [
        "21°25'21\"N 39°49'34\"E",
        "21°25'21\"N39°49'34\"E",
        "21° 25′ 21″ N, 39° 49′ 34″ E",
        "21º25’21”N 39º49´34´´E",
        "21°25'21'' 39°49'34''",
        "E 39°49'34\" N 21°25'21\"",
        "21 25 21 N 39 49 34 E",
        "21:25:21, 39:49:34",
        "21°25,35'N 39°49,567'E",
    ],
)
def test_minutes_and_seconds_are_read_with_any_marks(text):
    assert read_coordinates(text) == pytest.approx((21.4225, 39.8261), abs=5e-5)


@pytest.mark.parametrize(
    "text", ["−0.5, −78.5", "-0°30', -78°30'", "0°30'S 78°30'W", "W78.5 S.5", "-0,5,-78,5"]
)
def test_south_and_west_are_negative(text):
    assert read_coordinates(text) == (-0.5, -78.5)


@pytest.mark.parametrize(
    "text",
    [
        *("", "London", "مكة", "Nan", "Nan, TH", "6th of October", "10 Downing Street", "Paris 15", "21.42"),
        *("10115", "90210-1234", "114 55", "110 001", "E1 6AN", "E1 4NS", "N2E 1S4", "1012 NS", "2026-02-18"),
    ],
)
def test_names_and_postcodes_are_not_coordinates(text):
    assert read_coordinates(text) is None


@pytest.mark.parametrize(
    ("text", "sentence"),
    [
        ("91, 0", "Latitude 91 .* -90 to 90"),
        ("0, -180.5", "Longitude -180.5 .* -180 to 180"),
        ("nan, 39", "Latitude nan"),
        ("21 -inf", "Longitude -inf"),
        ("21,42,39", "“21,42,39” can be read in more than one way"),
    ],
)
def test_a_refusal_names_the_value_and_what_is_allowed(text, sentence):
    with pytest.raises(Refusal, match=sentence):
        read_coordinates(text)


@pytest.mark.parametrize(
    "text",
    [
        *("21N 39N", "21E 39W", "-21 S, 39 E", "21 N 39", "21.42 - 39.83", "21.4, 39.8, 277", "21 25 39 49"),
        *("21°25'N", "21 25 N", "21,42 N", "21° 25", "21°61'N 39°E", "21.5°25'N 39°E", "1e1, 2"),
        "1" * 200 + ", 2",
    ],
)
def test_doubtful_coordinates_are_never_guessed_at(text):
    with pytest.raises(Refusal, match="cannot be read as coordinates"):
        read_coordinates(text)


@given(
    st.floats(-90, 90),
    st.floats(-180, 180),
    st.sampled_from(".,٫"),
    st.sampled_from([",", ", ", " ", ";", "، "]),
    st.sampled_from(["0123456789", "٠١٢٣٤٥٦٧٨٩", "۰۱۲۳۴۵۶۷۸۹"]),
)
def test_any_position_survives_being_written_out(lat, lon, point, separator, digits):
    text = f"{lat:.5f}{separator}{lon:.5f}".translate(str.maketrans("0123456789.", digits + point))
    assert read_coordinates(text) == pytest.approx((lat, lon), abs=1e-5)


@given(st.text() | st.text("0129 ,.;-°'\"NSEW\0"))
def test_any_text_is_read_within_range_or_passed_over_or_refused(text):
    try:
        lat, lon = read_coordinates(text) or (0, 0)
    except Refusal as refusal:
        explanation = str(refusal)
        assert explanation.isprintable()
    else:
        assert abs(lat) <= 90
        assert abs(lon) <= 180


@pytest.mark.parametrize(
    ("text", "number"),
    [
        *[(" 21,42 ", 21.42), ("−٣٫٥", -3.5), ("21.5°", 21.5), ("1e-05", 1e-5), ("-Inf", -math.inf)],
        *[(text, None) for text in ("", "north", "1_0", "1,234.5", "2 1", "2²", "\0")],
    ],
)
def test_a_field_holds_one_number(text, number):
    assert read_number(text) == number


def test_nan_is_left_for_the_range_check_to_name():
    assert math.isnan(read_number("NaN"))
