"""Find where a worksheet's rows lie in its XML, in one streaming pass.

A tree of every cell would take too much memory. With these offsets, rows can be copied as they are.
"""

import sys
from array import array
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import chain
from string import digits
from typing import NamedTuple

from calendar_app.sheets.areas import column_number
from calendar_app.sheets.xml_trees import LocalNames, new_parser

_CONTENT = frozenset({"v", "is", "f"})  # a value, an inline string or a formula


class RowPlace(NamedTuple):
    number: int
    start: int  # the offset of its opening tag
    end: int  # the offset of its closing tag, or just past the tag if it closes itself
    spans: str  # its optional hint of which columns it uses
    last_style: int  # of its last cell that has content
    blanks: Sequence[int]  # the offset, column and style of each empty cell after that one, in turn


@dataclass
class Survey:
    """A survey gives the places of a sheet's rows, and the size of the area that has content."""

    rows: list[RowPlace] = field(default_factory=list)
    rows_end: int = 0  # the offset of the closing tag of sheetData
    width: int = 0
    height: int = 0


def survey_sheet(xml: bytes) -> Survey:
    # The handlers run for every tag. They are closures because attributes of an object are much slower.
    survey, parser = Survey(), new_parser()
    names, number_of = LocalNames(), cache(_column)
    row = row_start = column = 0
    spans, last_style = "", 0
    blanks: list[tuple[int, int, int]] = []

    def before_rows(tag: str, _: dict[str, str]) -> None:
        if names[tag] == "sheetData":
            parser.StartElementHandler, parser.EndElementHandler = start, end

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal row, row_start, column, spans, last_style
        name = names[tag]
        if name == "c":
            if address := attributes.get("r"):
                letters = address.rstrip(digits)
                column, row = number_of(letters), int(address[len(letters) :])
            else:  # a cell or a row with no address follows the one before it
                column += 1
            style = attributes.get("s")
            blanks.append((parser.CurrentByteIndex, column, int(style) if style else 0))
        elif name in _CONTENT and blanks:
            last_style = blanks[-1][2]
            blanks.clear()
            if column > survey.width:
                survey.width = column
            if row > survey.height:
                survey.height = row
        elif name == "row":
            row, row_start, column = int(attributes.get("r", row + 1)), parser.CurrentByteIndex, 0
            spans, last_style = sys.intern(attributes.get("spans", "")), 0

    def end(tag: str) -> None:
        name = names[tag]
        if name == "row":
            packed = array("I", chain.from_iterable(blanks)) if blanks else ()
            survey.rows.append(RowPlace(row, row_start, parser.CurrentByteIndex, spans, last_style, packed))
            blanks.clear()
        elif name == "sheetData":
            survey.rows_end = parser.CurrentByteIndex
            parser.StartElementHandler = parser.EndElementHandler = None

    parser.StartElementHandler = before_rows
    parser.Parse(xml, True)
    return survey


def _column(letters: str) -> int:
    if not (letters.isascii() and letters.isalpha() and len(letters) <= 3):
        raise ValueError(f"{letters!r} is not a column")
    return column_number(letters.upper())
