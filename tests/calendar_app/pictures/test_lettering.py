"""Text in pictures. tests/browser/test_lettering.py compares its shapes with Chromium's."""

from io import BytesIO

import pytest
from babel.messages.pofile import read_po
from django.conf import settings
from PIL import Image

from calendar_app.language.digits import DIGITS
from calendar_app.pictures.lettering import FONTS, Box, Lettering, as_png, can_write, has_glyph

BOX = Box(100, 60, 400, 80)
ENGLISH, ARABIC, URDU = Lettering("en", False), Lettering("ar", True), Lettering("ur", True)


def inked(svg):
    return Image.open(BytesIO(as_png(svg, 600, 200))).getbbox()


@pytest.mark.parametrize("lettering", [ENGLISH, ARABIC], ids=["ltr", "rtl"])
@pytest.mark.parametrize(
    "text",
    [
        "Eid",
        "W" * 100,
        "The Central Mosque " * 10,
        "مسجد النور الكبير " * 10,
        "বায়তুল মোকাররম " * 6,
        "a\nb\u2029c\x00",
    ],
    ids=["short", "one word", "Latin", "Arabic", "Bengali", "line breaks"],
)
def test_text_stays_in_its_box(lettering, text):
    left, top, right, bottom = inked(lettering.write(text, BOX, 48, "#000"))
    assert 97 <= left < right <= 503
    assert 52 <= top < bottom <= 148  # marks may stand a little above and below a line


def test_a_line_starts_on_its_languages_side():
    assert inked(ENGLISH.write("Eid", BOX, 48, "#000"))[0] < 110
    assert inked(ARABIC.write("Eid", BOX, 48, "#000"))[2] > 490
    assert inked(ARABIC.write("Eid", BOX, 48, "#000", align="end"))[0] < 110


def test_urdu_joins_lam_and_alef_as_arabic_does_and_keeps_its_own_digits():
    assert URDU.write("اسلام", BOX, 48, "#000") == ARABIC.write("اسلام", BOX, 48, "#000")
    assert URDU.write("۴۷", BOX, 48, "#000") != ARABIC.write("۴۷", BOX, 48, "#000")


def test_markup_is_drawn_as_text():
    svg = ENGLISH.write('<image href="x"/>', BOX, 48, "#000")
    assert "image" not in svg
    assert svg.count("<path") == len('<imagehref="x"/>')


def test_endless_text_is_cut_short():
    assert ENGLISH.write("ab " * 100_000, BOX, 48, "#000").count("<path") < 300


def test_what_no_font_has_leaves_no_box():
    assert ENGLISH.write("Noor 🕌", BOX, 48, "#000") == ENGLISH.write("Noor", BOX, 48, "#000")
    assert ENGLISH.write("🕌", BOX, 48, "#000") == ""
    assert can_write("Noor 🕌 பள்ளிவாசல் มัสยิด መስጊድ")
    assert not can_write("牛街礼拜寺")


@pytest.mark.parametrize("language", [code for code, _ in settings.LANGUAGES if code != "en"])
def test_the_fonts_have_every_letter_and_digit_of_a_language(language):
    with (FONTS.parents[1] / f"locale/{language}/LC_MESSAGES/django.po").open("rb") as file:
        translated = "".join("".join(message.string) for message in read_po(file) if message.id)
    used = {each for each in translated if each.isalpha()} | set("".join(DIGITS.values()))
    assert [each for each in used if not has_glyph(each)] == []
