"""Read and write spreadsheet files as people's programs expect them."""

from calendar_app.sheets.csv_files import CsvFile
from calendar_app.sheets.tables import BadFile, Book
from calendar_app.sheets.workbooks import Workbook
from hijrical.engine.text import N_


def open_book(content: bytes, most_bytes: int, encoding: str | None = None) -> Book:
    """Open an uploaded CSV file or XLSX workbook. Raise `BadFile` if it is neither, or is too large."""
    if len(content) > most_bytes:
        raise too_large(most_bytes)
    if content.startswith(b"PK\x03\x04"):
        return Workbook(content)
    if content.startswith((b"\xd0\xcf\x11\xe0", b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b")):
        raise BadFile(N_("This is not a CSV file or an XLSX workbook. Save it as one, with no password."))
    return CsvFile(content, encoding)


def too_large(most_bytes: int) -> BadFile:
    return BadFile(N_("The file is larger than %(most)s bytes. Split it."), most=f"{most_bytes:,}")
