"""Labels, years alone, timestamps, programs' formats, other spellings and other eras."""

from zoneinfo import ZoneInfo

import pytest

from hijrical.engine import days
from hijrical.engine.text import Refusal
from hijrical.typed_dates import NoClearReading, convert_text, read_month
from tests.converting import TODAY, answer_to, umm_al_qura

pytestmark = pytest.mark.django_db


def dates(conversions):
    return [days.iso(each.day) + (f"/{days.iso(each.last.day)}" if each.last else "") for each in conversions]


def offered(text, **options):
    """Return the answer, and then the other readings."""
    answer = convert_text(text, umm_al_qura(), TODAY, **options)
    return dates([answer.found, *answer.others])


@pytest.mark.parametrize(
    "text",
    [
        "DOB: 17/03/1405",
        "D.O.B. 17/03/1405",
        "Date of joining (Hijri): 17/03/1405",
        "End date: 17/03/1405",
        "تاريخ الميلاد: 1405/03/17هـ",
        "الرياض في 17 ربيع الأول 1405",
        "تاریخ تولد: ۱۷ ربیع‌الاول ۱۴۰۵",
        "تاریخِ پیدائش: 9 دسمبر 1984ء",
        "জন্ম তারিখ: ০৯/১২/১৯৮৪",
        "ঢাকা, ৯ ডিসেম্বর ১৯৮৪",
        "née le 9 décembre 1984",
        "Fait à Paris le 9 décembre 1984",
        "Jakarta, 17 Rabiulawal 1405 H",
        "Tempat, tanggal lahir: Aceh Besar, 9 Desember 1984",
        "Kuala Lumpur, Ahad, 9 Disember 1984",
        "Doğum tarihi: 09.12.1984",
        "İstanbul, 9 Aralık 1984",
    ],
)
def test_a_label_or_a_place_leaves_the_date_as_it_is(text):
    assert offered(text)[0] == "1984-12-09"


def test_an_unknown_label_is_noted_and_its_calendar_counts():
    found = answer_to("Hiring date (Shamsi): 1403/01/15").found
    assert days.iso(found.day) == "2024-04-03"
    assert "left out" in found.reading.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "Two days before, 1 Ramadan 1447",
        "after: 1 Ramadan 1447",
        "avant le 20 mai 1990",
        "sehari setelah tanggal 1 Ramadan 1446",
        "قبل: 1 رمضان 1446",
        "Ethiopian: 12/03/2016",
        "Solar date: 1403/01/15",
        "Ramadn, 1447",
        "Ramadn, 1447 AH",
        "Jakarta, Senin, 9 Desember 1984",
        "DOB: 03/04/2026",
        "Joined: 03/04/2026",
        "end of 1447",
        "Friday 1447",
        "46071",
        "25 April 1400 BE",
        "2026-02-18 21:30 XYZ",
    ],
)
def test_what_could_change_the_date_is_not_left_out(text):
    with pytest.raises(Refusal):
        offered(text)


@pytest.mark.parametrize(
    "text", ["1363 AH", "A.H. 1363", "سنة ١٣٦٣ هـ", "১৩৬৩ হিজরি", "tahun 1363 H", "1363", "1363 H / 1944 M"]
)
def test_a_year_alone_is_a_span(text):
    assert offered(text) == ["1943-12-27/1944-12-15"]
    assert answer_to(text).is_span


def test_a_year_of_another_calendar_is_a_span_too():
    assert offered("Minted: 2024 CE") == ["2024-01-01/2024-12-31"]
    assert offered("۱۴۰۳ ه.ش") == ["2024-03-20/2025-03-20"]


def test_a_bare_number_in_a_list_is_not_a_year():
    with pytest.raises(Refusal):
        offered("1363", needs_year=True)


@pytest.mark.parametrize("text", ["1445-46 AH", "1445/1446 H", "١٤٤٥-١٤٤٦هـ", "1445–46"])
def test_a_span_of_years(text):
    assert offered(text) == ["2023-07-19/2025-06-25"]


@pytest.mark.parametrize(("text", "month"), [("1304-05 AH", 5), ("1304/5 هـ", 5), ("1400-01 H", 1)])
def test_a_span_is_offered_beside_a_month(text, month):
    answer = answer_to(text)
    (span,) = answer.others
    assert (answer.found.hijri.month, answer.is_span) == (month, False)
    assert (span.hijri.month, span.last.hijri.year, span.last.hijri.month) == (1, span.hijri.year + 1, 12)


