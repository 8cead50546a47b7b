from datetime import date

import pytest
from babel.dates import format_date
from django.conf import settings
from hijridate import Hijri

from hijrical.engine.text import Refusal
from hijrical.month_names import HIJRI_MONTH_NAMES
from hijrical.typed_dates import CalendarDate, System, read_date, read_month, readings
from hijrical.typed_dates.month_spellings import hijri_month
from hijrical.typed_dates.vocabulary import FILLERS, MARKS, solar_months, weekdays

YEARS_OF_NAMES = {
    "english": "Muharram, Safar, Rabi I, Rabi' II, Jumada al-Ula, Jumada ath-Thaniyah, Rajab, Sha'ban, "
    "Ramadhan, Shawwal, Dhul Qi'dah, Dhul Hijjah",
    "numbered": "Moharram, Saphar, Rabi 1, Rabi 2, Jumada 1, Jumada 2, Radjab, Shaaban, Ramadaan, Shawal, "
    "Thul Qidah, Thul-Hijja",
    "scholarly": "al-Muḥarram, Ṣafar, Rabīʿ al-Awwal, Rabīʿ al-Ākhir, Jumādā l-Ūlā, Jumādā al-Ākhirah, "
    "Rajab, Shaʿbān, Ramaḍān, Shawwāl, Dhū al-Qaʿdah, Dhū’l-Ḥijjah",
    "abbreviated": "Muh., Saf., Rab. I, Rab. II, Jum. I, Jum. II, Raj., Shab., Ram., Shaw., Dhuʻl-Q., "
    "Dhuʻl-H.",
    "south asian": "Muharram-ul-Haram, Safar, Rabi-ul-Awwal, Rabi-us-Sani, Jamadi-ul-Awwal, Jamadi-us-Sani, "
    "Rajab, Shaban, Ramzan, Shawwal, Zeeqad, Zil Hajj",
    "indonesian": "Muharam, Safar, Rabiulawal, Rabiul Akhir, Jumadil Awal, Jumadilakhir, Rajab, Syakban, "
    "Ramadan, Syawal, Zulkaidah, Dzulhijjah",
    "javanese": "Muharrom, Shofar, Robiul Awal, Robi'ul Akhir, Jumadil Ula, Jumadil Akhiroh, Rojab, "
    "Sya'ban, Romadhon, Syawal, Dzulqo'dah, Dzul Hijjah",
    "malay": "Muharram, Safar, Rabi'ul Awwal, Rabiuts Tsani, Jamadilawal, Jamadilakhir, Rejab, Syaaban, "
    "Ramadhan, Syawwal, Zulkaedah, Zulhijah",
    "turkish": "MUHARREM, SAFER, REBİÜLEVVEL, REBİÜLAHİR, Cemaziyelevvel, Cemâziyelâhir, RECEB, ŞABAN, "
    "RAMAZAN, ŞEVVAL, ZİLKADE, ZİLHİCCE",
    "french": "Mouharram, Safar, Rabia al awal, Rabia ath-thani, Joumada al oula, Djoumada ath-thania, "
    "Rajab, Chaabane, Ramadane, Chaoual, Dhou al qi`da, Dhou al-hijja",
    "arabic": "المحرم, صفر, ربيع الاول, ربيع الآخر, جمادي الاولي, جمادى الثانية, رجب, شعبان, "
    "رَمَضَـــان, شوّال, ذي القعدة, ذى الحجه",
    "urdu": "محرم الحرام, صفر, ربیع الاوّل, ربیع الثانی, جمادی الاول, جمادی الاخریٰ, رجب, شعبان, "
    "رمضان المبارک, شوال, ذیقعد, ذوالحجۃ",
}
LOCALES = ["en", "en_GB", "ar", "ar_SY", "ar_IQ", "ar_MA", "ar_TN", "ar_MR", "id", "ms", "tr", "ur", "fr"]


@pytest.mark.parametrize("language", YEARS_OF_NAMES)
def test_each_spelling_names_its_hijri_month(language):
    names = YEARS_OF_NAMES[language].split(", ")
    assert [read_month(name) for name in names] == list(range(1, 13))
    for month, name in enumerate(names, start=1):
        for day in (1, 2, 27):
            for text in (f"{day} {name} 1447", f"{name} {day}, 1447", f"1447 {name} {day}"):
                assert readings(text) == [CalendarDate(System.HIJRI, 1447, month, day)], text


@pytest.mark.parametrize("language", ["en", "ar", "tr"])
def test_dates_written_by_hijridate_are_read_back(language):
    for month in range(1, 13):
        day = Hijri(1447, month, 2)
        text = f"{day.day_name(language)} 2 {day.month_name(language)} 1447 {day.notation(language)}"
        assert readings(text) == [CalendarDate(System.HIJRI, 1447, month, 2, day.weekday())], text


@pytest.mark.parametrize("locale", LOCALES)
@pytest.mark.parametrize("style", ["full", "long", "d MMM y", "EEE d MMM y", "d MMM y EEEE"])
def test_dates_written_by_babel_are_read_back(locale, style):
    for day in (date(2026, month, number) for month in range(1, 13) for number in range(1, 8)):
        text = format_date(day, style, locale)
        reading = read_date(text, None)
        assert (reading.system, reading.isoformat()) == (System.GREGORIAN, day.isoformat()), text
        assert reading.weekday == (day.weekday() if style == "full" or "E" in style else None), text


def test_no_other_known_word_fits_the_skeleton_of_a_hijri_month():
    assert [word for word in (*solar_months(), *weekdays(), *MARKS, *FILLERS) if hijri_month([word])] == []


def test_only_mar_has_two_meanings():
    words = [*solar_months(), *weekdays(), *MARKS, *FILLERS]
    assert {word for word in words if words.count(word) > 1} == {"mar"}


@pytest.mark.parametrize("name", ["Rabi", "Rabi'", "Rabiul", "Jumada", "Sha", "Dhul", "ربيع", "جمادى"])
def test_the_shared_start_of_two_months_is_never_guessed(name):
    assert read_month(name) is None
    with pytest.raises(Refusal, match="more than one month"):
        readings(f"12 {name} 1447")


@pytest.mark.parametrize(
    "name",
    [
        "Rabu",
        "Jum",
        "Rab",
        "Rabi III",
        "Rabi oul",
        "Dhu A.H.",
        "Rabi 3",
        "Rabi ul A.",
        "Rajan",
        "Shawban",
        "Jui",
        "كانون",
    ],
)
def test_a_near_miss_is_not_a_month(name):
    assert read_month(name) is None
    with pytest.raises(Refusal):
        readings(f"12 {name} 1447")


@pytest.mark.parametrize("language", dict(settings.LANGUAGES))
def test_each_language_of_the_site_has_twelve_months_that_are_read_back(language):
    names = HIJRI_MONTH_NAMES[language]
    assert [read_month(name.full) for name in names] == list(range(1, 13))
    assert len({name.short for name in names}) == 12
