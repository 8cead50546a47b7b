"""Read a CSV file however a spreadsheet has saved it, and write it back with cells added."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import chain, islice

from calendar_app.sheets.encodings import encoding_of, likely_code_page
from calendar_app.sheets.tables import MOST_ROWS, BadFile, Extension, Row, Table, too_many_rows
from calendar_app.sheets.writing import as_text
from hijrical.engine.text import N_

SEPARATORS = "\t;|,"  # the comma is last, as it is the likeliest to be part of the text
UNDECODED = re.compile("[\udc80-\udcff]")

_MOST_CELLS = 20_000_000
_SEPARATOR_LINE = re.compile(r"sep=([\t;|,])\r?\n", re.IGNORECASE)  # Excel's own hint
# This noncharacter is read after the last line. If it lands inside a cell, a quotation mark was left open.
_END_MARKER = "\ufdd0"


class CsvFile:
    """A CSV file is a book of one table, which is written back with its own separator and line endings."""

    suffix = ".csv"
    guarded_cells = 0

    def __init__(self, content: bytes, encoding: str | None) -> None:
        self._content, self.encoding = content, encoding_of(content, encoding)
        self._decode()
        if self._separator_line:
            self._separator = self._separator_line[len("sep=")]
        else:
            self._separator = max(SEPARATORS, key=self._separator_score)
        self.tables = [Table("", lambda: self.rows(self._separator))]

    def guess_code_page(self) -> None:
        """Decode the file again in its likeliest code page, if it is not valid UTF-8.

        The file is written back in the same code page, so a wrong guess garbles nothing.
        """
        if self.encoding == "utf-8" and not self._byte_order_mark and UNDECODED.search(self._text):
            self.encoding = likely_code_page(self._content)
            self._decode()

    def rows(self, separator: str) -> Iterator[Row]:
        lines = chain(io.StringIO(self._text, newline=""), [_END_MARKER])
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=self._has_space_before_quotes)
        next_row = 1
        with suppress(csv.Error):  # raised only for a huge cell, which an unclosed quote makes
            for number, cells in enumerate(reader, 1):
                if cells and cells[-1].endswith(_END_MARKER):
                    if cells == [_END_MARKER]:
                        return
                    break
                if number > MOST_ROWS:
                    raise too_many_rows()
                yield cells
                next_row = number + 1
        raise BadFile(N_("Row %(row)s has a quotation mark that is not closed."), row=next_row)

    def extended(self, extensions: Mapping[Table, Extension], for_spreadsheet: bool = False) -> bytes:
        (table,), text = self.tables, io.StringIO()
        lengths = list(map(len, table.rows()))
        if (width := max(lengths, default=0)) * len(lengths) > _MOST_CELLS:
            raise BadFile(N_("The table is too large: the most is %(most)s cells."), most=f"{_MOST_CELLS:,}")
        text.write(self._byte_order_mark + self._separator_line)
        writer = csv.writer(text, delimiter=self._separator)
        ending = "\r\n" if "\r\n" in self._text else "\n"
        for number, cells in enumerate(table.rows(), 1):
            if added := extensions[table].cells(number):
                cells += [""] * (width - len(cells)) + list(map(str, added))
            writer.writerow(map(as_text, cells))
            # Replace the writer's \r\n afterwards. Told to end lines with \n, it leaves a lone \r unquoted.
            if ending == "\n":
                text.seek(text.tell() - 2)
                text.write("\n")
        text.truncate()
        try:
            return text.getvalue().encode(self.encoding, "surrogateescape")
        except UnicodeEncodeError:  # the new cells are in a script that its code page lacks
            return text.getvalue().encode("utf-8-sig", "replace")

    def _decode(self) -> None:
        try:
            # Bytes of an unknown code page only matter if they turn up in a cell that is read.
            text = self._content.decode(self.encoding, "surrogateescape")
        except (LookupError, ValueError) as error:
            raise BadFile(f"The file cannot be read as {self.encoding}: {error}.") from error
        self._byte_order_mark = "\ufeff" if text.startswith("\ufeff") else ""
        text = text.replace("\ufeff", "").replace(_END_MARKER, "").rstrip("\x1a\0")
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
