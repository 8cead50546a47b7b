"""Every word that may appear in a date, apart from the Hijri months. Keys are folded, letters only."""

from collections.abc import Iterator, Mapping
from enum import Enum, auto
from functools import cache

from babel import Locale

from calendar_app.typed_dates.folding import fold

# Syria stands for the Levantine month names; Morocco, Algeria and Mauritania for the Maghrebi ones.
_LOCALES = ("en", "ar", "ar_SY", "ar_MA", "ar_DZ", "ar_MR", "id", "ms", "tr", "ur", "fr")

# In everyday use, but not in Babel.
_OTHER_MONTH_NAMES = {
    1: "كانون-ثاني كانون2",
    2: "febr fév pebruari",
    6: "يونيه",
    7: "يوليه جويليه",
    8: "agt ags agst",
    10: "تشرين-أول تشرين1",
    11: "nopember تشرين-ثاني تشرين2",
    12: "كانون-أول كانون1",
}
_OTHER_WEEKDAY_NAMES = {
    0: "اثنين سوموار",
    1: "tues ثلاثاء",
    2: "weds أربعاء",
    3: "thur thurs خميس",
    4: "jumuah jumah",
    5: "سبت",
    6: "أحد",
}


class Mark(Enum):
    """What a word says about the calendar."""

    HIJRI_ERA = auto()
    COMMON_ERA = auto()  # counts Gregorian and Julian years alike
    GREGORIAN = auto()
    JULIAN = auto()


def _key(name: str) -> str:
    return "".join(filter(str.isalnum, fold(name)))


def _keys(names: str) -> frozenset[str]:
    return frozenset(map(_key, names.split()))


MARKS = {
    key: mark
    for mark, names in {
        Mark.HIJRI_ERA: "AH H hijri hijra hijrah hijriah hijriyah hijriyyah hicri hégire hégirien "
        "هـ هـ.ق هج هجري هجرية الهجري للهجرة الهجرة",
        Mark.COMMON_ERA: "CE AD M G masehi masihi miladi MS ap.J-C apr.J-C "
        "م ء ميلادي ميلادية الميلادي للميلاد عیسوی",
        Mark.GREGORIAN: "gregorian grégorien N.S.",
        Mark.JULIAN: "julian julien jülyen O.S. يولياني",
    }.items()
    for key in _keys(names)
}

ORDINAL_ENDINGS = _keys("st nd rd th er re e ème º hb")

# Words that shift a date ("before", "eve", "ليلة") must stay out: they are refused as unknown.
FILLERS = _keys(
    "of the on in day month year  le de du an année jour mois  tanggal tgl hari bulan tahun ke pada "
    "günü yılı  من في يوم شهر سنة عام لسنة لعام بتاريخ سن  "
    "al el ul mubarak kareem karim haram sharif المبارك الكريم الحرام المعظم المكرم المرجب المظفر الخير"
)


@cache
def solar_months() -> dict[str, int]:
    return dict(_names("months", _OTHER_MONTH_NAMES))


@cache
def weekdays() -> dict[str, int]:
    return dict(_names("days", _OTHER_WEEKDAY_NAMES))


def _names(field: str, others: Mapping[int, str]) -> Iterator[tuple[str, int]]:
    for locale in _LOCALES:
        widths = getattr(Locale.parse(locale), field)["format"]
        for width in ("wide", "abbreviated"):
            yield from ((_key(name), number) for number, name in widths[width].items())
    for number, names in others.items():
        yield from ((key, number) for key in _keys(names))
