"""What must hold for every method in the registry. The yardstick is Meeus's mean new Moon."""

from dataclasses import replace
from functools import cache

import pytest

from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.dates import HijriDate, lunation_of
from hijrical.engine.methods import METHODS, arithmetic, calculated, globe_rule, rules, worldwide
from hijrical.engine.methods.chain import chained_starts
from hijrical.engine.methods.committees.committee import COMMITTEES
from hijrical.engine.methods.committees.country_calendars import COUNTRY_CALENDARS
from hijrical.engine.methods.method import Method
from hijrical.engine.place import MAKKAH, Place
from hijrical.engine.sky.evenings import evenings_over
from hijrical.engine.text import Refusal

THIS_YEAR = 1447
HARD_PLACES = {
    "Svalbard": Place(78.22, 15.63, "Arctic/Longyearbyen"),
    "McMurdo": Place(-77.85, 166.67, "Antarctica/McMurdo"),
    "Kiritimati": Place(1.87, -157.43, "Pacific/Kiritimati"),  # its date is a day ahead of its longitude
    "Attu": Place(52.9, 173.2, "America/Adak"),  # and this one's a day behind
}


def marks_of(method):
    """The countries' calendars are many and alike, so one of each habit stands for them outside the sweep."""
    sample = {f"country-{code}" for code in ("qa", "de", "dz", "ml", "sn", "sj", "np", "bn")}
    return [pytest.mark.sweep] if method.id.startswith("country-") and method.id not in sample else []


def trials():
    for method in METHODS.values():
        for year in (method.first_year, THIS_YEAR, method.last_year):
            yield pytest.param(method, year, MAKKAH, id=f"{method.id}-{year}", marks=marks_of(method))
        if method.needs_place:
            for name, place in HARD_PLACES.items():
                yield pytest.param(method, THIS_YEAR, place, id=f"{method.id}-{name}")


every_trial = pytest.mark.parametrize(("method", "year", "place"), list(trials()))
every_method = pytest.mark.parametrize(
    "method", [pytest.param(each, id=each.id, marks=marks_of(each)) for each in METHODS.values()]
)


@cache
def calendar_around(method, year, place):
    """Shared between tests and filled in one go, since some methods are dear."""
    calendar = Calendar(method, place)
    calendar.months(range(lunation_of(max(year - 1, method.first_year), 12), lunation_of(year + 1, 1)))
    return calendar


def test_no_method_is_lost_from_the_registry_by_sharing_an_id():
    groups = [vars(each).values() for each in (arithmetic, calculated, worldwide)]
    groups += [
        arithmetic.EIGHT_YEAR,
        arithmetic.TABULAR_FAMILY,
        COMMITTEES.values(),
        COUNTRY_CALENDARS.values(),
    ]
    defined = [each for group in groups for each in group if isinstance(each, Method)]
    assert len(defined) > 300
    assert [each.id for each in defined if METHODS.get(each.id) is not each] == []


@every_trial
def test_months_have_29_or_30_days_and_conversions_round_trip(method, year, place):
    calendar = calendar_around(method, year, place)
    months = calendar.years(year)
    assert [(month.year, month.month) for month in months] == [(year, number) for number in range(1, 13)]
    for month in months:
        assert month.length in (29, 30)
        for number in (1, month.length):
            date, day = HijriDate(year, month.month, number), month.first_day + number - 1
            if not method.needs_place or day <= days.LAST_CIVIL_DAY:
                assert calendar.to_hijri(day) == date
                assert calendar.to_day(date) == day


@every_trial
def test_no_start_depends_on_the_range_asked_or_on_what_was_asked_before(method, year, place):
    calendar = calendar_around(method, year, place)
    autumn = calendar.years(year)[8:]
    alone = method.starts(range(autumn[0].lunation, autumn[-1].lunation + 1), calendar.place)
    assert alone == [month.first_day for month in autumn]


@every_method
def test_this_years_months_start_within_days_of_the_mean_new_moon(method):
    for month in calendar_around(method, THIS_YEAR, MAKKAH).years(THIS_YEAR):
        mean_new_moon = 2451550.09766 + 29.530588861 * (month.lunation - lunation_of(1420, 10))
        assert -2 < month.first_day - mean_new_moon < 4


@every_method
def test_a_month_comes_with_one_sentence_on_why_it_starts_then(method):
    ramadan = lunation_of(THIS_YEAR, 9)
    [reason] = map(str, calendar_around(method, THIS_YEAR, MAKKAH).reasons(range(ramadan, ramadan + 1)))
    assert reason.endswith(".")
    assert "nan" not in reason.replace("°", " ").split()


@every_method
def test_years_outside_a_methods_range_are_refused(method):
    for year in (method.first_year - 1, method.last_year + 1):
        with pytest.raises(Refusal, match=f"year {year} is out of range"):
            Calendar(method).month(year, 1)


@pytest.mark.parametrize(
    "method", [pytest.param(each, id=each.id) for each in METHODS.values() if isinstance(each, rules.Chained)]
)
def test_a_far_month_is_answered_without_walking_from_the_epoch(method, monkeypatch):
    judged = []

    def counting_chain(lunations, holds, lon):
        def counting(evenings):
            judged.extend(evenings)
            return holds(evenings)

        return chained_starts(lunations, counting, lon)

    monkeypatch.setattr(rules, "chained_starts", counting_chain)
    far = lunation_of(method.last_year, 1)
    method.starts(range(far, far + 1), MAKKAH)
    assert 0 < len(judged) < 500  # a walk would judge over 100,000 evenings


def test_a_worldwide_rule_never_holds_a_centurys_evenings_at_once(monkeypatch):
    sizes = []

    def measured(*arguments):
        evenings = evenings_over(*arguments)
        sizes.append(len(evenings))
        return evenings

    monkeypatch.setattr(globe_rule, "evenings_over", measured)
    new_rule = replace(worldwide.DIYANET_RULE.first)  # which remembers no evening
    method = replace(calculated.DIYANET, rule=new_rule)
    decade = range(lunation_of(1450, 1), lunation_of(1460, 1))
    starts = method.starts(decade, MAKKAH)
    assert max(sizes) < 5000 < sum(sizes)

    sizes.clear()
    assert method.starts(decade, MAKKAH) == starts
    assert sizes == []  # and it judges none of them twice
