"""Decide how a column's dates are read: by an option, then by its heading, then by its rows.

A few odd rows never change how the rest are read. Where the evidence conflicts, the reader is asked.
"""

from collections import Counter
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from itertools import islice
from statistics import median_high, median_low

from calendar_app.sheets import heading_words
from calendar_app.sheets.cell_shapes import (
    Numbers,
    numbers_in,
    separator_of,
    serial_day,
    with_full_year,
    years_in,
)
from calendar_app.sheets.columns import Column, holds_years
from calendar_app.sheets.formats.cell_values import DateCell, EarlyDateCell
from calendar_app.sheets.heading_words import Part
from calendar_app.sheets.options import NeedsOption
from hijrical.engine import days, solar_hijri
from hijrical.engine.text import N_, Phrase, Refusal
from hijrical.typed_dates import System
from hijrical.typed_dates.interpreting import possible_readings
from hijrical.typed_dates.scanning import scan
from hijrical.typed_dates.whole_dates import FIRST_YEAR_TAKEN_AS_GREGORIAN, SOLAR_HIJRI_YEARS, likely_system

CALENDAR_NAMES = {
    System.GREGORIAN: N_("Gregorian"),
    System.JULIAN: N_("Julian"),
    System.HIJRI: N_("Hijri"),
    System.SOLAR_HIJRI: N_("Solar Hijri"),
}
RECENT_HIJRI_YEARS = range(1300, 1451)

_FAR_HIJRI_YEARS = range(1501, FIRST_YEAR_TAKEN_AS_GREGORIAN)
_YEARS_AHEAD = 10  # the last of the hundred years, by default
_MEAN_HIJRI_YEAR = 354.367
_FEW = 3  # rows are a few if the others are this many times as many
_FEWEST_SOLAR_31STS = 5  # fewer may all be slips
_EARLY_YEARS = 700  # where most full years are below this, a short one is as it stands
_SAMPLE = 2000  # different cells, where reading them all would be slow

_OTHER_CALENDAR = N_(
    "The heading “%(value)s” says %(named)s, but its dates look %(seen)s. Choose the calendar."
)
_WHICH_HIJRI = N_("The dates in “%(value)s” could be lunar or Solar Hijri. Choose the calendar.")
_OTHER_ORDER = N_(
    "The heading “%(value)s” and its dates disagree on whether the day or the month comes first. "
    "Choose the order."
)


class Evidence(StrEnum):
    """This is what decided a column's calendar or order, the strongest first."""

    OPTION = "option"
    HEADING = "heading"
    ROWS = "rows"
    ONE_ROW = "one-row"
    LANGUAGE = "language"
    NOTHING = ""  # each cell is read by itself


@dataclass
class Rules:
    system: System | None = None
    calendar_evidence: Evidence = Evidence.NOTHING
    only_in_years: range | None = None  # if the rows chose the calendar, it is for bare numbers in these
    usual_system: System | None = None  # the calendar that most rows look to be in
    usual_year: int | None = None  # the median, of dates in numbers
    is_day_first: bool | None = None
    order_evidence: Evidence = Evidence.NOTHING
    has_both_orders: bool = False  # and neither is rare
    deciding_row: int = 0  # if one row alone showed the order
    first_year: int | None = None  # of the hundred in which two-digit years fall
    is_year_first: bool = False  # of a date with a two-digit year
    usual_separator: str = ""  # of dates in numbers, if nearly all have the same
    holds_years: bool = False  # most rows give a year and no more
    looks_half_swapped: bool = False  # a spreadsheet seems to have taken its date cells' days for months

    @property
    def is_calendar_stated(self) -> bool:
        return self.calendar_evidence in (Evidence.OPTION, Evidence.HEADING)

    def in_full(self, text: str) -> str | None:
        """Return the text with its two-digit year in full, or None if there is none that can be read."""
        return with_full_year(text, self.first_year, self.is_year_first) if self.first_year else None


