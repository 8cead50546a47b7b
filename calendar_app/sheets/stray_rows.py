"""Find the rows whose cells seem to have slipped into other columns, by comparing each with the rest.

A row is doubted, and never mended: only the clerk can say what it should have been.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property

from django.utils.translation import gettext

from calendar_app.sheets.cell_shapes import numbers_in, years_in
from calendar_app.sheets.columns import Layout
from calendar_app.sheets.formats.cell_values import DateCell
from calendar_app.sheets.formats.tables import Row, column_letters
from hijrical.engine.text import Refusal
from hijrical.typed_dates.interpreting import possible_readings

When = tuple[int, ...]  # a year, with its month and day if they are known

_MOST_COLUMNS_COMPARED = 6
_FARTHEST_SLIP = 2  # columns
_RARE = 5  # rows are rare if the others are this many times as many
_WHOLE_DATE = re.compile(
    r"""(?: \d{1,4} ([/.-]) (?:\d\d?|[^\W\d]{3}) \1 \d{1,4}  # 25/03/1985, 25-Mar-85
          | \d\d? \W [^\W\d] \D{2,20} \d{4}  # 25 March 1985
          | \D{3,20} \d\d? ,\s \d{4}  # March 25, 1985
        ) \D{0,4}  # an era""",
    re.VERBOSE,
)


class RowWatch:
    """A row watch sees each row of a table once, and then says which are in doubt."""

    def __init__(self, layout: Layout, chosen: Iterable[int], keeps_empty_cells: bool) -> None:
        self._layout, self._keeps_empty_cells = layout, keeps_empty_cells
        of_dates = [each.indexes[0] for each in layout.dates if len(each.indexes) == 1]
        compared = list(dict.fromkeys([*chosen, *of_dates]))[:_MOST_COLUMNS_COMPARED]
        self._cells: dict[int, dict[int, str]] = {index: {} for index in compared}  # by column, then row
        near = {index + step for index in compared for step in range(-_FARTHEST_SLIP, _FARTHEST_SLIP + 1)}
        self._dated_rows: dict[int, list[int]] = {index: [] for index in near if index >= 0}
        self._lengths: dict[int, int] = {}
        self._heading_length = 0

    def watching(self, rows: Iterable[tuple[int, Row]]) -> Iterator[tuple[int, Row]]:
        """Yield the numbered rows, and note what is needed of each."""
        heading_row = self._layout.heading_row
        for number, row in rows:
            if number == heading_row:
                self._heading_length = len(row)
            elif number > heading_row:
                self._lengths[number] = length = len(row)
                for index, cells in self._cells.items():
                    cells[number] = row[index] if index < length else ""
                for index, numbers in self._dated_rows.items():
                    if index < length and _is_plainly_a_date(row[index]):
                        numbers.append(number)
            yield number, row

    def doubts(self, index: int) -> dict[int, str]:
        """Return a sentence for each row in which the column at `index` may hold another's cell."""
        return self._exchanged(index) | self._with_a_stray_date() | self._of_odd_length()

    def _of_odd_length(self) -> dict[int, str]:
        lengths = Counter(self._lengths.values())
        if not lengths:
            return {}
        heading = self._heading_length
        usual = max(lengths, key=lambda length: (lengths[length], length == heading, -length))
        longest = max(heading, usual)
        if self._keeps_empty_cells and heading and lengths[heading] and usual > heading:
            longest = heading  # a name with a comma in it can be the rule
        # A workbook leaves out the empty cells at a row's end, and so do some programs that write CSV.
        is_trimmed = not self._keeps_empty_cells or usual < heading
        shortest = 0 if is_trimmed else min(usual, longest)
        more = gettext("This row has more cells than the others, so its date may belong to another column.")
        fewer = gettext("This row has fewer cells than the others, so its date may belong to another column.")
        return {
            number: more if length > longest else fewer
            for number, length in self._lengths.items()
            if not shortest <= length <= longest or (length < usual and self._has_words_for_a_date(number))
        }

    def _has_words_for_a_date(self, number: int) -> bool:
        cells = (column[number] for column in self._cells.values())
        return any(any(map(str.isalnum, cell)) and not _may_be_a_date(cell) for cell in cells)

    def _with_a_stray_date(self) -> dict[int, str]:
        sentence = gettext("This row has a date in column %(letter)s, so its cells may have moved.")
        rows = len(self._lengths)
        usually_filled = [each for each in self._cells.values() if 2 * sum(map(bool, each.values())) >= rows]
        return {
            number: sentence % {"letter": column_letters(index + 1)}
            for index, numbers in self._dated_rows.items()
            if 2 * len(numbers) < rows
            for number in numbers
            # A date that has moved leaves its own column without one.
            if not all(_may_be_a_date(cells[number]) for cells in usually_filled)
        }

    def _exchanged(self, index: int) -> dict[int, str]:
        if len(self._cells) < 2 or index not in self._cells:
            return {}
        sentence = gettext("Going by the other rows, this date may belong in column %(letter)s.")
        return {
            number: sentence % {"letter": column_letters(other + 1)}
            for other, theirs in self._whens_by_column.items()
            if other != index
            for number in _out_of_turn(self._whens_by_column[index], theirs)
        }

    @cached_property
    def _whens_by_column(self) -> dict[int, dict[int, When]]:
        return {index: _whens(cells) for index, cells in self._cells.items()}


