"""One plain form for the many ways in which the same letters and digits can be written."""

import re
import unicodedata

UNREADABLE = "\N{REPLACEMENT CHARACTER}"

_APOSTROPHES = str.maketrans(dict.fromkeys("‘’‛`´ʹʻʼʽʾʿ′", "'"))
_LETTER_VARIANTS = str.maketrans(
    {"ı": "i", "ٱ": "ا", "ک": "ك", "ـ": None} | dict.fromkeys("ىیے", "ي") | dict.fromkeys("ةۃہھە", "ه")
)
_DASHES = re.compile(r"[‐‑‒–—−]|(?<=\d)ـ+(?=\d)")  # Arabic typists use the tatweel as a dash
_FRENCH_ELISION = re.compile(r"\b[dl]'(?=[^\W\d])")
_APOSTROPHE_IN_WORD = re.compile(r"(?<=[^\W\d])'+(?=[^\W\d])")
_INVISIBLE = ("Mn", "Me", "Cf")


def fold(text: str) -> str:
    """Lower case with ASCII digits, and without accents, harakat or invisible marks.

    A character that has no safe plain form becomes `UNREADABLE`.
    """
    text = "".join(map(_plain_character, text.translate(_APOSTROPHES)))
    text = _without_marks(unicodedata.normalize("NFKD", text).casefold())
    text = _DASHES.sub("-", text).translate(_LETTER_VARIANTS)
    text = _APOSTROPHE_IN_WORD.sub("", _FRENCH_ELISION.sub("", text))
    return " ".join(text.split())


def _plain_character(char: str) -> str:
    if char.isdecimal():
        return str(int(char))
    if char.isspace():
        return " "
    category = unicodedata.category(char)
    # Normalizing would turn a footnote mark, a fraction or "m²" into digits of the date.
    hides_digits = any(part.isdigit() for part in unicodedata.normalize("NFKD", char))
    if hides_digits or category in ("No", "Cc", "Cs", "Co", "Cn"):
        return UNREADABLE
    return char


def _without_marks(text: str) -> str:
    marked = "".join("\0" if unicodedata.category(char) in _INVISIBLE else char for char in text)
    # Digits parted only by a direction mark may be shown in either order.
    return re.sub(r"(?<=\d)\0+(?=\d)", UNREADABLE, marked).replace("\0", "")
