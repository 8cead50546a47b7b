"""Finding a table in a CSV file, however a spreadsheet has saved it."""

import codecs
import csv
import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from calendar_app.sheets.writing import unguarded
from calendar_app.typed_dates.folding import fold

LARGEST_FILE_BYTES = 2_000_000

_MARKED_ENCODINGS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LETTERS_BEYOND_CHANCE = 4  # a short word in a code page can happen to be valid UTF-8
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_UNDECODED = re.compile("[\udc80-\udcff]")


class BadFile(ValueError):
    """The sentence names the cause, and the row if there is one."""


@dataclass(frozen=True)
class Sheet:
    rows: list[tuple[int, dict[str, str]]]  # numbered as a spreadsheet shows them
    ignored_columns: list[str]


def read_sheet(
    content: bytes, columns: Mapping[str, str], required: list[str], encoding: str | None
) -> Sheet:
    """The rows under the first one that names the `required` columns.

    `columns` gives the column for each heading that is understood, in lower-case letters alone.
    """
    text, closest = _decoded(content, encoding), set[str]()
    for delimiter in ",;\t|":
        lines = _lines(text, delimiter)
        for number, headings in lines:
            names = [columns.get(re.sub(r"[\W_]", "", fold(heading))) for heading in headings]
            if set(required) <= set(names):
                if twice := [name for name in names if name and names.count(name) > 1]:
                    raise BadFile(f"Row {number}: two columns are both “{twice[0]}”.")
                body = [(n, _row(n, cells, names)) for n, cells in lines if any(cells) and cells != headings]
                ignored = [head for head, name in zip(headings, names, strict=True) if head and not name]
                return Sheet(body, [_UNDECODED.sub("?", heading) for heading in ignored])
            closest = max(closest, set(filter(None, names)), key=len)
    missing = [name for name in required if name not in closest]
    raise BadFile(f"No row names the columns {', '.join(required)}. Missing: {', '.join(missing)}.")


def _decoded(content: bytes, encoding: str | None) -> str:
    if len(content) > LARGEST_FILE_BYTES:
        raise BadFile(f"The file is larger than {LARGEST_FILE_BYTES:,} bytes. Split it.")
    if content.startswith(_WORKBOOKS):
        raise BadFile("This is a workbook. Save it as CSV first.")
    encoding = _encoding_of(content, encoding)
    try:
        # Bytes of an unknown code page only matter if they turn up in a cell that we keep.
        text = content.decode(encoding, "surrogateescape" if encoding == "utf-8" else "strict")
    except (LookupError, ValueError) as error:
        raise BadFile(f"The file cannot be read as {encoding}: {error}.") from error
    return text.replace("\ufeff", "").rstrip("\x1a\0")


def _encoding_of(content: bytes, named: str | None) -> str:
    """What the bytes show counts for more than what was named."""
    for mark, name in _MARKED_ENCODINGS:
        if content.startswith(mark):
            return name
    try:
        codec = codecs.lookup(named or "utf-8").name
    except (LookupError, ValueError) as error:
        raise BadFile(f"There is no encoding “{named}”. Name one such as cp1256 or cp1252.") from error
    if content.count(0) > len(content) / 5:
        if codec.startswith(("utf-16-", "utf-32")):
            return codec
        return "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    if codec.startswith("utf-8"):
        return "utf-8"
    _refuse_utf8(content, str(named))
    return codec


def _refuse_utf8(content: bytes, code_page: str) -> None:
    """A code page reads nearly any bytes, so it would garble UTF-8 without an error."""
    if _utf8_letters(content):
        raise BadFile(
            f"The file is valid UTF-8, and reading it as {code_page} would garble its text. "
            "Leave out --encoding."
        )
    for number, line in enumerate(content.splitlines(), 1):
        if _utf8_letters(line) >= _LETTERS_BEYOND_CHANCE:
            raise BadFile(
                f"Line {number} is UTF-8 and other lines are not, so reading it as {code_page} would "
                "garble its text. Save the whole file in one encoding."
            )


def _utf8_letters(content: bytes) -> int:
    """How many characters are beyond ASCII; none if this is not UTF-8."""
    try:
        text = content.decode()
    except UnicodeDecodeError:
        return 0
    return len(text) - len(text.encode("ascii", "ignore"))


def _lines(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        for number, cells in enumerate(reader, 1):
            yield number, [unguarded(cell.strip()) for cell in cells]
    except csv.Error as error:
        raise BadFile(f"Line {reader.line_num}: {error}.") from error


def _row(number: int, cells: list[str], names: list[str | None]) -> dict[str, str]:
    if any(cells[len(names) :]):
        raise BadFile(
            f"Row {number} has more cells than the heading. Put quotes around text with separators."
        )
    # Rows of a table run to one line, so a line break means that a quote has swallowed later rows.
    if any(len(cell.splitlines()) > 1 and re.search(r"[,;\t|]\s*\d+\s*[,;\t|]", cell) for cell in cells):
        raise BadFile(f"Row {number} has a quotation mark that is not closed.")
    row = {name: " ".join(cell.split()) for name, cell in zip(names, cells, strict=False) if name}
    for name, cell in row.items():
        if _UNDECODED.search(cell):
            raise BadFile(
                f"Row {number}: “{name}” is not UTF-8. Save the file as CSV UTF-8. Or, if it has no "
                "byte-order mark, name its encoding, such as --encoding cp1256 (Arabic) or cp1252 (Western)."
            )
    return row
