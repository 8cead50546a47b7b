"""Recognise the name of a Hijri month, however it is spelled.

The full names in `hijrical.month_names` are known as they stand. Other spellings are matched by pattern.
Each pattern is the skeleton of a name: its consonants in order, with the letters that different
languages use for them. A pattern must match the whole name, and nothing is matched by likeness, so a
slip of the finger is refused instead of landing on a neighbouring month. Patterns see folded text
with no spaces and no doubled letters: "Dhu al-Hijjah" is "dhualhijah". Cyrillic is put into Latin
letters first.
"""

import re
from collections.abc import Sequence
from functools import cache

from hijrical.month_names import HIJRI_MONTH_NAMES
from hijrical.typed_dates import words as word_lists
from hijrical.typed_dates.vocabulary import key, numbered

_J = "(?:d?j|c|g)"
_SH = "(?:sh|s?ch|sy|s)"
_ARTICLE = "[aeiouy]*(?:l|th|ts|t|s)?"

_RABI = "(?:r[aeo]b[ie][aehiy]*|rab|ربيع)"
_JUMADA = f"(?:{_J}[aeiou]+m[ae](?:dh?|z)(?:[aeiy]*|ah)|jo?um|jam|جماد[يا]?)"
_FIRST = f"(?:{_ARTICLE}(?:[ae](?:[ou]*[wv]|o?u)[ae]l[aei]?|(?:o?u|o)l[ae]h?|aw|1)|(?:ال)?اول[يه]?)"
_SECOND = (
    f"(?:{_ARTICLE}(?:(?:th|ts|s|t)[ae]n[iye]+(?:ah?|h)?|[aeu](?:kh|h|k)[aie]?r(?:[aeo][ht]?)?|tha?|2)"
    "|(?:ال)?(?:ثانيه?|اخي?ر[هي]?))"
)
_DHU = "(?:(?:dh|dz|z)[eiou]+|(?:th|d)[iou]+)[ae]?l?"
_ARABIC_DHU = "ذ[ويا]?ا?ل?"

_SKELETONS = {
    1: "(?:al)?m[aou]+h[aeu]r[aeou]m|m[ou]+h|muhar|(?:ال)?محرم",
    2: "sh?[aeo](?:f|ph?)[ae]r|saf|صفر",
    3: f"{_RABI}{_FIRST}|revel",
    4: f"{_RABI}{_SECOND}|rahir",
    5: f"{_JUMADA}{_FIRST}|cevel|joumoul",
    6: f"{_JUMADA}{_SECOND}|cahir",
    7: f"r[aeo]{_J}[ae][bp]|r[ae]j|رجب",
    8: f"{_SH}a[hk]?b[ae]ne?|(?:sh|ch|sy)ab|شعبان",
    9: "r[aeo]m[ae]?(?:d[hlz]?|z|th|j)[aeo]n[ae]?|ram|رمضان",
    10: f"{_SH}[ae](?:[ou]*[wv]|o?u)[ae]l|(?:sh|ch|sy)aw|شوال",
    11: f"{_DHU}(?:[qk]u?[aeio]+k?d(?:[ae][ht]?)?|q|k|kai?)|{_ARABIC_DHU}قعده?",
    12: f"{_DHU}(?:h[aei]{_J}(?:[ae][ht]?|i)?|hi?)|{_ARABIC_DHU}حجه?",
}
# Bengali spellings differ in their vowels, so these see consonants alone.
_BENGALI = {
    1: "মহরম",
    2: "সফর",
    3: "রবল",
    4: "রবল?(?:সন|খর)",
    5: "জমদল",
    6: "জমদল?(?:সন|খর)হ?",
    7: "রজব",
    8: "সবন",
    9: "রম[জদ]ন",
    10: "সল",
    11: "জব?ল[কখ]ব?দহ?",
    12: "জব?লহজব?হ?",
}
# Hindi's differ in their vowel signs, so these see full letters alone.
_HINDI_ARTICLE = "(?:इ?[उअ]?[लस])"
_HINDI_SECOND = f"{_HINDI_ARTICLE}?(?:[सथ]नय?|[आअ]?खरह?)"
_HINDI = {
    1: "महरम",
    2: "सफर",
    3: f"रब{_HINDI_ARTICLE}?अ?वल",
    4: f"रब{_HINDI_SECOND}",
    5: f"जमद(?:{_HINDI_ARTICLE}?अ?वल|{_HINDI_ARTICLE}[उऊ]ल)",
    6: f"जमद{_HINDI_SECOND}",
    7: "रजब",
    8: "शअ?बन",
    9: "रम[जद]न",
    10: "शवल",
    11: "[जध][उअ]?ल?कअ?दह?",
    12: "[जध][उअ]?लहजह?",
}
_PATTERNS = {month: re.compile(skeleton) for month, skeleton in _SKELETONS.items()}

