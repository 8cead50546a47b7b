import random

import pytest

from calendar_app.announcements.files import read_sheet
from calendar_app.sheets.formats.tables import BadFile

COLUMNS = {"method": "method", "source": "source"}
LETTERS = {"cp1256": "ابتثجحخدذرسعلمنهوي", "cp1254": "çğıöşüİŞ", "cp1252": "éèàçôÉ", "cp1251": "абвгдежз"}


def table(*sources):
    return "method,source\n" + "".join(f"egypt,{source}\n" for source in sources)


def sources_in(content, encoding):
    return [row["source"] for _, row in read_sheet(content, COLUMNS, list(COLUMNS), encoding).rows]


@pytest.mark.parametrize("named", [None, "cp1256", "latin-1", "utf-8", "utf-16"])
@pytest.mark.parametrize("saved", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_the_byte_order_mark_wins(saved, named):
    assert sources_in(("\ufeff" + table("دار الإفتاء")).encode(saved), named) == ["دار الإفتاء"]


@pytest.mark.parametrize("code_page", LETTERS)
def test_a_code_page_reads_its_own_text_and_refuses_the_same_in_utf8(code_page):
    chance = random.Random(1)
    for _ in range(100):
        source = "".join(chance.choices(LETTERS[code_page], k=chance.randint(1, 12)))
        assert sources_in(table(source).encode(code_page), code_page) == [source]
        with pytest.raises(BadFile, match=f"valid UTF-8.*{code_page}.*Leave out the encoding"):
            sources_in(table(source).encode(), code_page)


@pytest.mark.parametrize(
    ("source", "saved", "named"),
    [
        ("Court", "ascii", "cp1256"),
        ("Diyanet İşleri", "utf-8", "UTF8"),
        ("Diyanet İşleri", "utf-8", "utf-8-sig"),
        ("دار", "utf-16-le", "cp1256"),
        ("دار", "utf-16-be", "utf-16"),
        ("دار", "utf-32-be", "utf-32-be"),
    ],
)
def test_a_name_that_can_garble_nothing_is_no_obstacle(source, saved, named):
    assert sources_in(table(source).encode(saved), named) == [source]


def test_a_line_of_utf8_pasted_into_a_code_page_is_refused():
    with pytest.raises(BadFile, match="Line 3 is UTF-8 and other lines are not"):
        sources_in(table("المحكمة").encode("cp1256") + "egypt,المحكمة\n".encode(), "cp1256")


def test_a_short_word_that_is_utf8_by_chance_is_read_in_its_code_page():
    assert "تک".encode("cp1256").decode() == "ʘ"
    assert sources_in(table("المحكمة", "تک").encode("cp1256"), "cp1256") == ["المحكمة", "تک"]


@pytest.mark.parametrize("named", ["arabic-windows", "hex", "a\0"])
def test_a_name_that_is_no_encoding_is_refused(named):
    with pytest.raises(BadFile, match=named):
        sources_in(table("Court").encode(), named)
