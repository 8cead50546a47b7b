"""Detect the encoding of a text file."""

import codecs
import re

from calendar_app.sheets.tables import BadFile

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_LETTERS_THAT_PROVE_UTF8 = 4  # a short word in a code page can happen to be valid UTF-8


def encoding_of(content: bytes, named: str | None) -> str:
    """Return a file's encoding. What its bytes show, such as a byte-order mark, overrides the one named."""
    for mark, name in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return name
    try:
        codec = codecs.lookup(named or "utf-8").name
    except (LookupError, ValueError) as error:
        raise BadFile(f"There is no encoding “{named}”. Name one such as cp1256 or cp1252.") from error
    if content.count(0) > len(content) / 5:
        if codec.startswith(("utf-16-", "utf-32")):
            return codec
        return "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    if codec.startswith("utf-8"):
        return "utf-8"
    _refuse_utf8(content, str(named))
    return codec


def likely_code_page(content: bytes) -> str:
    """Guess the Windows code page of text that is not UTF-8.

    Arabic script shows as runs of non-ASCII bytes, and Turkish has letters of its own.
    """
    runs = re.findall(rb"[\x80-\xff]+", content[:200_000])
    if sum(map(len, runs)) > 2 * len(runs):
        return "cp1256"
    return "cp1254" if re.search(rb"[\xd0\xdd\xde\xf0\xfd\xfe]", content) else "cp1252"


def _refuse_utf8(content: bytes, code_page: str) -> None:
    """Raise `BadFile` if the file holds UTF-8 text, which a code page would garble without any error."""
    if _utf8_letters(content):
        raise BadFile(
            f"The file is valid UTF-8, and reading it as {code_page} would garble its text. "
            "Leave out --encoding."
        )
    for number, line in enumerate(content.splitlines(), 1):
        if _utf8_letters(line) >= _LETTERS_THAT_PROVE_UTF8:
            raise BadFile(
                f"Line {number} is UTF-8 and other lines are not, so reading it as {code_page} would "
                "garble its text. Save the whole file in one encoding."
            )


def _utf8_letters(content: bytes) -> int:
    """Return the number of non-ASCII characters, or 0 if the bytes are not valid UTF-8."""
    try:
        text = content.decode()
    except UnicodeDecodeError:
        return 0
    return len(text) - len(text.encode("ascii", "ignore"))
