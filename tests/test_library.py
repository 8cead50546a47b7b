import doctest
import inspect
import multiprocessing
import os
import pickle
import subprocess
import sys
import warnings
from concurrent.futures import ProcessPoolExecutor
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

import hijridate
import numpy as np
import pytest

import hijrical
from hijrical import HijriDate
from hijrical.month_names import HIJRI_MONTH_NAMES
from tests.server import our_clock

ROOT = Path(__file__).parent.parent
SAUDI = hijrical.calendar("umm-al-qura")


def test_the_examples_in_the_docs_run():
    result = doctest.testfile(str(ROOT / "docs" / "python.md"), False, optionflags=doctest.ELLIPSIS)
    assert (result.failed, result.attempted > 15) == (0, True)


def test_an_array_agrees_with_hijridate():
    dates = np.arange("1950-01-01", "2070-01-01", 37, dtype="datetime64[D]")
    theirs = [hijridate.Gregorian.fromdate(day).to_hijri().datetuple() for day in dates.tolist()]
    assert hijrical.calendar("umm-al-qura").to_hijri(dates).tolist() == theirs


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: hijrical.calendar("nothing"), "no method “nothing”"),
        (lambda: hijrical.calendar("yallop", lat=91, lon=0), "Latitude 91"),
        (lambda: hijrical.calendar("yallop", lat=1), "lon is missing"),
        (lambda: hijrical.calendar().to_hijri("2027-02-08"), "not a datetime.date"),
        (lambda: hijrical.calendar().to_hijri(date(500, 1, 1)), "out of range"),
        (lambda: hijrical.calendar().to_gregorian(1448, 13, 1), "no month 13"),
        (lambda: hijrical.calendar().to_gregorian(np.array([1448]), 2, 30), "29 days"),
        (lambda: SAUDI.parse("1446"), "whole years"),
        (lambda: SAUDI.parse(1446), "not text"),
        (lambda: SAUDI.parse("30 Ramadan 1448"), "29 days"),
        (lambda: SAUDI.today(date(2027, 2, 8)), "not a datetime.datetime"),
        (lambda: SAUDI.today(datetime.max), "out of range"),
        (lambda: SAUDI.add(HijriDate(1448, 9, 1), days=1.5), "not a whole number"),
        (lambda: SAUDI.add(HijriDate(1448, 9, 30), days=1), "29 days"),
        (lambda: SAUDI.events(), "either a Hijri year or gregorian"),
        (lambda: SAUDI.events(1448, gregorian=2027), "either a Hijri year or gregorian"),
        (lambda: SAUDI.events(gregorian=500), "out of range"),
        (lambda: HijriDate(1448, 9, 1).format("xx"), "no month names in 'xx'. Use one of: en, ar"),
        (lambda: f"{HijriDate(1448, 9, 1):%A}", "no format code '%A'"),
        (lambda: hijrical.calendar("local", country="BD").today(), "Give lat and lon"),
        (lambda: hijrical.calendar("local", country="BD").parse("tomorrow"), "Give lat and lon"),
    ],
)
def test_an_error_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_it_loads_nothing_until_used_needs_no_django_and_writes_nothing(tmp_path):
    script = """
import datetime, sys, hijrical
assert "numpy" not in sys.modules
hijrical.calendar("local", lat=23.7, lon=90.4).events(1448)
hijrical.evening(datetime.date(2027, 2, 7))
saudi = hijrical.calendar("umm-al-qura")
saudi.difference(saudi.parse("27 Ramadan 1446").format("ar"), saudi.today())
saudi.to_hijri([datetime.date(2027, 2, 7)])
assert not {"django", "pandas", "polars"} & set(sys.modules)
"""
    env = {"HOME": str(tmp_path), "PYTHONPATH": os.pathsep.join(sys.path)}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=env, check=True)
    assert list(tmp_path.iterdir()) == []


