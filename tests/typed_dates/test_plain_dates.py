from itertools import product

from hijrical.typed_dates import System, WriterHints
from hijrical.typed_dates.interpreting import possible_readings
from hijrical.typed_dates.whole_dates import plain_reading


def test_the_quick_reading_is_what_reading_in_full_gives():
    years = (622, 1299, 1300, 1341, 1405, 1440, 1500, 1501, 1699, 1700, 1800, 2026, 2200, 2563)
    systems = (None, *System)
    writers = product(systems, (None, System.HIJRI), ("en", "ar", "fa"), ("", "IR"), (None, True, False))
    compared = 0
    for hints, year, rest in product(writers, years, ("/3/4", "-02-28", "-02-29", "/12/1", "/13/1")):
        text, writer = f"{year}{rest}", WriterHints(*hints)
        if quick := plain_reading(text, writer):
            assert [quick] == possible_readings(f" {text}", writer)  # the space rules out the quick way
            compared += 1
    assert compared > 1000