def rules_for(column: Column, language: str, today: int) -> Rules:
    """Return how to read a column, or raise `NeedsOption` if the reader must choose."""
    filled = [cell for cell in column.cells.values() if cell]
    # Real date cells and serial numbers are Gregorian, and say nothing of how the others were typed.
    counts = Counter(cell for cell in filled if type(cell) is not DateCell)
    written = {text: numbers_in(text) for text in counts if not serial_day(text)}
    rules = Rules(holds_years=not column.is_in_parts and holds_years(filled[:_SAMPLE]))
    _decide_calendar(rules, column, written, language)
    if rules.system and rules.is_calendar_stated:
        rules.first_year = column.options.century or _first_year(rules.system, written, today)
        short = [each for each in written.values() if each and each.has_short_year]
        rules.is_year_first = _is_year_first(short, column, rules.system)
        for text, numbers in written.items():
            if numbers and numbers.has_short_year:
                written[text] = numbers_in(rules.in_full(text) or text)
    year_last = {text: each for text, each in written.items() if each and each.is_year_last}
    _decide_order(rules, column, year_last, counts, language)
    separators = Counter(map(separator_of, islice(year_last, _SAMPLE)))
    for separator, count in separators.most_common(1):
        rules.usual_separator = separator if count >= _FEW * (separators.total() - count) else ""
    if column.options.is_swapped is None:
        rules.looks_half_swapped = _looks_half_swapped(filled, list(year_last.values()))
    return rules


def _first_year(system: System, written: Collection[str], today: int) -> int:
    """Return the start of the hundred years in which two-digit years fall, going by the full ones."""
    recent = _this_year(system, today) + _YEARS_AHEAD - 99
    years = [year for text in islice(written, _SAMPLE) for year in years_in(text)[:1]]
    are_few = _FEW * len(years) < min(len(written), _SAMPLE)  # and so may all be slips
    if not years or are_few or (usual := median_high(years)) > recent - 50:
        return recent
    return 1 if usual < _EARLY_YEARS else usual - 50


def _looks_half_swapped(cells: list[str], texts: list[Numbers]) -> bool:
    """Tell whether a list looks opened by a spreadsheet that reads day and month in the other order.

    That makes date cells of the dates whose day could be a month, and leaves the rest as text.
    """
    days_of_cells = [int(cell[8:10]) for cell in cells if isinstance(cell, DateCell)]
    has_early_cells = any(isinstance(cell, EarlyDateCell) for cell in cells)
    texts = [each for each in texts if has_early_cells or each.year >= FIRST_YEAR_TAKEN_AS_GREGORIAN]
    if not days_of_cells or not texts:
        return False
    # A few may have been typed again since.
    late_cells = sum(day > 12 for day in days_of_cells) / len(days_of_cells)
    early_texts = sum(each.shows_day_first is None for each in texts) / len(texts)
    return late_cells <= 0.1 and early_texts <= 0.1


def _decide_calendar(rules: Rules, column: Column, written: dict[str, Numbers | None], language: str) -> None:
    bare = [each for each in written.values() if each and not each.has_short_year]
    worded = _worded_systems([text for text, numbers in written.items() if not numbers])
    looks = Counter(likely_system(each.year) for each in bare) + worded
    rules.usual_system = max(looks, key=looks.__getitem__, default=None)
    rules.usual_year = median_low(each.year for each in bare) if bare else None
    early = [each for each in bare if each.year < FIRST_YEAR_TAKEN_AS_GREGORIAN]

    if column.options.system:
        rules.system, rules.calendar_evidence = column.options.system, Evidence.OPTION
    elif named := heading_words.calendar_named(column.heading):
        if seen := _contrary_calendar(named, bare, worded):
            names = {"named": Phrase(CALENDAR_NAMES[named]), "seen": Phrase(CALENDAR_NAMES[seen])}
            raise NeedsOption("calendar", _OTHER_CALENDAR, value=column.heading, **names)
        rules.system, rules.calendar_evidence = named, Evidence.HEADING
    elif _has_solar_years(early):
        thirty_firsts = _solar_31sts(early)
        if thirty_firsts >= _FEWEST_SOLAR_31STS or language == "fa":
            rules.system = rules.usual_system = System.SOLAR_HIJRI
            rules.calendar_evidence = Evidence.LANGUAGE if language == "fa" else Evidence.ROWS
            rules.only_in_years = SOLAR_HIJRI_YEARS
        elif thirty_firsts > 1 or heading_words.is_persian(column.neighbours):
            raise NeedsOption("which_hijri", _WHICH_HIJRI, value=column.heading)
    elif rules.usual_system is System.GREGORIAN and any(each.year in _FAR_HIJRI_YEARS for each in early):
        rules.system, rules.calendar_evidence = System.GREGORIAN, Evidence.ROWS
        rules.only_in_years = _FAR_HIJRI_YEARS


def _worded_systems(texts: list[str]) -> Counter[System]:
    """Count the calendars of dates that name their month."""
    found: Counter[System] = Counter()
    for text in islice(texts, _SAMPLE):
        with suppress(Refusal):
            readings = [each for each in possible_readings(text) if each.is_whole_date or each.third]
            if len({each.system for each in readings}) == 1 and not readings[0].beside:
                found[readings[0].system] += 1
    return found


