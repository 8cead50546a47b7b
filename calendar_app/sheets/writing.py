"""Writing CSV that a spreadsheet opens as it was meant."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

# What a spreadsheet would run as a formula, after any apostrophes that guard it.
_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠]")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+\.[0-9]+")
_HARMLESS = re.compile(r"'.*|\s*[+-][0-9 .,%]*", re.DOTALL)  # guarded already, or a number or a telephone's


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """With a byte-order mark, without which Excel garbles Arabic."""
    text = io.StringIO()
    csv.writer(text).writerows([_guarded(str(cell)) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def as_text(cell: str) -> str:
    """Somebody else's cell, changed only if a spreadsheet would run it."""
    return f"'{cell}" if _FORMULA.match(cell) and not _HARMLESS.fullmatch(cell) else cell


def _guarded(cell: str) -> str:
    return f"'{cell}" if _FORMULA.match(cell) and not _NEGATIVE_NUMBER.fullmatch(cell) else cell
