"""Read a date that follows a label or a place, as in "Hired: 17/03/1405" or "Jakarta, 1 Ramadan 1446".

No list could hold every label and place. Unknown words are therefore left out, but only if they are set
apart from a whole date, and if none is known to shift a date or to name another calendar.
"""

import re

from hijrical.engine.text import Refusal
from hijrical.typed_dates import refusals, words
from hijrical.typed_dates.folding import UNREADABLE, fold
from hijrical.typed_dates.month_spellings import is_unfinished_month
from hijrical.typed_dates.scanning import WORD, Number, ScannedText, Token, next_token, scan
from hijrical.typed_dates.word_meanings import (
    CalendarMark,
    NamedMonth,
    Occasion,
    PartOfDay,
    ThirdOfMonth,
    Weekday,
    keys,
)

_NEVER_LEFT_OUT = keys(words.SHIFTS) | keys(words.OTHER_CALENDARS)
_LABEL_END = re.compile(rf"[:,،]|\s-\s|\s(?:{'|'.join(sorted(keys(words.BEFORE_A_DATE)))})\s")


def scan_after_label(text: str) -> ScannedText | None:
    """Return the date that follows a label, or None if the text has no label that can be left out."""
    if len(text) > refusals.LONGEST_TEXT:
        return None
    folded = fold(text)
    first_digit = re.search(r"\d", folded)
    if not first_digit or UNREADABLE in folded:
        return None
    for end in _LABEL_END.finditer(folded, 0, first_digit.start()):
        label = folded[: end.start()]
        kept = _tokens_to_keep(label, ends_in_colon=end[0] == ":")
        try:
            date = scan(folded[end.end() :].strip())
        except Refusal:
            continue
        if kept is not None and _stands_alone(date.tokens, follows_colon=end[0] == ":"):
            is_day_first = date.is_day_first or any(char.isalnum() and not char.isascii() for char in text)
            return date._replace(tokens=(*kept, *date.tokens), is_day_first=is_day_first)
    return None


def _stands_alone(tokens: tuple[Token, ...], follows_colon: bool) -> bool:
    """Tell whether a date needs nothing from its label. "Ramadn, 1447 AH" needs its misspelt month."""
    fields = sum(isinstance(token, Number | NamedMonth) for token in tokens)
    has_era = any(isinstance(token, CalendarMark) for token in tokens)
    return fields >= 3 or (fields == 1 and has_era and follows_colon)


def _tokens_to_keep(label: str, ends_in_colon: bool) -> list[Token] | None:
    """Return the label's calendar and weekday, which still count, or None if it may change the date."""
    left = WORD.findall(label)
    if not left or any({word, word.removeprefix("ال")} & _NEVER_LEFT_OUT for word in left):
        return None
    kept: list[Token] = []
    has_unknown_word = False
    while left:
        token, length = next_token(left)
        if isinstance(token, PartOfDay | Occasion | ThirdOfMonth) or (
            token is None and is_unfinished_month(left[0])
        ):
            return None
        if isinstance(token, CalendarMark | Weekday):
            kept.append(token)
        has_unknown_word |= token is None
        del left[: length or 1]
    return kept if has_unknown_word or ends_in_colon else None
