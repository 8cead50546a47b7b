"""From text to its numbers, month, weekday and calendar marks, without yet saying which number is which."""

import re
from dataclasses import dataclass

from calendar_app.typed_dates import refusals
from calendar_app.typed_dates.folding import UNREADABLE, fold
from calendar_app.typed_dates.hijri_months import hijri_month, is_unfinished_month
from calendar_app.typed_dates.refusals import refusal
from calendar_app.typed_dates.time_of_day import split_time
from calendar_app.typed_dates.vocabulary import FILLERS, MARKS, ORDINAL_ENDINGS, Mark, solar_months, weekdays

_MOST_WORDS_IN_A_NAME = 4
_WORD = re.compile(rf"[0-9]+(?:(?:{'|'.join(sorted(ORDINAL_ENDINGS))})(?![^\W\d_]))?|[^\W\d_]+")
_EVENLY_SEPARATED = re.compile(r"\d([/.-])\d+\1\d")
_APOSTROPHE_YEAR = re.compile(r".'\d\d(?!\d)")
# Punctuation that means something, so that passing over it as a separator would change the date.
_MISLEADING = re.compile(
    rf"""
    {UNREADABLE}
    | ^-\d | ^[^-]*\s-\d[^-]*$              # a minus sign
    | (?<![\d.,]) \d[.,٬]\d{{3}} (?!\d)     # a thousands separator
    | (?<![\d:]) \d+:\d+ (?![\d:])          # a time of day inside the date
    """,
    re.VERBOSE,
)


@dataclass(frozen=True)
class Number:
    digits: str
    is_ordinal: bool = False

    @property
    def value(self) -> int:
        return int(self.digits)

    @property
    def is_full_year(self) -> bool:
        return len(self.digits) >= 4 or self.value >= 100


@dataclass(frozen=True)
class Month:
    number: int
    is_hijri: bool


@dataclass(frozen=True)
class Weekday:
    number: int


@dataclass(frozen=True)
class Filler:
    pass


Token = Number | Month | Weekday | Mark | Filler


@dataclass(frozen=True)
class Parts:
    fields: tuple[Number | Month, ...]  # in the order written
    marks: frozenset[Mark]
    weekday: int | None


def scan(text: str, unreadable: str = refusals.NOT_A_DATE) -> Parts:
    """Take `text` apart, or refuse it; `unreadable` is the sentence for text that makes no sense."""
    if len(text) > refusals.LONGEST_TEXT:
        raise refusal(refusals.TOO_LONG, text, most=refusals.LONGEST_TEXT)
    folded, depends_on_place = split_time(fold(text))
    if depends_on_place:
        raise refusal(refusals.ZONED_TIME, text)
    if _MISLEADING.search(folded):
        raise refusal(unreadable, text)
    if _APOSTROPHE_YEAR.search(folded):
        raise refusal(refusals.SHORT_YEAR, text)

    words = _WORD.findall(folded)
    tokens: list[Token] = []
    if words and _opens_with_weekday(words, folded):
        tokens.append(Weekday(weekdays()[words.pop(0)]))
    while words:
        token, length = _next_token(words)
        if token is None:
            raise refusal(refusals.UNFINISHED_MONTH if is_unfinished_month(words[0]) else unreadable, text)
        if not tokens and _may_be_weekday_and_number(words):
            raise refusal(refusals.UNFINISHED_MONTH, text)
        tokens.append(token)
        del words[:length]

    named_weekdays = {token.number for token in tokens if isinstance(token, Weekday)}
    if len(named_weekdays) > 1 or _has_misplaced_word(tokens):
        raise refusal(unreadable, text)
    return Parts(
        fields=tuple(token for token in tokens if isinstance(token, Number | Month)),
        marks=frozenset(token for token in tokens if isinstance(token, Mark)),
        weekday=next(iter(named_weekdays), None),
    )


def _opens_with_weekday(words: list[str], folded: str) -> bool:
    """Whether a whole date follows the first word: "mar.", "Rab" and "Jum" also begin months."""
    if words[0] not in weekdays():
        return False
    has_month = any(isinstance(_next_token(words[start:])[0], Month) for start in range(1, len(words)))
    return has_month or bool(_EVENLY_SEPARATED.search(folded))


def _may_be_weekday_and_number(words: list[str]) -> bool:
    """In "Jum 1 9 1447" the first two words are Jumada I, or else Friday the 1st."""
    return is_unfinished_month(words[0]) and words[0] in weekdays() and words[1:2] in (["1"], ["2"])


def _next_token(words: list[str]) -> tuple[Token | None, int]:
    """The longest run of words at the front that means something, and its length."""
    if number := re.match("[0-9]+", words[0]):
        return Number(number[0], is_ordinal=number[0] != words[0]), 1
    for length in range(min(len(words), _MOST_WORDS_IN_A_NAME), 0, -1):
        if token := _meaning(words[:length]):
            return token, length
    return None, 0


def _meaning(words: list[str]) -> Token | None:
    key = "".join(words)
    if month := hijri_month(words):
        return Month(month, is_hijri=True)
    if key in solar_months():
        return Month(solar_months()[key], is_hijri=False)
    if key in weekdays():
        return Weekday(weekdays()[key])
    return Filler() if key in FILLERS else MARKS.get(key)


def _has_misplaced_word(tokens: list[Token]) -> bool:
    """Inside a date, words that are harmless around it change its sense.

    "2nd Friday of Ramadan" is not the 2nd, and "2026 day 3 month 4" is not in March.
    """
    places = [place for place, token in enumerate(tokens) if isinstance(token, Number | Month)]
    inside = {type(token) for token in tokens[places[0] : places[-1] + 1]} if places else set()
    return Weekday in inside or (Filler in inside and Month not in inside)
