"""Read a CSV file however a spreadsheet has saved it, and write CSV that one opens properly."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain, islice

from calendar_app.sheets.formats.tables import (
    LAST_COLUMN,
    MOST_ROWS,
    BadFile,
    Extension,
    Row,
    Table,
    too_many_cells,
    too_many_columns,
    too_many_rows,
)
from hijrical.engine.text import N_

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_LETTERS_THAT_PROVE_UTF8 = 4  # a short word in a code page can happen to be valid UTF-8

# What a spreadsheet would run as a formula, after any apostrophes that guard it.
_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠]")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+\.[0-9]+")
# A cell is harmless if it has its apostrophe already, or is a signed number or a telephone number.
_HARMLESS = re.compile(r"'.*|\s*[+-](?:[\d .,%٫٬]*|[.,]?\d[\d.,]*[eE][+-]?\d+\s*)", re.DOTALL)

SEPARATORS = "\t;|,"  # the comma is last, as it is the likeliest to be part of the text
UNDECODED = re.compile("[\udc80-\udcff]")

_MOST_CELLS = 20_000_000
_SEPARATOR_LINE = re.compile(r"sep=([\t;|,])\r?\n", re.IGNORECASE)  # Excel's own hint
# This noncharacter is read after the last line. If it lands inside a cell, a quotation mark was left open.
_END_MARKER = "\ufdd0"
_MARK_AT_LINE_START = re.compile("^\ufeff+", re.MULTILINE)  # files that were joined have one each

csv.field_size_limit(2**31 - 1)  # the size of the file is the only limit on a cell


def encoding_of(content: bytes, named: str | None) -> str:
    """Return a file's encoding. What its bytes show, such as a byte-order mark, overrides the one named."""
    for mark, name in _BYTE_ORDER_MARKS:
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


def likely_code_page(content: bytes) -> str:
    """Guess the Windows code page of text that is not UTF-8.

    Arabic script shows as runs of non-ASCII bytes, and Turkish has letters of its own.
    """
    runs = re.findall(rb"[\x80-\xff]+", content[:200_000])
    if sum(map(len, runs)) > 2 * len(runs):
        return "cp1256"
    return "cp1254" if re.search(rb"[\xd0\xdd\xde\xf0\xfd\xfe]", content) else "cp1252"


def _refuse_utf8(content: bytes, code_page: str) -> None:
    """Raise `BadFile` if the file holds UTF-8 text, which a code page would garble without any error."""
    if _utf8_letters(content):
        raise BadFile(
            f"The file is valid UTF-8, and reading it as {code_page} would garble its text. "
            "Leave out the encoding."
        )
    for number, line in enumerate(content.splitlines(), 1):
        if _utf8_letters(line) >= _LETTERS_THAT_PROVE_UTF8:
            raise BadFile(
                f"Line {number} is UTF-8 and other lines are not, so reading it as {code_page} would "
                "garble its text. Save the whole file in one encoding."
            )


