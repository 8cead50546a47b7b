"""The names of the Hijri months in each language. All but the English are model-translated.

To add a language, add its entry. The site then writes these names, and typed dates may use the full ones.
"""

from typing import NamedTuple


class MonthName(NamedTuple):
    full: str
    short: str


# By language code, from Muharram to Dhu al-Hijjah.
HIJRI_MONTH_NAMES: dict[str, tuple[MonthName, ...]] = {
    "en": (
        MonthName("Muharram", "Muh."),
        MonthName("Safar", "Safar"),
        MonthName("Rabi al-Awwal", "Rabi I"),
        MonthName("Rabi al-Thani", "Rabi II"),
        MonthName("Jumada al-Ula", "Jum. I"),
        MonthName("Jumada al-Akhirah", "Jum. II"),
        MonthName("Rajab", "Rajab"),
        MonthName("Sha'ban", "Sha'ban"),
        MonthName("Ramadan", "Ram."),
        MonthName("Shawwal", "Shaw."),
        MonthName("Dhu al-Qa'dah", "Qa'dah"),
        MonthName("Dhu al-Hijjah", "Hijjah"),
    ),
    "ar": (
        MonthName("محرم", "محرم"),
        MonthName("صفر", "صفر"),
        MonthName("ربيع الأول", "ربيع 1"),
        MonthName("ربيع الآخر", "ربيع 2"),
        MonthName("جمادى الأولى", "جمادى 1"),
        MonthName("جمادى الآخرة", "جمادى 2"),
        MonthName("رجب", "رجب"),
        MonthName("شعبان", "شعبان"),
        MonthName("رمضان", "رمضان"),
        MonthName("شوال", "شوال"),
        MonthName("ذو القعدة", "القعدة"),
        MonthName("ذو الحجة", "الحجة"),
    ),
    "bn": (
        MonthName("মহররম", "মহররম"),
        MonthName("সফর", "সফর"),
        MonthName("রবিউল আউয়াল", "রবি. আউ."),
        MonthName("রবিউস সানি", "রবি. সানি"),
        MonthName("জমাদিউল আউয়াল", "জমা. আউ."),
        MonthName("জমাদিউস সানি", "জমা. সানি"),
        MonthName("রজব", "রজব"),
        MonthName("শাবান", "শাবান"),
        MonthName("রমজান", "রমজান"),
        MonthName("শাওয়াল", "শাওয়াল"),
        MonthName("জিলকদ", "জিলকদ"),
        MonthName("জিলহজ", "জিলহজ"),
    ),
    "fa": (
        MonthName("محرم", "محرم"),
        MonthName("صفر", "صفر"),
        MonthName("ربیع\u200cالاول", "ربیع 1"),
        MonthName("ربیع\u200cالثانی", "ربیع 2"),
        MonthName("جمادی\u200cالاول", "جمادی 1"),
        MonthName("جمادی\u200cالثانی", "جمادی 2"),
        MonthName("رجب", "رجب"),
        MonthName("شعبان", "شعبان"),
        MonthName("رمضان", "رمضان"),
        MonthName("شوال", "شوال"),
        MonthName("ذی\u200cالقعده", "ذیقعده"),
        MonthName("ذی\u200cالحجه", "ذیحجه"),
    ),
    "fr": (
        MonthName("Mouharram", "Mouh."),
        MonthName("Safar", "Safar"),
        MonthName("Rabi al-Awwal", "Rabi I"),
        MonthName("Rabi al-Thani", "Rabi II"),
        MonthName("Joumada al-Oula", "Jou. I"),
        MonthName("Joumada al-Akhira", "Jou. II"),
        MonthName("Rajab", "Rajab"),
        MonthName("Chaabane", "Chaab."),
        MonthName("Ramadan", "Ram."),
        MonthName("Chawwal", "Chaw."),
        MonthName("Dhou al-Qi’da", "Qi’da"),
        MonthName("Dhou al-Hijja", "Hijja"),
    ),
    "ha": (
        MonthName("Muharram", "Muh."),
        MonthName("Safar", "Safar"),
        MonthName("Rabi'ul Awwal", "Rabi I"),
        MonthName("Rabi'us Sani", "Rabi II"),
        MonthName("Jumadal Ula", "Jum. I"),
        MonthName("Jumadal Akhira", "Jum. II"),
        MonthName("Rajab", "Rajab"),
        MonthName("Sha'aban", "Sha'aban"),
        MonthName("Ramadan", "Ram."),
        MonthName("Shawwal", "Shaw."),
        MonthName("Zul Ƙa'ada", "Ƙa'ada"),
        MonthName("Zul Hijja", "Hijja"),
    ),
    "hi": (
        MonthName("मुहर्रम", "मुहर्रम"),
        MonthName("सफ़र", "सफ़र"),
        MonthName("रबीउल अव्वल", "रबी 1"),
        MonthName("रबीउस सानी", "रबी 2"),
        MonthName("जमादिउल अव्वल", "जमादी 1"),
        MonthName("जमादिउस सानी", "जमादी 2"),
        MonthName("रजब", "रजब"),
        MonthName("शाबान", "शाबान"),
        MonthName("रमज़ान", "रमज़ान"),
        MonthName("शव्वाल", "शव्वाल"),
        MonthName("ज़िलक़ादा", "ज़िलक़ादा"),
        MonthName("ज़िलहिज्जा", "ज़िलहिज्जा"),
    ),
    "id": (
        MonthName("Muharam", "Muharam"),
        MonthName("Safar", "Safar"),
        MonthName("Rabiulawal", "Rabi I"),
        MonthName("Rabiulakhir", "Rabi II"),
        MonthName("Jumadilawal", "Jum. I"),
        MonthName("Jumadilakhir", "Jum. II"),
        MonthName("Rajab", "Rajab"),
        MonthName("Syakban", "Syakban"),
        MonthName("Ramadan", "Ramadan"),
        MonthName("Syawal", "Syawal"),
        MonthName("Zulkaidah", "Zulkai."),
        MonthName("Zulhijah", "Zulhij."),
    ),
    "ms": (
        MonthName("Muharam", "Muh."),
        MonthName("Safar", "Safar"),
        MonthName("Rabiulawal", "Rab. I"),
        MonthName("Rabiulakhir", "Rab. II"),
        MonthName("Jamadilawal", "Jam. I"),
        MonthName("Jamadilakhir", "Jam. II"),
        MonthName("Rejab", "Rejab"),
        MonthName("Syaaban", "Syaab."),
        MonthName("Ramadan", "Ram."),
        MonthName("Syawal", "Syaw."),
        MonthName("Zulkaedah", "Zulk."),
        MonthName("Zulhijah", "Zulh."),
    ),
    "ru": (
        MonthName("Мухаррам", "Мух."),
        MonthName("Сафар", "Саф."),
        MonthName("Раби аль-авваль", "Раби I"),
        MonthName("Раби ас-сани", "Раби II"),
        MonthName("Джумада аль-уля", "Джум. I"),
        MonthName("Джумада ас-сани", "Джум. II"),
        MonthName("Раджаб", "Радж."),
        MonthName("Шаабан", "Шааб."),
        MonthName("Рамадан", "Рам."),
        MonthName("Шавваль", "Шав."),
        MonthName("Зуль-када", "Зуль-к."),
        MonthName("Зуль-хиджа", "Зуль-х."),
    ),
    "sw": (
        MonthName("Muharram", "Muh."),
        MonthName("Safar", "Safar"),
        MonthName("Rabiul Awwal", "Rabi I"),
        MonthName("Rabiul Akhir", "Rabi II"),
        MonthName("Jumadal Ula", "Jum. I"),
        MonthName("Jumadal Akhira", "Jum. II"),
        MonthName("Rajabu", "Rajabu"),
        MonthName("Shaabani", "Shaab."),
        MonthName("Ramadhani", "Ram."),
        MonthName("Shawwal", "Shaw."),
        MonthName("Dhul Qaada", "Qaada"),
        MonthName("Dhul Hijja", "Hijja"),
    ),
    "tr": (
        MonthName("Muharrem", "Muh."),
        MonthName("Safer", "Safer"),
        MonthName("Rebiülevvel", "R.evvel"),
        MonthName("Rebiülahir", "R.ahir"),
        MonthName("Cemaziyelevvel", "C.evvel"),
        MonthName("Cemaziyelahir", "C.ahir"),
        MonthName("Recep", "Recep"),
        MonthName("Şaban", "Şaban"),
        MonthName("Ramazan", "Ram."),
        MonthName("Şevval", "Şevval"),
        MonthName("Zilkade", "Zilkade"),
        MonthName("Zilhicce", "Zilhic."),
    ),
    "ur": (
        MonthName("محرم", "محرم"),
        MonthName("صفر", "صفر"),
        MonthName("ربیع الاول", "ربیع 1"),
        MonthName("ربیع الثانی", "ربیع 2"),
        MonthName("جمادی الاول", "جمادی 1"),
        MonthName("جمادی الثانی", "جمادی 2"),
        MonthName("رجب", "رجب"),
        MonthName("شعبان", "شعبان"),
        MonthName("رمضان", "رمضان"),
        MonthName("شوال", "شوال"),
        MonthName("ذوالقعدہ", "ذیقعد"),
        MonthName("ذوالحجہ", "ذوالحجہ"),
    ),
}

