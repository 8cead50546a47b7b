import random
from datetime import date

from dateutil.relativedelta import relativedelta

from hijrical.engine import date_sums, days
from hijrical.engine.calendar import Calendar
from hijrical.engine.methods import METHODS

SAUDI = Calendar(METHODS["umm-al-qura"])


def pairs_of_days():
    seeded, start = random.Random(1), days.from_date(date(1980, 1, 1))
    for _ in range(1500):
        first = start + seeded.randrange(15_000)
        yield first, first + seeded.randint(-1, 1) * seeded.randrange(seeded.choice((40, 400, 9000)))


def test_a_gregorian_difference_is_dateutils():
    for first, second in pairs_of_days():
        theirs = relativedelta(days.to_date(second), days.to_date(first))
        assert date_sums.gregorian_difference(first, second) == (theirs.years, theirs.months, theirs.days)


def test_adding_a_hijri_difference_leads_from_one_date_to_the_other():
    for first, second in pairs_of_days():
        span = date_sums.hijri_difference(SAUDI, first, second)
        assert date_sums.add(SAUDI, SAUDI.to_hijri(first), *span).date == SAUDI.to_hijri(second)
        assert min(span) >= 0 or max(span) <= 0
        assert max(abs(span.months) - 11, abs(span.days) - 29) <= 0