def _utf8_letters(content: bytes) -> int:
    """Return the number of non-ASCII characters, or 0 if the bytes are not valid UTF-8."""
    try:
        text = content.decode()
    except UnicodeDecodeError:
        return 0
    return len(text) - len(text.encode("ascii", "ignore"))


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """Return the rows as UTF-8 CSV with a byte-order mark, without which Excel garbles Arabic."""
    text = io.StringIO()
    csv.writer(text).writerows([guarded(str(cell)) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def unguarded(cell: str) -> str:
    """Remove the apostrophe that `csv_bytes` puts before a cell that looks like a formula."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def as_text(cell: str) -> str:
    """Return a cell of a user's file, with an apostrophe before it only if a spreadsheet would run it."""
    return f"'{cell}" if _FORMULA.match(cell) and not _HARMLESS.fullmatch(cell) else cell


def guarded(cell: str) -> str:
    """Return one of our own cells, with an apostrophe before it if it looks like a formula."""
    return f"'{cell}" if _FORMULA.match(cell) and not _NEGATIVE_NUMBER.fullmatch(cell) else cell


class CsvFile:
    """A CSV file is a book of one table, which is written back with its own separator and line endings."""

    suffix = ".csv"
    guarded_cells = 0

    def __init__(self, content: bytes, encoding: str | None) -> None:
        self._content, self.encoding = content, encoding_of(content, encoding)
        self._is_code_page_guessed = False
        self._decode()
        if self._separator_line:
            self._separator = self._separator_line[len("sep=")]
        else:
            self._separator = max(SEPARATORS, key=self._separator_score)
        self.tables = [Table("", lambda: self.rows(self._separator), keeps_empty_cells=True)]

    def guess_code_page(self) -> bool:
        """Decode the file again in its likeliest code page, if it is not valid UTF-8. Return whether it was.

        The file is written back in the same code page, so a wrong guess garbles nothing.
        """
        if self.encoding == "utf-8" and not self._byte_order_mark and UNDECODED.search(self._text):
            self.encoding = likely_code_page(self._content)
            self._is_code_page_guessed = True
            self._decode()
        return self._is_code_page_guessed

    def rows(self, separator: str) -> Iterator[Row]:
        lines = chain(io.StringIO(self._text, newline=""), [_END_MARKER])
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=self._has_space_before_quotes)
        for number, cells in enumerate(reader, 1):
            if cells and cells[-1].endswith(_END_MARKER):
                if cells == [_END_MARKER]:
                    return
                raise BadFile(N_("Row %(row)s has a quotation mark that is not closed."), row=number)
            if number > MOST_ROWS:
                raise too_many_rows()
            if len(cells) > LAST_COLUMN:
                raise too_many_columns()
            yield cells

    def extended(self, extensions: Mapping[Table, Extension], for_spreadsheet: bool = False) -> bytes:
        extension = extensions[self.tables[0]]
        text = self._separator_line + self._extended_text(extension, self._separator)
        try:
            content = (self._byte_order_mark + text).encode(self.encoding, "surrogateescape")
        except UnicodeEncodeError:  # the new cells are in a script that its code page lacks
            content = text.encode("utf-8-sig", "replace")
        else:
            # The Excel that saved a file reads its code page, and a wrong guess at it would garble the text.
            if self._is_code_page_guessed or UNDECODED.search(text):
                return content
        if not for_spreadsheet or text.isascii():
            return content
        # Excel ignores UTF-8's byte-order mark if a sep= line follows it. UTF-16 with tabs needs no such
        # line: Excel splits it into columns whatever the reader's regional settings.
        if self._separator_line or self._separator == "\t":
            return ("\ufeff" + self._extended_text(extension, "\t")).encode("utf-16-le", "replace")
        return text.encode("utf-8-sig", "replace")

    def _extended_text(self, extension: Extension, separator: str) -> str:
        lengths = list(map(len, self.rows(self._separator)))
        if (width := max(lengths, default=0)) * len(lengths) > _MOST_CELLS:
            raise too_many_cells(_MOST_CELLS)
        text = io.StringIO()
        writer = csv.writer(text, delimiter=separator)
        ending = "\r\n" if "\r\n" in self._text else "\n"
        self.guarded_cells = 0
        for number, cells in enumerate(self.rows(self._separator), 1):
            if added := extension.cells(number):
                cells += [""] * (width - len(cells)) + list(map(str, added))
            guarded = list(map(as_text, cells))
            if guarded != cells:
                self.guarded_cells += sum(old != new for old, new in zip(cells, guarded, strict=True))
            writer.writerow(guarded)
            # Replace the writer's \r\n afterwards. Told to end lines with \n, it leaves a lone \r unquoted.
            if ending == "\n":
                text.seek(text.tell() - 2)
                text.write("\n")
        text.truncate()
        return text.getvalue()

    def _decode(self) -> None:
        try:
            # Bytes of an unknown code page only matter if they turn up in a cell that is read.
            text = self._content.decode(self.encoding, "surrogateescape")
        except (LookupError, ValueError) as error:
            raise BadFile(f"The file cannot be read as {self.encoding}: {error}.") from error
        self._byte_order_mark = "\ufeff" if text.startswith("\ufeff") else ""
        text = _MARK_AT_LINE_START.sub("", text).replace(_END_MARKER, "").rstrip("\x1a\0")
        hint = _SEPARATOR_LINE.match(text)
        self._separator_line = hint[0] if hint else ""
        self._text = text[len(self._separator_line) :]
        # Spaces are part of a cell, unless they stand between the separator and an opening quote.
        self._has_space_before_quotes = bool(
            re.search(r'[,;|] +"[^"]*" *(?:[,;|\r\n]|$)', self._text[:20_000])
        )

    def _separator_score(self, separator: str) -> tuple[bool, int]:
        """Score a possible separator by whether most rows have it, then by how many agree on their width.

        If no separator splits most rows, the comma wins.
        """
        widths: Counter[int] = Counter()
        with suppress(BadFile):
            widths.update(len(cells) for cells in islice(self.rows(separator), 100) if any(cells))
        split = [count for width, count in widths.items() if width > 1]
        if 2 * sum(split) < widths.total() or not split:
            return False, separator == ","
        return True, max(split)
