"""Our pictures' text against Chromium's, which orders and shapes it by itself from the same font files."""

import html
from base64 import b64encode
from io import BytesIO

import numpy as np
import pytest
from PIL import Image, ImageFilter

from calendar_app.pictures.lettering import FONTS, Box, Lettering, as_png

WIDTH, HEIGHT, SIZE = 1400, 160, 60
SCRIPTS = ("", "Arabic", "Bengali", "Devanagari", "Tamil")
LINES = [
    ("ar", "عيد الأضحى 2027: الأحد 16 مايو (نحو 7 من 10)"),
    ("ar", "أعلنه: \u2066East Street (Leeds)\u2069، ١٤٤٨"),
    ("ar", "\u206651.50, -0.12\u2069 قرب لندن"),
    ("fa", "۱۰ ذی‌الحجه ۱۴۴۸ – پنج‌شنبه"),
    ("ur", "عید الاضحیٰ ہفتہ 15 مئی، اسلام آباد"),
    ("en", "Announced: مسجد النور 2 (East), 1448"),
    ("bn", "Dhaka · বৃহস্পতিবার, ১১ ফেব্রুয়ারি কোর্ট"),
    ("hi", "ईद-उल-फ़ित्र शुक्रवार 10 ज़िलहिज्जा"),
    ("en", "Ƙasar Türkiye Ураза பள்ளிவாசல் கோவை"),
]


@pytest.fixture(scope="module")
def chromiums(browser):
    page = browser.new_page(viewport={"width": WIDTH, "height": HEIGHT})
    fonts = {f"f{script}": (FONTS / f"NotoSans{script}-Regular.ttf").read_bytes() for script in SCRIPTS}
    faces = "".join(
        f"@font-face {{font-family: {name}; src: url(data:font/ttf;base64,{b64encode(font).decode()})}}"
        for name, font in fonts.items()
    )
    style = f"font: {SIZE}px/{HEIGHT}px {','.join(fonts)}; margin: 0 20px; text-rendering: geometricPrecision"
    page.set_content(f"<style>{faces} body {{{style}}}</style><body>")
    page.evaluate("Promise.all([...document.fonts].map((font) => font.load()))")

    def drawn(text, direction):
        page.evaluate(
            "(line) => { document.body.innerHTML = line }", f"<div dir={direction}>{html.escape(text)}"
        )
        return page.screenshot()

    yield drawn
    page.close()


def ours(text, language, is_right_to_left):
    line = Lettering(language, is_right_to_left).write(text, Box(20, 0, WIDTH - 40, HEIGHT), SIZE, "#000")
    return as_png(f'<rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>{line}', WIDTH, HEIGHT)


def stray_ink(*pictures):
    """The share of either picture's ink that is more than two pixels from the other's."""
    inks = [
        Image.open(BytesIO(each)).convert("L").point(lambda grey: 255 * (grey < 128)) for each in pictures
    ]
    first, second = (ink.crop(ink.getbbox()).crop((0, 0, WIDTH, HEIGHT)) for ink in inks)
    return max(
        (np.array(one) > np.array(other.filter(ImageFilter.MaxFilter(5)))).sum() / np.count_nonzero(one)
        for one, other in ((first, second), (second, first))
    )


@pytest.mark.parametrize(("language", "text"), LINES, ids=[language for language, _ in LINES])
def test_a_line_looks_as_it_does_in_chromium(chromiums, language, text):
    is_right_to_left = language in ("ar", "fa", "ur")
    theirs = chromiums(text, "rtl" if is_right_to_left else "ltr")
    assert stray_ink(ours(text, language, is_right_to_left), theirs) < 0.002


def test_the_comparison_sees_unjoined_letters_and_a_wrong_order(chromiums):
    assert stray_ink(ours("\u200c".join("الأضحى"), "ar", True), chromiums("الأضحى", "rtl")) > 0.1
    assert stray_ink(ours("Leeds مسجد", "en", False), chromiums("Leeds مسجد", "rtl")) > 0.1
