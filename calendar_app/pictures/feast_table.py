"""Draw a year's feasts in several countries as a picture, for posting."""

from collections.abc import Iterator
from typing import NamedTuple

from calendar_app.pictures.lettering import Box, Lettering, as_png
from calendar_app.pictures.preview import GOLD, GREEN, INK, MINT, PAPER, WHITE

WIDTH = 1200

_MARGIN, _GAP, _NAMES = 48, 20, 300
_HEAD, _ROW, _FOOT = 200, 116, 130
_SMALL_PRINT = 56  # its height in a cell
_QUIET = "#56625f"

Lines = list[str]  # a cell's first line, and then its small print


class Wording(NamedTuple):
    title: str
    headings: list[str]
    rows: list[list[Lines]]
    ends_in_a_summary: bool
    note: str
    site: str


def png(wording: Wording, lettering: Lettering) -> bytes:
    height = _HEAD + _ROW * len(wording.rows) + _FOOT
    return as_png("".join(_shapes(wording, lettering, height)), WIDTH, height)


def _shapes(wording: Wording, lettering: Lettering, height: int) -> Iterator[str]:
    write, room = lettering.write, WIDTH - 2 * _MARGIN
    column_width = (room - _NAMES) / len(wording.headings)

    def box(column: int, top: int, box_height: int) -> Box:
        start = _MARGIN + (_NAMES + (column - 1) * column_width if column else 0)
        width = (column_width if column else _NAMES) - _GAP
        return Box(WIDTH - start - width if lettering.is_right_to_left else start, top, width, box_height)

    yield _band(0, height, PAPER) + _band(0, _HEAD, GREEN)
    yield write(wording.title, Box(_MARGIN, 36, room, 70), 60, GOLD, is_bold=True)
    for column, heading in enumerate(wording.headings, 1):
        yield write(heading, box(column, _HEAD - 66, 50), 36, WHITE, is_bold=True)
    for number, row in enumerate(wording.rows):
        top = _HEAD + number * _ROW
        is_summary = wording.ends_in_a_summary and number == len(wording.rows) - 1
        yield _band(top, _ROW, MINT if is_summary else (WHITE, PAPER)[number % 2])
        for column, (first, *rest) in enumerate(row):
            yield write(first, box(column, top + 10, 46), 34, INK, is_bold=True)
            for index, line in enumerate(rest):
                each = _SMALL_PRINT // len(rest)
                yield write(line, box(column, top + 54 + index * each, each), 23, _QUIET)
    yield write(wording.note, Box(_MARGIN, height - _FOOT + 16, room, 50), 26, INK)
    yield write(wording.site, Box(_MARGIN, height - 56, room, 34), 28, GREEN, is_bold=True)


def _band(top: int, height: int, colour: str) -> str:
    return f'<rect y="{top}" width="{WIDTH}" height="{height}" fill="{colour}"/>'
