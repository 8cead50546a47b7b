"""A committee's months are odds, and still one whole calendar."""

import csv
import random
from datetime import date
from itertools import pairwise

import pytest

import hijrical
from hijrical.engine.countries import PRACTICES
from hijrical.engine.dates import lunation_of
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.committees import forecast
from hijrical.engine.methods.committees.committee import COMMITTEES
from hijrical.engine.methods.committees.table import ROWS
from hijrical.engine.place import MAKKAH
from hijrical.engine.verification import committee_fit


def table(reference_dir, name):
    with (reference_dir / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("method", [row.id for row in ROWS])
@pytest.mark.sweep
def test_months_are_whole_and_their_odds_sum_to_one_without_certainty(method):
    calendar, chance = hijrical.calendar(method), random.Random(method)
    for year in (1448, chance.randrange(1400, 1500), chance.randrange(2, 9000)):
        months = [*calendar.months(year), calendar.month(year + 1, 1)]
        for month, following in pairwise(months):
            assert month.length == (following.first_day - month.first_day).days
            assert month.length in (29, 30) or method == "saudi-sighting"  # whose table has a few others
            assert month.is_forecast
            assert month.first_day in [each.first_day for each in month.candidates]
            assert sum(each.probability for each in month.candidates) == pytest.approx(1)
            assert max(each.probability for each in month.candidates) < 1


def test_a_year_is_the_same_whichever_is_asked_first():
    def asked_in(order):
        forecast._year.cache_clear()
        forecast.cached_terms.cache_clear()
        return {year: hijrical.calendar("india").months(year) for year in order}

    assert asked_in([1447, 1448, 1449]) == asked_in([1449, 1447, 1448])


def test_an_announcement_fixes_its_month_and_rules_out_lengths_other_than_29_and_30():
    for month in hijrical.calendar("bangladesh").months(1448)[:11]:
        for first_day, _ in month.candidates[:2]:
            calendar = hijrical.calendar("bangladesh", announced={(1448, month.month): first_day})
            assert calendar.month(1448, month.month).candidates == ((first_day, 1),)
            following = calendar.month(1448, month.month + 1).candidates
            assert {(each.first_day - first_day).days for each in following[:1]} <= {29, 30}
            assert sum(p for day, p in following if (day - first_day).days in (29, 30)) > 0.97


def test_every_authority_and_country_of_the_reference_tables_is_known(reference_dir):
    assert {row["method"] for row in table(reference_dir, "authorities.csv")} <= METHODS.keys()
    countries = table(reference_dir, "countries.csv")
    for row in countries:
        assert list(PRACTICES[row["country"]].method_ids) == row["methods"].split()


@pytest.mark.sweep
def test_the_targets_are_met_on_lunations_held_out(reference_dir):
    record = committee_fit.read_record(reference_dir)
    held_out = committee_fit.HeldOut.of(record)
    groups = committee_fit.country_scores(record, held_out)[1]
    countries = groups["every month"]
    assert countries["right"] >= 0.873
    assert countries["half_brier"] <= 0.093
    assert countries["in_two"] >= 0.995
    assert groups["evidence `custom`"]["stated"] <= 0.8  # it was right in 10 months of 15
    assert groups["evidence `none`"]["stated"] <= 0.65  # and in 5 of 11
    assert countries["stated"] == pytest.approx(countries["right"], abs=0.06)
    assert countries["sure_but_wrong"] <= countries["sure"] / 20
    scores = committee_fit.held_out_scores(record, held_out)
    assert scores["morocco"]["right"] / scores["morocco"]["months"] >= 148 / 153
    assert scores["iran"]["right"] / scores["iran"]["months"] >= 0.91
    for overall in committee_fit.overall(scores).values():
        assert overall["right"] >= 0.82
        assert overall["half_brier"] <= 0.11
        assert overall["in_two"] >= 0.99
        assert overall["stated"] == pytest.approx(overall["right"], abs=0.05)


def test_the_committed_weights_are_what_the_fit_gives(reference_dir):
    refitted = committee_fit.fitted_weights(committee_fit.read_record(reference_dir))
    for committee, weights in forecast.fitted()["committees"].items():
        assert refitted["committees"][committee] == pytest.approx(weights, abs=0.011)


def test_diyanets_own_days_are_those_of_its_printed_calendar():
    calendar = hijrical.calendar("diyanet")
    dates = {(year, event.id): event.date for year in (1445, 1446, 1447) for event in calendar.events(year)}
    assert dates[1447, "mawlid"] == date(2025, 9, 3)
    assert dates[1446, "regaib"] == date(2025, 1, 2)
    assert date(2024, 4, 9) in dates.values()  # the eve of Eid al-Fitr


def test_a_shia_calendar_has_its_own_days_and_others_do_not():
    iran = {
        event.id: (event.hijri.month, event.hijri.day) for event in hijrical.calendar("iran").events(1448)
    }
    assert (iran["ghadir"], iran["arbain"], iran["tasua"]) == ((12, 18), (2, 20), (1, 9))
    assert "ghadir" not in [event.id for event in hijrical.calendar("pakistan").events(1448)]


def test_every_committee_can_give_a_reason_for_each_month():
    lunations = range(lunation_of(1419, 1), lunation_of(1421, 1))
    for committee in COMMITTEES.values():
        starts = committee.starts(range(lunations.start - 1, lunations.stop), MAKKAH)
        assert all(map(str, committee.reasons(lunations, starts, MAKKAH))), committee.id
