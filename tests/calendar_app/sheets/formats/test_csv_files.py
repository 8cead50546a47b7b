"""A CSV file comes back safe to open, in an encoding that suits its reader."""

import pytest

from calendar_app.sheets.formats import open_book
from calendar_app.sheets.formats.tables import Extension
from tests.calendar_app.sheets.books import extended, opened

GIVEN = "name;born\nعمر;1405\n"
RESULT = "name;born;Date;Note\nعمر;1405;1984-12-09;'=1+1\n"


def test_numbers_are_untouched_and_guarded_cells_are_counted():
    numbers, formulas = ["-1.5E-3", "+2e10", "-.5", "+966 50 123", "-١٢"], ["=1+1", "-1E3+A1", "-E3", "@A1"]
    book = opened("\n".join(numbers + formulas).encode())
    content = book.extended({book.tables[0]: Extension(None, (), {}.get)})
    assert content.decode().splitlines() == numbers + [f"'{cell}" for cell in formulas]
    assert book.guarded_cells == len(formulas)


@pytest.mark.parametrize("hint", ["", "sep=;\n"])
def test_a_script_gets_the_encoding_that_it_gave(hint):
    assert extended((hint + GIVEN).encode()) == (hint + RESULT).encode()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1256"])
def test_a_spreadsheet_gets_a_byte_order_mark(encoding):
    book = open_book(GIVEN.encode(encoding), 1000, encoding)
    content = book.extended({book.tables[0]: Extension(None, (), {}.get)}, for_spreadsheet=True)
    assert content == GIVEN.encode("utf-8-sig")


def test_a_separator_line_gives_way_to_tabs_in_utf16():
    content = extended(f"sep=;\n{GIVEN}".encode(), for_spreadsheet=True)
    assert content == ("\ufeff" + RESULT.replace(";", "\t")).encode("utf-16-le")


def test_ascii_needs_no_mark():
    assert extended(b"sep=;\na;b\n", for_spreadsheet=True) == b"sep=;\na;b;Date;Note\n"


def test_a_guessed_code_page_is_kept_because_the_guess_may_be_wrong():
    book = opened(given := "name;born\nИван;1405\n".encode("cp1251"))
    book.guess_code_page()
    assert book.extended({book.tables[0]: Extension(None, (), {}.get)}, for_spreadsheet=True) == given
