"""Draw a month's start as a picture for link previews. tools/preview_font.py makes its font."""

import re
from collections.abc import Callable
from io import BytesIO
from pathlib import Path
from typing import Any

from PIL import Image, ImageDraw, ImageFont, features

WIDTH, HEIGHT = 1200, 630
FONT_FILE = Path(__file__).with_name("preview.ttf")

_MARGIN = 70
_SHAPED_LANGUAGES = ("ar", "bn", "fa", "hi", "ur")
_GREEN, _WHITE = (11, 84, 74), (255, 255, 255)
_SOFT, _FULL = 205, 255  # the opacity of white over the green, out of 255
_DIRECTION_MARKS = re.compile("[\u200e\u2066-\u2069]")


def can_write(language: str) -> bool:
    """Return whether Pillow can draw a language here. Arabic and Indic scripts need FriBiDi installed."""
    return language not in _SHAPED_LANGUAGES or bool(features.check("raqm"))


def png(
    heading: str, date: str, answer: str, footing: str, *, language: str, is_right_to_left: bool
) -> bytes:
    image = Image.new("L", (WIDTH, HEIGHT))
    draw = ImageDraw.Draw(image)
    script: dict[str, Any] = {}
    if features.check("raqm"):
        script = {"language": language, "direction": "rtl" if is_right_to_left else "ltr"}

    def write(text: str, baseline: int, size: int, ink: int, width: int, most_lines: int = 1) -> None:
        text = text if script else _DIRECTION_MARKS.sub("", text)
        while True:
            font = ImageFont.truetype(FONT_FILE, size)
            lines = _wrapped(text, lambda line, font=font: font.getlength(line, **script) <= width)  # type: ignore[misc]
            if len(lines) <= most_lines or size < 22:
                break
            size -= 4
        x, anchor = (WIDTH - _MARGIN, "rs") if is_right_to_left else (_MARGIN, "ls")
        for number, line in enumerate(lines[:most_lines]):
            draw.text((x, baseline + number * size * 1.5), line, ink, font, anchor, **script)

    room = WIDTH - 2 * _MARGIN
    write(heading, 125, 48, _SOFT, room - 140)
    write(date, 255, 76, _FULL, room)
    write(answer, 350, 38, _FULL, room, most_lines=3)
    write(footing, 565, 32, _SOFT, room)
    image.paste(_FULL, (_MARGIN if is_right_to_left else WIDTH - _MARGIN - 100, 55), _crescent(100))

    shades = (
        [round(a + (b - a) * ink / 255) for a, b in zip(_GREEN, _WHITE, strict=True)] for ink in range(256)
    )
    image.putpalette([part for shade in shades for part in shade])
    file = BytesIO()
    image.save(file, "png")
    return file.getvalue()


def _wrapped(text: str, fits: Callable[[str], bool]) -> list[str]:
    lines: list[str] = []
    for word in text.split(" "):
        if lines and fits(f"{lines[-1]} {word}"):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _crescent(size: int) -> Image.Image:
    large = Image.new("L", (400, 400))  # drawn large and then shrunk, for a smooth edge
    ImageDraw.Draw(large).ellipse((0, 0, 399, 399), 255)
    ImageDraw.Draw(large).ellipse((110, -60, 470, 300), 0)
    return large.resize((size, size), Image.Resampling.LANCZOS)
