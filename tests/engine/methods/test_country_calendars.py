"""Each country has its own calendar, which another's announcement sharpens but never settles."""

import random

import pytest

from hijrical.engine.countries import PRACTICES
from hijrical.engine.dates import lunation_of
from hijrical.engine.directory import Announced, Directory, OwnAuthority
from hijrical.engine.methods.committees.country_calendars import COUNTRY_CALENDARS

RAMADAN = lunation_of(1448, 9)


def calendar_of(territory, *announced):
    directory = Directory(announced=announced)
    return directory.calendar(directory.local(territory))


def month_of(territory, *announced, lunation=RAMADAN):
    return calendar_of(territory, *announced).months(range(lunation, lunation + 1))[0]


@pytest.mark.parametrize("country", ["AE", "BH", "KW", "QA", "YE"])
@pytest.mark.parametrize("surprise", [-1, 0, 1])
def test_a_country_that_has_always_followed_is_likely_to_again(country, surprise):
    for lunation in range(RAMADAN - 6, RAMADAN + 6):
        day = month_of("SA", lunation=lunation).first_day + surprise
        month = month_of(country, Announced("saudi-sighting", lunation, day), lunation=lunation)
        assert (month.first_day, month.is_forecast) == (day, True)
        assert 0.8 < dict(month.candidates)[day] < 1


@pytest.mark.parametrize(
    ("older_id", "settled", "led"),
    [("indonesia", "ID", "AU"), ("malaysia", "MY", "BN"), ("umm-al-qura", "SA", "QA")],
)
def test_an_announcement_under_a_countrys_older_id_settles_that_country_alone(older_id, settled, led):
    row = Announced(older_id, RAMADAN, month_of(settled).first_day + 1, "Radio")
    assert (month_of(settled, row).first_day, month_of(settled, row).announcer) == (row.first_day, "Radio")
    assert month_of(led, row).is_forecast
    assert calendar_of(led, row).announced_elsewhere(RAMADAN) == (settled, row.first_day, "Radio")


def test_a_mosque_is_settled_by_its_base_and_only_sharpened_by_the_bases_leader():
    day = month_of("SA").first_day + 1
    for announcer, is_settled in (("country-qa", True), ("saudi-sighting", False)):
        directory = Directory(
            [OwnAuthority("ours", "Ours", "country-qa")], [Announced(announcer, RAMADAN, day)]
        )
        month = directory.calendar(directory.named("ours")).month(1448, 9)
        assert (month.first_day, month.is_forecast) == (day, not is_settled)


@pytest.mark.parametrize("country", ["ZA", "DZ", "NG"])
def test_hindsight_averages_to_the_odds_before_it(country):
    method_id, averaged = Directory().local(country).id, {}
    for next_day, weight in month_of(country, lunation=RAMADAN + 1).candidates:
        for day, share in month_of(country, Announced(method_id, RAMADAN + 1, next_day)).candidates:
            averaged[day] = averaged.get(day, 0) + weight * share
    for day, share in month_of(country).candidates:
        assert averaged[day] == pytest.approx(share, abs=0.02)


def test_a_country_whose_practice_is_unknown_has_wide_odds():
    for month in calendar_of("PE").years(1448, 2):
        assert month.is_forecast
        assert month.candidates[0].probability < 0.95


@pytest.mark.parametrize("seed", range(30))
def test_months_stay_whole_around_any_announcements(seed):
    seeded = random.Random(seed)
    territory = seeded.choice(sorted(COUNTRY_CALENDARS.keys() & PRACTICES.keys()))
    own = COUNTRY_CALENDARS[territory]
    announced = []
    for method_id in (own.id, own.forecast.row.leader or "oman"):
        lunation = RAMADAN + seeded.randint(-8, 8)
        day = month_of(territory, lunation=lunation).first_day + seeded.randint(-2, 2)
        announced.append(Announced(method_id, lunation, day))
    for month in calendar_of(territory, *announced).years(1447, 3):
        assert month.length in (29, 30)
        assert month.first_day in dict(month.candidates)
        assert sum(dict(month.candidates).values()) == pytest.approx(1)
