"""Recognise the ways in which a spreadsheet's cells hold dates: as bare numbers, serials or short years."""

import re
from typing import NamedTuple

from calendar_app.sheets.formats.cell_values import DAY_ZERO, DAY_ZERO_OF_1904
from hijrical.typed_dates.vocabulary import fold

_SERIAL = re.compile(r"(\d{4,5})(?:[.,]\d+)?")
_SERIALS = range(3000, 73416)  # from 1908 to 2100; a smaller number may be a year
_WHOLE_NUMBER = re.compile(r"(\d+)[.,]0+")
_THREE_NUMBERS = re.compile(r"(?<![\d:])(\d{1,4})[^\w:]{1,3}(\d\d?)[^\w:]{1,3}(\d{1,4})(?!\d)")
_PACKED_YEAR_LAST = re.compile(r"(\d\d)(\d\d)((?:1[3-9]|20)\d\d)")
_PACKED_YEAR_FIRST = re.compile(r"(\d{4})(\d\d)(\d\d)")
_SHORT_YEAR_AFTER_NAME = re.compile(r"\D*\d\d?\W*[^\W\d]\D+(\d\d)(?:\D*| \d\d?[:.]\d\d.*)")
_FULL_YEAR = re.compile(r"(?<![\d:+.,])\d{3,4}(?![\d:])|(?<=\.)\d{4}(?!\d)")
_YEAR_ALONE = re.compile(r"(\d{1,4}) ?(\D{0,12})")
_TIME_AND_AFTER = re.compile(r"\d:\d\d.*")
_LONGEST_DATE = 160


class Numbers(NamedTuple):
    """These are the digits of a date that is written as three numbers, in the order written."""

    first: str
    middle: str
    last: str

    @property
    def has_short_year(self) -> bool:
        return len(self.first) <= 2 and len(self.last) <= 2

    @property
    def is_year_last(self) -> bool:
        return len(self.first) <= 2 < len(self.last)

    @property
    def year(self) -> int:
        return int(self.last if self.is_year_last else self.first)

    @property
    def shows_day_first(self) -> bool | None:
        """Tell whether the day is before the month, or return None if the numbers do not show it."""
        low, high = sorted((int(self.first), int(self.middle)))
        return int(self.first) == high if self.is_year_last and 1 <= low <= 12 < high <= 31 else None

    @property
    def fits_both_orders(self) -> bool:
        first, middle = int(self.first), int(self.middle)
        return self.is_year_last and first != middle and 1 <= first <= 12 and 1 <= middle <= 12

    @property
    def month_of_day_31(self) -> int | None:
        if self.is_year_last and self.middle == "31":
            return int(self.first)
        return int(self.middle) if (self.first if self.is_year_last else self.last) == "31" else None


def numbers_in(text: str) -> Numbers | None:
    """Return the numbers of a date that is written as three, or None if the text holds no or two dates."""
    plain = _plain(text)
    if len(plain) > 16 and len(years_in(plain)) > 1:
        return None
    found = (
        _THREE_NUMBERS.search(plain)
        or _PACKED_YEAR_LAST.fullmatch(plain)
        or _PACKED_YEAR_FIRST.fullmatch(plain)
    )
    return Numbers(*found.groups()) if found else None


def years_in(text: str) -> list[int]:
    """Return the numbers of a text that are long enough to be years in full."""
    return list(map(int, _FULL_YEAR.findall(_TIME_AND_AFTER.sub("", _plain(text)))))


def year_alone(text: str) -> tuple[int, str] | None:
    """Return the number and the few letters after it, of a text such as "0204" or "1250 AH"."""
    found = _YEAR_ALONE.fullmatch(_plain(text))
    return (int(found[1]), found[2]) if found and not serial_day(text) else None


def separator_of(text: str) -> str:
    found = _THREE_NUMBERS.search(plain := _plain(text))
    return plain[found.end(1) : found.start(2)].strip() if found else ""


def serial_day(text: str, counts_from_1904: bool = False) -> int | None:
    """Return the day that a spreadsheet's serial number stands for, or None if the text is not one."""
    found = _SERIAL.fullmatch(text)
    day_zero = DAY_ZERO_OF_1904 if counts_from_1904 else DAY_ZERO
    return day_zero + int(found[1]) if found and int(found[1]) in _SERIALS else None


def without_zero_decimals(text: str) -> str:
    """Return "1405" for "1405.0", which is how some programs export a whole number."""
    found = _WHOLE_NUMBER.fullmatch(text)
    return found[1] if found else text


def with_full_year(text: str, first_year: int, is_year_first: bool) -> str | None:
    """Return the text with its two-digit year moved into a hundred years, or None if it has no such year."""
    plain = _plain(text)
    if found := _THREE_NUMBERS.search(plain):
        group = 1 if is_year_first else 3
        if not Numbers(*found.groups()).has_short_year or len(found[group]) != 2:
            return None
    elif found := _SHORT_YEAR_AFTER_NAME.fullmatch(plain):
        group = 1
    else:
        return None
    year = first_year + (int(found[group]) - first_year) % 100
    before, after = plain[: found.start(group)], plain[found.end(group) :]
    return before.removesuffix("'") + f"{year:04}" + after


def _plain(text: str) -> str:
    if len(text) > _LONGEST_DATE:
        return ""
    return text if text.isascii() else fold(text)  # checked first, because folding is slow
