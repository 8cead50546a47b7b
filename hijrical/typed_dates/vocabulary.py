"""Look up what a word of a date means, once its letters and digits are folded to one plain form."""

import json
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache, lru_cache
from pathlib import Path

from babel import Locale

from hijrical.typed_dates import words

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


# The two ranges add the vowel signs of Devanagari and Bengali, which Unicode does not count as letters.
LETTER = r"(?:[^\W\d_]|[\u093e-\u094c\u0981-\u09d7])"
_LETTER_OR_DIGIT = re.compile(rf"{LETTER}|\d")

# The events' names in each language, which `make translations` copies from the catalogues.
EVENT_NAMES_FILE = Path(__file__).with_name("event_names.json")

# Syria stands for the Levantine month names; Morocco, Algeria and Mauritania for the Maghrebi ones.
_ARABIC_LOCALES = ("ar", "ar_SY", "ar_MA", "ar_DZ", "ar_MR")
_LOCALES = ("en", *_ARABIC_LOCALES, "id", "ms", "tr", "ur", "fr", "fa", "fa_AF", "bn", "ru", "hi")
_IN_FULL_ONLY = ("ha", "sw")  # "Sat" and "Ago" are English words. `words` has their other abbreviations


class CalendarMark(Enum):
    """A word such as "AH" or "Julian" marks the calendar that a date is in."""

    HIJRI_ERA = auto()
    COMMON_ERA = auto()  # counts Gregorian and Julian years alike
    SOLAR_HIJRI_ERA = auto()
    GREGORIAN = auto()
    JULIAN = auto()
    RUMI = auto()


class PartOfDay(Enum):
    """A word such as "night" says which part of the day is meant."""

    NIGHT = auto()  # a Hijri date's comes before its daytime, and a civil date's after
    EVENING = auto()  # after the daytime
    EVE = auto()  # before the daytime


class MonthFamily(Enum):
    HIJRI = auto()
    COMMON = auto()
    SOLAR_HIJRI = auto()
    OTTOMAN = auto()
    BENGALI = auto()  # not converted, but newspapers print them beside the others


@dataclass(frozen=True)
class NamedMonth:
    number: int
    family: MonthFamily


@dataclass(frozen=True)
class NamedWeekday:
    number: int


@dataclass(frozen=True)
class Occasion:
    event_ids: tuple[str, ...]


@dataclass(frozen=True)
class DaysFromToday:
    days: int


@dataclass(frozen=True)
class ThirdOfMonth:
    number: int


class OtherWord(Enum):
    FILLER = auto()
    LAST_DAY = auto()


Meaning = (
    NamedMonth | NamedWeekday | Occasion | DaysFromToday | ThirdOfMonth | CalendarMark | PartOfDay | OtherWord
)


def key(name: str) -> str:
    """Return the form under which a name is looked up: folded, with letters and digits alone."""
    return "".join(_LETTER_OR_DIGIT.findall(fold(name)))


def keys(names: str) -> frozenset[str]:
    return frozenset(map(key, names.split()))


def numbered(table: Mapping[int, str]) -> dict[str, int]:
    return {each: number for number, names in table.items() for each in keys(names)}


MARKS = {each: mark for mark in CalendarMark for each in keys(getattr(words, mark.name))}
FILLERS = keys(words.FILLERS)
NUMBERS = numbered(words.NUMBERS)


@cache
def solar_months() -> dict[str, int]:
    return dict(_cldr("months", _LOCALES)) | numbered(words.COMMON_MONTHS)


@cache
def weekdays() -> dict[str, int]:
    return dict(_cldr("days", _LOCALES)) | numbered(words.WEEKDAYS)


@cache
def meanings() -> dict[str, Meaning]:
    """Return the meaning of every word but numbers and Hijri months. A later table overrides an earlier."""
    return {
        **dict.fromkeys(FILLERS | keys(words.LABELS), OtherWord.FILLER),
        **dict.fromkeys(keys(words.LAST_DAY), OtherWord.LAST_DAY),
        **{each: time for time in PartOfDay for each in keys(getattr(words, time.name))},
        **{each: DaysFromToday(days) for each, days in numbered(words.DAYS_FROM_TODAY).items()},
        **{each: ThirdOfMonth(n) for each, n in numbered(words.THIRDS_OF_A_MONTH).items()},
        **dict(_occasions()),
        **dict.fromkeys(keys(words.UMM_AL_QURA), CalendarMark.HIJRI_ERA),
        **MARKS,
        **{each: NamedWeekday(number) for each, number in weekdays().items()},
        **{each: NamedMonth(1, MonthFamily.BENGALI) for each in keys(words.BENGALI_MONTHS)},
        **{each: NamedMonth(n, MonthFamily.OTTOMAN) for each, n in numbered(words.OTTOMAN_MONTHS).items()},
        **{
            each: NamedMonth(n, MonthFamily.SOLAR_HIJRI)
            for each, n in numbered(words.SOLAR_HIJRI_MONTHS).items()
        },
        **{each: NamedMonth(n, MonthFamily.COMMON) for each, n in solar_months().items()},
    }


@cache
def neutral_words() -> frozenset[str]:
    """Return the English words that say nothing of whether the writer puts the day first."""
    english = keys("AH CE AD date dated on of the julian born") | keys(words.ENGLISH_LABELS)
    return frozenset(dict(_cldr("days", ("en",), ()))) | english


def _occasions() -> Iterator[tuple[str, Occasion]]:
    for names in json.loads(EVENT_NAMES_FILE.read_text("utf-8")).values():
        yield from ((key(name), Occasion((event_id,))) for event_id, name in names)
    for ids, names in words.EVENTS.items():
        yield from ((each, Occasion(tuple(ids.split()))) for each in keys(names))


def _cldr(
    field: str, locales: tuple[str, ...], in_full: tuple[str, ...] = _IN_FULL_ONLY
) -> Iterator[tuple[str, int]]:
    for locale in (*in_full, *locales):
        for widths in getattr(Locale.parse(locale), field).values():
            for width in ("wide",) if locale in in_full else ("wide", "abbreviated"):
                yield from ((key(name), number) for number, name in widths[width].items())


_JOINERS = keys(words.NUMBER_JOINERS)
_SWAHILI_TENS = keys(words.SWAHILI_TENS)
_ARABIC_AND = "و"
_TENS = (10, 20, 30)


def number_in_words(folded: Sequence[str]) -> tuple[int, int]:
    """Return the number that these words start with and how many words it takes, or (0, 0) for none."""
    first, length = NUMBERS.get(folded[0], 0), 1
    if folded[0] == words.TURKISH_TEN and len(folded) > 1 and folded[1] in keys(words.TURKISH_UNITS):
        first = 10
    elif len(folded) > 1 and folded[1] == words.TIMES_TEN and first in (2, 3):
        first, length = 10 * first, 2
    if not first:
        return 0, 0
    rest = list(folded[length:])
    is_swahili_sum = folded[0] in _SWAHILI_TENS and rest[:1] == [words.SWAHILI_AND]
    joiners = 1 if is_swahili_sum or (rest and rest[0] in _JOINERS) else 0
    if len(rest) > joiners:
        word = rest[joiners]
        second = NUMBERS.get(word) or NUMBERS.get(word.removeprefix(_ARABIC_AND), 0)
        low, high = sorted((first, second))
        # Only Arabic and Malay put the unit first. Elsewhere that is a span, as in "the first ten".
        is_in_order = first == high or word == "belas" or "\u0600" <= word[0] <= "\u06ff"
        if 0 < low < 10 and high in _TENS and is_in_order:
            return first + second, length + joiners + 1
    return first, length
