"""A row is right, in doubt, or failed. Under Umm al-Qura, 1405/03/17 is 1984-12-09."""

import csv
import io
import random
from datetime import date, timedelta

import pytest
from django.core.management import CommandError, call_command
from hijridate import Gregorian

from calendar_app.sheets.options import NeedsOption
from tests.calendar_app.sheets.test_converting import workbook
from tests.calendar_app.sheets.test_untidy_sheets import convert, job_for
from tests.sweeps import swept

pytestmark = pytest.mark.django_db

TWO_ORDERS = "ref,born,hired\nA,25/03/1985,03/25/2010\nB,04/05/1992,04/05/2012\nC,26/03/1985,03/26/2010\n"


def listed(heading, *cells):
    return f"ref,{heading}\n" + "".join(f"A,{cell}\n" for cell in cells)


def results(content, options="", method="umm-al-qura"):
    """Each row's date and note, of the last column converted."""
    return [(row[-3] or "", row[-1] or "") for row in convert(content, options, f"method={method}")[0][1:]]


@pytest.mark.parametrize(
    ("row", "says"),
    [("driver, nights,17/11/1979,15/01/2012", "more cells"), ("17/11/1979,15/01/2012", "fewer cells")],
)
def test_a_row_of_another_length_is_in_doubt(row, says):
    content = f"post,born,hired\nclerk,25/03/1985,14/08/2010\n{row}\nnurse,21/12/1992,19/09/2019\n"
    notes = [note for _, note in results(content, "column=born")]
    assert (notes[0], says in notes[1], notes[2]) == ("", True, "")


@pytest.mark.parametrize(
    "form", ["{}/3/1445", "1445/03/{}هـ", "{} رجب ١٤٤٥ هـ", "{} Kasım 2024", "March {}, 2024", "{}-Mar-2024"]
)
def test_a_row_pushed_into_an_empty_column_is_in_doubt_however_its_dates_are_written(form):
    rows = [["A", form.format(day), form.format(day + 5)] for day in range(13, 20)]
    rows[2].insert(1, "nights")
    content = workbook(Leave=[["name", "from", "until", "remark"], *rows])
    notes = [note for _, note in results(content, "column=until")]
    assert ["column D" in note for note in notes] == [number == 2 for number in range(7)]


def test_a_column_that_few_rows_fill_puts_no_row_in_doubt():
    rows = [f"{day}/3/1985,{day}/4/2010,{'20/5/2020' * (day == 14)}," for day in range(13, 20)]
    assert not any(note for _, note in results("\n".join(["born,hired,left,died", *rows]), "column=hired"))


def test_rows_that_leave_out_their_empty_ends_are_in_no_doubt():
    assert results("born,remark\n25/03/1985\n26/03/1985,left\n27/03/1985\n")[1] == ("1405-07-05", "")


def test_a_column_that_goes_against_the_chosen_order_is_in_doubt_until_it_has_its_own():
    options = "column=hired&to=gregorian&order=dmy"
    day, note = results(TWO_ORDERS, options)[1]
    assert (day, "other order" in note) == ("2012-05-04", True)
    assert results(TWO_ORDERS, f"{options}&order:C=mdy")[1] == ("2012-04-05", "")


def test_the_command_takes_an_option_for_one_column_and_lists_the_doubts(tmp_path):
    (source := tmp_path / "in.csv").write_text(TWO_ORDERS)

    def run(*options):
        files = "--file", source, "--output", tmp_path / "out.csv", "--column", "born", "--column", "hired"
        call_command("convert", *files, "--order", "dmy", *options, stdout=(said := io.StringIO()))
        return said.getvalue()

    assert "Rows converted with a doubt: 3" in run()
    assert "Row 3, 04/05/2012: Read as Friday 4 May 2012." in run()
    assert "6 converted, 0 converted with a doubt" in run("--order", "hired=mdy")
    with pytest.raises(CommandError, match="no column “left”"):
        run("--order", "left=mdy")


