"""Read the reader's own month starts, given as `start=1447-09:2026-02-19`."""

import re
from collections.abc import Iterable, Mapping

from hijrical.engine import days
from hijrical.engine.corrections import clash
from hijrical.engine.dates import check_month, iso_month, lunation_of
from hijrical.engine.methods.pins import Pins
from hijrical.engine.text import N_, Refusal
from hijrical.typed_dates.civil_days import read_civil_day
from hijrical.typed_dates.folding import fold

MOST_STARTS = 48


def read_start(text: str) -> tuple[int, int]:
    """Return the lunation and the first day that one `start` parameter gives."""
    parts = re.fullmatch(r"(\d{1,5})[-/](\d{1,2}) ?: ?(.+)", fold(text))
    if not parts:
        raise Refusal(
            N_("“%(value)s” is not a month and its first day, such as %(example)s."),
            value=text,
            example="1447-09:2026-02-19",
        )
    year, month = int(parts[1]), int(parts[2])
    check_month(year, month)
    return lunation_of(year, month), read_civil_day(parts[3])


def pins_of(starts: Iterable[tuple[int, int]]) -> Pins:
    """Return the reader's fixed starts. Raise `Refusal` if any two of them conflict."""
    first_days: dict[int, int] = {}
    for lunation, day in starts:
        if first_days.setdefault(lunation, day) != day:
            raise Refusal(
                N_("%(month)s cannot start on both %(first)s and %(second)s."),
                month=iso_month(lunation),
                first=days.iso(first_days[lunation]),
                second=days.iso(day),
            )
    pins = Pins(first_days)
    for pair in pins.clashes():
        raise clash(pins, *pair)
    return pins


def start_pairs(first_days: Mapping[int, int]) -> list[tuple[str, str]]:
    return [("start", f"{iso_month(month)}:{days.iso(day)}") for month, day in sorted(first_days.items())]