@pytest.mark.parametrize(
    ("text", "zone", "others"),
    [
        ("2026-02-18T21:30:00Z", "Asia/Riyadh", ["2026-02-19"]),
        ("2026-02-18T21:30:00Z", "Europe/Paris", []),
        ("20260218T213000Z", "Asia/Riyadh", ["2026-02-19"]),
        ("2026-02-18 21:30:00 +0300", "Asia/Riyadh", []),
        ("2026-02-18 21:30:00 +0300", "Asia/Jakarta", ["2026-02-19"]),
        ("Wed Feb 18 21:30:00 AST 2026", "Asia/Riyadh", []),
        ("Wed Feb 18 21:30:00 AST 2026", "Asia/Jakarta", ["2026-02-19"]),
        ("Wed Feb 18 21:30:00 2026 -0500", "Europe/London", ["2026-02-19"]),
        ("Wed, 18 Feb 2026 09:30:00 PM GMT", "Asia/Dhaka", ["2026-02-19"]),
        ("Wed Feb 18 2026 01:30:00 GMT+0300 (Arabian Standard Time)", "Europe/London", ["2026-02-17"]),
        ("2026-02-18T01:30+03:00[Asia/Riyadh][u-ca=islamic]", "Europe/London", ["2026-02-17"]),
        ("18 Februari 2026 pukul 02.30 WIB", "Asia/Riyadh", ["2026-02-17"]),
    ],
)
def test_a_timestamp_keeps_its_date_and_offers_the_readers(text, zone, others):
    assert offered(text, clock=ZoneInfo(zone)) == ["2026-02-18", *others]


@pytest.mark.parametrize(
    "text",
    [
        "2026-02-18[u-ca=islamic-umalqura]",
        "18-FEB-2026 09.30.00 PM",
        "18-FEB-2026 09.30.00.000000 PM +03:00",
        "2026-02-18-21.30.00.000000",
        "18/Feb/2026:21:30:00 +0300",
        "Feb 18 2026 9:30PM",
        "Wed Feb 18 21:30:00 2026",
        "18/2/2026, 21.30.00",
        "18 février 2026 à 21h30",
        "1 رمضان 1447 12:14:35:727PM",
    ],
)
def test_what_programs_print(text):
    assert offered(text) == ["2026-02-18"]


@pytest.mark.parametrize(
    ("text", "hijri"),
    [
        ("17/05/1421 12:14:35:727PM", "1421-05-17"),
        ("15 chaa. 1447 AH", "1447-08-15"),
        ("15 Rej. 1447 H", "1447-07-15"),
        ("15 Zulk. 1447 H", "1447-11-15"),
        ("12 Dhou el Quida 1445", "1445-11-12"),
        ("12 Zilqadatil Haram 1445H", "1445-11-12"),
        ("1 Suro 1447", "1447-01-01"),
        ("12 Maulud 1447", "1447-03-12"),
        ("27 ویں رمضان 1446", "1446-09-27"),
        ("২৭ শে রমজান ১৪৪৬", "1446-09-27"),
        ("27 ème Ramadan 1446", "1446-09-27"),
        ("1 Shehre Shawwal al-Mukarram 1445H", "1445-10-01"),
        ("23mi Shehrullah al-Moazzam 1445H", "1445-09-23"),
    ],
)
def test_other_spellings(text, hijri):
    assert answer_to(text).found.hijri.isoformat() == hijri


@pytest.mark.parametrize("text", ["Sha. 15, 1447 AH", "15 Sha. 1447 AH", "15 Sya. 1447 H"])
def test_icus_short_shaban_offers_shawwal(text):
    answer = answer_to(text)
    assert [each.hijri.month for each in (answer.found, *answer.others)] == [8, 10]


@pytest.mark.parametrize(
    "names",
    [
        "Sura,Sapar,Mulud,Bakda Mulud,Jumadilawal,Jumadilakir,Rejeb,Ruwah,Pasa,Sawal,Sela,Besar",
        "Suro,Sapar,Mulud,Ba'do Mulud,Jumadil Awal,Jumadil Akhir,Rejeb,Arwah,Poso,Sawal,Dulkangidah,Besar",
    ],
)
def test_the_javanese_months(names):
    assert [read_month(name) for name in names.split(",")] == list(range(1, 13))


def test_a_javanese_year_is_not_taken_for_a_gregorian_one():
    with pytest.raises(NoClearReading) as doubt:
        offered("1 Suro 1959")
    assert [each.hijri.year for each in doubt.value.options] == [1379, 1447]
    assert offered("1 Suro 2025")[0] == "2025-06-26"
    assert answer_to("27 Rejeb 1959").found.reading.in_gregorian_year


@pytest.mark.parametrize("text", ["25 April 2563", "25/04/2563", "2563-04-25", "Saturday 25 avril 2563"])
def test_a_buddhist_year_is_offered(text):
    try:
        found = offered(text)
    except NoClearReading as doubt:
        found = dates(doubt.options)
    assert "2020-04-25" in found


def test_a_year_marked_as_buddhist_is_taken():
    assert offered("29 February 2563 B.E.") == offered("29/2/พ.ศ. 2563") == ["2020-02-29"]