def test_date_cells_that_a_spreadsheet_swapped_are_noted_and_can_be_swapped_back():
    born = ["25/03/1985", date(1990, 3, 4), "17/11/1979", date(1992, 1, 12), date(1983, 5, 5)]
    content = workbook(Staff=[["born"], *([each] for each in born)])
    found = results(content, "to=gregorian")
    assert [bool(note) for _, note in found] == [False, True, False, True, False]
    assert ("1990-04-03" in found[1][1], "1992-12-01" in found[3][1]) == (True, True)
    swapped = results(content, "to=gregorian&swapped=1")
    assert swapped[1:] == [("1990-04-03", ""), ("1979-11-17", ""), ("1992-12-01", ""), ("1983-05-05", "")]
    assert results(content, "to=gregorian&swapped=0")[1] == ("1990-03-04", "")
    sound = workbook(Staff=[["born"], ["25/03/1985"], [date(1990, 3, 4)], [date(1990, 3, 24)]])
    assert not any(note for _, note in results(sound))


@pytest.mark.parametrize("heading", ["date", "Hijri date", "التاريخ الهجري"])
def test_two_dates_in_a_cell_are_compared(heading):
    cells = (
        "10 Rajab 1445 (22 January 2024)",
        "10/7/1445 - 24/1/2024",
        "٥ شعبان ١٤٤٥هـ الموافق ١٦ فبراير ٢٠٢٤م",
    )
    agreeing, *others, _ = results(listed(heading, *cells, "20 Shawwal 1445"))
    assert agreeing == ("2024-01-22", "")
    assert ["two dates" in note for _, note in others] == [True, True]


@pytest.mark.parametrize("cell", ["10 Rajab 1410 (24 January 1990)", "۲ بهمن ۱۴۰۲ برابر با ۱۵ رجب ۱۴۴۵"])
def test_two_dates_that_are_far_apart_fail_with_that_cause(cell):
    day, note = results(listed("date", cell, "20 Shawwal 1445"))[0]
    assert (day, "are not the same day" in note) == ("", True)


@pytest.mark.parametrize(
    ("cell", "method"),
    [
        ("1 Ramadan 1300", "umm-al-qura"),
        ("Friday 17 Rabi I 1405", "umm-al-qura"),
        ("1 Shawwal 1450", "morocco"),
        ("Sha. 15 1447 AH", "civil"),
        ("Hijrah-umalqura AH 1444-05-17", "civil"),
        ("10 Rajab 1445 (23 January 2024)", "umm-al-qura"),
    ],
)
def test_a_row_notes_whatever_the_typed_converter_does(client, cell, method):
    notes = client.get("/api/v1/convert", {"date": cell, "method": method}).json()["notes"]
    ((_, note),) = results(listed("when", cell), method=method)
    assert notes
    assert [each for each in notes if each not in note] == []


@pytest.mark.parametrize("first", ["unknown (Hijri)", "غير معروف (هجري)", "date not known"])
def test_a_first_row_that_speaks_of_dates_is_no_heading(first):
    found = results(listed("born", first, "1405/03/17", "1412/11/22"))
    assert [day for day, _ in found] == ["", "1984-12-09", "1992-05-24"]
    assert found[0][1]


def test_a_second_tier_of_headings_still_is_one():
    rows, said = convert("name,born,born\n,Hijri,Gregorian\nA,1405/03/17,1984-12-09\n", "column=B")
    assert (rows[1][3], rows[2][3], "as the heading says" in said) == ("Converted date", "1984-12-09", True)


def test_a_last_row_of_totals_is_skipped():
    rows, said = convert("name,born\nA,1405/03/17\nB,1412/11/22\nالإجمالي,2\n")
    assert (rows[3], "0 not converted" in said) == (["الإجمالي", "2"], True)


def test_short_years_follow_the_columns_full_ones_or_the_option():
    early = listed("Hijri date", "9 Safar 37 AH", "14/7/95", "3 Shawwal 132 AH", "20 Rajab 204 AH")
    assert [day for day, _ in results(early, method="civil")][:2] == ["0657-07-30", "0714-04-08"]
    alone = listed("Hijri date", "9 Safar 37 AH")
    ((day, note),) = results(alone, method="civil")
    assert (day[:4], "9 Safar 1437" in note, "from 1359" in note) == ("2015", True, True)
    assert results(alone, "century=1", "civil") == [("0657-07-30", "")]


