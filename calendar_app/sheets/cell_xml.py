"""Write the XML of a cell from the end of its address on, so that cells with one value can share it."""

import re
from xml.sax.saxutils import escape

_NOT_ALLOWED_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LOOKS_ESCAPED = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # Excel reads _x0041_ as the letter A


def storable(text: str) -> str:
    """Return text as a workbook stores it, without the characters that XML cannot hold."""
    if not text.isprintable():
        text = _NOT_ALLOWED_IN_XML.sub("", text)
    return _LOOKS_ESCAPED.sub("_x005F_", text) if "_x" in text else text


def text_cell(text: str, style: int = 0, prefix: str = "") -> str:
    """Return the rest of a cell that holds an inline string, which no spreadsheet runs as a formula."""
    styled = f' s="{style}"' if style else ""
    if not text:
        return f"{styled}/>"
    space = ' xml:space="preserve"' if text != text.strip() else ""
    inside = f"<{prefix}t{space}>{escape(storable(text))}</{prefix}t>"
    return f'{styled} t="inlineStr"><{prefix}is>{inside}</{prefix}is></{prefix}c>'


def number_cell(number: float, style: int = 0, prefix: str = "") -> str:
    return f' s="{style}"><{prefix}v>{number}</{prefix}v></{prefix}c>'
