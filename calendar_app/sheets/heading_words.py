"""Tell what a column's heading says of its dates. The words are model-translated.

They cover Arabic, Bengali, English, French, Hausa, Hindi, Indonesian, Malay, Persian, Russian, Swahili,
Turkish and Urdu. A word that ends in * takes any ending.
"""

import re
import unicodedata
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache

from hijrical.typed_dates import System
from hijrical.typed_dates.vocabulary import fold

_LONGEST_HEADING = 200
_ARABIC_ARTICLE = re.compile("^(?:[وب]?ال|لل)(?=..)")
_INSIDE_CAMEL_CASE = re.compile("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")


class Part(Enum):
    DAY = auto()
    MONTH = auto()
    YEAR = auto()


class _Words:
    def __init__(self, listed: str) -> None:
        words = fold(listed).split()
        self._whole = {word for word in words if not word.endswith("*")}
        self._stems = tuple(word[:-1] for word in words if word.endswith("*"))

    def any_in(self, words: Sequence[str]) -> bool:
        forms = {*words, *(_ARABIC_ARTICLE.sub("", word) for word in words)}
        return any(form in self._whole or form.startswith(self._stems) for form in forms)


# "الهجرة" (migration) and "الميلاد" (birth) are left out on purpose: only their adjectives name calendars.
_HIJRI = _Words("""
    hijri* hijra hijrah hijir* hejri* hejir* hegir* hicri* higri* hidjri* ah
    هجري* হিজরি* हिजरी хиджр*
""")
_LUNAR = _Words("""
    lunar lunaire qamari* ghamari* kameri* komariah qomari* kamariah islamic islamique musulman* islami
    kiislamu musulunci ummalqura qura
    قمري* اسلامي* قرى ইসলামি* আরবি চান্দ্র इस्लामी इस्लामिक चंद्र лунн* исламск* мусульманск*
""")
_SOLAR_HIJRI = _Words("""
    shamsi* chamsi* jalali* celali khorshidi persian persan* iranian iranien* afghan
    خورشیدی جلالي* فارسي* ایرانی* শামসি ফারসি ইরানি शम्सी ईरानी फ़ारसी иранск* персидск* шамси kiajemi
""")
_SOLAR = _Words("solar solaire semsi* syamsi* surya matahari jua شمسي* সৌর सौर солнечн*")
_GREGORIAN = _Words("""
    gregor* greg miladi* milady meladi masehi masihi isvi iswi eswi kizungu bature
    ميلادي* غريغوري* جريجوري* افرنجي* گریگوری* عیسوی انگریزی
    গ্রেগরি* খ্রিস্টাব্দ* খ্রিষ্টাব্দ* খ্রিস্টীয় খ্রিষ্টীয় ইংরেজি ঈসায়ী
    ग्रेगोरि* ग्रेगोरी* ईस्वी ईसवी अंग्रेज़ी григориан*
""")
_JULIAN = _Words("julian julien* julyen يولياني* юлианск*")
# An abbreviation names a calendar only at the end of a heading about dates, as in "Date of birth (H)".
_LETTERS = {
    System.HIJRI: _Words("h هـ ق হি"),
    System.SOLAR_HIJRI: _Words("sh ش"),
    System.GREGORIAN: _Words("g m ad ce م ء খ্রি"),
}
_DATE = _Words("""
    date dates dated dob born birth birthday birthdate hired joined died issued expiry expires
    naissance nee embauche deces tanggal tgl lahir tarikh tarih* dogum* tarehe kuzaliwa
    kwanan ranar haihuwa*
    تاريخ* ميلاد ولادة ولادت تولد پیدائش তারিখ* জন্ম* तारीख* तिथि दिनांक जन्म* дата даты рожден*
""")
_TOTAL = _Words("""
    total totals totaux subtotal sum count jumlah toplam jumla jimla jimilla
    اجمالي مجموع جمع کل میزان মোট সর্বমোট कुल योग итого всего
""")
_PARTS = {
    Part.DAY: _Words("""
        day dd d jour jj hari haribulan hb tanggal tgl tarikh date gun gunu
        siku tarehe rana ranar kwana kwanan
        يوم روز دن تاريخ দিন তারিখ दिन तारीख दिनांक день число
    """),
    Part.MONTH: _Words("""
        month mon mm m mois bulan bln ay ayi mwezi wata watan
        شهر ماه مہینہ মাস माह महीना मास месяц
    """),
    Part.YEAR: _Words("""
        year yr yy yyyy y annee an aaaa tahun thn yil yili sene mwaka shekara shekarar
        سنة عام سال سن বছর সাল সন वर्ष साल год
    """),
}
# These are the letters of a format such as dd/mm/yyyy. French and Turkish use "aa" for different parts.
_DAY_LETTERS, _MONTH_LETTERS = _Words("dd jj gg hh дд"), _Words("mm aa bb мм")
_PERSIAN_LETTER, _URDU = re.compile("[یکپچژگ]"), re.compile("[ٹڈڑںہےھ]|پیدائش")