def test_single_dates_agree_with_hijridate_both_ways():
    for day in np.arange("2020-01-01", "2030-01-01", dtype="datetime64[D]").tolist():
        theirs = hijridate.Gregorian.fromdate(day).to_hijri().datetuple()
        assert SAUDI.to_hijri(day) == HijriDate(*theirs)
        assert SAUDI.to_gregorian(*theirs) == day


@pytest.mark.parametrize("day", [0, 30, 1.0])
def test_a_month_already_met_still_refuses_a_bad_day(day):
    SAUDI.to_gregorian(1448, 9, 1)
    with pytest.raises(ValueError, match=r"no day 0|29 days|whole numbers"):
        SAUDI.to_gregorian(1448, 9, day)


@pytest.mark.parametrize("lang", HIJRI_MONTH_NAMES)
def test_what_it_writes_in_any_language_it_reads_back(lang):
    dates = [HijriDate(1446, month, 27) for month in range(1, 13)]
    assert [SAUDI.parse(each.format(lang)) for each in dates] == dates


def test_format_codes():
    day = HijriDate(987, 3, 5)
    assert f"{day:%d %-d %m %-m %Y %y %%d %b, %B}" == "05 5 03 3 0987 87 %d Rabi I, Rabi al-Awwal"
    assert f"{day}" == str(day)


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("03/04/1446", ["1446-04-03", "1446-03-04"]),
        ("Eid al-Fitr 2033", ["1454-10-01", "1455-10-01"]),
        ("1 Ramadan 1447 / 19 Feb 2026", ["1447-09-02", "1447-09-01"]),
    ],
)
def test_a_doubtful_text_is_refused_with_its_readings(text, readings):
    with pytest.raises(hijrical.DoubtfulDate) as refused:
        SAUDI.parse(text)
    doubt = pickle.loads(pickle.dumps(refused.value))
    assert [each.isoformat() for each in doubt.readings] == readings
    assert all(each.format() in str(doubt) for each in doubt.readings)


def test_an_event_is_read_as_the_calendar_keeps_it():
    assert hijrical.calendar("iran").parse("Mawlid 1448") == HijriDate(1448, 3, 17)


@pytest.mark.parametrize(
    ("lat", "lon", "day"),
    [(23.71, 90.41, date(2027, 2, 7)), (1.87, -157.43, date(2027, 2, 7)), (64.15, -21.94, date(2027, 6, 21))],
    ids=["Dhaka", "beyond the date line", "a sunset after midnight"],
)
def test_today_turns_at_sunset(lat, lon, day):
    calendar = hijrical.calendar("umm-al-qura", lat=lat, lon=lon)
    sunset, second = hijrical.evening(day, lat=lat, lon=lon).sunset, timedelta(seconds=1)
    for moment in (sunset, sunset.astimezone(UTC), sunset.replace(tzinfo=None)):
        assert calendar.today(moment - second) == calendar.to_hijri(day)
        assert calendar.today(moment + second) == calendar.to_hijri(day + timedelta(days=1))


def test_today_turns_at_midnight_in_polar_day():
    tromso = hijrical.calendar("umm-al-qura", lat=69.65, lon=18.96)
    for moment in (datetime(2027, 6, 21, 0, 0), datetime(2027, 6, 21, 23, 59)):
        assert tromso.today(moment) == tromso.to_hijri(moment)


def test_adding_a_difference_leads_from_one_date_to_the_other():
    first = HijriDate(1448, 8, 30)
    for days in range(-800, 800, 23):
        second = SAUDI.to_gregorian(first) + timedelta(days)
        assert SAUDI.add(first, *SAUDI.difference(first, second)[:3]) == SAUDI.to_hijri(second)


def test_gregorian_years_share_out_the_events_of_hijri_years():
    by_hijri_year = [event for year in range(1440, 1480) for event in SAUDI.events(year)]
    for year in range(2020, 2055):
        assert SAUDI.events(gregorian=year) == [each for each in by_hijri_year if each.date.year == year]


def test_a_hijri_year_that_looks_gregorian_warns():
    with pytest.warns(UserWarning, match="gregorian=2033"):
        assert hijrical.calendar().events(2033)[0].hijri == HijriDate(2033, 1, 1)