# Beginnings that two months share: "Sha" starts both Sha'ban and Shawwal.
_UNFINISHED = re.compile(
    f"(?:{_RABI}|{_JUMADA})(?:[aeiu]?l)?|sha|cha|sya|(?:dh|z)[iou]+l?|ذ[وي]|रबि|जमादि|mfunguo"
)
_BENGALI_LETTERS = "মসশছরজয"
JAVANESE_MONTHS = numbered(word_lists.JAVANESE_MONTHS)
_DEVANAGARI = re.compile("[\u0900-\u097f]+")
_DEVANAGARI_VOWEL_SIGNS = re.compile("[\u093e-\u094c]")
_CYRILLIC_IN_LATIN = str.maketrans(
    dict(zip("абвдежзиклмнорсуфхыэюя", "abvdejziklmnorsufhieua", strict=True)) | {"ш": "sh", "ь": "", "ъ": ""}
)
_RUSSIAN_CASE_ENDING = re.compile("(?<=[а-я]{5})[аяеую]$")  # not after a short form: "муха" is a fly
_ROMAN = {"i": "1", "ii": "2"}


def hijri_month(words: Sequence[str]) -> int | None:
    """Return the number of the Hijri month that these folded words name together, or None."""
    # "Rabi ul-A." (Awwal or Akhir?) and "Dhu AH" spell a whole name only by accident.
    if words[-1] in ("a", "ah") or tuple(words[-2:]) == ("a", "h"):
        return None
    if month := _months_by_full_name().get("".join(words)):
        return month
    if words[0][0] in _BENGALI_LETTERS:
        return None if words[-1].isascii() else _bengali_month("".join(words))  # a number is no part of it
    if _DEVANAGARI.fullmatch(name := "".join(words)):
        return _hindi_month(name)
    if _RUSSIAN_CASE_ENDING.search(words[-1]):
        return _month_by_skeleton(words) or _month_by_skeleton([*words[:-1], words[-1][:-1]])
    return _month_by_skeleton(words)


def is_unfinished_month(word: str) -> bool:
    return bool(_UNFINISHED.fullmatch(_spelling([word])))


@cache
def _months_by_full_name() -> dict[str, int]:
    written = {
        key(name.full): month for names in HIJRI_MONTH_NAMES.values() for month, name in enumerate(names, 1)
    }
    for table in (
        word_lists.OTHER_HIJRI_MONTHS,
        word_lists.HIJRI_MONTH_CODES,
        word_lists.HAUSA_MONTHS,
        word_lists.SWAHILI_MONTHS,
    ):
        written |= numbered(table)
    return written | JAVANESE_MONTHS


def _month_by_skeleton(words: Sequence[str]) -> int | None:
    spelling = _spelling(words)
    return next((month for month, pattern in _PATTERNS.items() if pattern.fullmatch(spelling)), None)


def _hindi_month(name: str) -> int | None:
    letters = re.sub(r"(.)\1+", r"\1", _DEVANAGARI_VOWEL_SIGNS.sub("", name))
    return next((month for month, pattern in _HINDI.items() if re.fullmatch(pattern, letters)), None)


def _bengali_month(name: str) -> int | None:
    if name in ("সাল", "সালে", "সালের"):  # "year" has Shawwal's consonants
        return None
    name = re.sub("(?<=[উওআা])য(?=া)|(?<=ি)য(?=া)", "", name).translate(str.maketrans("শষছয", "সসসজ"))
    consonants = re.sub(r"(.)\1+", r"\1", re.sub("[^ক-হ]", "", name))
    return next((month for month, pattern in _BENGALI.items() if re.fullmatch(pattern, consonants)), None)


def _spelling(words: Sequence[str]) -> str:
    joined = "".join(_ROMAN.get(word, word) for word in words).translate(_CYRILLIC_IN_LATIN)
    return re.sub(r"(\D)\1+", r"\1", joined)
