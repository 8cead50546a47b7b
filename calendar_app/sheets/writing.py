"""Write CSV that a spreadsheet opens as it was meant, without running any cell as a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

# What a spreadsheet would run as a formula, after any apostrophes that guard it.
_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠]")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+\.[0-9]+")
# A cell is harmless if it has its apostrophe already, or is a signed number or a telephone number.
_HARMLESS = re.compile(r"'.*|\s*[+-](?:[\d .,%٫٬]*|[.,]?\d[\d.,]*[eE][+-]?\d+\s*)", re.DOTALL)


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """Return the rows as UTF-8 CSV with a byte-order mark, without which Excel garbles Arabic."""
    text = io.StringIO()
    csv.writer(text).writerows([_guarded(str(cell)) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def unguarded(cell: str) -> str:
    """Remove the apostrophe that `csv_bytes` puts before a cell that looks like a formula."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def as_text(cell: str) -> str:
    """Return a cell of a user's file, with an apostrophe before it only if a spreadsheet would run it."""
    return f"'{cell}" if _FORMULA.match(cell) and not _HARMLESS.fullmatch(cell) else cell


def _guarded(cell: str) -> str:
    return f"'{cell}" if _FORMULA.match(cell) and not _NEGATIVE_NUMBER.fullmatch(cell) else cell
