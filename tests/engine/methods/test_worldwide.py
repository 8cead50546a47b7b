"""Global rules against Skyfield, and against a plain search of the whole globe."""

import re
from datetime import timedelta

import numpy as np
import pytest
from skyfield import almanac

from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.criteria.checks import all_passed
from hijrical.engine.dates import lunation_of
from hijrical.engine.earth import regions
from hijrical.engine.methods import METHODS, worldwide
from hijrical.engine.methods.globe_rule import OnEarth
from hijrical.engine.place import MAKKAH
from hijrical.engine.sky.evenings import evenings_over
from hijrical.engine.sky.setting import dawns
from tests import skyfield_oracle as oracle


def contains(region, lat, lon):
    parallels = np.searchsorted(regions.PARALLELS, np.atleast_1d(lat))
    return region.first_east_of(parallels, np.atleast_1d(lon).astype(float)) == lon


@pytest.mark.parametrize(
    ("lat", "lon", "is_land", "is_american"),
    [(65, -155, True, True), (-34.5, -60, True, True), (22, -79.5, True, False), (19.5, -155.5, True, False),
     (72, -40, True, False), (21.5, 40, True, False), (0, -30, False, False), (25, -90, False, False)],
)  # fmt: skip
def test_alaska_is_on_the_american_mainland_and_islands_are_not(lat, lon, is_land, is_american):
    assert contains(regions.land(), lat, lon) == is_land
    assert contains(regions.american_mainland(), lat, lon) == is_american


@pytest.mark.parametrize(("region", "before_midnight"), [(regions.land, True), (regions.anywhere, True),
                                                         (regions.american_mainland, False)])  # fmt: skip
def test_a_global_rule_holds_whenever_a_plain_search_finds_a_place_and_hardly_ever_else(
    region, before_midnight
):
    rule = OnEarth(worldwide.geocentric_5_and_8, region, "", before_midnight)
    lat, lon = (axis.ravel() for axis in np.meshgrid(np.arange(-60.0, 72, 2), np.arange(-180.0, 0, 2)))
    inside = contains(region(), lat, lon)
    eves = np.array([int(new.ut1 + 0.5) + offset for new in oracle.new_moons(2025) for offset in (0, 1)])
    searched = []
    for day in eves:
        evenings = evenings_over(day, lat[inside], lon[inside])
        in_time = evenings.sunset < day + 0.5 if before_midnight else True
        searched.append((all_passed(rule.checks(evenings)) & (evenings.age_hours > 0) & in_time).any())
    ours = rule.holds(eves, MAKKAH)
    assert not (searched & ~ours).any()
    assert (ours != searched).sum() <= 1  # the search's grid is coarser


def test_where_a_global_rule_is_first_met_skyfield_finds_it_just_met():
    ramadan = lunation_of(1447, 9)
    [reason] = Calendar(METHODS["khgt"]).reasons(range(ramadan, ramadan + 1))
    lat, lon = map(int, re.search(r"first met near (\d+)°N (\d+)°W", str(reason)).groups())
    assert lat > 54 and lon > 150, "Muhammadiyah's Ramadan of 1447 rested on Alaska"  # noqa: PT018
    observer = oracle.Observer(lat, -lon, "America/Anchorage")
    geo = observer.angles(observer.evening(days.to_date(2461089)).sunset, geocentric=True)
    assert min(geo["moon_altitude_deg"] - 5, geo["arcl_deg"] - 8) == pytest.approx(0, abs=0.05)


@pytest.mark.parametrize("day", [2461089, 2461210, 2461395])
def test_wellingtons_dawn_is_skyfields(day):
    place, start = oracle.EARTH + oracle.wgs84.latlon(-41.29, 174.78), oracle.TIMESCALE.ut1_jd(day - 1)
    [expected], _ = almanac.find_risings(place, oracle.SUN, start, start + 1, horizon_degrees=-18)
    assert dawns(np.array([day]), -41.29, 174.78)[0] == pytest.approx(expected.ut1, abs=2 / 86400)


def test_the_conjunction_rules_follow_skyfields_new_moons():
    makkah = oracle.Observer(MAKKAH.lat, MAKKAH.lon, MAKKAH.timezone)
    for new in [*oracle.new_moons(2025), *oracle.new_moons(1900)]:
        moment = new.utc_datetime()
        local_date = moment.astimezone(makkah.zone).date()
        expected = {
            "conjunction": moment.date(),
            "conjunction-sunset": (moment + timedelta(hours=18)).date(),
            "makkah-conjunction": local_date
            + timedelta(1 if makkah.evening(local_date).sunset - new > 0 else 2),
        }
        for method, first_day in expected.items():
            assert Calendar(METHODS[method]).to_hijri(days.from_date(first_day)).day == 1, (method, moment)


def test_viwa_sometimes_vetoes_makkah_and_never_hastens_a_month():
    eves = np.arange(2400000, 2410000)
    makkah, both = worldwide.MAKKAH_HALF.holds(eves, MAKKAH), worldwide.MAKKAH_VIWA.rule.holds(eves, MAKKAH)
    assert (makkah & ~both).any()
    assert not (both & ~makkah).any()
