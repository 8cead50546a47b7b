from datetime import date
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from calendar_app.announcements.files import export_csv
from calendar_app.announcements.importing import import_file
from calendar_app.announcements.models import Announcement, Authority
from calendar_app.sheets.formats.tables import BadFile
from tests.pages import api, soup, text

pytestmark = pytest.mark.django_db

HEAD = "method,hijri_year,hijri_month,first_day,source\n"
PLAIN = HEAD + "saudi-sighting,1447,9,2026-02-19,المحكمة\npakistan,1445,10,2024-04-10,\n"
RECORDED = [
    ("pakistan", 1445, 10, date(2024, 4, 10), ""),
    ("saudi-sighting", 1447, 9, date(2026, 2, 19), "المحكمة"),
]


def recorded():
    return list(Announcement.objects.values_list(*HEAD.strip().split(",")))


@pytest.mark.parametrize(
    "content",
    [
        *(
            PLAIN.encode(name)
            for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        *(PLAIN.replace(",", separator).encode() for separator in (";", "\t", " , ")),
        *(PLAIN.replace("\n", ending).encode() for ending in ("\r\n", "\r", "\n\n,,,,\n")),
        b"Month starts \xe9, all;\n\n" + PLAIN.encode(),
        ("sep=;\n" + PLAIN.replace(",", ";")).encode(),
        PLAIN.replace(HEAD, "Method,Hijri Year,HIJRI-MONTH,First day,Source\n").encode(),
        PLAIN.replace("1447,9,", "١٤٤٧,Ramadan,").replace("1445,10,", "1445.0,10.0,").encode(),
        *(
            PLAIN.replace("2024-04-10", day).encode()
            for day in ("10/04/2024", "4/10/2024", "10.04.24", "10-Apr-24", "45392", "2024-04-10 00:00:00")
        ),
    ],
)
def test_a_file_is_read_however_it_was_saved(content):
    import_file(content)
    assert recorded() == RECORDED


def test_a_code_page_is_never_guessed():
    with pytest.raises(BadFile, match=r"Row 2: “source” is not UTF-8.*--encoding"):
        import_file(PLAIN.encode("cp1256"))
    import_file(PLAIN.encode("cp1256"), "cp1256")
    assert recorded() == RECORDED


@pytest.mark.parametrize(
    ("row", "says"),
    [
        ("nowhere,1447,9,2026-02-19", "Row 4: “nowhere” is not an authority"),
        ("yallop,1447,9,2026-02-19", "Row 4: “yallop” is not an authority"),
        ("morocco,1447,13,2026-02-19", "Row 4: hijri_month is “13”"),
        ("morocco,,9,2026-02-19", "Row 4: hijri_year"),
        ("morocco,1447,9", "Row 4: first_day is empty"),
        ("morocco,1447,9,2026-02-30", "Row 4: There is no 2026-02-30"),
        ("morocco,1447,9,2025-02-19", "Row 4: 1447-09 cannot start on 2025-02-19"),
        ("morocco,1447,9,2026-02-19,a,b", "Row 4 has more cells"),
        ('morocco,1447,9,2026-02-19,"a\nmorocco,1447,10,2026-03-20,b', "Row 4 has a quotation mark"),
        ("saudi-sighting,1447,9,2026-02-18", "Row 4: row 2 gives"),
        ("saudi-sighting,1447,10,2026-03-19", "Row 4 clashes with row 2.*28 days apart"),
    ],
)
def test_one_bad_row_is_named_and_nothing_is_imported(row, says):
    with pytest.raises(BadFile, match=says):
        import_file((PLAIN + row).encode())
    assert not recorded()


@pytest.mark.parametrize(
    ("content", "says"),
    [(b"", "No row names"), (b"method,year,month\n", "Missing: first_day"), (b"PK\x03\x04", "workbook")],
)
def test_a_file_with_no_table_is_refused(content, says):
    with pytest.raises(BadFile, match=says):
        import_file(content)


def test_the_command_can_be_run_twice_and_says_what_it_changed(tmp_path):
    file, out = tmp_path / "starts.csv", StringIO()
    for content in (PLAIN, PLAIN, PLAIN.replace("02-19,المحكمة", "02-18,")):
        file.write_text(content, "utf-8")
        call_command("announce", file, stdout=out)
    assert out.getvalue().splitlines() == [
        "2 added, 0 changed, 0 unchanged.",
        "0 added, 0 changed, 2 unchanged.",
        "Changed saudi-sighting 1447-09, which was 2026-02-19 المحكمة.",
        "0 added, 1 changed, 1 unchanged.",
    ]
    with pytest.raises(CommandError, match="File exists"):
        call_command("announce", file, "--export")


def test_an_export_holds_no_formula_and_imports_as_it_was():
    Authority.objects.create(id="silent", name="=1+1", base_method="yallop")
    Authority.objects.create(id="ours", name='مسجد "النور", East', base_method="civil")
    Announcement.objects.create(
        method="ours", hijri_year=1447, hijri_month=9, first_day="2026-02-19", source="'@x"
    )
    before, exported = (recorded(), list(Authority.objects.values_list())), export_csv()
    assert b",'=1+1," in exported
    Announcement.objects.all().delete()
    Authority.objects.all().delete()
    import_file(exported)
    assert (recorded(), list(Authority.objects.values_list())) == before


def test_an_announcement_replaces_the_forecast_at_once_and_is_labelled(client):
    def seen():
        tag = soup(client.get("/calendar/2026/02/?method=saudi-sighting")).select_one(".crescent-card .tag")
        reply = api(client, "to-gregorian", date="1447-09-01", method="saudi-sighting")
        return text(tag), reply["date"], reply["source"]

    assert seen() == ("Expected", "2026-02-18", "computed")
    import_file(PLAIN.encode())
    assert seen() == ("Announced: المحكمة", "2026-02-19", "announced")
    assert api(client, "to-gregorian", date="1447-09-01", method="umm-al-qura")["date"] == "2026-02-18"
    Announcement.objects.all().delete()
    assert seen()[1] == "2026-02-18"


@pytest.mark.parametrize("name", ["saudi-announcements.csv", "month-starts.csv"])
def test_real_tables_are_imported_and_then_served(client, reference_dir, name):
    outcome = import_file((reference_dir / name).read_bytes())
    assert outcome.added >= 16
    for each in Announcement.objects.all()[::5]:
        date = f"{each.hijri_year}-{each.hijri_month}-1"
        assert api(client, "to-gregorian", date=date, method=each.method)["date"] == str(each.first_day)
