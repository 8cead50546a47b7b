"""Draw a feast's date as a picture, for posting and for a link's preview in a chat."""

from typing import NamedTuple

from calendar_app.pictures.lettering import Box, Lettering, as_png

WIDTH, HEIGHT = 1200, 630

_MARGIN, _MOON = 70, 150
GREEN, GOLD, WHITE, MINT, PAPER, INK = "#0b544a", "#f3cf7a", "#fff", "#cfe6df", "#f7f6f1", "#1b2422"
CRESCENT = "M13.5 7a9.5 9.5 0 1 0 11.5 12A9 9 0 0 1 13.5 7z"  # the site's icon, 19 units wide from (6, 7)


class Wording(NamedTuple):
    title: str
    whose: str  # the country or the mosque
    date: str
    details: str  # the Hijri date, and Arafah's for Eid al-Adha
    how_sure: str
    site: str


def png(wording: Wording, lettering: Lettering) -> bytes:
    write, room = lettering.write, WIDTH - 2 * _MARGIN

    def from_the_start(top: int, width: int, height: int) -> Box:
        return Box(WIDTH - _MARGIN - width if lettering.is_right_to_left else _MARGIN, top, width, height)

    beside_the_moon = room - _MOON - 30
    moon_left = _MARGIN if lettering.is_right_to_left else WIDTH - _MARGIN - _MOON
    shapes = (
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="{GREEN}"/>',
        f'<path d="{CRESCENT}" fill="{GOLD}" '
        f'transform="translate({moon_left} 55) scale({_MOON / 19:.2f}) translate(-6 -7)"/>',
        write(wording.title, from_the_start(48, beside_the_moon, 80), 76, GOLD, is_bold=True),
        write(wording.whose, from_the_start(138, beside_the_moon, 80), 50, WHITE),
        write(wording.date, from_the_start(236, room, 110), 100, WHITE, is_bold=True),
        write(wording.details, from_the_start(352, room, 68), 40, MINT),
        f'<rect y="450" width="{WIDTH}" height="{HEIGHT - 450}" fill="{PAPER}"/>',
        write(wording.how_sure, from_the_start(476, room, 76), 44, INK),
        write(wording.site, from_the_start(568, room, 36), 30, GREEN, is_bold=True),
    )
    return as_png("".join(shapes), WIDTH, HEIGHT)
