"""Showing numbers in the digits that the reader has chosen.

Digits are changed in one pass over finished text, and not where each number is formatted. Numbers also
stand inside translated sentences ("9 in 10", "60°"), and come from the engine, from CLDR and from Django's
own messages. Formatting each of those would need a filter at every use, and one that was forgotten would
mix two kinds of digit on a page. The pass costs nothing for readers of 0 to 9.

Text that must keep its digits, such as a name, is wrapped in two marker characters by `verbatim`.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

DIGITS = {"latn": "0123456789", "arab": "٠١٢٣٤٥٦٧٨٩", "arabext": "۰۱۲۳۴۵۶۷۸۹", "beng": "০১২৩৪৫৬৭৮৯"}
USUAL_DIGITS = "latn"

_TABLES = {name: str.maketrans(DIGITS[USUAL_DIGITS], digits) for name, digits in DIGITS.items()}
# Tags, and elements whose text is code or somebody's own words.
_NOT_PROSE = re.compile(r'(<(?:code|style)>[^<]*|<[^>]*translate="no"[^>]*>[^<]*|<[^>]*>)')
# An entity or a name such as b7 keeps its digits; anything else that has digits is a number.
_NAME_OR_NUMBER = re.compile(r"&#?\w+;|[A-Za-z][A-Za-z0-9/_+-]*|([0-9]+)")
_DECIMAL_POINT = re.compile(r"(?<=[0-9])\.(?=[0-9])")
_LEFT_TO_RIGHT_RUN = re.compile("\u2066[^\u2069]*")
_BETWEEN_NUMBERS = re.compile(r"(?<=[0-9])(?![٫:,/][0-9])(?=\W+[0-9])")

# Two of the code points that Unicode keeps for a program's inner use.
_OPEN, _CLOSE = "\ufdd0", "\ufdd1"
_GUARDED = re.compile(f"{_OPEN}([^{_CLOSE}]*){_CLOSE}?")
_NO_GUARDS = str.maketrans("", "", _OPEN + _CLOSE)
_guarding = ContextVar("guarding", default=False)


def usual_digits(language: str) -> str:
    return {"bn": "beng", "fa": "arabext"}.get(language, USUAL_DIGITS)


@contextmanager
def guarding_for(digits: str) -> Iterator[None]:
    """Make `verbatim` add its markers. Text made inside must go through `in_digits` or `html_in_digits`."""
    token = _guarding.set(digits != USUAL_DIGITS)
    try:
        yield
    finally:
        _guarding.reset(token)


def is_guarding() -> bool:
    return _guarding.get()


def verbatim(text: str) -> str:
    """Mark somebody's own words, such as a name or a link, so that they keep their digits."""
    return f"{_OPEN}{text.translate(_NO_GUARDS)}{_CLOSE}" if is_guarding() else text


def in_digits(text: str, digits: str, is_right_to_left: bool) -> str:
    if digits == USUAL_DIGITS:
        return text
    parts = _GUARDED.split(text)
    parts[::2] = [_in_other_digits(prose, digits, is_right_to_left) for prose in parts[::2]]
    return "".join(parts)


def _in_other_digits(text: str, digits: str, is_right_to_left: bool) -> str:
    if digits != "beng":  # the others' zero is a dot, so other dots must give way
        text = _DECIMAL_POINT.sub("\N{ARABIC DECIMAL SEPARATOR}", text).replace(" · ", " – ")
    if digits == "arab":
        # These digits pull their neighbours right to left, which would reverse 2026-02-18.
        text = (
            _LEFT_TO_RIGHT_RUN.sub(lambda run: _anchored(run[0]), text)
            if is_right_to_left
            else _anchored(text)
        )
    return _NAME_OR_NUMBER.sub(
        lambda found: found[0].translate(_TABLES[digits]) if found[1] else found[0], text
    )


def html_in_digits(html: str, digits: str, is_right_to_left: bool) -> str:
    """Change the digits of a page's text. Links and field values keep the digits that programs read."""
    parts = _NOT_PROSE.split(html)
    parts[::2] = [in_digits(text, digits, is_right_to_left) if text.strip() else text for text in parts[::2]]
    return "".join(parts).translate(_NO_GUARDS)


def _anchored(text: str) -> str:
    return _BETWEEN_NUMBERS.sub("\N{LEFT-TO-RIGHT MARK}", text)
