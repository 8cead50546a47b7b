from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from hijrical.engine.text import Refusal
from hijrical.typed_dates import CalendarDate, System, read_month, read_month_and_day, readings

ZEROS = st.sampled_from("0٠۰०０")
SEPARATORS = st.sampled_from(["-", "/", ".", " ", " / ", "_", "\u200f/", "–", "،"])
PIECES = st.sampled_from(
    [*"0129 -/:.'TZ²\0\ud800\u200fـء", "1447", "2026", "00:00", "Rabi", "II", "Jum", "mar", "AH", "st", "of"]
)
ANY_TEXT = st.text(st.characters(exclude_categories=()), max_size=110) | st.lists(PIECES).map("".join)


def in_digits(text, zero):
    return text.translate({ord("0") + digit: ord(zero) + digit for digit in range(10)})


@given(st.dates(), SEPARATORS, ZEROS)
def test_a_year_first_date_has_one_reading(day, separator, zero):
    text = in_digits(day.isoformat().replace("-", separator), zero)
    assert readings(text, System.GREGORIAN) == [CalendarDate(System.GREGORIAN, day.year, day.month, day.day)]


@given(st.dates(), SEPARATORS, st.booleans())
def test_a_year_last_date_always_includes_the_one_meant(day, separator, month_first):
    fields = (day.month, day.day) if month_first else (day.day, day.month)
    found = readings(separator.join([*map(str, fields), f"{day.year:04d}"]), System.GREGORIAN, any_order=True)
    assert day.isoformat() in [reading.isoformat() for reading in found]
    assert len({reading.isoformat() for reading in found}) == (2 if day.month != day.day <= 12 else 1)


@settings(max_examples=500)
@given(ANY_TEXT, st.sampled_from([None, *System]))
def test_any_text_is_read_or_refused_in_a_sentence_that_can_be_sent(text, system):
    try:
        answer = " ".join(reading.isoformat() for reading in readings(text, system))
    except Refusal as refusal:
        answer = str(refusal)
    assert 0 < len(answer.encode().decode()) < 300
    assert "\0" not in answer


@given(ANY_TEXT)
def test_any_text_gives_a_real_month_and_day_or_none(text):
    assert read_month(text) in (None, *range(1, 13))
    with suppress(Refusal):
        month, day = read_month_and_day(text)
        assert month in range(1, 13)
        assert day in range(1, 31)
