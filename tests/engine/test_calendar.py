"""Conversions that other Hijri software gets wrong, against ICU's calendars and the Umm al-Qura table."""

import math
from datetime import date

import pytest

from hijrical.engine import days
from hijrical.engine.calendar import Calendar, MissingDay
from hijrical.engine.dates import HijriDate
from hijrical.engine.methods import DEFAULT_METHOD, METHODS
from hijrical.engine.place import Air, Place
from hijrical.engine.text import Refusal


def day(iso_date):
    return days.from_date(date.fromisoformat(iso_date))


def test_the_default_method_is_the_civil_calendar():
    assert DEFAULT_METHOD is METHODS["civil"]


@pytest.mark.parametrize(
    ("method", "gregorian", "hijri", "source"),
    [
        ("civil", "0622-07-19", (1, 1, 1), "arithmetic"),
        ("tbla", "0622-07-19", (1, 1, 2), "arithmetic"),
        ("civil", "1595-10-15", (1004, 2, 10), "arithmetic"),
        ("civil", "2026-02-17", (1447, 8, 29), "arithmetic"),
        ("civil", "2026-02-18", (1447, 9, 1), "arithmetic"),
        ("umm-al-qura", "2024-12-02", (1446, 6, 1), "published"),
        ("umm-al-qura", "2020-10-17", (1442, 2, 30), "published"),
        ("umm-al-qura", "2033-01-02", (1454, 10, 1), "published"),
        ("umm-al-qura", "2033-12-23", (1455, 10, 1), "published"),
    ],
)
def test_known_dates_convert_both_ways(method, gregorian, hijri, source):
    calendar = Calendar(METHODS[method])
    assert calendar.to_hijri(day(gregorian)) == HijriDate(*hijri)
    assert calendar.to_day(HijriDate(*hijri)) == day(gregorian)
    assert calendar.month_of(day(gregorian)).source == source


def test_a_feast_can_fall_twice_in_a_gregorian_year():
    months = Calendar(METHODS["umm-al-qura"]).months_touching(range(day("2033-01-01"), day("2034-01-01")))
    assert [days.iso(month.first_day) for month in months if month.month == 10] == [
        "2033-01-02",
        "2033-12-23",
    ]


@pytest.mark.parametrize(
    ("first", "last", "expected"),
    [
        ("2026-02-17", "2026-02-17", [8]),
        ("2026-02-17", "2026-02-18", [8, 9]),
        ("2026-02-18", "2026-03-19", [9]),
        ("2026-02-17", "2026-03-20", [8, 9, 10]),
        ("0622-07-01", "0622-07-31", [1]),
        ("0600-01-01", "0600-01-31", []),
    ],
)
def test_a_run_of_days_touches_only_the_months_that_hold_one_of_them(first, last, expected):
    months = Calendar(METHODS["civil"]).months_touching(range(day(first), day(last) + 1))
    assert [month.month for month in months] == expected


@pytest.mark.parametrize(
    ("method", "hijri", "words"),
    [
        ("umm-al-qura", (1433, 12, 30), r"1433-12-30 .*Umm al-Qura.* 29 days"),
        ("civil", (1447, 9, 31), r"1447-09-31 .*Civil.* 30 days"),
    ],
)
def test_a_day_that_the_month_lacks_is_refused_with_its_length(method, hijri, words):
    with pytest.raises(MissingDay, match=words):
        Calendar(METHODS[method]).to_day(HijriDate(*hijri))


@pytest.mark.parametrize("gregorian", ["0001-01-01", "0600-01-01", "0622-07-18"])
def test_a_day_before_the_epoch_is_refused_with_the_range(gregorian):
    with pytest.raises(Refusal, match=f"{gregorian} .* from 0622-07-19 to 11294-"):
        Calendar(METHODS["civil"]).to_hijri(day(gregorian))


