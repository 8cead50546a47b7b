"""Set text as SVG outlines, with our own fonts and none of the system's. tools/preview_font.py cuts them.

python-bidi gives each character its direction, and HarfBuzz shapes each run of one direction and font.
Only outlines reach the SVG, so a name cannot be taken for markup.
"""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Literal, NamedTuple

import resvg_py
import uharfbuzz as hb
from bidi import get_display

FONTS = Path(__file__).with_name("fonts")
MOST_CHARACTERS = 260  # more than any name or source that the site accepts

_EM = 1000  # the unit of every length inside a line
_LEADING = 1.45
_MIDDLE_TO_BASELINE = 0.34
_SHRINKING = 0.94
_BREAKS = re.compile("[ \x00-\x1f\x7f-\x9f\u2028\u2029]+")


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float


class _Letter(NamedTuple):
    text: str
    level: int  # of Unicode's bidirectional algorithm: odd is right to left
    font: hb.Font


class _Line(NamedTuple):
    outlines: str
    width: int


@dataclass(frozen=True)
class Lettering:
    """Writes in one language. In a right-to-left one, a line starts at its box's right."""

    language: str
    is_right_to_left: bool

    def write(
        self,
        text: str,
        box: Box,
        size: float,
        colour: str,
        *,
        is_bold: bool = False,
        align: Literal["start", "middle", "end"] = "start",
    ) -> str:
        """Return SVG for text in the middle of a box's height. It is wrapped, and shrunk until it fits."""
        words = self._words(text, is_bold)
        widths = [self._line(word).width for word in words]
        while True:
            rows = _wrapped(widths, box.width * _EM / size)
            widest = max((sum(widths[row]) for row in rows), default=0)
            is_too_tall = (1 + (len(rows) - 1) * _LEADING) * size > box.height
            if widest * size / _EM <= box.width and not is_too_tall:
                break
            size *= _SHRINKING

        from_left = {"start": 0, "middle": 0.5, "end": 1}[align]
        from_left = 1 - from_left if self.is_right_to_left else from_left
        drawn = []
        for number, row in enumerate(rows):
            letters = [letter for word in words[row] for letter in word]
            line = self._line(letters[:-1] if letters[-1].text == " " else letters)
            x = box.left + from_left * (box.width - line.width * size / _EM)
            y = (
                box.top
                + box.height / 2
                + ((number - (len(rows) - 1) / 2) * _LEADING + _MIDDLE_TO_BASELINE) * size
            )
            place = f"translate({x:.1f} {y:.1f}) scale({size / _EM:.5f} {-size / _EM:.5f})"
            drawn.append(f'<g fill="{colour}" transform="{place}">{line.outlines}</g>')
        return "".join(drawn)

    def _words(self, text: str, is_bold: bool) -> list[list[_Letter]]:
        """Return the words, each with the space after it. What no font has, such as an emoji, is left out."""
        if len(text) > MOST_CHARACTERS:
            text = f"{text[:MOST_CHARACTERS]}…"
        text = "".join(filter(has_glyph, _BREAKS.sub(" ", text))).strip()
        fonts = _fonts(is_bold)
        font = fonts[0]
        words: list[list[_Letter]] = [[]]
        for character, level in zip(text, _levels(text, self.is_right_to_left), strict=True):
            if not _has(font, character):
                font = next((each for each in fonts if _has(each, character)), font)
            words[-1].append(_Letter(character, level, font))
            if character == " ":
                words.append([])
        return list(filter(None, words))

    def _line(self, letters: list[_Letter]) -> _Line:
        runs = [list(run) for _, run in groupby(letters, lambda letter: (letter.level, letter.font))]
        outlines, x = [], 0
        for run in _from_left_to_right(runs):
            font, buffer = run[0].font, hb.Buffer()
            text = "".join(letter.text for letter in run)
            buffer.add_str(text)
            buffer.direction = "rtl" if run[0].level % 2 else "ltr"
            # Urdu has its own shapes of Persian's digits, but the font's Urdu rules do not join lam and alef.
            buffer.language = "und" if any(map(str.isalpha, text)) else self.language
            buffer.flags = hb.BufferFlags.REMOVE_DEFAULT_IGNORABLES
            buffer.guess_segment_properties()
            hb.shape(font, buffer)
            for glyph, position in zip(buffer.glyph_infos, buffer.glyph_positions or (), strict=True):
                if outline := _outline(font, glyph.codepoint):
                    place = f"translate({x + position.x_offset} {position.y_offset})"
                    outlines.append(f'<path transform="{place}" d="{outline}"/>')
                x += position.x_advance
        return _Line("".join(outlines), x)