@pytest.mark.parametrize(
    ("code", "method"), [("UK", "country-gb"), ("uk", "country-gb"), ("XK", "country-xk")]
)
def test_britain_and_kosovo_are_known(code, method):
    with warnings.catch_warnings(action="error"):
        assert hijrical.calendar("local", country=code).method == method


def test_an_unknown_country_warns_at_the_callers_line():
    with pytest.warns(UserWarning, match="'QQ' is not a known country") as caught:
        hijrical.calendar("local", country="QQ")
    assert caught[0].filename == __file__


def test_every_method_pickles():
    for method in hijrical.methods():
        calendar = hijrical.calendar(method)
        assert pickle.loads(pickle.dumps(calendar)).method == calendar.method


@pytest.mark.sweep
def test_every_method_keeps_its_months_through_a_pickle():
    for method in hijrical.methods():
        calendar = hijrical.calendar(method, lat=23.71, lon=90.41, adjust=1)
        months = calendar.months(1448)
        assert pickle.loads(pickle.dumps(calendar)).months(1448) == months


def test_a_calendar_works_in_a_spawned_process(monkeypatch):
    for name, value in our_clock().items():
        monkeypatch.setenv(name, value)
    calendars = [
        hijrical.calendar("local", country="UK", adjust=-1),
        hijrical.calendar("yallop", lat=-33.9, lon=18.4),
        hijrical.calendar("bangladesh", announced={(1448, 9): date(2027, 2, 8)}),
    ]
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        for calendar in calendars:
            assert calendar.months(1448) == pool.submit(calendar.months, 1448).result()
        with pytest.raises(ValueError, match="could not be read"):
            pool.submit(SAUDI.parse, "50% off").result()


@pytest.mark.parametrize("method", ["civil", "umm-al-qura"])
def test_a_plain_calendars_first_date_loads_nothing_heavy(method):
    program = f"""
import datetime, sys, hijrical
calendar = hijrical.calendar({method!r})
print(calendar.to_gregorian(calendar.to_hijri(datetime.date(2026, 2, 18))), *sys.modules)"""
    date, *loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert date == "2026-02-18"
    assert not {"numpy", "babel", "timezonefinder", "hijrical.typed_dates"} & set(loaded)


def test_every_public_class_and_method_has_a_docstring():
    day = date(2027, 2, 8)
    only_returned = [SAUDI.difference(day, day), *SAUDI.possible_dates(day)]
    public = [*(getattr(hijrical, name) for name in hijrical.__all__), *map(type, only_returned)]
    members = [
        member
        for each in filter(inspect.isclass, public)
        for name, member in vars(each).items()
        if not name.startswith("_") and (inspect.isroutine(member) or isinstance(member, property))
    ]
    # A dataclass or a named tuple with none is given its own signature.
    assert [each for each in (*public, *members) if not (each.__doc__ or "").strip().endswith(".")] == []


def test_the_times_of_a_fast_need_a_place_and_not_only_a_country():
    with pytest.raises(ValueError, match="needs a place"):
        hijrical.calendar("local", country="PK").fasting_times(date(2027, 2, 8))
    assert SAUDI.fasting_times(date(2027, 2, 8)).convention == "sa"
    assert hijrical.calendar(lat=0, lon=-30).fasting_times(date(2027, 2, 8)).convention == "18-degrees"


@pytest.mark.parametrize(
    ("own", "said"),
    [
        ({"convention": "mine"}, "18-degrees"),
        ({"dawn_angle": -18}, "dawn_angle is -18"),
        ({"dawn_angle": "18"}, "dawn_angle is '18'"),
        ({"dawn_minutes": 1.5}, "whole number"),
        ({"maghrib_minutes": 61}, "maghrib_minutes is 61"),
    ],
)
def test_a_bad_convention_for_a_fast_is_named(own, said):
    with pytest.raises(ValueError, match=said):
        SAUDI.fasting_times(date(2027, 2, 8), **own)
