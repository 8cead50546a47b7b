"""Look up what a word of a date means.

The words come from `words`, from CLDR, and from the names of events in the translation catalogues.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache
from gettext import GNUTranslations, NullTranslations
from pathlib import Path

from babel import Locale

from hijrical.engine.events import EVENTS, OWN_EVENTS
from hijrical.typed_dates import words
from hijrical.typed_dates.folding import fold

# The two ranges add the vowel signs of Devanagari and Bengali, which Unicode does not count as letters.
LETTER = r"(?:[^\W\d_]|[\u093e-\u094c\u0981-\u09d7])"
_LETTER_OR_DIGIT = re.compile(rf"{LETTER}|\d")

# The site's compiled catalogues are read as plain files, so that Django need not be set up.
_CATALOGUES = Path(__file__).parents[2] / "calendar_app" / "locale"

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
class Weekday:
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
    NamedMonth | Weekday | Occasion | DaysFromToday | ThirdOfMonth | CalendarMark | PartOfDay | OtherWord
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
        **{each: Weekday(number) for each, number in weekdays().items()},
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
    events = [event for own in (*OWN_EVENTS.values(), EVENTS) for event in own if event.id != "ramadan"]
    for catalogue in _catalogues():
        yield from ((key(catalogue.gettext(event.name)), Occasion((event.id,))) for event in events)
    for ids, names in words.EVENTS.items():
        yield from ((each, Occasion(tuple(ids.split()))) for each in keys(names))


def _catalogues() -> Iterator[NullTranslations]:
    yield NullTranslations()  # English
    for path in sorted(_CATALOGUES.glob("*/LC_MESSAGES/django.mo")):
        with path.open("rb") as file:
            yield GNUTranslations(file)


def _cldr(
    field: str, locales: tuple[str, ...], in_full: tuple[str, ...] = _IN_FULL_ONLY
) -> Iterator[tuple[str, int]]:
    for locale in (*in_full, *locales):
        for widths in getattr(Locale.parse(locale), field).values():
            for width in ("wide",) if locale in in_full else ("wide", "abbreviated"):
                yield from ((key(name), number) for number, name in widths[width].items())