def _contrary_calendar(named: System, bare: list[Numbers], worded: Counter[System]) -> System | None:
    """Return the calendar that the rows show, if it is not the one named."""
    seen = Counter({system: count for system, count in worded.items() if system is not named})
    if named is System.JULIAN:
        del seen[System.GREGORIAN]  # they share their months
    seen.update(filter(None, (contrary_to_year(named, each.year) for each in bare)))
    if 2 * seen.total() > len(bare) + worded.total():
        return seen.most_common(1)[0][0]
    if named is System.HIJRI and _has_solar_years(bare) and _solar_31sts(bare) >= _FEWEST_SOLAR_31STS:
        return System.SOLAR_HIJRI
    return None


def contrary_to_year(system: System, year: int) -> System | None:
    """Return the calendar in which a year is far likelier than in `system`, if there is one."""
    if system in (System.GREGORIAN, System.JULIAN):
        return System.HIJRI if year in RECENT_HIJRI_YEARS else None
    if year >= FIRST_YEAR_TAKEN_AS_GREGORIAN:
        return System.GREGORIAN
    return System.HIJRI if system is System.SOLAR_HIJRI and year >= SOLAR_HIJRI_YEARS.stop else None


def _has_solar_years(dates: list[Numbers]) -> bool:
    return bool(dates) and sum(each.year in SOLAR_HIJRI_YEARS for each in dates) >= 0.9 * len(dates)


def _solar_31sts(dates: list[Numbers]) -> int:
    """Count the dates on day 31 of months 1 to 6, or return 0 if they are not spread as Iran's would be.

    No lunar month has that day. Of Solar Hijri dates 1.6% do, and none in a later month.
    """
    months = [month for each in dates if (month := each.month_of_day_31)]
    count = sum(month <= 6 for month in months)
    return count if count >= 0.005 * len(dates) and count >= _FEW * (len(months) - count) else 0


def _this_year(system: System, today: int) -> int:
    if system is System.HIJRI:
        return int((today - days.FRIDAY_EPOCH) / _MEAN_HIJRI_YEAR) + 1
    return (solar_hijri.from_day(today) if system is System.SOLAR_HIJRI else days.to_gregorian(today)).year


def _is_year_first(short: list[Numbers], column: Column, system: System) -> bool:
    if column.options.is_day_first is not None or column.is_in_parts:
        return False
    if parts := heading_words.parts_in_order(column.heading):
        return parts[0] is Part.YEAR
    first = sum(not 1 <= int(each.first) <= 31 for each in short)
    last = sum(not 1 <= int(each.last) <= 31 for each in short)
    if system is System.SOLAR_HIJRI:  # its custom is the year first
        return last <= first or _FEW * last < len(short) - last
    return first > last and _FEW * first >= len(short) - first


def _decide_order(
    rules: Rules,
    column: Column,
    year_last: dict[str, Numbers],
    counts: Counter[str],
    language: str,
) -> None:
    if column.is_in_parts:
        rules.is_day_first = True
        return
    if not year_last:
        return
    shown = {text: each.shows_day_first for text, each in year_last.items()}
    votes: Counter[bool | None] = Counter()
    for text, order in shown.items():
        votes[order] += counts[text]
    parts = heading_words.parts_in_order(column.heading)
    most = votes[True] >= votes[False]

    if column.options.is_day_first is not None:
        rules.is_day_first, rules.order_evidence = column.options.is_day_first, Evidence.OPTION
        against = votes[not column.options.is_day_first]
        rules.has_both_orders = _FEW * against > votes.total() - against
    elif parts and parts[-1] is Part.YEAR:
        rules.is_day_first, rules.order_evidence = parts[0] is Part.DAY, Evidence.HEADING
        if votes[not rules.is_day_first] > max(votes[rules.is_day_first], 1):
            raise NeedsOption("order", _OTHER_ORDER, value=column.heading)
    elif _FEW * votes[not most] > votes[most]:
        rules.has_both_orders = True
    elif votes[most]:
        rules.is_day_first, rules.order_evidence = most, Evidence.ROWS
        if votes[most] == 1 and any(each.fits_both_orders for each in year_last.values()):
            rules.order_evidence = Evidence.ONE_ROW
            rules.deciding_row = next(row for row, text in column.cells.items() if shown.get(text) is most)
    elif language != "en" or all(map(_is_day_first_by_custom, year_last)):  # English has no one custom
        rules.is_day_first, rules.order_evidence = True, Evidence.LANGUAGE


def _is_day_first_by_custom(text: str) -> bool:
    with suppress(Refusal):
        return scan(text).is_day_first
    return False
