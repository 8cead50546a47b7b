"""Write the XML of new cells, and give the dates among them a style that shows them as dates."""

import re
from copy import deepcopy
from functools import cached_property
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape

from calendar_app.sheets.formats.cell_values import DATE_FORMAT
from calendar_app.sheets.formats.packages import (
    Package,
    append_counted,
    find,
    find_all,
    find_or_insert,
    parse,
    prefix_of,
)

_NO_CHARACTER = re.compile("[\0\ud800-\udfff\ufffe\uffff]")
_CONTROL = re.compile("[\x01-\x08\x0b\x0c\x0e-\x1f]")  # XML cannot hold these
_LOOKS_ESCAPED = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # Excel reads _x0041_ as the letter A
_RETURN = {"\r": "&#13;"}  # a parser would read a bare one as a line feed

_LAST_BUILT_IN_FORMAT = 163
_PLAIN_STYLES = b"""<styleSheet>
<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2">
<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
</fills>
<borders count="1"><border/></borders>
<cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>"""


def storable(text: str) -> str:
    """Return text as a workbook stores it, with its own escapes for what XML cannot hold."""
    if "_x" in text:
        text = _LOOKS_ESCAPED.sub("_x005F_", text)
    if not text.isprintable():
        text = _CONTROL.sub(lambda found: f"_x{ord(found[0]):04X}_", _NO_CHARACTER.sub("", text))
    return text


def text_cell(text: str, style: int = 0, prefix: str = "") -> str:
    """Return the rest of a cell that holds an inline string, which no spreadsheet runs as a formula."""
    styled = f' s="{style}"' if style else ""
    if not text:
        return f"{styled}/>"
    space = ' xml:space="preserve"' if text != text.strip() else ""
    inside = f"<{prefix}t{space}>{escape(storable(text), _RETURN)}</{prefix}t>"
    return f'{styled} t="inlineStr"><{prefix}is>{inside}</{prefix}is></{prefix}c>'


def number_cell(number: float | str, style: int = 0, prefix: str = "") -> str:
    return f' s="{style}"><{prefix}v>{number}</{prefix}v></{prefix}c>'


class DateStyles:
    """Date styles are added to a workbook on first use, after its own, so that those keep their numbers."""

    def __init__(self, package: Package, workbook_path: str, format_code: str = DATE_FORMAT) -> None:
        self._package, self._workbook_path, self._format_code = package, workbook_path, format_code
        self._added: dict[int, int] = {}

    def based_on(self, style: int) -> int:
        """Return the number of a style that looks like another, but shows a date."""
        if style not in self._added:
            styles = find(self._stylesheet, "cellXfs")
            if not len(styles):  # the first style is that of every plain cell
                styles.append(Element(prefix_of(styles) + "xf"))
            dated = deepcopy(styles[style if style < len(styles) else 0])
            dated.attrib.update(numFmtId=self._format_id, applyNumberFormat="1")
            append_counted(styles, dated)
            self._added[style] = len(styles) - 1
        return self._added[style]

    @cached_property
    def _stylesheet(self) -> Element:
        for path in self._package.links(self._workbook_path, "styles").values():
            stylesheet = self._package.edit(path)
            if not list(find_all(stylesheet, "cellXfs")):
                earlier = ("numFmts", "fonts", "fills", "borders", "cellStyleXfs")
                position = sum(len(list(find_all(stylesheet, name))) for name in earlier)
                find_or_insert(stylesheet, "cellXfs", position)
            return stylesheet
        workbook, stylesheet = self._package.read(self._workbook_path), parse(_PLAIN_STYLES)
        stylesheet.set("xmlns", workbook.attrib[f"xmlns:{prefix_of(workbook)}".rstrip(":")])
        self._package.add(self._workbook_path, "styles", stylesheet)
        return stylesheet

    @cached_property
    def _format_id(self) -> str:
        taken = [int(element.get("numFmtId", 0)) for element in self._stylesheet.iter()]
        format_id = str(max(_LAST_BUILT_IN_FORMAT, *taken) + 1)
        formats = find_or_insert(self._stylesheet, "numFmts", 0)
        new_format = Element(prefix_of(formats) + "numFmt", numFmtId=format_id, formatCode=self._format_code)
        append_counted(formats, new_format)
        return format_id
