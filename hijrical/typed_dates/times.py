"""Read the time of day and its zone, where programs and people add them to a date."""

import re
from datetime import UTC, datetime, timedelta, tzinfo
from typing import NamedTuple

from hijrical.engine import days

# Hours east of Greenwich. Some abbreviations stand for several zones.
_ZONES: dict[str, tuple[float, ...]] = {
    **dict.fromkeys(("z", "ut", "utc", "gmt", "wet"), (0,)),
    **dict.fromkeys(("cet", "wat", "west"), (1,)),
    **dict.fromkeys(("cest", "eet", "cat", "sast"), (2,)),
    **dict.fromkeys(("eest", "eat", "msk", "trt", "tsi", "idt"), (3,)),
    **dict.fromkeys(("wita", "myt", "sgt", "bnt", "hkt", "pht", "awst"), (8,)),
    **dict.fromkeys(("wit", "jst", "kst"), (9,)),
    **{"irst": (3.5,), "gst": (4,), "irdt": (4.5,), "aft": (4.5,), "pkt": (5,), "mvt": (5,), "npt": (5.75,)},
    **{"bdt": (6,), "wib": (7,), "ict": (7,), "acst": (9.5,), "aest": (10,), "acdt": (10.5,), "aedt": (11,)},
    **{"nzst": (12,), "nzdt": (13,), "adt": (-3,), "edt": (-4,), "est": (-5,), "cdt": (-5,), "mdt": (-6,)},
    **{"pdt": (-7,), "akdt": (-8,), "akst": (-9,), "hst": (-10,)},
    **{"ast": (3, -4), "bst": (1, 6), "cst": (-6, 8), "ist": (5.5, 2, 1), "mst": (-7, 8), "pst": (-8, 5, 8)},
}
_ZONE_NAME = "|".join(_ZONES)
_OFFSET = r"[+-](?:1[0-4]|0?\d)(?::?[0-5]\d)?"
_TIME = re.compile(
    rf"""
    (?: (?<=\d)t | (?<=\d{{4}}): | (?<=-\d\d)-(?=\d\d\.\d\d\.\d\d)
      | [\s,،]+ (?:-\s)? (?P<word>(?:at|a|pukul|pkl\.?|jam|saat|الساعه|ساعت|بوقت|সময)\s)? )
    (?P<hour>[01]?\d|2[0-3]) (?P<mark>[:.h]) (?P<minute>[0-5]\d) (?P<seconds>[:.][0-5]\d (?:[.,:]\d+)?)?
    (?: \s? (?P<half>[ap]\.?m\.?|ص|م|صباحا|ق\.ظ\.?|ب\.ظ\.?|pg|ptg|oo|os) )?
    (?: \s? (?:utc|gmt)? (?P<offset>{_OFFSET}) (?:\s(?:{_ZONE_NAME}|{_OFFSET}))?
      | \s? (?P<zone>{_ZONE_NAME}) )?
    (?(offset) (?: \s?\([^\d()]+\) | \s[a-z]+/[a-z_/-]+ )? )  # the zone again, by name
    (?: (?P<year>\s\d{{4}}) (?:\s(?P<late_offset>{_OFFSET}))? )?  # as Unix and Git print it
    (?P<era>\s(?:ah|h|ه))?
    $""",
    re.VERBOSE,
)
_MAY_HOLD_TIME = re.compile(r"\d[:.h]\d\d")
# After a year or "at", so that the number cannot be a part of the date.
_WHOLE_HOUR = re.compile(r"((?:\d{4}\D*[\s,]|\bat )(?:1[0-2]|0?[1-9]))(?= ?[ap]\.?m\b)")
# These letters also mark eras and months, so the day must stand before the year.
_WHOLE_HOUR_ABROAD = re.compile(
    r"(\d\D+(?:\d\d?\D)?\d{4}\D*[\s,])(?:(1[0-2]|0?[1-9])(?= ?(?:ص|م|صباحا|pg|ptg)$)|([01]?\d|2[0-3]) ?h$)"
)
_COMPACT_TIME = re.compile(r"(?<=^\d{8}t)(\d\d)(\d\d)(\d\d)")
_ENDS_IN_A_DATE = re.compile(r"\d([/.-])\w+\1\d+$")
_BEFORE_NOON = ("a", "ص", "ق", "pg", "oo")


class ClockTime(NamedTuple):
    minutes: int  # since midnight
    offsets: tuple[float, ...]  # the hours east of Greenwich that its zone could stand for
    is_midnight: bool  # which is how programs write a plain date


def split_time(folded: str) -> tuple[str, ClockTime | None]:
    """Return the text without its time, and that time if it has one."""
    spelled_out = _COMPACT_TIME.sub(r"\1:\2:\3", folded) if folded[8:9] == "t" else folded
    spelled_out = _WHOLE_HOUR.sub(r"\1:00", spelled_out)
    spelled_out = _WHOLE_HOUR_ABROAD.sub(r"\1\2\3:00", spelled_out)
    time = _MAY_HOLD_TIME.search(spelled_out) and _TIME.search(spelled_out)
    if not time:
        return folded, None
    date = spelled_out[: time.start()]
    offsets = _offsets(time)
    # With dots alone, "18.02.26" could as well be a date.
    if time["mark"] == "." and not (time["word"] or time["half"] or offsets or _ENDS_IN_A_DATE.search(date)):
        return folded, None
    hour = int(time["hour"])
    if time["half"] and hour <= 12:
        hour = hour % 12 + (0 if time["half"].startswith(_BEFORE_NOON) else 12)
    minutes = 60 * hour + int(time["minute"])
    is_midnight = not minutes and not re.search("[1-9]", time["seconds"] or "")
    return date + (time["year"] or "") + (time["era"] or ""), ClockTime(minutes, offsets, is_midnight)


def _offsets(time: re.Match[str]) -> tuple[float, ...]:
    if not (offset := time["offset"] or time["late_offset"]):
        return _ZONES.get(time["zone"], ())
    digits = offset[1:].replace(":", "")
    hours = int(digits) if len(digits) <= 2 else int(digits[:-2]) + int(digits[-2:]) / 60
    return (-hours if offset[0] == "-" else hours,)


def other_local_days(day: int, time: ClockTime, clock: tzinfo) -> list[int]:
    """Return the days other than `day` that the clock showed, for each zone that the time could be in."""
    date = days.to_gregorian(day)
    if not 1 < date.year < 9999:  # the limits of `datetime`
        return []
    written = datetime(date.year, date.month, date.day, tzinfo=UTC) + timedelta(minutes=time.minutes)
    moments = {hours: (written - timedelta(hours=hours)).astimezone(clock) for hours in time.offsets}
    if any(moment.utcoffset() == timedelta(hours=hours) for hours, moment in moments.items()):
        return []  # in Riyadh, "AST" is Arabia's time and not the Atlantic's
    return sorted({day + (moment.date() - written.date()).days for moment in moments.values()} - {day})
