import pytest

from hijrical.engine.dates import HijriDate
from hijrical.engine.text import Refusal
from hijrical.typed_dates import AmbiguousDate, CalendarDate, System, read_date, readings

GREGORIAN, JULIAN, HIJRI = System.GREGORIAN, System.JULIAN, System.HIJRI


def iso_dates(text, system=None):
    return [reading.isoformat() for reading in readings(text, system)]


@pytest.mark.parametrize("system", [None, HIJRI])
@pytest.mark.parametrize(
    "text",
    [
        "1447-09-01",
        "14470901",
        "1447ـ9ـ1",
        "١٤٤٧/٩/١",
        "۱۴۴۷/۰۹/۰۱ھ",
        "１４４７．９．１",
        "\u202b١٤٤٧\u200f/٩\u200f/١ هـ\u202c",
        "1 Ramadhan 1447",
        "1 ramazan 1447 AH",
        "١ رمضان ١٤٤٧ هـ",
        "1 من شهر رمضان سنة 1447هـ",
        "the 1st of RAMADAN, A.H. 1447",
        "le 1ᵉʳ ramadan 1447 de l’Hégire",
        "tanggal 1 Ramadan 1447H",
        "Hicri 1 Ramazan 1447",
        "1ramadan1447",
    ],
)
def test_the_first_of_ramadan(text, system):
    assert readings(text, system) == [CalendarDate(HIJRI, 1447, 9, 1)]


@pytest.mark.parametrize("system", [None, GREGORIAN])
@pytest.mark.parametrize(
    "text",
    [
        "2026-02-18",
        "20260218",
        "18.2.2026",
        "2/18/2026",
        "18 – 02 – 2026",
        "February 18th, 2026 C.E.",
        "18-Feb-2026",
        "18 Februari 2026 M",
        "١٨ شباط ٢٠٢٦م",
        "18 فروری 2026ء",
        "2026-02-18 00:00:00",
        "2026-02-18T00:00:00.000Z",
        "2026-02-18T00:00:00+03:00",
        "2026-02-18T23:59",
        "2/18/2026 6:30\u202fPM",
        "2/18/2026 12:00 AM UTC",
    ],
)
def test_the_eighteenth_of_february(text, system):
    assert readings(text, system) == [CalendarDate(GREGORIAN, 2026, 2, 18)]


@pytest.mark.parametrize(
    ("text", "system", "expected"),
    [
        ("1 Syawal 1447 H", None, CalendarDate(HIJRI, 1447, 10, 1)),
        ("0622-07-19", GREGORIAN, CalendarDate(GREGORIAN, 622, 7, 19)),
        ("0622-07-19 CE", None, CalendarDate(GREGORIAN, 622, 7, 19)),
        ("0001-01-01", HIJRI, CalendarDate(HIJRI, 1, 1, 1)),
        ("11000-01-01", HIJRI, CalendarDate(HIJRI, 11000, 1, 1)),
        ("1442-02-30", None, CalendarDate(HIJRI, 1442, 2, 30)),
        ("1699-01-02", None, CalendarDate(HIJRI, 1699, 1, 2)),
        ("1700-01-02", None, CalendarDate(GREGORIAN, 1700, 1, 2)),
        ("1 Muharram 1 AH", None, CalendarDate(HIJRI, 1, 1, 1)),
        ("10 Muharram 61", None, CalendarDate(HIJRI, 61, 1, 10)),
        ("16 July 622 AD", JULIAN, CalendarDate(JULIAN, 622, 7, 16)),
        ("16 July 622 (Julian)", GREGORIAN, CalendarDate(JULIAN, 622, 7, 16)),
        ("29 Feb 1700 O.S.", None, CalendarDate(JULIAN, 1700, 2, 29)),
        ("Mar 17 2026", None, CalendarDate(GREGORIAN, 2026, 3, 17)),
        ("mar. 17/02/2026", None, CalendarDate(GREGORIAN, 2026, 2, 17, weekday=1)),
        ("Jum 1 Ramadan 1447", None, CalendarDate(HIJRI, 1447, 9, 1, weekday=4)),
        ("Rabu, 2 Rabi 1 1447", None, CalendarDate(HIJRI, 1447, 3, 2, weekday=2)),
        ("Monday 18 Feb 2026", None, CalendarDate(GREGORIAN, 2026, 2, 18, weekday=0)),
    ],
)
def test_the_calendar_year_and_weekday_are_as_meant(text, system, expected):
    assert read_date(text, system) == expected


