from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from hijrical.engine.calendar import Calendar
from hijrical.engine.corrections import Corrections
from hijrical.engine.dates import lunation_of
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.pins import Pins

LUNATIONS = range(lunation_of(1445, 1), lunation_of(1450, 1))
PLAIN = {
    name: {month.lunation: month.first_day for month in Calendar(METHODS[name]).months(LUNATIONS)}
    for name in ("civil", "umm-al-qura", "morocco")
}
NUDGES = st.dictionaries(st.sampled_from(LUNATIONS[18:42]), st.integers(-3, 3), max_size=8)


def pins_near(starts, nudges):
    """As many of the nudged starts as fit together."""
    kept = {}
    for lunation, nudge in nudges.items():
        if not Pins(kept | {lunation: starts[lunation] + nudge}).clashes():
            kept[lunation] = starts[lunation] + nudge
    return Pins(kept)


@given(st.sampled_from(list(PLAIN)), NUDGES, st.integers(-2, 2), NUDGES)
def test_no_announcement_or_adjustment_skips_or_repeats_a_day(method, announced, adjust, own):
    announced, own = pins_near(PLAIN[method], announced), pins_near(PLAIN[method], own)
    corrections = Corrections(announced, dict.fromkeys(announced.first_days, ""), adjust, own)
    calendar = Calendar(METHODS[method], corrections=corrections)
    months = calendar.months(LUNATIONS)
    assert {month.length for month in months} <= {29, 30}
    assert all(earlier.days.stop == later.first_day for earlier, later in pairwise(months))
    assert {m.lunation: m.first_day for m in months}.items() >= own.first_days.items()
    for month in months[16:44]:
        for day in (month.days[0], month.days[-1]):
            assert calendar.to_hijri(day) == month.date_of(day)
            assert calendar.to_day(month.date_of(day)) == day


@given(st.sampled_from(list(PLAIN)), NUDGES)
def test_a_month_moves_only_when_a_neighbour_forces_it(method, nudges):
    plain, own = PLAIN[method], pins_near(PLAIN[method], nudges)
    months = Calendar(METHODS[method], corrections=Corrections(own=own)).months(LUNATIONS)
    for before, month in pairwise(months):
        moved = month.first_day - plain[month.lunation]
        assert (month.source == "adjusted") == bool(moved or month.lunation in own)
        if moved and month.lunation not in own:
            # One day back towards the method's own date would make a month of 28 or 31 days.
            step = -1 if moved > 0 else 1
            assert not {before.length + step, month.length - step} <= {29, 30}
