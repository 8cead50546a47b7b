"""Reduce the many ways of writing the same letters and digits to one plain form."""

import re
import unicodedata
from functools import lru_cache

UNREADABLE = "\N{REPLACEMENT CHARACTER}"

_APOSTROPHES = str.maketrans(dict.fromkeys("‘’‛`´ʹʻʼʽʾʿ′", "'"))
_LETTER_VARIANTS = str.maketrans(
    {"ı": "i", "ٱ": "ا", "ک": "ك", "ـ": None, "ƙ": "k", "ɗ": "d", "ɓ": "b", "ী": "ি", "ূ": "ু"}
    | {"ी": "ि", "ू": "ु"}
    | dict.fromkeys("ىیے", "ي")
    | dict.fromkeys("ةۃہھە", "ه")
)
_DASHES = re.compile(r"[‐‑‒–—−]|(?<=\d)ـ+(?=\d)")  # Arabic typists use the tatweel as a dash
_FRENCH_ELISION = re.compile(r"\b[dl]'(?=[^\W\d])")
_APOSTROPHE_IN_WORD = re.compile(r"(?<=[^\W\d])'+(?=[^\W\d])")
_INVISIBLE = ("Mn", "Me", "Cf")
_INDIC_VOWELS = "\u09c1\u09c2\u09c3\u0941\u0942\u0943\u0947\u0948"  # Bengali's, then Devanagari's


def fold(text: str) -> str:
    """Return the text in lower case with ASCII digits, and without accents, harakat or invisible marks.

    A character that has no safe plain form becomes `UNREADABLE`.
    """
    text = "".join(map(_folded_character, text))
    if "\0" in text:
        # Digits parted only by a direction mark may be shown in either order.
        text = re.sub(r"(?<=\d)\0+(?=\d)", UNREADABLE, text).replace("\0", "")
    if not text.isascii():
        text = _DASHES.sub("-", text).translate(_LETTER_VARIANTS)
    if "'" in text:
        text = _APOSTROPHE_IN_WORD.sub("", _FRENCH_ELISION.sub("", text))
    return " ".join(text.split())


@lru_cache(maxsize=4096)
def _folded_character(char: str) -> str:
    """Fold one character, leaving a null for each dropped mark. Indic vowel signs are kept."""
    parts = unicodedata.normalize("NFKD", _plain_character(char.translate(_APOSTROPHES))).casefold()
    return "".join(
        "\0" if unicodedata.category(part) in _INVISIBLE and part not in _INDIC_VOWELS else part
        for part in parts
    )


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