def _is_plainly_a_date(cell: str) -> bool:
    return isinstance(cell, DateCell) or bool(_WHOLE_DATE.fullmatch(cell.strip()))


def _may_be_a_date(cell: str) -> bool:
    return bool(numbers_in(cell) or years_in(cell))


def _whens(cells: Mapping[int, str]) -> dict[int, When]:
    """Return roughly when each row's date is, in whatever calendar. It need only sort with its neighbours."""
    written = {text: numbers_in(text) for text in set(cells.values())}
    orders = Counter(each.shows_day_first for each in written.values() if each)
    by_text: dict[str, When] = {}
    for text, numbers in written.items():
        if numbers and not numbers.has_short_year:
            first, middle, last = map(int, numbers)
            year_last = (last, first, middle) if orders[False] > orders[True] else (last, middle, first)
            by_text[text] = year_last if numbers.is_year_last else (first, middle, last)
        elif years := years_in(text):
            by_text[text] = (years[0],)
            with suppress(Refusal):
                worded = possible_readings(text)[0]
                if worded.is_whole_date and worded.year == years[0]:
                    by_text[text] = (years[0], worded.month, worded.day)
    return {number: by_text[text] for number, text in cells.items() if text in by_text}


def _out_of_turn(own: Mapping[int, When], other: Mapping[int, When]) -> list[int]:
    """Return the rows in which two columns' dates are not in their usual order, if they have one."""
    both = [
        number
        for number in own
        if number in other and own[number][: len(other[number])] != other[number][: len(own[number])]
    ]
    earlier = [number for number in both if own[number] < other[number]]
    later = [number for number in both if own[number] > other[number]]
    odd, usual = sorted((earlier, later), key=len)
    if len(usual) < 2 or len(usual) == len(odd):
        return []
    ours, theirs = (sorted(whens[number][0] for number in usual) for whens in (own, other))
    never_overlap = ours[-1] < theirs[0] or theirs[-1] < ours[0]
    if not never_overlap and len(usual) < _RARE * max(len(odd), 1):
        return []

    def looks_like_theirs(year: int) -> bool:
        is_nearer = abs(year - theirs[len(theirs) // 2]) < abs(year - ours[len(ours) // 2])
        return is_nearer and not ours[0] <= year <= ours[-1]

    return odd + [number for number in own if number not in other and looks_like_theirs(own[number][0])]