def test_years_alone_and_thirds_of_a_month_are_spans():
    years = results(listed("Died (AH)", "0204", "911", "1250 AH"), method="civil")
    assert [day for day, _ in years] == [
        "0819-07-02/0820-06-20",
        "1505-06-14/1506-06-02",
        "1834-05-10/1835-04-28",
    ]
    assert results(listed("tarih", "Evâsıt-ı Receb 1150"), method="civil")[0][0] == "1737-11-04/1737-11-13"


def test_a_refused_year_is_quoted_as_the_clerk_wrote_it():
    found = results(listed("Died (AH)", "204", "12 ق.هـ"), method="civil")
    assert found[1][1].startswith("“12 ق.هـ” is before the Hijra")


def test_no_note_names_a_flag():
    notes = [note for _, note in results(listed("born", "13/04/1990", "03/04/1990", "01/13/1992", "25/9/46"))]
    assert "Choose the order." in notes[1]
    assert "--" not in "".join(notes)


def test_the_three_outcomes_are_counted_and_two_are_listed():
    (job := job_for()).preview(listed("born", "1405/03/17", "1990-05-20", "soon", "", "1412/11/22").encode())
    (column,) = job.report.columns
    assert (column.converted, column.doubtful, column.failed, column.empty) == (2, 1, 1, 1)
    assert [[row.number for row in rows] for rows in (column.doubtful_rows, column.failed_rows)] == [[3], [4]]


def _leave(chance, number):
    """Its two dates are only days apart."""
    first = date(2024, 1, 1) + timedelta(chance.randrange(300))
    return [f"Person {number}", first, first + timedelta(chance.randrange(1, 30)), "Annual"]


def _person(chance, number):
    born = date(1960, 1, 1) + timedelta(chance.randrange(13_000))
    return [f"Person {number}", born, born + timedelta(chance.randrange(7000, 9500)), "Clerk"]


def _written(person, form):
    return [cell.strftime(form) if isinstance(cell, date) else cell for cell in person]


def _damaged(chance, person, form):
    """A row as it is after one slip."""
    row = _written(person, form)
    first, second = chance.sample(range(4), 2)
    match chance.choice(["inserted", "deleted", "swapped", "other layout", "other order"]):
        case "inserted":
            row.insert(first, chance.choice(["", "nights", "7"]))
        case "deleted":
            del row[first]
        case "swapped":
            row[first], row[second] = row[second], row[first]
        case "other layout":
            chance.shuffle(row)
        case "other order":
            row[1:3] = [f"{cell:%m-%d-%Y}" for cell in person[1:3]]
    return row


@pytest.mark.parametrize("seed", [0, *swept(*range(1, 10))])
@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize(("record", "form"), [(_person, "%d/%m/%Y"), (_leave, "%d %B %Y")])
def test_in_a_damaged_table_a_row_with_no_note_has_its_own_columns_date(seed, kind, record, form):
    chance, marked = random.Random(seed), 0
    for _ in range(25):
        people = [record(chance, number) for number in range(chance.randrange(12, 30))]
        rows = [_written(person, form) for person in people]
        victims = chance.sample(range(len(people)), 2)
        for victim in victims:
            rows[victim] = _damaged(chance, people[victim], form)
        table = [["name", "born", "hired", "post"], *rows]
        csv.writer(text := io.StringIO()).writerows(table)
        content = text.getvalue() if kind == "csv" else workbook(Staff=table)
        for index, name in ((1, "born"), (2, "hired")):
            try:
                found = results(content, f"column={name}")
            except NeedsOption:
                continue
            for number, (person, (day, note)) in enumerate(zip(people, found, strict=True)):
                right = Gregorian.fromdate(person[index]).to_hijri().isoformat()
                assert note or day == right, (rows[number], name)
                marked += bool(note)
    assert 25 < marked < 200, "marking every row would pass too"