def can_write(text: str) -> bool:
    """Return whether our fonts have every letter of a text. They lack Chinese, Japanese and Korean."""
    return all(has_glyph(character) for character in text if character.isalpha())


def as_png(shapes: str, width: int, height: int) -> bytes:
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">{shapes}</svg>'
    return bytes(resvg_py.svg_to_bytes(svg_string=svg, skip_system_fonts=True))


def _wrapped(widths: list[int], room: float) -> list[slice]:
    """Return which words go on each line. A word that is too wide has a line to itself."""
    rows: list[slice] = []
    for number in range(len(widths)):
        if rows and sum(widths[rows[-1].start : number + 1]) <= room:
            rows[-1] = slice(rows[-1].start, number + 1)
        else:
            rows.append(slice(number, number + 1))
    return rows


def _levels(text: str, is_right_to_left: bool) -> list[int]:
    """Return each character's level. python-bidi gives them only in its report, one for each UTF-8 byte."""
    report = get_display(text, base_dir="R" if is_right_to_left else "L", debug=True)
    of_bytes = re.findall(r"\d+", report.rpartition("levels:")[2].partition("]")[0])
    return [int(level) for byte, level in zip(text.encode(), of_bytes, strict=True) if byte & 0xC0 != 0x80]


def _from_left_to_right(runs: list[list[_Letter]]) -> list[list[_Letter]]:
    """Return runs in the order in which they are seen, by rule L2 of the bidirectional algorithm."""
    for level in range(max((run[0].level for run in runs), default=0), 0, -1):
        groups = groupby(runs, lambda run: run[0].level >= level)  # noqa: B023 (it is used up at once)
        runs = [run for is_turned, group in groups for run in list(group)[:: -1 if is_turned else 1]]
    return runs


def has_glyph(character: str) -> bool:
    """Return whether one of our fonts has a character, or it is an unseen one that needs none."""
    is_mark_of_direction = unicodedata.category(character) == "Cf"
    return is_mark_of_direction or any(_has(font, character) for font in _fonts(False))


def _has(font: hb.Font, character: str) -> bool:
    return bool(font.get_nominal_glyph(ord(character)))


@cache
def _fonts(is_bold: bool) -> list[hb.Font]:
    """Return the fonts in the order in which they are tried, with the Latin one first."""
    if is_bold:
        return [*map(_font, sorted(FONTS.glob("*-Bold.ttf"))), *_fonts(False)]
    return list(map(_font, sorted(FONTS.glob("*-Regular.ttf"))))


def _font(file: Path) -> hb.Font:
    font = hb.Font(hb.Face(file.read_bytes()))
    font.scale = _EM, _EM
    return font


@cache  # the fonts have some 12,000 glyphs between them
def _outline(font: hb.Font, glyph: int) -> str:
    steps: list[str] = []
    pen = hb.DrawFuncs()
    pen.set_move_to_func(lambda x, y, _: steps.append(f"M{x:g} {y:g}"))
    pen.set_line_to_func(lambda x, y, _: steps.append(f"L{x:g} {y:g}"))
    pen.set_quadratic_to_func(lambda a, b, x, y, _: steps.append(f"Q{a:g} {b:g} {x:g} {y:g}"))
    pen.set_close_path_func(lambda _: steps.append("Z"))
    font.draw_glyph(glyph, pen, None)
    return "".join(steps)