def test_a_method_that_needs_no_place_ends_with_11000_ah():
    calendar = Calendar(METHODS["civil"])
    last = calendar.month(11000, 12).days[-1]
    assert calendar.to_hijri(last) == HijriDate(11000, 12, 29)
    for beyond in (last + 1, last + 100_000):
        with pytest.raises(Refusal, match=f"{days.iso(beyond)} .* to {days.iso(last)}"):
            calendar.to_hijri(beyond)


def test_a_method_at_a_place_ends_with_9999_ce():
    calendar = Calendar(METHODS["yallop"])
    last = calendar.to_hijri(day("9999-12-31"))
    assert calendar.to_day(last) == day("9999-12-31")
    with pytest.raises(Refusal, match=r"10000-01-01 .* to 9999-12-31"):
        calendar.to_hijri(day("9999-12-31") + 1)
    with pytest.raises(Refusal, match="to 9999-12-31"):
        calendar.to_day(HijriDate(last.year, last.month + 1, 1))
    with pytest.raises(Refusal, match=f"year {last.year + 1} .* 1 to {last.year}"):
        calendar.month(last.year + 1, 1)


@pytest.mark.parametrize(("first", "count", "named"), [(0, 5, 0), (10999, 3, 11001)])
def test_a_run_of_years_is_refused_if_either_end_is_out_of_range(first, count, named):
    with pytest.raises(Refusal, match=f"year {named} .* 1 to 11000"):
        Calendar(METHODS["civil"]).years(first, count)


def test_a_thirteenth_month_is_refused_and_never_carried_into_the_next_year():
    with pytest.raises(Refusal, match=r"month 13.* 1 to 12"):
        Calendar(METHODS["civil"]).month(1447, 13)


@pytest.mark.parametrize(
    ("lat", "lon", "elevation_m", "words"),
    [
        (91, 0, 0, "Latitude 91 .* -90 to 90"),
        (math.nan, 0, 0, "Latitude nan .* -90 to 90"),
        (math.inf, 0, 0, "Latitude inf .* -90 to 90"),
        (0, -180.01, 0, "Longitude -180.01 .* -180 to 180"),
        (0, math.nan, 0, "Longitude nan .* -180 to 180"),
        (0, 0, 9001, "Elevation 9001 .* -500 to 9000"),
    ],
)
def test_a_place_that_is_not_on_earth_is_refused_with_the_range(lat, lon, elevation_m, words):
    with pytest.raises(Refusal, match=words):
        Place(lat, lon, "UTC", elevation_m)


@pytest.mark.parametrize(
    ("air", "words"),
    [({"humidity_percent": 101}, "Humidity 101 .* 0 to 100"), ({"extinction": 0}, "Extinction 0 .* to 2")],
)
def test_impossible_air_is_refused_with_the_range(air, words):
    with pytest.raises(Refusal, match=words):
        Air(**air)


@pytest.mark.parametrize(("lat", "followed"), [(66.722, 60), (90, 60), (-77.85, -60), (-90, -60)])
def test_beyond_60_degrees_months_follow_60_degrees_on_the_same_meridian(lat, followed):
    polar, temperate = (
        Calendar(METHODS["yallop"], Place(value, 17.719, "Europe/Stockholm")) for value in (lat, followed)
    )
    assert polar.years(1441) == temperate.years(1441)


def test_months_are_computed_at_the_rounded_position():
    calendar = Calendar(METHODS["yallop"], Place(51.5074, -0.1278, "Europe/London", 11.4))
    assert calendar.place == Place(51.51, -0.13, "Europe/London", 11)


def test_a_reason_names_the_evening_of_day_29_and_what_followed():
    calendar = Calendar(METHODS["yallop"])
    months = calendar.years(1446)
    reasons = calendar.reasons(range(months[1].lunation, months[-1].lunation + 1))
    for old_month, reason in zip(months[:-1], map(str, reasons), strict=True):
        assert days.iso(old_month.days[28]) in reason
        assert ("completes 30 days" in reason) == (old_month.length == 30)
