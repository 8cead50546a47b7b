"""From text to its numbers, month, weekday and other marks, without yet saying which number is which."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeVar

from hijrical.typed_dates import refusals, words
from hijrical.typed_dates.folding import UNREADABLE, fold
from hijrical.typed_dates.hijri_months import hijri_month, is_unfinished_month
from hijrical.typed_dates.number_words import number_in_words
from hijrical.typed_dates.refusals import refusal
from hijrical.typed_dates.time_of_day import split_time
from hijrical.typed_dates.vocabulary import (
    LETTER,
    Mark,
    Meaning,
    Month,
    Months,
    Occasion,
    Other,
    Relative,
    Time,
    Weekday,
    english,
    keys,
    meanings,
    weekdays,
)

T = TypeVar("T")

_MOST_WORDS_IN_A_NAME = 6
_ENDINGS = "|".join(sorted(keys(words.ORDINAL_ENDINGS)))
_WORD = re.compile(rf"[0-9]+(?:(?:{_ENDINGS})(?!{LETTER}))?|(?:(?![0-9]){LETTER})+")
_PREFIXES, _SUFFIXES = (sorted(keys(each)) for each in (words.PREFIXES, words.SUFFIXES))
_BARE_NUMBERS = re.compile(r"(\d{1,5})([/.-])(\d{1,2})\2(\d{1,5})", re.ASCII)
_EVENLY_SEPARATED = re.compile(r"\d([/.-])\d+\1\d")
_DOTTED = re.compile(r"\d\. ?\d+\. ?\d")
_APOSTROPHE_YEAR = re.compile(r".'\d\d(?!\d)")
# Punctuation that means something, so that passing over it as a separator would change the date.
_MISLEADING = re.compile(
    rf"""
    {UNREADABLE}
    | ^-\d | ^[^-]*\s-\d[^-]*$              # a minus sign
    | (?<![\d.,]) \d[.,٬]\d{{3}} (?!\d)     # a thousands separator
    | (?<![\d:]) \d+:\d+ (?![\d:])          # a time of day inside the date
    | \d \s? [+*=<>~] \s? \d{{1,2}} (?![\d/.-]) \s* $  # a sum
    """,
    re.VERBOSE,
)


class Number(NamedTuple):
    digits: str
    is_ordinal: bool = False  # or in words: a day, then, and not a month or a year

    @property
    def value(self) -> int:
        return int(self.digits)

    @property
    def is_full_year(self) -> bool:
        return len(self.digits) >= 4 or self.value >= 100


Token = Number | Meaning


class Scanned(NamedTuple):
    tokens: tuple[Token, ...]
    is_day_first: bool = False  # by the custom of whoever writes like this
    has_clock_time: bool = False
    has_cut_year: bool = False  # as in '47


@dataclass(slots=True)
class Parts:
    """Of one date."""

    fields: tuple[Number | Month, ...]  # in the order written
    marks: frozenset[Mark] = frozenset()
    weekday: int | None = None
    time: Time | None = None
    occasion: Occasion | None = None
    relative: Relative | None = None
    is_last_day: bool = False

    @property
    def is_plain(self) -> bool:
        """Whether the fields alone say which day it is."""
        return not (self.time or self.occasion or self.is_last_day)


def scan(text: str, unreadable: str = refusals.NOT_A_DATE) -> Scanned:
    """Take `text` apart, or refuse it; `unreadable` is the sentence for text that makes no sense."""
    if bare := _BARE_NUMBERS.fullmatch(text):  # nearly every cell of a spreadsheet
        return Scanned((Number(bare[1]), Number(bare[3]), Number(bare[4])), bare[2] == ".")
    if len(text) > refusals.LONGEST_TEXT:
        raise refusal(refusals.TOO_LONG, text, most=refusals.LONGEST_TEXT)
    whole = fold(text)
    folded, depends_on_place, has_clock_time = split_time(whole)
    if depends_on_place:
        raise refusal(refusals.ZONED_TIME, text)
    if _MISLEADING.search(folded):
        raise refusal(unreadable, text)

    left = _WORD.findall(folded)
    names = [word for word in left if not word[0].isdigit()]
    is_foreign = any(char.isalnum() and not char.isascii() for char in text) or (
        "".join(names) not in english() and not english().issuperset(names)
    )
    tokens: list[Token] = []
    if left and _opens_with_weekday(left, folded):
        tokens.append(Weekday(weekdays()[left.pop(0)]))
    while left:
        token, length = _next_token(left)
        if token is None:
            raise refusal(refusals.UNFINISHED_MONTH if is_unfinished_month(left[0]) else unreadable, text)
        if not tokens and _may_be_weekday_and_number(left):
            raise refusal(refusals.UNFINISHED_MONTH, text)
        if not (isinstance(token, Month) and tokens[-1:] == [token]):  # "كانون الثاني/يناير"
            tokens.append(token)
        del left[:length]
    is_day_first = is_foreign or bool(_DOTTED.search(folded))
    return Scanned(tuple(tokens), is_day_first, has_clock_time, bool(_APOSTROPHE_YEAR.search(folded)))


def parts_of(tokens: tuple[Token, ...], text: str, unreadable: str = refusals.NOT_A_DATE) -> Parts:
    fields = tuple(token for token in tokens if isinstance(token, Number | Month))
    if len(fields) == len(tokens):
        return Parts(fields)

    def only(kind: type[T]) -> T | None:
        if len(found := {token for token in tokens if isinstance(token, kind)}) > 1:
            raise refusal(unreadable, text)
        return next(iter(found), None)

    if _has_misplaced_word(tokens):
        raise refusal(unreadable, text)
    weekday = only(Weekday)
    return Parts(
        fields,
        frozenset(token for token in tokens if isinstance(token, Mark)),
        weekday.number if weekday else None,
        only(Time),
        only(Occasion),
        only(Relative),
        Other.LAST_DAY in tokens,
    )


def _opens_with_weekday(left: list[str], folded: str) -> bool:
    """Whether a whole date follows the first word: "mar.", "Rab" and "Jum" also begin months."""
    if left[0] not in weekdays():
        return False
    has_month = any(isinstance(_next_token(left[start:])[0], Month) for start in range(1, len(left)))
    return has_month or bool(_EVENLY_SEPARATED.search(folded))


def _may_be_weekday_and_number(left: list[str]) -> bool:
    """In "Jum 1 9 1447" the first two words are Jumada I, or else Friday the 1st."""
    return left[0] in weekdays() and is_unfinished_month(left[0]) and left[1:2] in (["1"], ["2"])


def _next_token(left: list[str]) -> tuple[Token | None, int]:
    """The longest run of words at the front that means something, and its length."""
    if left[0].isdigit():
        return Number(left[0]), 1
    if number := re.match("[0-9]+", left[0]):
        return Number(number[0], is_ordinal=True), 1
    # No name holds a number above 2, so the rest of the date need not be part of what is cached.
    end = next(
        (index for index, word in enumerate(left) if word[0].isdigit() and word not in ("1", "2")), None
    )
    return _next_name(tuple(left[:end][:_MOST_WORDS_IN_A_NAME]))


@lru_cache(maxsize=4096)
def _next_name(left: tuple[str, ...]) -> tuple[Token | None, int]:
    value, number_length = number_in_words(left)
    for length in range(len(left), 0, -1):
        if length >= number_length and (token := _meaning(left[:length])):
            return token, length
    if value:
        return Number(str(value), is_ordinal=True), number_length
    for length in range(min(len(left), 3), 0, -1):
        first, last = left[0], left[length - 1]
        if is_unfinished_month(last) or last == "iii":  # not the weekday "Rab" with an ending
            continue
        stems = [
            (first.removeprefix(each), *left[1:length]) for each in _PREFIXES if len(first) > len(each) + 2
        ]
        stems += [
            (*left[: length - 1], last.removesuffix(each)) for each in _SUFFIXES if len(last) > len(each) + 1
        ]
        for stem in stems:
            if isinstance(token := _meaning(stem), Month | Weekday | Occasion):
                return token, length
            if length == 1 and (value := number_in_words(stem)[0]):
                return Number(str(value), is_ordinal=True), 1
    return None, 0


def _meaning(name: tuple[str, ...]) -> Meaning | None:
    if month := hijri_month(name):
        return Month(month, Months.HIJRI)
    return meanings().get("".join(name))


def _has_misplaced_word(tokens: tuple[Token, ...]) -> bool:
    """Inside a date, words that are harmless around it change its sense.

    "2nd Friday of Ramadan" is not the 2nd, and "2026 day 3 month 4" is not in March.
    """
    places = [
        place
        for place, token in enumerate(tokens)
        if isinstance(token, Number | Month | Occasion) or token is Other.LAST_DAY
    ]
    inside = tokens[places[0] : places[-1] + 1] if places else ()
    has_name = any(isinstance(token, Month | Occasion) for token in inside)
    return any(isinstance(token, Weekday) for token in inside) or (Other.FILLER in inside and not has_name)
