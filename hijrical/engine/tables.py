"""Tables that read well both in a terminal and in the docs."""

from collections.abc import Iterable, Sequence

_WIDEST_PADDED = 40


def markdown_table(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    cells = [list(heads), *([str(cell) for cell in row] for row in rows)]
    widths = [min(max(map(len, column)), _WIDEST_PADDED) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    return "\n".join(f"| {' | '.join(map(str.ljust, row, widths))} |" for row in cells)
