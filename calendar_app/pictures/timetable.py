"""Draw a whole Ramadan timetable as one tall picture, to be read on a phone without zooming."""

from typing import Literal, NamedTuple

from calendar_app.pictures.lettering import Box, Lettering, as_png
from calendar_app.pictures.preview import CRESCENT, GOLD, GREEN, INK, MINT, PAPER, WHITE

WIDTH = 1080

_MARGIN, _ROW, _REMARK, _NUMBER_WIDTH = 40, 50, 40, 130
_ROOM = WIDTH - 2 * _MARGIN
_SHADE, _RULE, _QUIET, _AMBER = "#e4f1ed", "#d5d8cf", "#4a5653", "#b7791f"
_NOTE_SIZE, _NOTE_LINE, _LETTERS_IN_A_NOTES_LINE = 27, 40, 68


class Row(NamedTuple):
    number: str
    date: str
    times: list[str]
    remark: str = ""  # a doubt about the day, or that its times are estimates
    is_friday: bool = False
    begins_a_last_night: bool = False


class Wording(NamedTuple):
    own_title: str
    title: str
    town: str
    start: list[str]  # the day, and how sure it is
    headings: Row
    rows: list[Row]
    eid: list[str]
    key: str  # to the crescent
    notes: list[str]
    site: str


def png(wording: Wording, lettering: Lettering) -> bytes:
    sheet = _Sheet(lettering)
    sheet.space(24, GREEN)
    if wording.own_title:
        sheet.line(wording.own_title, 92, 56, WHITE, GREEN, is_bold=True)
    sheet.line(wording.title, 84, 64, GOLD, GREEN, is_bold=True)
    sheet.line(wording.town, 64, 44, WHITE, GREEN)
    sheet.space(20, GREEN)
    sheet.feast(wording.start, INK, PAPER)
    sheet.row(wording.headings, GREEN, MINT, is_bold=True)
    for row in wording.rows:
        sheet.row(row, INK, _SHADE if row.is_friday else WHITE, is_bold=row.is_friday)
    sheet.feast(wording.eid, WHITE, GREEN)
    sheet.space(16, PAPER)
    sheet.key(wording.key)
    for note in wording.notes:
        sheet.note(note)
    sheet.line(wording.site, 64, 28, GREEN, PAPER, is_bold=True)
    return as_png("".join(sheet.shapes), WIDTH, sheet.height)


class _Sheet:
    """A picture that grows downwards, a band at a time."""

    def __init__(self, lettering: Lettering) -> None:
        self.lettering = lettering
        self.shapes: list[str] = []
        self.height = 0

    def space(self, height: int, ground: str) -> int:
        """Add an empty band, and return its top."""
        self.shapes.append(f'<rect y="{self.height}" width="{WIDTH}" height="{height}" fill="{ground}"/>')
        self.height += height
        return self.height - height

    def line(self, text: str, height: int, size: int, ink: str, ground: str, is_bold: bool = False) -> None:
        box = Box(_MARGIN, self.space(height, ground) + 4, _ROOM, height - 8)
        self._write(text, box, size, ink, "middle", is_bold)

    def feast(self, lines: list[str], ink: str, ground: str) -> None:
        day, how_sure = lines
        self.space(12, ground)
        self.line(day, 56, 38, ink, ground, is_bold=True)
        self.line(how_sure, 48 if len(how_sure) < _LETTERS_IN_A_NOTES_LINE else 84, 30, ink, ground)
        self.space(12, ground)

    def row(self, row: Row, ink: str, ground: str, is_bold: bool) -> None:
        top = self.space(_ROW + (_REMARK if row.remark else 0), ground)
        self.shapes.append(f'<rect y="{top}" width="{WIDTH}" height="1" fill="{_RULE}"/>')
        time_width = 170 if len(row.times) > 2 else 230
        times_from = WIDTH - _MARGIN - time_width * len(row.times)

        def cell(start: int, width: int) -> Box:
            return self._box(start, top + 4, width - 10, _ROW - 8)

        self._write(row.number, cell(10, _NUMBER_WIDTH), 34, ink, "middle", is_bold)
        date_from = 10 + _NUMBER_WIDTH
        self._write(row.date, cell(date_from, times_from - date_from), 34, ink, "start", is_bold)
        for column, time in enumerate(row.times):
            self._write(time, cell(times_from + column * time_width, time_width), 36, ink, "middle", True)
        if row.remark:
            box = self._box(date_from, top + _ROW - 4, WIDTH - _MARGIN - date_from, _REMARK)
            self._write(row.remark, box, 28, _QUIET, "start")
        if row.begins_a_last_night:
            self._crescent(WIDTH - _MARGIN - 8, top + 13)

    def key(self, text: str) -> None:
        top = self.space(_NOTE_LINE, PAPER)
        self._crescent(_MARGIN, top + 8)
        self._write(text, self._box(_MARGIN + 36, top, _ROOM - 36, _NOTE_LINE), _NOTE_SIZE, _QUIET, "start")

    def note(self, text: str) -> None:
        height = _NOTE_LINE * (1 + len(text) // _LETTERS_IN_A_NOTES_LINE)
        self._write(text, Box(_MARGIN, self.space(height, PAPER), _ROOM, height), _NOTE_SIZE, _QUIET, "start")

    def _crescent(self, start: int, top: int) -> None:
        place = f"translate({self._box(start, top, 24, 24).left} {top}) scale(1.25) translate(-6 -7)"
        self.shapes.append(f'<path d="{CRESCENT}" fill="{_AMBER}" transform="{place}"/>')

    def _box(self, start: int, top: int, width: int, height: int) -> Box:
        """Return a box that is `start` from the edge at which lines begin."""
        return Box(WIDTH - start - width if self.lettering.is_right_to_left else start, top, width, height)

    def _write(
        self,
        text: str,
        box: Box,
        size: int,
        ink: str,
        align: Literal["start", "middle"],
        is_bold: bool = False,
    ) -> None:
        self.shapes.append(self.lettering.write(text, box, size, ink, is_bold=is_bold, align=align))