# Where a name changes after the number of a day. Russian puts it in lower case, and in the genitive unless
# it is a compound, which is not declined.
HIJRI_MONTH_NAMES_AFTER_A_DAY: dict[str, tuple[str, ...]] = {
    "ru": (
        "мухаррама",
        "сафара",
        "раби аль-авваль",
        "раби ас-сани",
        "джумада аль-уля",
        "джумада ас-сани",
        "раджаба",
        "шаабана",
        "рамадана",
        "шавваля",
        "зуль-када",
        "зуль-хиджа",
    ),
}

_SOLAR_HIJRI_IN_LATIN = (
    "Farvardin",
    "Ordibehesht",
    "Khordad",
    "Tir",
    "Mordad",
    "Shahrivar",
    "Mehr",
    "Aban",
    "Azar",
    "Dey",
    "Bahman",
    "Esfand",
)
_SOLAR_HIJRI_IN_PERSIAN = (
    "فروردین",
    "اردیبهشت",
    "خرداد",
    "تیر",
    "مرداد",
    "شهریور",
    "مهر",
    "آبان",
    "آذر",
    "دی",
    "بهمن",
    "اسفند",
)


def hijri_month_name(month: int, language: str = "en", short: bool = False) -> str:
    """Return the name of a month from 1 to 12. A language that has no entry gets the English name."""
    name = HIJRI_MONTH_NAMES.get(language, HIJRI_MONTH_NAMES["en"])[month - 1]
    return name.short if short else name.full


def hijri_month_name_after_a_day(month: int, language: str = "en") -> str:
    """Return the name of a month as it is written in a date, after the number of the day."""
    if names := HIJRI_MONTH_NAMES_AFTER_A_DAY.get(language):
        return names[month - 1]
    return hijri_month_name(month, language)


def check_language(language: str) -> None:
    if language not in HIJRI_MONTH_NAMES:
        raise ValueError(
            f"There are no month names in {language!r}. Use one of: {', '.join(HIJRI_MONTH_NAMES)}."
        )


def solar_hijri_month_name(month: int, in_persian_script: bool = False) -> str:
    """Return the name of a month of Iran's solar calendar. Languages differ only in the script."""
    return (_SOLAR_HIJRI_IN_PERSIAN if in_persian_script else _SOLAR_HIJRI_IN_LATIN)[month - 1]
