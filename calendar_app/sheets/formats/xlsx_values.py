"""Read the values of an XLSX workbook's cells, a few rows at a time, and note where each row lies."""

import re
import sys
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from string import digits
from typing import NamedTuple

from calendar_app.sheets.formats.cell_values import (
    BooleanCell,
    ErrorCell,
    Shown,
    iso_date_cell,
    numeric_cell,
    shown_by,
)
from calendar_app.sheets.formats.packages import WORKBOOK, LocalNames, Package, find_all, new_parser
from calendar_app.sheets.formats.tables import LAST_COLUMN, LAST_ROW, Area, Row, Tally, column_number

_CHUNK_BYTES = 1 << 14  # small, since a short tag can make a long row
_ESCAPE = re.compile("_x(?![dD][89a-fA-F])([0-9A-Fa-f]{4})_")  # for a character that XML cannot hold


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
    spills: list[Area] = field(default_factory=list)  # of formulas whose result fills several cells


class ValueReader:
    """A value reader holds what the sheets of one workbook share: its strings and its formats."""

    def __init__(self, package: Package, counts_from_1904: bool) -> None:
        self._package, self._counts_from_1904 = package, counts_from_1904
        self._surveys: dict[str, Survey] = {}  # of the sheets that were read to their end

    def rows(self, path: str, tally: Tally) -> Iterator[Row]:
        """Yield a sheet's rows, from the first to the last that holds anything."""
        last = 0
        for number, cells in self._filled_rows(path):
            if number <= last:
                raise ValueError("The rows are out of order")
            tally.add(cells, number, blank_rows=number - last - 1)
            yield from ([] for _ in range(last + 1, number))
            yield cells
            last = number

    def survey(self, path: str) -> Survey:
        if path not in self._surveys:
            for _ in self.rows(path, Tally()):
                pass
        return self._surveys[path]

    def _filled_rows(self, path: str) -> Iterator[tuple[int, Row]]:
        # The handlers run for every tag. They are closures because attributes of an object are much slower.
        survey, parser, names, value_of = Survey(), new_parser(), LocalNames(), self._value
        done: list[tuple[int, Row]] = []
        cells: Row = []
        pieces: list[str] = []
        blanks: list[int] = []
        cell: dict[str, str] = {}
        spans, last_style = "", "0"
        row = row_start = column = cell_start = 0
        is_phonetic = has_content = False

        def before_rows(tag: str, _: dict[str, str]) -> None:
            if names[tag] == "sheetData":
                parser.StartElementHandler, parser.EndElementHandler = start, end

        def start(tag: str, attributes: dict[str, str]) -> None:
            nonlocal row, row_start, column, cell, cell_start, spans, last_style, is_phonetic, has_content
            name = names[tag]
            if name == "c":
                cell, cell_start, has_content = attributes, parser.CurrentByteIndex, False
                if address := attributes.get("r"):
                    letters = address.rstrip(digits)
                    column, row = column_number(letters), int(address[len(letters) :])
                else:  # a cell or a row with no address follows the one before it
                    column += 1
                if column > LAST_COLUMN:
                    raise ValueError("A cell is past the last column")
            elif name == "v" or (name == "t" and not is_phonetic):
                parser.CharacterDataHandler, has_content = pieces.append, True
            elif name == "row":
                row, row_start, column = int(attributes.get("r", row + 1)), parser.CurrentByteIndex, 0
                spans, last_style = sys.intern(attributes.get("spans", "")), "0"
                if row > LAST_ROW or len(survey.rows) > LAST_ROW:
                    raise ValueError("A row is past the last")
            elif name == "f":
                has_content = True
                if attributes.get("t") in ("array", "dataTable") and "ref" in attributes:
                    survey.spills.append(Area.parse(attributes["ref"]))
            elif name == "rPh":
                is_phonetic = True

        def end(tag: str) -> None:
            nonlocal cells, last_style, is_phonetic
            name = names[tag]
            if name in ("v", "t"):
                parser.CharacterDataHandler = None
            elif name == "c" and not has_content:
                blanks.extend((cell_start, column, int(cell.get("s") or 0)))
            elif name == "c":
                blanks.clear()
                last_style, survey.height = cell.get("s") or "0", row
                if column > survey.width:
                    survey.width = column
                if pieces and (value := value_of("".join(pieces), cell)):
                    cells += [""] * (column - len(cells))
                    cells[column - 1] = value
                pieces.clear()
            elif name == "row":
                place = row, row_start, parser.CurrentByteIndex, spans, int(last_style)
                survey.rows.append(RowPlace(*place, array("I", blanks) if blanks else ()))
                blanks.clear()
                if cells:
                    done.append((row, cells))
                    cells = []
            elif name == "rPh":
                is_phonetic = False
            elif name == "sheetData":
                survey.rows_end = parser.CurrentByteIndex
                parser.StartElementHandler = parser.EndElementHandler = None

        parser.StartElementHandler = before_rows
        with self._package.archive.open(path) as xml:
            while chunk := xml.read(_CHUNK_BYTES):
                parser.Parse(chunk)
                yield from done
                done.clear()
        parser.Parse(b"", True)
        yield from done
        self._surveys[path] = survey

    def _value(self, text: str, cell: dict[str, str]) -> str:
        match cell.get("t", "n"):
            case "s":
                return self._strings[int(text)]
            case "n":
                shown = self._styles.get(cell.get("s", "0"), Shown.NUMBER)
                try:
                    return numeric_cell(float(text), shown, self._counts_from_1904)
                except ValueError:  # some programs forget to say that a cell is text
                    return text
            case "b":
                return BooleanCell(text.strip() in ("1", "true"))
            case "e":
                return ErrorCell(text)
            case "d" if text[4:5] == "-":
                return iso_date_cell(text)
        return _unescaped(text)

    @cached_property
    def _strings(self) -> list[str]:
        parser, names = new_parser(), LocalNames()
        strings: list[str] = []
        pieces: list[str] = []
        is_phonetic = False

        def start(tag: str, _: dict[str, str]) -> None:
            nonlocal is_phonetic
            is_phonetic = is_phonetic or names[tag] == "rPh"
            if names[tag] == "t" and not is_phonetic:
                parser.CharacterDataHandler = pieces.append

        def end(tag: str) -> None:
            nonlocal is_phonetic
            parser.CharacterDataHandler = None
            is_phonetic = is_phonetic and names[tag] != "rPh"
            if names[tag] == "si":
                strings.append(_unescaped("".join(pieces)))
                pieces.clear()

        parser.StartElementHandler, parser.EndElementHandler = start, end
        with self._package.archive.open(self._part("sharedStrings")) as xml:
            parser.ParseFile(xml)
        return strings

    @cached_property
    def _styles(self) -> dict[str, Shown]:
        """Return what each style makes of a number, by the style's number as a cell writes it."""
        if not self._package.has(path := self._part("styles")):
            return {}
        styles = self._package.read(path)
        formats = find_all(styles, "numFmts", "numFmt")
        codes = {int(each.attrib["numFmtId"]): each.get("formatCode") for each in formats}
        ids = [int(style.get("numFmtId", 0)) for style in find_all(styles, "cellXfs", "xf")]
        shown = {each: shown_by(each, codes.get(each)) for each in set(ids)}
        return {str(number): shown[each] for number, each in enumerate(ids)}

    def _part(self, kind: str) -> str:
        return next(iter(self._package.links(WORKBOOK, kind).values()), f"xl/{kind}.xml")


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text
