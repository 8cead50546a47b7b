"""Read and write spreadsheet files as people's programs expect them."""

from calendar_app.sheets.formats.csv_files import CsvFile
from calendar_app.sheets.formats.ods import read_ods
from calendar_app.sheets.formats.other_workbooks import OtherWorkbook
from calendar_app.sheets.formats.packages import open_archive, reporting_damage
from calendar_app.sheets.formats.tables import BadFile, Book
from calendar_app.sheets.formats.xls import NOT_XLS, read_xls
from calendar_app.sheets.formats.xlsx import Workbook
from hijrical.engine.text import N_

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"  # XLS, but also DOC, and XLSX with a password
_NOT_SHEETS = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b")
_UNKNOWN_FORMAT = N_("This is not a CSV, XLSX, XLS or ODS file. Save it as one, with no password.")


def open_book(content: bytes, most_bytes: int, encoding: str | None = None) -> Book:
    """Open a CSV, XLSX, XLS or ODS file. Raise `BadFile` if it is none of these, or is too large."""
    if len(content) > most_bytes:
        raise too_large(most_bytes)
    if content.startswith(_NOT_SHEETS):
        raise BadFile(_UNKNOWN_FORMAT)
    if not content.startswith((_ZIP, _OLD_OFFICE)):
        return CsvFile(content, encoding)
    with reporting_damage():
        if content.startswith(_OLD_OFFICE):
            try:
                return OtherWorkbook(read_xls(content))
            except NOT_XLS as error:
                raise BadFile(_UNKNOWN_FORMAT) from error
        archive = open_archive(content)
        if "content.xml" not in archive.namelist():
            return Workbook(archive)
        if b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise BadFile(_UNKNOWN_FORMAT)
        with archive.open("content.xml") as xml:
            return OtherWorkbook(read_ods(xml))


def too_large(most_bytes: int) -> BadFile:
    return BadFile(N_("The file is larger than %(most)s bytes. Split it."), most=f"{most_bytes:,}")
