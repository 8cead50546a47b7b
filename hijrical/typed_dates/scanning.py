"""Split text into its numbers, month, weekday and other parts, without saying which number is which."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeVar

from hijrical.engine.text import Refusal
from hijrical.typed_dates import words
from hijrical.typed_dates.month_spellings import JAVANESE_MONTHS, hijri_month, is_unfinished_month
from hijrical.typed_dates.reading import (
    BEFORE_THE_HIJRA,
    LONGEST_TEXT,
    NOT_A_DATE,
    TOO_LONG,
    UNFINISHED_MONTH,
    refusal,
)
from hijrical.typed_dates.times import ClockTime, split_time
from hijrical.typed_dates.vocabulary import (
    LETTER,
    UNREADABLE,
    CalendarMark,
    DaysFromToday,
    Meaning,
    MonthFamily,
    NamedMonth,
    NamedWeekday,
    Occasion,
    OtherWord,
    PartOfDay,
    ThirdOfMonth,
    fold,
    keys,
    meanings,
    neutral_words,
    number_in_words,
    weekdays,
)

T = TypeVar("T")

BUDDHIST_YEARS = range(2484, 2700)  # before 1941, Thailand's year began in April
BUDDHIST_YEARS_AHEAD = 543

_MOST_WORDS_IN_A_NAME = 6
_ENDINGS = "|".join(sorted(keys(words.ORDINAL_ENDINGS)))
WORD = re.compile(rf"[0-9]+(?:(?:{_ENDINGS})(?!{LETTER}))?|(?:(?![0-9]){LETTER})+")
_LOOSE_ENDING = re.compile(
    rf"[ '-](?<=\d.)(?<!\d{{3}}.)(?![eo]\b)(?=(?:{_ENDINGS})(?!{LETTER}))"
)  # not the "O" of "O.S."
_SHORT_SHABAN = re.compile(r"\b(?:sha|sya)\.")  # as ICU writes it, with "Shaw." for Shawwal
_DAY_OF_MAULUD = re.compile(r"(?<=\d )(?<!\d{3} )maulud\b")  # after a day it is the month, not the feast
_BUDDHIST_ERA = re.compile(r"\b(?:b\.? ?e\b|พ\.? ?ศ)\.?")
_BEFORE_THE_HIJRA = re.compile(
    "|".join(
        rf"(?<!{LETTER})" + r"\W*".join(fold(name).replace(".", "-").split("-")) + rf"(?!{LETTER})"
        for name in words.BEFORE_THE_HIJRA.split()
    )
)
# RFC 9557 puts a zone and a calendar for display in brackets. The date before them is always Gregorian.
_ANNOTATIONS = re.compile(r"(?<=[\dz])(?:\[!?(?:u-ca=[a-z0-9-]+|[a-z]+/[a-z0-9_/+-]+|utc|[+-]\d\d:\d\d)\])+$")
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
    is_ordinal: bool = False  # "1st", or a number in words: it can only be a day

    @property
    def value(self) -> int:
        return int(self.digits)

    @property
    def is_full_year(self) -> bool:
        return len(self.digits) >= 4 or self.value >= 100


Token = Number | Meaning


class ScannedText(NamedTuple):
    tokens: tuple[Token, ...]
    is_day_first: bool = False  # by the custom of whoever writes like this
    clock_time: ClockTime | None = None
    has_apostrophe_year: bool = False  # as in '47
    has_short_shaban: bool = False
    has_javanese_month: bool = False
    names_umm_al_qura: bool = False


@dataclass(slots=True)
class DateParts:
    """These are the numbers, month names and marks scanned from one written date."""

    fields: tuple[Number | NamedMonth, ...]  # in the order written
    marks: frozenset[CalendarMark] = frozenset()
    weekday: int | None = None
    time: PartOfDay | None = None
    occasion: Occasion | None = None
    relative: DaysFromToday | None = None
    is_last_day: bool = False
    third: ThirdOfMonth | None = None

    @property
    def is_plain(self) -> bool:
        """Tell whether the fields alone say which day it is."""
        return not (self.time or self.occasion or self.is_last_day or self.third)


def scan(text: str, unreadable: str = NOT_A_DATE) -> ScannedText:
    """Take `text` apart, or refuse it; `unreadable` is the sentence for text that makes no sense."""
    if bare := _BARE_NUMBERS.fullmatch(text):  # nearly every cell of a spreadsheet
        return ScannedText((Number(bare[1]), Number(bare[3]), Number(bare[4])), bare[2] == ".")
    if len(text) > LONGEST_TEXT:
        raise refusal(TOO_LONG, text, most=LONGEST_TEXT)
    folded, is_annotated = _ANNOTATIONS.subn("", fold(text))
    if _BEFORE_THE_HIJRA.search(folded):
        raise refusal(BEFORE_THE_HIJRA, text)
    folded, clock_time = split_time(folded)
    folded, short_shabans = _SHORT_SHABAN.subn("shaban ", folded)
    folded = _DAY_OF_MAULUD.sub("mulud", _LOOSE_ENDING.sub("", folded))
    folded = _without_buddhist_era(folded)
    if _MISLEADING.search(folded):
        raise refusal(unreadable, text)

    left = WORD.findall(folded)
    names = [word for word in left if not word[0].isdigit()]
    is_foreign = any(char.isalnum() and not char.isascii() for char in text) or (
        "".join(names) not in neutral_words() and not neutral_words().issuperset(names)
    )
    tokens: list[Token] = []
    if left and _opens_with_weekday(left, folded):
        tokens.append(NamedWeekday(weekdays()[left.pop(0)]))
    while left:
        token, length = next_token(left)
        if token is None:
            raise refusal(UNFINISHED_MONTH if is_unfinished_month(left[0]) else unreadable, text)
        if not tokens and _may_be_weekday_and_number(left):
            raise refusal(UNFINISHED_MONTH, text)
        if not (isinstance(token, NamedMonth) and tokens[-1:] == [token]):  # "كانون الثاني/يناير"
            tokens.append(token)
        del left[:length]
    is_day_first = is_foreign or bool(_DOTTED.search(folded))
    if is_annotated:
        tokens.append(CalendarMark.GREGORIAN)
    return ScannedText(
        tuple(tokens),
        is_day_first,
        clock_time,
        has_apostrophe_year=bool(_APOSTROPHE_YEAR.search(folded)),
        has_short_shaban=bool(short_shabans),
        has_javanese_month=not JAVANESE_MONTHS.keys().isdisjoint(names),
        names_umm_al_qura="umalqura" in names,
    )


def _without_buddhist_era(folded: str) -> str:
    """Rewrite "2563 BE" as "2020 CE". Beside any other year the era stays, to be refused as unknown."""
    year = _BUDDHIST_ERA.search(folded) and re.search(r"\d{4,}", folded)
    if not year or int(year[0]) not in BUDDHIST_YEARS:
        return folded
    return _BUDDHIST_ERA.sub(" ce ", folded.replace(year[0], str(int(year[0]) - BUDDHIST_YEARS_AHEAD), 1))


def parts_of(tokens: tuple[Token, ...], text: str, unreadable: str = NOT_A_DATE) -> DateParts:
    fields = tuple(token for token in tokens if isinstance(token, Number | NamedMonth))
    if len(fields) == len(tokens):
        return DateParts(fields)

    def only(kind: type[T]) -> T | None:
        if len(found := {token for token in tokens if isinstance(token, kind)}) > 1:
            raise refusal(unreadable, text)
        return next(iter(found), None)

    if _has_misplaced_word(tokens):
        raise refusal(unreadable, text)
    weekday = only(NamedWeekday)
    return DateParts(
        fields,
        frozenset(token for token in tokens if isinstance(token, CalendarMark)),
        weekday.number if weekday else None,
        only(PartOfDay),
        only(Occasion),
        only(DaysFromToday),
        OtherWord.LAST_DAY in tokens,
        only(ThirdOfMonth),
    )


def _opens_with_weekday(left: list[str], folded: str) -> bool:
    """Tell whether the first word is a weekday with a whole date after it.

    Without that date it may be a month: "mar.", "Rab" and "Jum" are both.
    """
    if left[0] not in weekdays():
        return False
    has_month = any(isinstance(next_token(left[start:])[0], NamedMonth) for start in range(1, len(left)))
    return has_month or bool(_EVENLY_SEPARATED.search(folded))


def _may_be_weekday_and_number(left: list[str]) -> bool:
    """Tell whether the text opens like "Jum 1 9 1447", which is Jumada I or else Friday the 1st."""
    return left[0] in weekdays() and is_unfinished_month(left[0]) and left[1:2] in (["1"], ["2"])


def next_token(left: list[str]) -> tuple[Token | None, int]:
    """Return the meaning of the longest known run of words at the front, and that run's length."""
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
            if isinstance(token := _meaning(stem), NamedMonth | NamedWeekday | Occasion):
                return token, length
            if length == 1 and (value := number_in_words(stem)[0]):
                return Number(str(value), is_ordinal=True), 1
    return None, 0


