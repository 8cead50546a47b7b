"""Headings in the languages of our readers. The examples are model-labelled."""

import pytest

from calendar_app.sheets.heading_words import calendar_named, part_named, parts_in_order

CALENDARS = {
    "hijri": "Hijri date of birth|DOB_H|BirthDateHijri|تاريخ الميلاد الهجري|"
    "تاريخ الميلاد (هـ)|تاریخ هجری قمری|"
    "হিজরি তারিখ|Date de l’hégire|Tanggal Hijriah|Tarikh Hijrah|HİCRİ TARİH|ہجری تاریخ|Ranar Hijira|"
    "Tarehe ya Kiislamu|Дата по хиджре|हिजरी तारीख|Hijri date (d/m/y)",
    "solar-hijri": "Solar Hijri birth date|تاریخ تولد (شمسی)|تاریخ هجری خورشیدی|"
    "تاریخ (ه.ش)|Hicri Şemsi tarih|"
    "Date (hégire solaire)|Дата по солнечной хиджре|Jalali|সৌর হিজরি|सौर हिजरी",
    "gregorian": "Gregorian date|التاريخ الميلادي|تاریخ میلادی|تاريخ الميلاد (م)|"
    "Date grégorienne|Tanggal Masehi|"
    "Tarikh Masihi|Miladi tarih|عیسوی تاریخ|ইংরেজি তারিখ|Григорианская дата|ईस्वी तिथि|Tarehe ya Gregori",
    None: "Born|تاريخ الميلاد|تاريخ الهجرة|Hijri / Gregorian|Height (m)|Date y/d/m|Ad Soyad|Date ad placed",
}


@pytest.mark.parametrize("calendar", CALENDARS)
def test_a_heading_names_its_calendar(calendar):
    headings = CALENDARS[calendar].split("|")
    assert {each: calendar_named(each) for each in headings} == dict.fromkeys(headings, calendar)


def test_day_month_and_year_are_known_in_each_language():
    languages = """
        Birth day,Birth month,Hijri year|اليوم,الشهر,السنة|দিন,মাস,বছর|روز,ماه,سال|Jour,Mois,Année|
        Tgl,Bln,Thn|Hari,Bulan,Tahun|Gün,Ay,Yıl|دن,مہینہ,سال|Rana,Wata,Shekara|Siku,Mwezi,Mwaka|
        День,Месяц,Год|दिन,महीना,वर्ष
    """
    for headings in languages.split("|"):
        assert [part_named(each).name for each in headings.split(",")] == ["DAY", "MONTH", "YEAR"]


@pytest.mark.parametrize(
    ("heading", "order"),
    [
        ("Born (mm/dd/yyyy)", "MDY"),
        ("Date (jj/mm/aaaa)", "DMY"),
        ("Date jj/mm/aa", "DMY"),
        ("Tarih (gg.aa.yyyy)", "DMY"),
        ("дд.мм.гггг", "DMY"),
        ("التاريخ يوم/شهر/سنة", "DMY"),
        ("Date yy-mm-dd", "YMD"),
        ("Date of birth", ""),
    ],
)
def test_a_heading_gives_its_order(heading, order):
    assert "".join(part.name[0] for part in parts_in_order(heading)) == order
