import pytest
from hypothesis import given
from hypothesis import strategies as st

from calendar_app.places.name_keys import fold


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("DİYARBAKIR", "Diyarbakır"),
        ("Łódź", "lodz"),
        ("Tromsø", "tromso"),
        ("Gießen", "giessen"),
        ("Ṣanʿāʾ", "San'a’"),
        ("Aix-en-Provence", "aix en provence"),
        ("الإسكندرية", "الاسكندريه"),
        ("آبادان", "ٱبادان"),
        ("کویت", "كويت"),
        ("جِـدَّة", "\u200fجد\u200cة"),
    ],
)
def test_spellings_of_one_name_share_a_key(one, other):
    assert fold(one) == fold(other) != ""


def test_indic_vowel_signs_still_tell_names_apart():
    assert fold("पुरी") != fold("पारा")


@given(st.text())
def test_a_key_is_its_own_key(text):
    assert fold(fold(text)) == fold(text)