def _meaning(name: tuple[str, ...]) -> Meaning | None:
    if month := hijri_month(name):
        return NamedMonth(month, MonthFamily.HIJRI)
    return meanings().get("".join(name))


def _has_misplaced_word(tokens: tuple[Token, ...]) -> bool:
    """Tell whether a word that is harmless around a date stands inside it, where it changes the sense.

    "2nd Friday of Ramadan" is not the 2nd, and "2026 day 3 month 4" is not in March.
    """
    places = [
        place
        for place, token in enumerate(tokens)
        if isinstance(token, Number | NamedMonth | Occasion) or token is OtherWord.LAST_DAY
    ]
    inside = tokens[places[0] : places[-1] + 1] if places else ()
    has_name = any(isinstance(token, NamedMonth | Occasion) for token in inside)
    return any(isinstance(token, NamedWeekday) for token in inside) or (
        OtherWord.FILLER in inside and not has_name
    )


_NEVER_LEFT_OUT = keys(words.SHIFTS) | keys(words.OTHER_CALENDARS)
_LABEL_END = re.compile(rf"[:,،]|\s-\s|\s(?:{'|'.join(sorted(keys(words.BEFORE_A_DATE)))})\s")


def scan_after_label(text: str) -> ScannedText | None:
    """Return the date that follows a label, or None if the text has no label that can be left out."""
    if len(text) > LONGEST_TEXT:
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
        if isinstance(token, CalendarMark | NamedWeekday):
            kept.append(token)
        has_unknown_word |= token is None
        del left[: length or 1]
    return kept if has_unknown_word or ends_in_colon else None