def test_a_reading_gives_its_day_only_in_its_own_system():
    solar, lunar = read_date("11294-01-12", GREGORIAN), read_date("11000-01-01", HIJRI)
    assert solar.jdn == 5846121
    assert read_date("0622-07-16", JULIAN).jdn == 1948440
    assert lunar.hijri == HijriDate(11000, 1, 1)
    with pytest.raises(TypeError):
        _ = lunar.jdn
    with pytest.raises(TypeError):
        _ = solar.hijri


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("03/04/2026", ["2026-04-03", "2026-03-04"]),
        ("13/04/2026", ["2026-04-13"]),
        ("04/04/2026", ["2026-04-04"]),
        ("1/9/1447", ["1447-09-01", "1447-01-09"]),
        ("Wed 03/04/2026", ["2026-03-04"]),
    ],
)
def test_every_possible_order_is_offered(text, expected):
    assert iso_dates(text) == expected


def test_a_single_date_is_never_picked_from_two():
    with pytest.raises(AmbiguousDate, match="2026-04-03 or 2026-03-04"):
        read_date("03/04/2026", GREGORIAN)


@pytest.mark.parametrize(
    ("text", "system", "reason"),
    [
        ("1447-13-01", None, "month 13.*1 to 12"),
        ("2026-13-01", None, "month 13.*1 to 12"),
        ("1400-01-1000", None, "day 1000.*1 to 30"),
        ("11001-01-01", HIJRI, "11001.*1 to 11000"),
        ("11301-01-01", None, "11301.*1 to 11300"),
        ("0000-01-01", GREGORIAN, "1 to 11300"),
        ("2026-02-30", None, "2026-02-30.*1 to 28"),
        ("02/30/2024", None, "2024-02-30.*1 to 29"),
        ("1700-02-29", None, "1 to 28"),
        ("03/04/26", GREGORIAN, "year in full"),
        ("18-Feb-26", None, "year in full"),
        ("3/4/11 AH", None, "year in full"),
        ("1 Ramadan 05", None, "year in full"),
        ("1 Ramadan 1447", GREGORIAN, "is a Hijri date, but a Gregorian"),
        ("1447-09-01 AH", GREGORIAN, "is a Hijri date"),
        ("18 Feb 2026", HIJRI, "is a Gregorian date, but a Hijri"),
        ("2026-02-18 O.S.", HIJRI, "is a Julian date"),
        ("2026-02-18 N.S.", JULIAN, "is a Gregorian date"),
        ("18 February 1447 AH CE", None, "mixes two calendars"),
        ("2026-02-18T23:00:00Z", None, "time zone"),
        ("2026-02-18 00:30 -05:00", None, "time zone"),
        ("2026-02-18" + " " * 151, None, "160 characters"),
        ("9" * 5000, None, "160 characters"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_refusal_says_what_is_wrong(text, system, reason):
    with pytest.raises(Refusal, match=reason):
        readings(text, system)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "46071",
        "Ramadan 1447",
        "Rabi 2 1447",
        "Ramadan 1,447",
        "Ramadan 10-12",
        "Mar 12-13, 2026",
        "1-2 Ramadan 1447",
        "2nd Friday of Ramadan 1447",
        "ليلة 27 رمضان 1447",
        "2026 day 3 month 4",
        "Jum 1 9 1447",
        "Mon Tue 2026-02-18",
        "15 March 700 B.C.E.",
        "15 March -700",
        "-0700-03-15",
        "10:30 2026",
        "2026-02-18 24:00",
        "1 Ramadan 1447²",
        "1½ Ramadan 1447",
        "1\u200f2 Ramadan 1447",
        "2026-02-18\0",
        "2026-02-18\ud800",
    ],
    ids=ascii,
)
def test_text_that_only_resembles_a_date_is_refused(text):
    with pytest.raises(Refusal):
        readings(text)