def calendar_named(heading: str) -> System | None:
    """Return the calendar that a heading names, or None if it names none or several."""
    words = _words(heading)
    is_hijri = _HIJRI.any_in(words)
    # A solar year alone may be the Gregorian one, but "shamsi" is the usual name of Iran's.
    is_solar = _SOLAR_HIJRI.any_in(words) or (_SOLAR.any_in(words) and not _GREGORIAN.any_in(words))
    is_solar = is_solar or (is_hijri and _LETTERS[System.SOLAR_HIJRI].any_in(words[-1:]))
    says = {
        System.SOLAR_HIJRI: is_solar,
        System.HIJRI: _LUNAR.any_in(words) or (is_hijri and not is_solar),
        System.GREGORIAN: _GREGORIAN.any_in(words),
        System.JULIAN: _JULIAN.any_in(words),
    }
    named = [system for system, is_named in says.items() if is_named]
    is_about_dates = _DATE.any_in(words[:-1]) or _PARTS[Part.YEAR].any_in(words[:-1])
    if not named and is_about_dates and not parts_in_order(heading):
        named = [system for system, letters in _LETTERS.items() if letters.any_in(words[-1:])]
    return named[0] if len(named) == 1 else None


def is_about_dates(heading: str) -> bool:
    return has_word_for_date(heading) or calendar_named(heading) is not None


def has_word_for_date(heading: str) -> bool:
    return _DATE.any_in(_words(heading))


def names_a_total(cell: str) -> bool:
    return len(words := _words(cell)) <= 3 and _TOTAL.any_in(words)


def part_named(heading: str) -> Part | None:
    """Return the part of a date that a heading names. The day is tried last, as "date" is a word for it."""
    words = _words(heading)
    return next((part for part in (Part.YEAR, Part.MONTH, Part.DAY) if _PARTS[part].any_in(words)), None)


def parts_in_order(heading: str) -> tuple[Part, ...]:
    """Return the three parts as a heading such as "Born (dd/mm/yyyy)" orders them, or nothing."""
    words = _words(heading)
    for start in range(len(words) - 2, 0, -1):
        parts = tuple(map(_part_of_format, words[start - 1 : start + 2]))
        if parts == (Part.DAY, Part.MONTH, Part.MONTH) and words[start + 1] == "aa":
            return Part.DAY, Part.MONTH, Part.YEAR
        if set(parts) == set(Part):
            return tuple(filter(None, parts))
    return ()


def is_persian(headings: Sequence[str]) -> bool:
    text = " ".join(headings)
    return bool(_PERSIAN_LETTER.search(text)) and not _URDU.search(text)


def _part_of_format(word: str) -> Part | None:
    if _DAY_LETTERS.any_in([word]):
        return Part.DAY
    if _MONTH_LETTERS.any_in([word]):
        return Part.MONTH
    return Part.YEAR if word in ("tttt", "tt", "гггг", "гг") else part_named(word)


@lru_cache(maxsize=1024)
def _words(heading: str) -> tuple[str, ...]:
    spaced = _INSIDE_CAMEL_CASE.sub(" ", heading[:_LONGEST_HEADING])
    # A regular expression's \w would split Bengali and Hindi words at their vowel signs.
    letters = (char if unicodedata.category(char)[0] in "LM" else " " for char in fold(spaced))
    return tuple("".join(letters).split())
